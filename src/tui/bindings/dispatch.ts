import { dialogBox } from '../state/boxes.ts';
import type { Ui } from '../state/ui.ts';
import { encodeTyping } from '../terminal/encode.ts';
import type { Key, Paste } from '../terminal/key.ts';
import { type Binding, bindingFor, type Hint, hintsOf } from './binding.ts';
import { handleField } from './form-keys.ts';
import { boxKeys, fieldsPaneKeys, typingKeys } from './pane-keys.ts';
import { globalKeys, pressOwnKey, screenKeys } from './screen-keys.ts';

/** Gives a key to whatever holds the keys. The result is the action's, and may be a promise. */
export function dispatch(ui: Ui, input: Key | Paste): unknown {
  const { dialogs, focus, form, session } = ui;
  const run = (table: Binding<Ui>[], otherwise?: () => unknown) => {
    const binding = bindingFor(table, input, ui);
    return binding ? binding.run(ui) : otherwise?.();
  };

  if (dialogs.top) return run(globalKeys, () => dialogs.top?.handle(input));
  if (dialogBox(session.panel)) return run([...globalKeys, ...boxKeys]);
  const { typing } = focus;
  if (typing) return run(typingKeys(), () => typeInto(ui, typing.run, input));
  if (focus.pane === 'fields' && form) return run([...globalKeys, ...fieldsPaneKeys], () => handleField(form, input));

  const owner = focus.pane === 'commands' && input.kind === 'key' ? session.ownerOfKey(input.name) : undefined;
  if (owner) return pressOwnKey(ui, owner);
  return run([...globalKeys, ...(focus.pane === 'boxes' ? boxKeys : []), ...screenKeys]);
}

/** For the footer. */
export function currentHints(ui: Ui): Hint[] {
  const { dialogs, focus, session } = ui;
  if (dialogs.top) return dialogs.top.hints();
  if (dialogBox(session.panel)) return hintsOf(boxKeys, ui);
  if (focus.typing) return hintsOf(typingKeys(), ui);
  if (focus.pane === 'fields') {
    const always = [
      { key: 'ctrl-u', text: 'clear' },
      { key: 'f1', text: 'help', essential: true },
      { key: 'ctrl-c', text: 'quit', essential: true },
    ];
    return [...hintsOf(fieldsPaneKeys, ui), ...always];
  }
  const hints = hintsOf([...(focus.pane === 'boxes' ? boxKeys : []), ...screenKeys], ui);
  return focus.pane === 'commands' ? hints.filter(({ key }) => !session.ownerOfKey(key)) : hints;
}

function typeInto(ui: Ui, run: string, input: Key | Paste): void {
  const viewer = ui.outputs.viewer(run);
  ui.options.client.input(run, encodeTyping(input, viewer?.frame?.modes));
  // As in a terminal, typing brings a scrolled view back to the prompt.
  if (viewer?.isHeld) void viewer.move({ kind: 'follow' });
  else viewer?.requestFrame();
}
