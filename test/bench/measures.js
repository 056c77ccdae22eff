// Each measure returns rows of the report. Every run is checked for the right answer, so that no figure
// comes from work that was not done.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Client } from '../support/client.js';
import { EXECUTABLE, folderWith } from '../support/disk.js';
import * as make from './workspaces.js';

const HERE = import.meta.dirname;
const EQUINOX = '/usr/share/java/eclipse-osgi.jar';
const ON_ID = { line: 1, character: 70 };

const once = (create) => {
  let value;
  return () => (value ??= create());
};
const [small, large] = [1000, 10_000].map((count) => once(() => make.sourceProjects(count)));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;
const mb = (kilobytes) => Math.round(kilobytes / 1024);

/** Runs the tasks in turn, after one round to warm up, so that a slow moment of the machine hits them all. */
async function inTurn(rounds, ...tasks) {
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

function node(args, expected = /^/) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  assert.match(stdout.slice(-200), expected, stderr);
  return stderr;
}
const check =
  (root, count, ...flags) =>
  () =>
    node([EXECUTABLE, 'check', root, ...flags], new RegExp(` ${count} of ${count} extension`));
const ratio = (name, [ours, theirs], must, aim) => ({
  name,
  value: ours / theirs,
  unit: '×',
  must,
  aim,
  detail: `${ms(ours)} against ${ms(theirs)}`,
});

async function serverOn(root, nodeOptions) {
  const client = new Client(root, { nodeOptions });
  await client.initialize();
  await client.open(make.manifestPath(500));
  assert.deepEqual(await client.problems(), []);
  return client;
}

async function editThenHover(client, round) {
  await client.change(make.manifestPath(500), make.typicalManifest(500).replace('>Acme<', `>Acme ${round}<`));
  assert.match((await client.at('hover', make.manifestPath(500), ON_ID)).contents.value, /Status: loaded/);
}

async function memoryOf(client) {
  const resident = Number(execFileSync('ps', ['-o', 'rss=', '-p', client.process.pid], { encoding: 'utf8' }));
  const live = await new Promise((resolve) => {
    client.process.stderr.once('data', resolve);
    client.process.kill('SIGUSR2');
  });
  return `${mb(resident)} MB, of which ${mb(Number(live))} MB is live heap`;
}

export const MEASURES = {
  async floor() {
    const floor = () => node([join(HERE, 'floor.cjs'), small()], /^\d{5}/);
    return [
      ratio(
        '`check` of 1,000 source projects, against the floor script',
        await inTurn(15, check(small(), 1000), floor),
        4.5,
        1.5,
      ),
    ];
  },

  async equinox() {
    const name = '`check` of 1,000 jars, against Equinox';
    const classes = folderWith();
    const isThere =
      existsSync(EQUINOX) &&
      spawnSync('javac', ['-cp', EQUINOX, '-d', classes, join(HERE, 'Resolve.java')]).status === 0;
    if (!isThere) return [{ name, detail: 'not measured: needs a JDK and libeclipse-osgi-java' }];
    const root = make.extensionJars(1000);
    const equinox = (prefix) => () =>
      execFileSync('java', ['-cp', EQUINOX + delimiter + classes, 'Resolve', root, folderWith(), prefix]);
    const [ours, installing, referring] = await inTurn(
      7,
      check(root, 1000),
      equinox(''),
      equinox('reference:'),
    );
    return [
      ratio(name, [ours, installing], 0.4, 0.15),
      ratio('The same, with Equinox installing by reference', [ours, referring]),
    ];
  },

  async start() {
    const clients = [];
    const start = () =>
      clients[clients.push(new Client(HERE)) - 1].request('initialize', {
        processId: null,
        rootUri: null,
        capabilities: {},
      });
    const times = await inTurn(25, start, () => node(['-e', '0']));
    clients.forEach((client) => client.stop());
    return [ratio('Spawn to the `initialize` reply, against `node -e 0`', times, 3.5, 2.5)];
  },

  async edit() {
    const clients = [await serverOn(large()), await serverOn(small())];
    const times = await inTurn(1000, ...clients.map((client) => (round) => editThenHover(client, round)));
    const breakOrMend = (client) => async (round) => {
      const isBreaking = round % 2 === 0;
      await client.change(
        make.manifestPath(500),
        make.typicalManifest(500).replace('<import>', isBreaking ? '$&gone.' : '$&'),
      );
      while (Boolean(client.diagnostics.get(make.manifestPath(501))?.length) !== isBreaking)
        await new Promise((resolve) => setTimeout(resolve, 1));
    };
    const rows = [ratio('An edit, then a hover: 10,000 extensions against 1,000', times, 2, 1.1)];
    for (const [client, size] of [
      [clients[1], '1,000'],
      [clients[0], '10,000'],
    ]) {
      const samples = [];
      for (let round = 0; round < 10; round++) {
        const start = performance.now();
        await breakOrMend(client)(round);
        samples.push(performance.now() - start);
        await client.problems();
      }
      rows.push({
        name: `An edit to a dependency, until the dependant's diagnostics arrive, among ${size}`,
        detail: ms(median(samples)),
      });
      client.stop();
    }
    return rows;
  },

  async scale() {
    const peak = () =>
      Number(
        node(['--require', join(HERE, 'peak-memory.cjs'), EXECUTABLE, 'check', large()], /10000 of 10000/),
      );
    return [
      ratio(
        '`check` of 10,000 against 1,000',
        await inTurn(5, check(large(), 10_000), check(small(), 1000)),
        11,
        8,
      ),
      {
        name: 'Peak memory of `check` at 10,000',
        value: mb(median([peak(), peak(), peak()])),
        unit: ' MB',
        must: 500,
        aim: 250,
      },
    ];
  },

  async shapes() {
    const rows = [];
    for (const isCycle of [true, false]) {
      const tasks = [10_000, 1000].map((count) => check(make.linkedManifests(count, { isCycle }), count));
      rows.push(
        ratio(`One ${isCycle ? 'cycle' : 'chain'} through 10,000 against 1,000`, await inTurn(3, ...tasks)),
      );
    }
    return rows;
  },

  async installation() {
    const [time] = await inTurn(5, check(make.sourceProjects(1), 1, '--platform', make.largeInstallation()));
    return [{ name: '`check` against an installation of 1,000 jars and 270 MB', detail: ms(time) }];
  },

  async haystack() {
    const [time] = await inTurn(5, check(make.needleInHaystack(200_000), 1));
    return [{ name: '`check` of one extension among 200,000 other files', detail: ms(time) }];
  },

  async leak() {
    const client = await serverOn(small(), ['--expose-gc', '--require', join(HERE, 'live-heap.cjs')]);
    const rows = [{ name: 'Memory of the server among 1,000', detail: await memoryOf(client) }];
    for (let round = 1; round <= 10_000; round++) await editThenHover(client, round);
    rows.push({ name: 'The same after 10,000 edits', detail: await memoryOf(client) });
    client.stop();
    return rows;
  },
};
