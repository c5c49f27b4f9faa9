import type { Command } from '../command.ts';
import { check } from './check.ts';
import { completion } from './completion.ts';
import { list } from './list.ts';

/** Those with a name, in the order of the help. */
export const commands: Command[] = [list, check, completion];
