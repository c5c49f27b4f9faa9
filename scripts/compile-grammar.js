import peggy from 'peggy';

/** Turns a Peggy grammar into the source of an ES module. Every rule may be a start rule. */
export function compileGrammar(text, path) {
  try {
    return peggy.generate(text, { output: 'source', format: 'es', grammarSource: path, allowedStartRules: ['*'] });
  } catch (error) {
    throw typeof error.format === 'function' ? new Error(error.format([{ source: path, text }])) : error;
  }
}
