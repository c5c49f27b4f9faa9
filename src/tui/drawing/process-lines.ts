import type { JobRecord } from '../../supervisor/job-record.ts';
import type { Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';
import { durationOf, isUnseenFailure, progressOf, statusOf } from '../text/job-status.ts';
import { type Line, restyle, spread } from '../text/line.ts';
import { highlight } from './entry-lines.ts';

const COLUMNS = { word: 8, time: 5 };
const ROOM_FOR = { word: 24, time: 16 };

export function processLines(ui: Ui, width: number, height: number, onClick: (job: JobRecord) => void): Line[] {
  const { rows, scroll, selected } = ui.processes;
  if (rows.length === 0) return [[{ text: ' Nothing has run yet', dim: true }]];
  const index = selected ? rows.indexOf(selected) : 0;
  const top = scroll.reveal(index, index + 1, rows.length, height, 1);
  const now = Date.now();
  return rows.slice(top, top + height).map((job) => {
    const isSelected = job === selected && ui.focus.source === 'processes';
    const line = processLine(job, isSelected, width, now);
    return restyle(isSelected ? highlight(line, ui.focus.pane === 'processes') : line, { onClick: () => onClick(job) });
  });
}

function processLine(job: JobRecord, isSelected: boolean, width: number, now: number): Line {
  const { glyph, word, colour } = statusOf(job);
  const progress = progressOf(job, now);
  const unseen = isUnseenFailure(job);
  const state = progress === undefined ? (job.watching && job.state === 'done' ? 'watching' : word) : `${progress}%`;
  const start: Line = [
    { text: isSelected ? glyphs.pointer : unseen ? '!' : ' ', colour: 'red', bold: true },
    { text: `${glyph} `, colour },
    { text: job.label, bold: unseen },
  ];
  const end: Line = [
    { text: width >= ROOM_FOR.word ? ` ${state.padEnd(COLUMNS.word)}` : '', colour },
    { text: width >= ROOM_FOR.time ? `${durationOf(job, now).padStart(COLUMNS.time)} ` : '', dim: true },
  ];
  return spread(start, end, width);
}
