import { formDialogKeys } from '../dialogs/form-dialog.tsx';
import { pickerKeys } from '../dialogs/picker.tsx';
import { editingKeys } from '../state/text-input.ts';
import { fieldKeys } from './form-keys.ts';
import { boxKeys, fieldsPaneKeys, typingKeys } from './pane-keys.ts';
import { globalKeys, movingKeys, outputKeys, panelKeys, runningKeys } from './screen-keys.ts';

export interface KeyTable {
  title: string;
  rows: { keys: string[]; description: string }[];
}

/** Every binding under its heading, for the help and for the manual. */
export const keyTables = (): KeyTable[] => [
  { title: 'Running', rows: [...runningKeys, ...typingKeys()] },
  { title: 'Moving', rows: movingKeys },
  { title: 'Output', rows: outputKeys },
  { title: 'Panel', rows: [...panelKeys, ...globalKeys] },
  { title: 'Forms', rows: [...formDialogKeys, ...fieldKeys] },
  { title: 'Text', rows: editingKeys },
  { title: 'The finder and other lists', rows: pickerKeys },
  { title: 'A panel that is a form', rows: fieldsPaneKeys },
  { title: 'Boxes of widgets', rows: boxKeys },
];
