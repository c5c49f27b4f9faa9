import fc from 'fast-check';
import { expect } from 'vitest';
import { PanelError } from '../../src/core/diagnostics/diagnostic.ts';

/**
 * Hands `read` damaged copies of a text, with parts cut out and `pieces` put in. It may throw a PanelError and
 * nothing else, and must accept some of them.
 */
export function expectSurvivesMutation(original, pieces, read, { runs = 250, seed = 1 } = {}) {
  const piece = fc.oneof(fc.constantFrom('', ...pieces), fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 }));
  const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(12), piece), { minLength: 1, maxLength: 6 });
  const edit = (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut);
  let accepted = 0;
  const property = fc.property(edits, (changes) => {
    try {
      read(changes.reduce(edit, original));
      accepted += 1;
    } catch (thrown) {
      if (!(thrown instanceof PanelError)) throw thrown;
    }
  });
  fc.assert(property, { numRuns: runs, seed });
  expect(accepted).toBeGreaterThan(0);
}
