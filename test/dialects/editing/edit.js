import { itemsOf } from '../../../src/core/editing/outline.ts';
import { openDraft } from '../../../src/dialects/editing/open-draft.ts';
import { sandbox } from '../../support/sandbox.js';

/** A draft of a file in a sandbox, changed by the labels of its items. Without content the file does not exist. */
export async function edit(name, content, others = {}) {
  const box = sandbox({ ...others, ...(content !== undefined && { [name]: content }) });
  const draft = await openDraft(name, { cwd: box.dir, env: box.env, options: {} });
  const items = () => itemsOf(draft.current.outline);
  const item = (label) => items().find((each) => each.label === label);
  const sheet = (label) => draft.current.outline.sheet(item(label).kind, item(label).id);
  return {
    box,
    draft,
    items,
    item,
    sheet,
    add: (kind, values) =>
      draft.apply({ action: 'add', kind, values: { ...draft.current.outline.sheet(kind).values, ...values } }),
    set: (label, values) =>
      draft.apply({ action: 'set', id: item(label).id, values: { ...sheet(label).values, ...values } }),
    remove: (label) => draft.apply({ action: 'delete', id: item(label).id }),
    restore: (label) => draft.apply({ action: 'restore', id: item(label).id }),
    move: (label, to) => draft.apply({ action: 'move', id: item(label).id, to: item(to).id }),
    saved() {
      draft.save();
      return box.read(name);
    },
  };
}
