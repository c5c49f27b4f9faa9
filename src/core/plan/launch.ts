import { resolve } from 'node:path';
import { PanelError } from '../diagnostics/diagnostic.ts';
import type { Scope } from '../expansion/scope.ts';
import { composeScript } from '../expansion/shell-script.ts';
import { quoteWord, splitWords } from '../expansion/words.ts';
import type { Invocation, ProgramCommand, ShellCommand } from '../model/job.ts';
import type { Template } from '../model/template.ts';
import type { Launch } from './job-plan.ts';

type CommandLine = Pick<Launch, 'argv' | 'env' | 'secrets' | 'preview'>;

export function planLaunch(invocation: Invocation, scope: Scope): Launch {
  const { command, baseDir } = invocation;
  const line = command.kind === 'shell' ? shellLine(command, scope) : programLine(command, scope);
  line.preview = invocation.shownAs ?? line.preview;
  for (const { name, value } of invocation.env ?? []) {
    if (scope.isOmitted(value)) continue;
    const { text, secret } = scope.expand(value, name);
    line.env[name] = text;
    if (secret) line.secrets.push(name);
  }
  const dir = invocation.dir && expandPublic(invocation.dir, scope, 'a folder name');
  const host = hostOf(invocation, scope);
  if (host !== undefined) return { ...line, dir: baseDir, remote: { host, dir: dir || undefined } };
  return { ...line, dir: resolve(baseDir, dir ?? '') };
}

/** Nothing for this machine. */
export function hostOf({ host, localHosts = [] }: Invocation, scope: Scope): string | undefined {
  const name = host ? expandPublic(host, scope, 'a host name').trim() : '';
  if (name === '' || localHosts.includes(name)) return undefined;
  if (!/^[\p{L}\p{N}_[:][\p{L}\p{N}_.@:%+/[\]-]*$/u.test(name) || name.includes('@-')) {
    throw new PanelError(`"${name}" is not a host name`, host?.span);
  }
  return name;
}

/** For text that others can see, in `ps` or on the screen. */
export function expandPublic(template: Template, scope: Scope, what: string): string {
  const { text, secret } = scope.expand(template, what);
  if (secret) throw new PanelError(`a secret cannot be part of ${what}`, template.span);
  return text;
}

function shellLine({ shell, script, prelude = '', rewrite }: ShellCommand, scope: Scope): CommandLine {
  const pieces = scope.pieces(script);
  const { source, preview, variables, secretVariables } = composeScript(rewrite?.(pieces) ?? pieces, script.span);
  return { argv: [...shell, '-c', prelude + source], env: variables, secrets: secretVariables, preview };
}

function programLine(command: ProgramCommand, scope: Scope): CommandLine {
  const argv = command.argv.flatMap((argument) => {
    if (scope.isOmitted(argument)) return [];
    const text = expandPublic(argument, scope, 'an argument');
    const [only, ...rest] = argument.parts;
    const isWords = typeof only === 'object' && rest.length === 0 && scope.field(only.field).insert === 'words';
    return isWords ? splitWords(text) : [text];
  });
  if (argv.length === 0) throw new PanelError('the command is empty', command.argv[0]?.span);
  return { argv, env: {}, secrets: [], preview: argv.map(quoteWord).join(' ') };
}
