import { resolve } from 'node:path';

/** The folder of real files, if there is one. Tests that need it report themselves as skipped otherwise. */
export const corpus = process.env.PANEL_CORPUS ? resolve(process.env.PANEL_CORPUS) : undefined;
