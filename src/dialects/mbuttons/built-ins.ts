import type { Action, Entry } from '../../core/model/entry.ts';

const QUIT: Action = { kind: 'quit', status: 0 };

const ACTIONS = new Map<string, Action>([
  ['EXIT', QUIT],
  ['EXIT_NO_CONFIRM', QUIT],
  ['WMEXIT', QUIT],
  ['REFRESH', { kind: 'repaint' }],
  ['RESTART', { kind: 'reload' }],
  ['REREAD_MENU_FILE', { kind: 'reload' }],
  ['WINMENU', { kind: 'show-processes' }],
]);

/** What each of the other words did. */
const DESKTOP_WORDS = new Map([
  ['PROPERTIES', 'opens the workspace settings'],
  ['SAVE_WORKSPACE', 'records the layout of the windows'],
  ['FLIPDRAG', 'changes how windows are dragged'],
  ['FLIPFOCUS', 'changes how windows get the focus'],
  ['OPEN_CLOSE_SELN', 'opens or closes the selected windows'],
  ['FULL_RESTORE_SIZE_SELN', 'resizes the selected windows'],
  ['BACK_SELN', 'lowers the selected windows'],
  ['QUIT_SELN', 'quits the selected windows'],
  ['STICK_UNSTICK_SELN', 'makes the selected windows sticky'],
  ['MOVE_DESKTOP', 'moves to another desktop'],
  ['START_DSDM', 'starts the drag-and-drop service'],
  ['STOP_DSDM', 'stops the drag-and-drop service'],
  ['CLIPBOARD', 'stands for the clipboard'],
  ['PRINT_SCREEN', 'stands for printing the screen'],
  ['POSTSCRIPT', 'sends PostScript to NeWS'],
]);

export const isBuiltIn = (word: string): boolean => word === 'NOP' || ACTIONS.has(word) || DESKTOP_WORDS.has(word);

/** The entry for one of the window manager's own words. */
export function builtInEntry(word: string, base: Pick<Entry, 'id' | 'label' | 'span'>): Entry {
  if (word === 'NOP') return { ...base, kind: 'label' };
  const action = ACTIONS.get(word);
  if (action) return { ...base, kind: 'button', action };
  const disabled = `${word} ${DESKTOP_WORDS.get(word)}, which needs the OPEN LOOK window manager`;
  return { ...base, kind: 'button', action: { kind: 'repaint' }, disabled };
}
