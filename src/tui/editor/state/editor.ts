import type { Draft, Version } from '../../../core/editing/draft.ts';
import { type Change, type Item, itemsOf } from '../../../core/editing/outline.ts';
import { Scroll } from '../../state/scroll.ts';
import type { Ui } from '../../state/ui.ts';
import { clamp } from '../../text/line.ts';
import type { ItemForm } from './item-form.ts';
import { type Row, rowsOf } from './rows.ts';
import { causeOf } from './trial.ts';

/** Where to go from the editor. */
export type Exit = 'close' | 'panel' | 'text' | 'reread';

/** An item on its way to another row. The draft changes only when it is let go. */
export interface Drag {
  from: number;
  to: number;
  version: Version;
  /** It was selected already, so letting go on the spot opens it. */
  opens: boolean;
}

/** The state of the editor. */
export class Editor {
  index = 0;
  form: ItemForm | undefined;
  /** Forms put aside while a field that they are to refer to is made, the latest last. */
  readonly waiting: ItemForm[] = [];
  drag: Drag | undefined;
  /** Stands in the help line until the next key. */
  note: { text: string; isError: boolean } | undefined;
  /** Where there is room for one side only. */
  showsPreview = false;
  isNarrow = false;
  readonly scroll = new Scroll();

  constructor(
    readonly ui: Ui,
    readonly draft: Draft,
    readonly close: (exit: Exit) => void,
  ) {
    // An empty file is there to be added to.
    const adder = this.rows.findIndex(({ role }) => role === 'adder');
    if (draft.isNew) this.index = Math.max(0, adder);
  }

  /** The draft with whatever is being typed or dragged. */
  get shown(): Version {
    const { form, drag, draft } = this;
    if (form && !form.missing && !draft.isLarge) form.trial();
    return drag?.version ?? form?.lastGood ?? draft.current;
  }

  get shownItem(): Item | undefined {
    const { form, drag, shown, draft } = this;
    if (shown !== draft.current) return itemsOf(shown.outline).find(({ id }) => id === shown.subject);
    return form && !drag ? form.item : this.row?.item;
  }

  get rows(): Row[] {
    return rowsOf(this.draft.current.outline);
  }

  get row(): Row | undefined {
    return this.rows[this.index];
  }

  get hasUnsavedWork(): boolean {
    return this.draft.isUnsaved || [this.form, ...this.waiting].some((form) => form?.isChanged);
  }

  moveDown(steps: number): void {
    const { rows } = this;
    this.index = clamp(this.index + steps, 0, rows.length - 1);
    if (this.row?.role === 'heading') this.index += steps < 0 ? -1 : 1;
  }

  /** Gives the cause if the change is refused. */
  apply(change: Change): string | undefined {
    const { current } = this.draft;
    try {
      this.draft.apply(change);
    } catch (thrown) {
      return causeOf(thrown);
    }
    if (this.draft.current !== current) this.follow();
    return undefined;
  }

  /** Selects what the draft's last change was about. */
  follow(): void {
    const { subject } = this.draft.current;
    const index = subject === undefined ? -1 : this.rows.findIndex(({ item }) => item?.id === subject);
    if (index === -1) this.moveDown(0);
    else this.index = index;
  }

  say(text: string, isError = false): void {
    this.note = { text, isError };
  }
}
