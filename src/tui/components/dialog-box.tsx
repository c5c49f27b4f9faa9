import { Box } from 'ink';
import type { Colour } from '../../core/model/widget.ts';
import type { Size } from '../../supervisor/output/frame.ts';
import { inside } from '../drawing/frame.ts';
import type { Mouse } from '../terminal/key.ts';
import type { Line } from '../text/line.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';
import { Overlay } from './region.tsx';

interface DialogBoxProps {
  screen: Size;
  layer: number;
  title: string;
  /** Inside the border, as `dialogRoom` gave it. */
  width: number;
  lines: Line[];
  /** Placed as if it were this tall, so that its top stays put while it grows. */
  usualHeight?: number;
  position?: Line;
  colour?: Colour | undefined;
  onMouse?: (mouse: Mouse) => void;
}

const hasBorder = ({ columns, rows }: Size): boolean => columns >= 24 && rows >= 7;

/** The most that a dialog's content can have. The footer stays in view. */
export function dialogRoom(screen: Size, wantedWidth: number): { width: number; height: number } {
  const border = hasBorder(screen);
  const margin = screen.rows >= 16 ? 3 : Number(screen.rows >= 3);
  const room = inside({ width: screen.columns, height: screen.rows - margin, border });
  return { width: border ? Math.min(room.width, wantedWidth) : room.width, height: room.height };
}

export function DialogBox({
  screen,
  layer,
  title,
  width,
  lines,
  usualHeight,
  position,
  colour,
  onMouse,
}: DialogBoxProps) {
  const border = hasBorder(screen);
  const room = dialogRoom(screen, width);
  const height = border ? Math.max(1, Math.min(lines.length, room.height)) : room.height;
  const frame = { width: room.width + 2 * Number(border), height: height + 2 * Number(border), border };
  const x = (screen.columns - frame.width) >> 1;
  const y =
    Math.min(Math.max(0, room.height - (usualHeight ?? height)) >> 1, room.height - height) + Number(screen.rows >= 16);
  // A blank column each side keeps the words behind from running into it.
  const gap = x > 1 ? 1 : 0;
  const margin = gap > 0 && <Lines lines={[]} width={gap} height={frame.height} />;
  return (
    <Overlay x={x - gap} y={y} width={frame.width + 2 * gap} height={frame.height} layer={layer}>
      <Box>
        {margin}
        <Pane frame={frame} title={title ? [{ text: title }] : []} position={position} colour={colour} focused>
          <Lines lines={lines} width={room.width} height={height} onMouse={onMouse} />
        </Pane>
        {margin}
      </Box>
    </Overlay>
  );
}
