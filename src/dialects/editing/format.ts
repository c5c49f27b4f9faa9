import type { SourceFile } from '../../core/diagnostics/diagnostic.ts';
import type { Change, Outline } from '../../core/editing/outline.ts';
import type { Panel } from '../../core/model/panel.ts';
import type { Revision } from './revision.ts';

/** What a dialect supplies so that the editor can work on its files. */
export interface Format {
  /** A new file with this extension is of this format. */
  extension: string;
  /** A save leaves a `.bak`. */
  keepsBackup: boolean;
  /** The least text that opens. */
  starter(title: string): string;
  programName(source: SourceFile): string;
  outline(source: SourceFile, panel: Panel): Outline;
  /** Touches as little as it can. Throws a PanelError for a fault that loading the result would not show. */
  change(revision: Revision, change: Change): Changed;
}

export interface Changed {
  revision: Revision;
  /** The item's id afterwards. */
  subject?: string;
}
