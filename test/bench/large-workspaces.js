// Workspaces far larger than a user's, where a cost for each extension would show.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Client } from '../support/client.js';
import { EXECUTABLE, folderWith } from '../support/disk.js';
import { once } from './parts.js';
import { allLoad, check, inTurn, median, megabytes, ms, node, ratio, residentMegabytesOf } from './timing.js';
import {
  extensionJars,
  manifestPath,
  needleInHaystack,
  sourceProjects,
  typicalManifest,
} from './workspaces.js';

const HERE = import.meta.dirname;
const EQUINOX = '/usr/share/java/eclipse-osgi.jar';
const ON_ID = { line: 1, character: 70 };
const EDITED = manifestPath(500);

const [small, large] = [1000, 10_000].map((count) => once(() => sourceProjects(count)));

async function serverOn(root, nodeOptions) {
  const client = new Client(root, { nodeOptions });
  await client.initialize();
  await client.open(EDITED);
  assert.deepEqual(await client.problems(), []);
  return client;
}

async function editThenHover(client, round) {
  await client.change(EDITED, typicalManifest(500).replace('>Acme<', `>Acme ${round}<`));
  assert.match((await client.at('hover', EDITED, ON_ID)).contents.value, /It loads/);
}

async function memoryOf(client) {
  const resident = residentMegabytesOf(client.process);
  const live = await new Promise((resolve) => {
    client.process.stderr.once('data', resolve);
    client.process.kill('SIGUSR2');
  });
  return `${resident} MB, of which ${megabytes(Number(live))} MB is live heap`;
}

export const MEASURES = {
  async *floor() {
    const floor = () => assert.match(node([join(HERE, 'floor.cjs'), small()]).stdout, /^\d{5}/);
    const times = await inTurn(15, check([small()], allLoad(1000)), floor);
    yield ratio('`check` of 1,000 source projects, to the floor script', times, 4.5, 1.5);
  },

  async *equinox() {
    const name = '`list` of 1,000 jars, to Equinox';
    const classes = folderWith();
    const isThere =
      existsSync(EQUINOX) &&
      spawnSync('javac', ['-cp', EQUINOX, '-d', classes, join(HERE, 'Resolve.java')]).status === 0;
    if (!isThere) {
      yield { name, detail: 'not measured: needs a JDK and libeclipse-osgi-java' };
      return;
    }
    const root = extensionJars(1000);
    const equinox = (prefix) => () =>
      execFileSync('java', ['-cp', EQUINOX + delimiter + classes, 'Resolve', root, folderWith(), prefix]);
    const list = () => assert.equal(node([EXECUTABLE, 'list', root]).stdout.match(/ loaded /g).length, 1000);
    const [listing, checking, installing, referring] = await inTurn(
      7,
      list,
      check([root], allLoad(1000)),
      equinox(''),
      equinox('reference:'),
    );
    yield ratio(name, [listing, installing], 0.4, 0.25);
    yield ratio('`check` of those jars, to Equinox', [checking, installing], 0.7, 0.4);
    yield ratio('The same, with Equinox installing by reference', [checking, referring]);
  },

  async *edit() {
    const clients = [await serverOn(large()), await serverOn(small())];
    const times = await inTurn(1000, ...clients.map((client) => (round) => editThenHover(client, round)));
    yield ratio('An edit, then a hover: 10,000 extensions to 1,000', times, 2, 1.1);

    const breakOrMend = (client) => async (round) => {
      await client.change(
        EDITED,
        typicalManifest(500).replace('<import>', round % 2 === 0 ? '$&gone.' : '$&'),
      );
      const problems = await client.problems();
      assert.equal(problems.includes(`${manifestPath(501)} dependency-not-loaded`), round % 2 === 0);
    };
    const rechecks = await inTurn(5, ...clients.map(breakOrMend));
    for (const client of clients) client.stop();
    yield ratio('An edit to a dependency, until all is checked again: 10,000 extensions to 1,000', rechecks);
  },

  async *scale() {
    const times = await inTurn(3, check([large()], allLoad(10_000)), check([small()], allLoad(1000)));
    yield ratio('`check` of 10,000 source projects to 1,000', times, 11, 8);

    const peak = () => {
      const { stdout, stderr } = node([
        '--require',
        join(HERE, 'peak-memory.cjs'),
        EXECUTABLE,
        'check',
        large(),
      ]);
      assert.match(stdout, allLoad(10_000));
      return Number(stderr);
    };
    const value = megabytes(median([peak(), peak(), peak()]));
    yield { name: 'Peak memory of `check` at 10,000', value, unit: ' MB', limit: 500, aim: 250 };
  },

  async *haystack() {
    const [time] = await inTurn(5, check([needleInHaystack(200_000)], allLoad(1)));
    yield { name: '`check` of one extension among 200,000 other files', detail: ms(time) };
  },

  async *leak() {
    const client = await serverOn(small(), ['--expose-gc', '--require', join(HERE, 'live-heap.cjs')]);
    yield { name: 'Memory of the server among 1,000', detail: await memoryOf(client) };
    for (let round = 1; round <= 10_000; round++) await editThenHover(client, round);
    yield { name: 'The same after 10,000 edits', detail: await memoryOf(client) };
    client.stop();
  },
};
