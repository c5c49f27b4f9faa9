import { Box } from 'ink';
import type { WidgetBox } from '../../core/model/widget.ts';
import { guard } from '../actions/guard.ts';
import { activeBoxes, chooseTarget } from '../actions/panes.ts';
import { boxLines, boxSize, type WidgetView } from '../drawing/box-lines.ts';
import type { Frame } from '../drawing/frame.ts';
import { LAYERS } from '../painting/regions.ts';
import { besideBoxes, dialogBox } from '../state/boxes.ts';
import type { Ui } from '../state/ui.ts';
import { DialogBox, dialogRoom } from './dialog-box.tsx';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

/** Down the right-hand side, as many as there is room for. */
export function BesideBoxes({ ui, frame }: { ui: Ui; frame: Frame }) {
  const hasKeys = ui.focus.pane === 'boxes' && !dialogBox(ui.session.panel) && !ui.dialogs.top;
  const view = viewOf(ui, hasKeys);
  let room = frame.height;
  return (
    <Box flexDirection="column" flexShrink={0} width={frame.width}>
      {besideBoxes(ui.session.panel).map((box) => {
        const height = Math.min(room, boxSize(box).height);
        room -= height;
        const width = frame.width - 2;
        return (
          height >= 3 && (
            <Pane
              key={box.name}
              frame={{ ...frame, height, border: true }}
              title={box.title ? [{ text: box.title }] : []}
              focused={hasKeys}
              colour={box.colours?.border}
            >
              <Lines lines={boxLines(box, width, view)} width={width} height={height - 2} />
            </Pane>
          )
        );
      })}
    </Box>
  );
}

export function BoxDialog({ ui, box }: { ui: Ui; box: WidgetBox }) {
  const screen = ui.shell.size;
  const { width } = dialogRoom(screen, boxSize(box).width);
  const lines = [[], ...boxLines(box, width, viewOf(ui, true)), []];
  return (
    <DialogBox
      {...{ screen, width, lines }}
      layer={LAYERS.dialog - 1}
      title={box.title ?? ''}
      colour={box.colours?.border}
    />
  );
}

const viewOf = (ui: Ui, hasKeys: boolean): WidgetView => ({
  face: ui.boxes.face,
  selected: hasKeys ? ui.boxes.targetIn(activeBoxes(ui)) : undefined,
  onClick: (target) => guard(ui, () => chooseTarget(ui, target)),
});
