import type { JobRecord } from '../../supervisor/job-record.ts';
import type { Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';
import { durationOf, isUnseenFailure, progressOf, statusOf } from '../text/job-status.ts';
import { type Line, restyle, spread, widest } from '../text/line.ts';
import { highlight } from './entry-lines.ts';

interface Columns {
  width: number;
  wordWidth: number;
  now: number;
}

const TIME_WIDTH = 4;
const ROOM_FOR = { word: 24, time: 16 };

export function processLines(ui: Ui, width: number, height: number, onClick: (job: JobRecord) => void): Line[] {
  const { rows, scroll, selected } = ui.processes;
  if (rows.length === 0) return [[{ text: ' Nothing has run yet', dim: true }]];
  const index = selected ? rows.indexOf(selected) : 0;
  const top = scroll.reveal(index, index + 1, rows.length, height, 1);
  const now = Date.now();
  const inView = rows.slice(top, top + height);
  const wordWidth = widest(inView, (job) => stateOf(job, now).length);
  return inView.map((job) => {
    const isSelected = job === selected && ui.focus.source === 'processes';
    const line = processLine(job, isSelected, { width, wordWidth, now });
    return restyle(isSelected ? highlight(line, ui.focus.pane === 'processes') : line, { onClick: () => onClick(job) });
  });
}

function stateOf(job: JobRecord, now: number): string {
  const progress = progressOf(job, now);
  if (progress !== undefined) return `${progress}%`;
  return job.watching && job.state === 'done' ? 'watching' : statusOf(job).word;
}

function processLine(job: JobRecord, isSelected: boolean, { width, wordWidth, now }: Columns): Line {
  const { glyph, colour } = statusOf(job);
  const unseen = isUnseenFailure(job);
  const start: Line = [
    { text: isSelected ? glyphs.pointer : unseen ? '!' : ' ', colour: 'red', bold: true },
    { text: `${glyph} `, colour },
    { text: job.label, bold: unseen },
  ];
  const end: Line = [
    { text: width >= ROOM_FOR.word ? ` ${stateOf(job, now).padEnd(wordWidth)} ` : '', colour },
    { text: width >= ROOM_FOR.time ? `${durationOf(job, now).padStart(TIME_WIDTH)} ` : '', dim: true },
  ];
  return spread(start, end, width);
}
