import chalk, { type BackgroundColorName } from 'chalk';
import { Text } from 'ink';
import { memo } from 'react';
import { isClick, type Mouse } from '../terminal/key.ts';
import { fit, type Line, type Span, spanAt } from '../text/line.ts';
import { Region } from './region.tsx';

export interface LinesProps {
  lines: Line[];
  width: number;
  height: number;
  /** Gets the events that no span takes. */
  onMouse?: ((mouse: Mouse) => void) | undefined;
}

/** Fills its whole box, so that nothing underneath shows through. */
export function Lines({ lines, width, height, onMouse }: LinesProps) {
  const handleMouse = (mouse: Mouse): void => {
    const onClick = isClick(mouse) ? spanAt(lines[mouse.y] ?? [], mouse.x)?.onClick : undefined;
    if (onClick) onClick();
    else onMouse?.(mouse);
  };
  return (
    <Region width={width} height={height} onMouse={handleMouse}>
      <StyledText text={Array.from({ length: height }, (_, y) => styledRow(lines[y], width)).join('\n')} />
    </Region>
  );
}

export function TextLine({ line, width }: { line: Line; width: number }) {
  return <StyledText text={styledRow(line, width)} />;
}

// One string a box keeps Ink's tree small, and lets React skip the boxes that did not change.
const StyledText = memo(({ text }: { text: string }) => <Text wrap="truncate">{text}</Text>);

const styledRow = (line: Line | undefined, width: number): string =>
  line ? fit(line, width).map(styled).join('') : ' '.repeat(Math.max(0, width));

function styled({ text, colour, background, bold, dim, inverse, underline }: Span): string {
  let style = chalk;
  if (colour) style = style[colour];
  if (background) style = style[`bg${background.charAt(0).toUpperCase()}${background.slice(1)}` as BackgroundColorName];
  if (bold) style = style.bold;
  else if (dim) style = style.dim;
  if (inverse) style = style.inverse;
  if (underline) style = style.underline;
  return style(text);
}
