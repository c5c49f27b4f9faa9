import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Revision } from '../../../src/dialects/editing/revision.ts';
import { applyReplacements } from '../../../src/dialects/saving/replacements.ts';

test('any revision can be turned into any other of the same file', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.string({ maxLength: 4 })), { maxLength: 6 });
  const revise = (first, steps) =>
    steps.reduce((revision, [place, length, text]) => {
      const size = revision.source.text.length;
      const start = place % (size + 1);
      return revision.with([{ start, end: Math.min(size, start + length), text }]);
    }, first);
  const property = fc.property(fc.string({ maxLength: 30 }), edits, edits, (text, some, others) => {
    const first = new Revision({ text });
    const [one, other] = [revise(first, some), revise(first, others)];
    expect(applyReplacements(one.source.text, other.replacementsFrom(one))).toBe(other.source.text);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
