import type { Runnable } from '../../core/model/entry.ts';
import { pick } from '../dialogs/picker.tsx';
import { commandLines, commandOf } from '../drawing/description-lines.ts';
import type { Ui } from '../state/ui.ts';
import { glyphs } from '../text/glyphs.ts';
import { blank, clamp, type Line, lineWidth, textWidth, widest } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';
import { press } from './press.ts';

interface Candidate {
  entry: Runnable;
  path: string;
  /** Help and command, in lower case. */
  about: string;
  recency: number;
}

/** Enough to win between two similar matches, and no more. */
const RECENT_BONUS = 0.08;

/** A fuzzy search over every command in every submenu. */
export async function findCommand(ui: Ui): Promise<void> {
  const { session, navigation } = ui;
  const { default: fuzzysort } = await ui.shell.hold(import('fuzzysort'));
  const recent = new Map(session.recent.map((id, index) => [id, 1 + 1 / (index + 1)]));
  const candidates = session
    .shownRunnables()
    .map((entry) => ({
      entry,
      path: pathOf(entry),
      about: `${entry.help ?? ''}\n${entry.command ?? ''}`.toLowerCase(),
      recency: recent.get(entry.id) ?? 0,
    }))
    .sort((a, b) => b.recency - a.recency);
  const pathWidth = clamp(
    widest(candidates, ({ path }) => textWidth(path)),
    0,
    32,
  );

  const matching = (query: string): Candidate[] => {
    if (query.trim() === '') return candidates;
    const byName = candidates
      .map((candidate) => ({ candidate, score: fuzzysort.single(query, candidate.path)?.score }))
      .flatMap(({ candidate, score }) =>
        score === undefined
          ? []
          : [{ candidate, score: score + candidate.recency * RECENT_BONUS * Number(score < 1) + Number(score === 1) }],
      )
      .sort((a, b) => b.score - a.score)
      .map(({ candidate }) => candidate);
    // Almost anything matches a long help text fuzzily, so there the words must stand as typed.
    const words = query.toLowerCase().split(/\s+/);
    return [...new Set([...byName, ...candidates.filter(({ about }) => words.every((word) => about.includes(word)))])];
  };

  const picked = await pick<Candidate>(ui.dialogs, {
    title: 'Find a command',
    verb: 'run',
    otherVerb: 'go to',
    items: matching,
    line: ({ entry, path }, query) => {
      const name = markLetters(path, query.trim() === '' ? [] : (fuzzysort.single(query, path)?.indexes ?? []));
      const about = (entry.help ?? entry.command ?? '').slice(0, 200).replace(/\s+/g, ' ');
      return [...name, blank(Math.max(0, pathWidth - lineWidth(name)) + 2), { text: about, dim: true }];
    },
    details: ({ entry }, width) => {
      const command = commandOf(entry, session);
      return [
        ...(entry.help ? wrap(entry.help, width).slice(0, 2) : []),
        ...(command ? commandLines(command, width) : []),
      ];
    },
  });
  if (!picked) return;
  ui.focus.moveTo('commands');
  navigation.reveal(picked.item.entry.id);
  if (!picked.other) await press(ui, picked.item.entry);
}

const pathOf = ({ id }: Runnable): string =>
  id.replace(/\\\/|\//g, (slash) => (slash === '/' ? ` ${glyphs.more} ` : '/'));

function markLetters(text: string, indexes: readonly number[]): Line {
  const line: Line = [];
  let done = 0;
  for (const index of indexes) {
    line.push({ text: text.slice(done, index) }, { text: text.charAt(index), colour: 'yellow', bold: true });
    done = index + 1;
  }
  return [...line, { text: text.slice(done) }];
}
