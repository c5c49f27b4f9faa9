import type { Panel } from '../../../core/model/panel.ts';
import type { Desktop } from '../desktop.ts';
import { entriesOf } from '../menus/entries.ts';
import { Drawing } from './boxes.ts';
import { coloursOf } from './colours.ts';
import { isInDialog, isOnScreen, type TreeWidget, widgetsIn } from './tree.ts';

/** The first Menu on the screen is the panel's own; everything else goes into boxes. */
export function panelOf(desktop: Desktop): Panel {
  const trees = [...desktop.trees.values()];
  const menus = trees.flatMap(widgetsIn).filter((widget) => widget.menu && !isInDialog(widget));
  const bar = menus.find(isOnScreen) ?? menus[0];
  const companions = bar ? companionsOf(bar) : [];
  const drawing = new Drawing(desktop, bar ? [bar, ...companions] : []);
  const settings = bar?.settings ?? desktop.settings;
  const shared = {
    fields: [],
    mouse: settings.flag('rude') ?? desktop.settings.flag('rude'),
    colours: coloursOf(settings),
    boxes: trees.flatMap((tree) => drawing.boxesOf(tree)),
  };
  if (!bar?.menu) return { ...shared, title: desktop.name, layout: 'bar', entries: [], entriesHidden: true };

  const { root, showHelp } = bar.menu;
  return {
    ...shared,
    title: root.definition.label,
    layout: root.definition.horizontal ? 'bar' : 'list',
    entries: entriesOf(bar.menu, bar, desktop),
    entriesHidden: !isOnScreen(bar),
    helpMarks: showHelp,
    showHelp,
    barWidgets: isOnScreen(bar) ? companions.flatMap((widget) => new Drawing(desktop).rowsOf(widget).flat()) : [],
  };
}

// Files from before rightJet simply put a clock in the bar's window.
function companionsOf({ parent, settings }: TreeWidget): TreeWidget[] {
  const rightJet = settings.text('rightJet');
  return (parent?.children ?? []).filter(({ name, className, menu }) =>
    rightJet ? name === rightJet && !menu : className === 'DigitalClock' && parent?.className === 'Window',
  );
}
