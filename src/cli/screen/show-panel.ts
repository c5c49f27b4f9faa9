import { PanelError } from '../../core/diagnostics/diagnostic.ts';
import type { Document } from '../../core/model/document.ts';
import type { Options } from '../options.ts';
import { printTree } from '../output/panel-tree.ts';
import { note, printWarnings } from '../output/problems.ts';
import { givenValues } from '../project/given-values.ts';
import { withSwitches } from './switches.ts';

/** Opens the screen or, where there can be none, prints the list. */
export async function showPanel(opened: Document, options: Options): Promise<number> {
  const document = withSwitches(opened, options);
  givenValues(document.panel, options);
  const obstacle = whyNoScreen();
  if (obstacle) {
    printWarnings(document.diagnostics);
    await printTree(document.panel);
    note(`${obstacle} "panel run ENTRY" runs an entry from here.`);
    return 0;
  }
  throw new PanelError('the screen is not connected yet');
}

function whyNoScreen(): string | undefined {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return 'the screen needs a terminal; over ssh, use "ssh -t".';
  return process.env.TERM === 'dumb' ? 'this terminal (TERM=dumb) cannot show the screen.' : undefined;
}
