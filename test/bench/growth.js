// Ten times the input may cost twelve times the time. `BENCH_ONLY=words` picks dimensions by their names.
import assert from 'node:assert/strict';
import { Client } from '../support/client.js';
import { folderWith, run } from '../support/disk.js';
import { DIMENSIONS } from './dimensions.js';
import { inTurn, ratio } from './timing.js';

const FACTOR = 10;
const TAKES_CODE_ACTIONS = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } },
};

export async function* growth() {
  for (const [name, dimension] of Object.entries(DIMENSIONS)) {
    if (!name.includes(process.env.BENCH_ONLY ?? '')) continue;
    const sizes = [dimension.size * FACTOR, dimension.size];
    const times = await inTurn(3, ...sizes.map((size) => taskFor(dimension, size)));
    yield ratio(`${name}: ${sizes.map((size) => size.toLocaleString('en')).join(' to ')}`, times, 12);
  }
}

/** Each is timed from the start of its process. */
function taskFor({ files, finds, args = [], shows, ask }, size) {
  const root = folderWith(files(size));
  if (ask) {
    return async () => {
      const client = new Client(root);
      await client.initialize({ capabilities: TAKES_CODE_ACTIONS });
      const answers = await ask(client, size);
      client.stop();
      assert.ok(answers.length >= size, `${answers.length} answers for ${size}`);
    };
  }
  if (shows) {
    return () => {
      const { stdout, stderr } = run(root, args);
      assert.ok(shows(stdout + stderr, size), stderr);
    };
  }
  return () => {
    const { diagnostics } = JSON.parse(run(root, ['check', ...args, '--format', 'json']).stdout);
    assert.equal(diagnostics.filter(({ code }) => code === finds).length, size);
  };
}
