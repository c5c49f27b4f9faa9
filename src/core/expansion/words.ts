/** Splits at blanks, honouring quotes and backslashes as a shell would, but expanding nothing. */
export function splitWords(text: string): string[] {
  // A quote that is never closed is an ordinary character, as in "it's".
  const token = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|(.)/gs;
  const words: string[] = [];
  let word: string | undefined;
  for (const [, blanks, single, double, escaped, other] of text.matchAll(token)) {
    if (blanks === undefined) {
      word = (word ?? '') + (single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? other);
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** Text as exactly one word of a POSIX shell. */
export function quoteWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
