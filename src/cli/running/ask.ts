import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import { printable } from '../../core/printable.ts';

/** Nothing where there is no terminal to ask on. */
export async function askOnTerminal(question: string): Promise<boolean | undefined> {
  const output = [process.stderr, process.stdout].find((stream) => stream.isTTY);
  if (!output || !isatty(0)) return undefined;
  output.write(`${printable(question)} [y/N] `);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const answer = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}
