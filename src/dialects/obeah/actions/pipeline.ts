import { quoteWord } from '../../../core/expansion/words.ts';
import type { Invocation } from '../../../core/model/job.ts';
import { literal } from '../../../core/model/template.ts';

const REDIRECTION = /^(<<|<@?|2>>|2>@?|>>&?|>&?@?)(.*)$/s;
const PIPES = new Map([
  ['|', '|'],
  ['|&', '2>&1 |'],
]);
const DESCRIPTORS = new Map([
  ['stdin', 0],
  ['stdout', 1],
  ['1', 1],
  ['stderr', 2],
]);

/** The arguments of Tcl's `exec` as a command. Nothing if they are malformed, which Tcl explains best. */
export function pipelineCommand(words: string[]): Invocation['command'] | undefined {
  const background = words.at(-1) === '&';
  const pending = (background ? words.slice(0, -1) : words).toReversed();
  const line: string[] = [];
  const redirections: string[] = [];
  let input = '';
  let isPiped = false;
  let needsProgram = true;
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    const [, operator, attached] = REDIRECTION.exec(word) ?? [];
    if (operator === undefined) {
      if (PIPES.has(word) && needsProgram) return undefined;
      needsProgram = PIPES.has(word);
      isPiped ||= needsProgram;
      line.push(PIPES.get(word) ?? quoteWord(word));
      continue;
    }
    const target = attached || pending.pop();
    const redirection = target === undefined ? undefined : shellRedirection(operator, target);
    if (target === undefined || redirection === undefined) return undefined;
    if (operator === '<<') input = `printf %s ${quoteWord(target)} | `;
    else redirections.push(redirection);
  }
  if (needsProgram) return undefined;
  if (!isPiped && line.length === words.length) return { kind: 'program', argv: words.map((word) => literal(word)) };

  // In Tcl a redirection belongs to the whole pipeline, wherever it stands.
  const pipeline = isPiped && redirections.length > 0 ? `{ ${line.join(' ')}; }` : line.join(' ');
  const script = [input + pipeline, ...redirections, ...(background ? ['&'] : [])].join(' ');
  return { kind: 'shell', shell: ['/bin/sh'], script: literal(script) };
}

function shellRedirection(operator: string, target: string): string | undefined {
  const arrow = operator.replace(/[&@]/g, '');
  const both = operator.includes('&') ? ' 2>&1' : '';
  if (!operator.endsWith('@')) return `${arrow} ${quoteWord(target)}${both}`;
  return DESCRIPTORS.has(target) ? `${arrow}&${DESCRIPTORS.get(target)}${both}` : undefined;
}
