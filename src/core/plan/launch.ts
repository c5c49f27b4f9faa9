import { resolve } from 'node:path';
import { PanelError } from '../diagnostics/diagnostic.ts';
import type { Scope } from '../expansion/scope.ts';
import { composeScript } from '../expansion/shell-script.ts';
import { quoteWord, splitWords } from '../expansion/words.ts';
import type { EnvStep, Insertion, Invocation, ProgramCommand, ShellCommand, VariableText } from '../model/job.ts';
import type { Template } from '../model/template.ts';
import type { Launch } from './job-plan.ts';

type CommandLine = Pick<Launch, 'argv' | 'env' | 'secrets' | 'preview' | 'masked' | 'envRecipe'>;

export function planLaunch(invocation: Invocation, localScope: Scope): Launch {
  const { command, baseDir } = invocation;
  const host = hostOf(invocation, localScope);
  const scope = host === undefined ? localScope : localScope.forAnotherHost();
  const line = command.kind === 'shell' ? shellLine(command, scope, host !== undefined) : programLine(command, scope);
  line.preview = invocation.shownAs ?? line.preview;
  const secrets = secretsIn(invocation, scope);
  if (secrets.length > 0) line.masked = secrets.map((text, index) => variableHolding(text, line, index));
  if (invocation.envRecipe) line.envRecipe = planRecipe(invocation.envRecipe, baseDir, { ...line.env }, scope);
  for (const { name, value } of invocation.env ?? []) {
    if (localScope.isOmitted(value)) continue;
    const { text, secret } = scope.expand(value, name);
    line.env[name] = text;
    if (secret) line.secrets.push(name);
  }
  const dir = invocation.dir && expandPublic(invocation.dir, scope, 'a folder name');
  if (host !== undefined) return { ...line, dir: baseDir, remote: { host, dir: dir || undefined } };
  return { ...line, dir: resolve(baseDir, dir ?? '') };
}

/** Returns undefined for this machine. */
export function hostOf({ host, localHosts = [] }: Invocation, scope: Scope): string | undefined {
  const name = host ? expandPublic(host, scope, 'a host name').trim() : '';
  if (name === '' || localHosts.includes(name)) return undefined;
  if (!/^[\p{L}\p{N}_[:][\p{L}\p{N}_.@:%+/[\]-]*$/u.test(name) || name.includes('@-')) {
    throw new PanelError(`"${host && scope.expand(host).shown.trim()}" is not a host name`, host?.span);
  }
  return name;
}

/** Expands text that other users can see, in `ps` or on the screen. */
export function expandPublic(template: Template, scope: Scope, what: string): string {
  const { text, secret } = scope.expand(template, what);
  if (secret && scope.secretsBehind([template]).some(({ type }) => type === 'secret')) {
    throw new PanelError(`a secret cannot be part of ${what}`, template.span);
  }
  return text;
}

/** A secret that is only a part of a variable or an argument gets a variable of its own, by which it can be masked. */
function variableHolding(secret: string, { env, secrets }: CommandLine, index: number): string {
  const known = secrets.find((name) => env[name] === secret);
  if (known) return known;
  const name = `PANEL_SECRET_${index + 1}`;
  env[name] = secret;
  secrets.push(name);
  return name;
}

function secretsIn({ command, dir, host, env = [] }: Invocation, scope: Scope): string[] {
  const line = command.kind === 'shell' ? [command.script] : command.argv;
  const templates = [...line, dir, host, ...env.map(({ value }) => value)].filter((each) => each !== undefined);
  return scope
    .secretsBehind(templates)
    .flatMap(({ name, insert = 'word' }) => {
      const { text } = scope.value(name);
      return insert === 'word' ? [text] : [text, ...splitWords(text)];
    })
    .filter((text) => text !== '');
}

function planRecipe(
  { layers, dir }: NonNullable<Invocation['envRecipe']>,
  base: string,
  fixed: Record<string, string>,
  scope: Scope,
): NonNullable<Launch['envRecipe']> {
  const expand = (parts: VariableText<Template>) =>
    parts.map((part) => ('variable' in part ? part : scope.expand(part).text));
  const planStep = (step: EnvStep): EnvStep<string>[] => {
    if ('file' in step) return [step];
    const isOmitted = step.parts.some((part) => 'parts' in part && scope.isOmitted(part));
    return isOmitted ? [] : [{ name: step.name, parts: expand(step.parts) }];
  };
  return { layers: layers.map((steps) => steps.flatMap(planStep)), fixed, dir: dir && { base, parts: expand(dir) } };
}

function shellLine(command: ShellCommand, scope: Scope, isRemote: boolean): CommandLine {
  const { shell, script, remotePrelude = '', rewrite } = command;
  const prelude = (isRemote ? remotePrelude : '') + (command.prelude ?? '');
  const pieces = scope.pieces(script);
  const { source, preview, variables, secretVariables } = composeScript(
    rewrite?.(pieces) ?? pieces,
    script.span,
    shell,
  );
  return { argv: [...shell, '-c', prelude + source], env: variables, secrets: secretVariables, preview };
}

function programLine(command: ProgramCommand, scope: Scope): CommandLine {
  const words = command.argv.flatMap((argument) => {
    if (scope.isOmitted(argument)) return [];
    const text = expandPublic(argument, scope, 'an argument');
    const [only, ...rest] = argument.parts;
    const isWords = typeof only === 'object' && rest.length === 0 && scope.field(only.field).insert === 'words';
    const { secret, shown } = scope.expand(argument);
    if (isWords) return splitWords(text).map((word) => ({ word, shown: secret ? shown : quoteWord(word) }));
    return [{ word: text, shown: secret ? shown : (withMissingFields(argument, scope) ?? quoteWord(text)) }];
  });
  const argv = words.map(({ word }) => word);
  if (argv.length === 0) throw new PanelError('the command is empty', command.argv[0]?.span);
  return { argv, env: {}, secrets: [], preview: words.map(({ shown }) => shown).join(' ') };
}

/** Returns the argument with each required field that is empty as it is written, or undefined if it has none. */
function withMissingFields(argument: Template, scope: Scope): string | undefined {
  const pieces = scope.pieces(argument);
  if (!pieces.some((piece) => typeof piece !== 'string' && piece.isMissing)) return undefined;
  const quoted = (text: string) => text && quoteWord(text);
  const shown = (value: Insertion) => (value.isMissing ? value.written : quoted(value.shown));
  return pieces.map((piece) => (typeof piece === 'string' ? quoted(piece) : shown(piece))).join('');
}
