import { LAYERS } from '../painting/regions.ts';
import type { Geometry } from '../state/geometry.ts';
import type { Level } from '../state/level.ts';
import { type PullDowns as Placed, placePullDowns } from '../state/pull-downs.ts';
import type { Ui } from '../state/ui.ts';
import { blank, clamp, lineWidth, widest } from '../text/line.ts';
import { wrapProse } from '../text/wrap.ts';
import { LevelPane } from './commands-pane.tsx';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';
import { Overlay } from './region.tsx';

const LEAST_HELP_WIDTH = 20;

export function PullDowns({ ui, geometry }: { ui: Ui; geometry: Geometry }) {
  const placed = placePullDowns(ui, geometry);
  const help = ui.session.showHelp ? ui.navigation.entry?.help : undefined;
  return (
    <>
      {placed.menus.map(({ level, rect }, index) => (
        <Overlay key={index} {...rect} layer={LAYERS.menus + index}>
          <LevelPane ui={ui} frame={{ ...rect, border: true }} level={level} title={titleOf(level, index)} />
        </Overlay>
      ))}
      {help && <HelpBox help={help} placed={placed} />}
    </>
  );
}

// A deeper menu may cover the entry that opened it.
const titleOf = ({ menu }: Level, depth: number): string => menu?.title ?? (depth > 0 ? (menu?.label ?? '') : '');

// Beside the menu, which hides the output pane where help would otherwise be.
function HelpBox({ help, placed: { menus, helpRoom } }: { help: string; placed: Placed }) {
  if (!helpRoom || helpRoom.width < LEAST_HELP_WIDTH || helpRoom.height < 3) return null;
  const lines = wrapProse(help, helpRoom.width - 4).map((line) => [blank(1), ...line]);
  const width = clamp(widest(lines, lineWidth) + 3, LEAST_HELP_WIDTH, helpRoom.width);
  const height = Math.min(lines.length + 2, helpRoom.height);
  const x = helpRoom.toTheLeft ? helpRoom.x + helpRoom.width - width : helpRoom.x;
  const y = clamp(menus.at(-1)?.rect.y ?? 0, helpRoom.y, helpRoom.y + helpRoom.height - height);
  const more = lines.length + 2 > height ? [{ text: '? for more', colour: 'cyan' as const }] : [];
  return (
    <Overlay {...{ x, y, width, height }} layer={LAYERS.menus + menus.length}>
      <Pane frame={{ width, height, border: true }} title={[{ text: 'Help' }]} position={more}>
        <Lines lines={lines} width={width - 2} height={height - 2} />
      </Pane>
    </Overlay>
  );
}
