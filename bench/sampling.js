export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Each subject in turn, round after round, so that a noisy moment hits them all. Gives each one's median. */
export async function interleave(subjects, rounds, sample) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  for (let round = 0; round < rounds; round += 1) {
    for (const subject of subjects) samples.get(subject).push(...[await sample(subject)].flat());
  }
  return Object.fromEntries([...samples].map(([subject, values]) => [subject, median(values)]));
}
