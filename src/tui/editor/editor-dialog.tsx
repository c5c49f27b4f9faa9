import { Box } from 'ink';
import type { Size } from '../../supervisor/output/frame.ts';
import { guard } from '../actions/guard.ts';
import { bindingFor, type Hint, hintsOf } from '../bindings/binding.ts';
import { Lines } from '../components/lines.tsx';
import { Pane, type PaneProps } from '../components/pane.tsx';
import { Overlay } from '../components/region.tsx';
import { dotted } from '../drawing/chrome-lines.ts';
import { type Frame, inside } from '../drawing/frame.ts';
import type { Dialog } from '../state/dialogs.ts';
import { type Key, type Mouse, type Paste, wheelRows } from '../terminal/key.ts';
import { glyphs } from '../text/glyphs.ts';
import { clamp, type Line } from '../text/line.ts';
import { settle } from './actions/file.ts';
import { pointAtList } from './actions/mouse.ts';
import { pickOption, pointAtField } from './actions/properties.ts';
import { headerLine, helpLines, sentence } from './drawing/chrome.ts';
import { listLines } from './drawing/list-lines.ts';
import { Preview } from './drawing/preview.ts';
import { propertyLines } from './drawing/property-lines.ts';
import { editorKeyTables, formKeys, listKeys } from './keys.ts';
import type { Editor } from './state/editor.ts';
import type { ItemForm } from './state/item-form.ts';

const NARROW = 60;

/** The editor covers the whole screen but for the footer. */
export class EditorDialog implements Dialog {
  readonly keyTables = editorKeyTables;
  private preview: Preview | undefined;

  constructor(private readonly editor: Editor) {}

  handle(input: Key | Paste): void {
    const { editor } = this;
    const { form } = editor;
    editor.note = undefined;
    editor.drag = undefined;
    guard(editor.ui, () => {
      if (!form) return bindingFor(listKeys, input, editor)?.run(editor);
      form.refusal = undefined;
      const binding = bindingFor(formKeys, input, { editor, form });
      return binding ? binding.run({ editor, form }) : form.type(input);
    });
  }

  hints(): Hint[] {
    const { editor } = this;
    const { form } = editor;
    return form ? [...hintsOf(formKeys, { editor, form }), { key: 'f1', text: 'help' }] : hintsOf(listKeys, editor);
  }

  mayQuit(): Promise<boolean> {
    return settle(this.editor);
  }

  draw({ columns, rows }: Size, layer: number) {
    const { editor } = this;
    const { form } = editor;
    const press = (name: string) => this.handle({ kind: 'key', name, raw: '' });
    const header = rows >= 8 ? [headerLine(editor, columns, press)] : [];
    const help = rows >= 5 ? helpLines(editor, columns, rows >= 14) : [];
    const height = Math.max(1, rows - 1 - header.length - help.length);
    const frame = (width: number): Frame => ({ width, height, border: columns >= 24 && height >= 4 });

    editor.isNarrow = columns < NARROW;
    const wanted = form ? clamp(columns * 0.56, 38, 100) : clamp(columns * 0.36, 24, 50);
    const left = editor.isNarrow ? (editor.showsPreview && !form ? 0 : columns) : Math.floor(wanted);
    return (
      <Overlay x={0} y={0} width={columns} height={Math.max(1, rows - 1)} layer={layer}>
        <Lines lines={header} width={columns} height={header.length} />
        <Box height={height} flexShrink={0}>
          {left > 0 && (form ? this.drawForm(form, frame(left)) : this.drawList(frame(left)))}
          {left < columns && this.drawPreview(frame(columns - left))}
        </Box>
        <Lines lines={help} width={columns} height={help.length} />
      </Overlay>
    );
  }

  private drawList(frame: Frame) {
    const { editor } = this;
    const { width, height } = inside(frame);
    const lines = listLines(editor, width, height);
    const position = moreMark(editor.scroll.start + height < editor.rows.length);
    const onMouse = (mouse: Mouse) => guard(editor.ui, () => pointAtList(editor, mouse));
    const note = editor.isNarrow ? [{ text: 'tab: preview', dim: true }] : [];
    return <LinesPane {...{ frame, lines, note, position, onMouse }} title={[{ text: 'Items' }]} focused />;
  }

  private drawForm(form: ItemForm, frame: Frame) {
    const { editor } = this;
    const isTried = !form.missing && !editor.draft.isLarge;
    const problem = form.refusal ?? (isTried ? form.trial().problem : undefined);
    const onList = () => guard(editor.ui, () => pickOption(editor, form));
    const lines = propertyLines(form, { ...inside(frame), problem, onList });
    const title = [{ text: form.item ? sentence(form.kind) : `New ${form.kind}` }];
    const position = form.scroll.isPartial
      ? [{ text: `${form.index + 1} of ${form.properties.length}`, dim: true }]
      : [];
    const onMouse = (mouse: Mouse) => wheelRows(mouse) !== 0 && form.moveDown(wheelRows(mouse) > 0 ? 1 : -1);
    return <LinesPane {...{ frame, lines, title, position, onMouse }} focused />;
  }

  private drawPreview(whole: Frame) {
    const { editor } = this;
    const { shown, shownItem: item } = editor;
    if (this.preview?.version !== shown)
      this.preview = new Preview(editor.ui, shown, (field) => pointAtField(editor, field));
    const { width } = inside(whole);
    const effect = whole.height >= 8 ? this.preview.effect(item, width) : [];
    const lower = { ...whole, height: effect.length === 0 ? 0 : Math.max(4, Math.floor(whole.height * 0.45)) };
    if (shown.document.panel.layout === 'form') lower.height = Math.min(lower.height, effect.length + 2);
    const upper = { ...whole, height: whole.height - lower.height };
    const { menus, lines } = this.preview.panel(item, width, inside(upper).height);
    const title = dotted(['Preview', shown.document.panel.title, ...menus].map((text) => ({ text })));
    return (
      <Box flexDirection="column" flexShrink={0}>
        <LinesPane
          frame={upper}
          title={title}
          lines={lines.length > 0 ? lines : [[{ text: ' No buttons yet', dim: true }]]}
        />
        {lower.height > 0 && <LinesPane frame={lower} title={item ? [{ text: item.label }] : []} lines={effect} />}
      </Box>
    );
  }
}

const moreMark = (hasMore: boolean): Line => (hasMore ? [{ text: `more ${glyphs.pullDown}`, dim: true }] : []);

type LinesPaneProps = Omit<PaneProps, 'children'> & { lines: Line[]; onMouse?: (mouse: Mouse) => void };

function LinesPane({ lines, onMouse, ...pane }: LinesPaneProps) {
  return (
    <Pane {...pane}>
      <Lines {...inside(pane.frame)} lines={lines} onMouse={onMouse} />
    </Pane>
  );
}
