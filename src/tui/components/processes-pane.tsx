import { type Frame, inside } from '../drawing/frame.ts';
import { processLines } from '../drawing/process-lines.ts';
import type { Ui } from '../state/ui.ts';
import { isClick, type Mouse, wheelRows } from '../terminal/key.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

export function ProcessesPane({ ui, frame }: { ui: Ui; frame: Frame }) {
  const { focus, processes, navigation, dialogs } = ui;
  const { width, height } = inside(frame);
  const takeFocus = (): void => {
    navigation.closePullDowns();
    focus.moveTo('processes');
  };
  const lines = processLines(ui, width, height, (job) => {
    takeFocus();
    processes.select(job);
  });
  const onMouse = (mouse: Mouse): void => {
    if (wheelRows(mouse) === 0 && !isClick(mouse)) return;
    takeFocus();
    processes.move(Math.sign(wheelRows(mouse)));
  };
  const { rows, selected } = processes;
  const position =
    selected && rows.length > height ? [{ text: `${rows.indexOf(selected) + 1} of ${rows.length}`, dim: true }] : [];
  return (
    <Pane
      frame={frame}
      title={[{ text: 'Processes' }]}
      position={position}
      focused={focus.pane === 'processes' && !dialogs.top}
    >
      <Lines lines={lines} width={width} height={height} onMouse={onMouse} />
    </Pane>
  );
}
