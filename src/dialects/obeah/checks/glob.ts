const TOKEN = /\[[^\]]{1,200}\]|\\.|./gsu;

/** Tcl's `string match`: `*`, `?`, `[a-z]` and backslashes. Not a regular expression, which could take for ever. */
export function matchesGlob(text: string, pattern: string): boolean {
  const characters = [...text];
  // For each length of the text, whether the pattern so far matches that much.
  let matched = [true, ...characters.map(() => false)];
  for (const [token] of pattern.matchAll(TOKEN)) {
    const before = matched;
    const shortest = before.indexOf(true);
    if (shortest === -1) return false;
    matched = before.map((_, length) =>
      token === '*' ? length >= shortest : before[length - 1] === true && accepts(token, characters[length - 1] ?? ''),
    );
  }
  return matched.at(-1) === true;
}

function accepts(token: string, character: string): boolean {
  if (token === '?') return true;
  if (!/^\[.+\]$/s.test(token)) return character === token.replace(/^\\(?=.)/s, '');
  return [...token.slice(1, -1).matchAll(/(.)(?:-(.))?/gsu)].some(
    ([, from = '', to = from]) => character >= from && character <= to,
  );
}
