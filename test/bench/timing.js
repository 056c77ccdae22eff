// Times tasks side by side, and words the rows of the report.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { EXECUTABLE } from '../support/disk.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`;
export const megabytes = (kilobytes) => Math.round(kilobytes / 1024);

/** Runs the tasks in turn, after one round to warm up, so that a slow moment of the machine hits them all. */
export async function inTurn(rounds, ...tasks) {
  const times = tasks.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      await task(round);
      if (round > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export function node(args, env) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 28, timeout: 120_000, env: { ...process.env, ...env } };
  const { stdout, stderr, error } = spawnSync(process.execPath, args, options);
  assert.ifError(error);
  return { stdout, stderr };
}

export const bareNode = () => node(['-e', '0']);

/** A task that runs `check`, and fails unless the end of its output matches `expected`. */
export function check(args, expected, env = () => ({})) {
  return () => {
    const { stdout, stderr } = node([EXECUTABLE, 'check', ...args], env());
    assert.match(stdout.slice(-500), expected, stderr || undefined);
  };
}

export const allLoad = (count) => new RegExp(` ${count} of ${count} extension`);

export const ratio = (name, [ours, theirs], limit, aim) => ({
  name,
  value: ours / theirs,
  unit: '×',
  limit,
  aim,
  detail: `${ms(ours)} to ${ms(theirs)}`,
});

export const residentMegabytesOf = ({ pid }) =>
  megabytes(Number(execFileSync('ps', ['-o', 'rss=', '-p', pid], { encoding: 'utf8' })));
