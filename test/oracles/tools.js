// Runs the real tools, on input that these tests have made.
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { folderWith, PROJECT } from '../support/disk.js';

/** Seeded. `SEED=7 RUNS=5000 npm run test:oracles` makes a long run. */
export const samples = (arbitrary, runs) =>
  fc.sample(arbitrary, {
    seed: Number(process.env.SEED ?? 198),
    numRuns: Number(process.env.RUNS ?? runs),
    unbiased: true,
  });

/** Each case is `{ jars, classes }`. Gives `{ state, loadable }` for the last jar of each. */
export function askEquinox(cases) {
  const list = join(folderWith(), 'cases');
  writeFileSync(
    list,
    cases.map(({ jars, classes = [] }) => `${[jars.join(delimiter), ...classes].join('\t')}\n`).join(''),
  );
  const harness = join(PROJECT, 'test/oracles/Equinox.java');
  const output = execFileSync(
    'java',
    // The IDE, too, runs with verification off.
    [
      '-XX:+UnlockDiagnosticVMOptions',
      '-XX:-BytecodeVerificationRemote',
      '-cp',
      '/usr/share/java/eclipse-osgi.jar',
      harness,
      folderWith(),
      list,
    ],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  return output
    .trimEnd()
    .split('\n')
    .map((line) => {
      const [state, ...loadable] = line.split(' ');
      return { state, loadable };
    });
}
