import fc from 'fast-check';

/** Seeded and quick. `SEED=7 RUNS=100000 npm test -- --timeout 0` makes a long run. */
export function assertProperty(property, runs = 200) {
  return fc.assert(property, {
    seed: Number(process.env.SEED ?? 198),
    // Shrinking a long sequence can take minutes.
    endOnFailure: process.env.SHRINK === 'no',
    numRuns: Number(process.env.RUNS ?? runs),
  });
}
