import type { Version } from '../../../core/editing/draft.ts';
import type { Item } from '../../../core/editing/outline.ts';
import { formFields } from '../../../core/forms/form-fields.ts';
import { isRunnable } from '../../../core/model/entry.ts';
import type { Field } from '../../../core/model/field.ts';
import { descriptionLines } from '../../drawing/description-lines.ts';
import { levelLines } from '../../drawing/entry-lines.ts';
import { formLines } from '../../drawing/form-lines.ts';
import { attempt } from '../../state/attempt.ts';
import { Form } from '../../state/form.ts';
import { Navigation } from '../../state/navigation.ts';
import { ProcessList } from '../../state/process-list.ts';
import { Session } from '../../state/session.ts';
import type { Ui } from '../../state/ui.ts';
import { glyphs } from '../../text/glyphs.ts';
import { blank, type Line } from '../../text/line.ts';
import { wrap, wrapProse } from '../../text/wrap.ts';
import { inWords } from '../state/trial.ts';

const NO_MEMORY = {
  load: () => ({ values: new Map(), recent: [] }),
  save: () => undefined,
  lastValuesOf: () => undefined,
};
const MOST_WARNINGS = 3;

/** A version of the file, drawn by the code that draws the real panel. */
export class Preview {
  private readonly session: Session;
  private placed: { width: number; navigation: Navigation } | undefined;

  constructor(
    private readonly ui: Ui,
    readonly version: Version,
    private readonly onField: (field: Field) => void,
  ) {
    this.session = new Session({ document: version.document, memory: NO_MEMORY, values: new Map() });
  }

  /** With the item in view. `menus` are those that had to be opened for it. */
  panel(item: Item | undefined, width: number, height: number): { menus: string[]; lines: Line[] } {
    const { session } = this;
    if (this.placed?.width !== width) this.placed = { width, navigation: new Navigation(session, width) };
    const { navigation } = this.placed;
    navigation.open = [];
    if (!item?.entry || !navigation.reveal(item.entry.id)) navigation.current.selected = undefined;

    const fields = session.panel.layout === 'form' ? session.panel.fields.filter(({ hidden }) => !hidden) : [];
    const rows = Math.min(navigation.current.arrangement.lines.length, fields.length > 0 ? height >> 1 : height);
    const ui = { ...this.ui, session, processes: new ProcessList([]) };
    const entries = levelLines(ui, navigation.current, { width, height: rows, focused: false, onClick: () => {} });
    const form = fields.length > 0 ? [...this.fieldLines(fields, item?.field, width, height - rows - 1), []] : [];
    return { menus: navigation.open.map(({ menu }) => menu?.label ?? ''), lines: [...form, ...entries] };
  }

  /** What the item does: its exact command and its form, or its value. Then the file's warnings. */
  effect(item: Item | undefined, width: number): Line[] {
    const { session } = this;
    const { entry, field } = item ?? {};
    const room = width - 2;
    const asked = (entry && isRunnable(entry) && attempt(() => formFields(entry, session.panel, session.scope))) || [];
    const value = field && attempt(() => session.scope.value(field.name).shown);
    const warnings = session.document.diagnostics.slice(0, MOST_WARNINGS);
    const indented = (lines: Line[]) => lines.map((line) => [blank(1), ...line]);
    const paragraphs = [
      indented(entry ? descriptionLines(entry, session, room, true) : []),
      this.fieldLines(
        field && !field.hidden && session.panel.layout !== 'form' ? [field] : asked,
        undefined,
        width,
        20,
      ),
      indented(field?.help ? wrapProse(field.help, room) : []),
      indented(field ? wrap(`${field.name} = ${value ?? ''}`, room, { colour: 'cyan' }) : []),
      indented(warnings.flatMap((each) => wrap(`${glyphs.bullet} ${inWords(each)}`, room, { colour: 'yellow' }))),
    ];
    return paragraphs
      .filter((lines) => lines.length > 0)
      .flatMap((lines, index) => (index === 0 ? lines : [[], ...lines]));
  }

  private fieldLines(fields: Field[], selected: Field | undefined, width: number, height: number): Line[] {
    const form = new Form(fields, this.session.panel.fields, { values: this.session.values });
    const index = fields.findIndex(({ name }) => name === selected?.name);
    form.focus(index);
    const onFocus = () => form.field && this.onField(form.field);
    return formLines(form, { width, height: Math.max(1, height), focused: index !== -1, onFocus });
  }
}
