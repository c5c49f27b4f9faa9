import { formLines } from '../drawing/form-lines.ts';
import { type Frame, inside } from '../drawing/frame.ts';
import type { Form } from '../state/form.ts';
import type { Ui } from '../state/ui.ts';
import { type Mouse, wheelRows } from '../terminal/key.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

/** The fields of a panel that is a form. */
export function FieldsPane({ ui, form, frame }: { ui: Ui; form: Form; frame: Frame }) {
  const { width, height } = inside(frame);
  const focused = ui.focus.pane === 'fields' && !ui.dialogs.top;
  const lines = formLines(form, { width, height, focused, onFocus: () => ui.focus.moveTo('fields') });
  const count = form.fields.length;
  const position = form.scroll.isPartial ? [{ text: `${form.index + 1} of ${count}`, dim: true }] : [];
  const status = form.errors.size > 0 ? [{ text: `${form.errors.size} to mend`, colour: 'red' as const }] : [];
  const onMouse = (mouse: Mouse) => wheelRows(mouse) !== 0 && form.focus(form.index + Math.sign(wheelRows(mouse)));
  return (
    <Pane frame={frame} title={[{ text: 'Fields' }]} {...{ status, position, focused }}>
      <Lines lines={count > 0 ? lines : [[{ text: ' No fields yet', dim: true }]]} {...{ width, height, onMouse }} />
    </Pane>
  );
}
