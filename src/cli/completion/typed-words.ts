/** The words of a command line that is still being typed. The last one is empty after a blank. */
export const typedWords = (line: string): string[] => scan(line).words;

/** A candidate as bash must insert it in place of `replaced`, the end of the line. */
export function bashReply(candidate: string, line: string, replaced: string): string {
  const { words, openQuote } = scan(line.slice(0, line.length - replaced.length));
  const rest = candidate.slice(words.at(-1)?.length);
  if (openQuote === "'") return rest.replaceAll("'", "'\\''");
  return rest.replace(openQuote === '"' ? /["\\$`]/g : /[^\p{L}\p{N}_@%+=:,./-]/gu, '\\$&');
}

function scan(line: string): { words: string[]; openQuote: string | undefined } {
  const words: string[] = [];
  let word = '';
  let openQuote: string | undefined;
  const token = /(\s+)|'([^']*)('?)|"((?:[^"\\]|\\.?)*)("?)|\\(.?)|(.)/gs;
  for (const [whole, blanks, single, singleEnd, double, doubleEnd, escaped, other] of line.matchAll(token)) {
    if (blanks) words.push(word);
    word = blanks ? '' : word + (single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? other);
    openQuote = singleEnd === '' || doubleEnd === '' ? whole[0] : undefined;
  }
  return { words: [...words, word], openQuote };
}
