import { Box } from 'ink';
import { guard } from '../actions/guard.ts';
import { chooseTarget } from '../actions/panes.ts';
import { pressSelected } from '../actions/press.ts';
import { rowLines } from '../drawing/box-lines.ts';
import { levelLines } from '../drawing/entry-lines.ts';
import { type Frame, inside } from '../drawing/frame.ts';
import type { Cell } from '../state/arrangement.ts';
import { dialogBox } from '../state/boxes.ts';
import type { Level } from '../state/level.ts';
import type { Ui } from '../state/ui.ts';
import { isClick, type Mouse, wheelRows } from '../terminal/key.ts';
import { glyphs } from '../text/glyphs.ts';
import { lineWidth } from '../text/line.ts';
import { Lines } from './lines.tsx';
import { Pane } from './pane.tsx';

interface LevelProps {
  ui: Ui;
  frame: Frame;
  level: Level;
  title: string;
}

/** The list, the grid or the menu bar. */
export function CommandsPane({ ui, frame }: { ui: Ui; frame: Frame }) {
  const { navigation, session } = ui;
  if (navigation.root.arrangement.style === 'bar') return <MenuBar ui={ui} width={frame.width} />;
  const path = navigation.pullsDown ? [] : navigation.open.map(({ menu }) => menu?.title ?? menu?.label);
  const title = path.length > 0 ? `${glyphs.less} ${path.slice(-2).join(` ${glyphs.more} `)}` : 'Commands';
  const level = navigation.pullsDown ? navigation.root : navigation.current;
  return session.panel.entriesHidden ? null : <LevelPane {...{ ui, frame, level, title }} />;
}

export function LevelPane({ ui, frame, level, title }: LevelProps) {
  const { navigation, focus, session } = ui;
  const { width, height } = inside(frame);
  const focused = hasKeys(ui) && level === navigation.current;
  const lines = levelLines(ui, level, { width, height, focused, onClick: (cell) => click(ui, level, cell) });
  const total = level.arrangement.lines.length;
  const position = total > height ? [{ text: `${(level.selected?.line ?? 0) + 1} of ${total}`, dim: true }] : [];
  const onMouse = (mouse: Mouse): void => {
    if (wheelRows(mouse) === 0 && !isClick(mouse)) return;
    focus.moveTo('commands');
    navigation.returnTo(level);
    if (!isClick(mouse)) level.moveDown(Math.sign(wheelRows(mouse)));
  };
  const empty = [[{ text: level.menu ? ' Nothing here' : ' No commands yet: e edits', dim: true }]];
  return (
    <Pane
      frame={frame}
      title={title ? [{ text: title }] : []}
      position={position}
      focused={focused}
      colour={focused ? undefined : session.panel.colours?.border}
    >
      <Lines lines={total > 0 ? lines : empty} width={width} height={height} onMouse={onMouse} />
    </Pane>
  );
}

/** The widgets get what the menus leave. When that is too little, they go in the header. */
export function barWidgetLine(ui: Ui) {
  const view = {
    face: ui.boxes.face,
    onClick: (target: Parameters<typeof chooseTarget>[1]) => guard(ui, () => chooseTarget(ui, target)),
  };
  const [line = []] = rowLines(ui.session.panel.barWidgets ?? [], view);
  const { style, width } = ui.navigation.root.arrangement;
  return { line, fitsInBar: style === 'bar' && width + lineWidth(line) <= ui.shell.size.columns };
}

function MenuBar({ ui, width }: { ui: Ui; width: number }) {
  const { root } = ui.navigation;
  const { line, fitsInBar } = barWidgetLine(ui);
  const room = width - (fitsInBar ? lineWidth(line) : 0);
  const [menus = []] = levelLines(ui, root, {
    width: room,
    height: 1,
    focused: hasKeys(ui),
    onClick: (cell) => click(ui, root, cell),
  });
  const onMouse = (mouse: Mouse) => wheelRows(mouse) !== 0 && ui.navigation.across(wheelRows(mouse) > 0 ? 1 : -1);
  return (
    <Box flexShrink={0}>
      <Lines lines={[fitsInBar ? [...menus, ...line] : menus]} width={width} height={1} onMouse={onMouse} />
    </Box>
  );
}

const hasKeys = ({ focus, dialogs, session }: Ui): boolean =>
  focus.pane === 'commands' && !dialogs.top && !dialogBox(session.panel);

function click(ui: Ui, level: Level, cell: Cell): void {
  const { navigation } = ui;
  const wasOpen = navigation.pullsDown && level !== navigation.current && level.selected === cell;
  ui.focus.moveTo('commands');
  navigation.returnTo(level);
  level.selected = cell;
  if (!wasOpen) guard(ui, () => pressSelected(ui));
}
