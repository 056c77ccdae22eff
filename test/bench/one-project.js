// The job that users have. Every run is checked for the right answer, so that no figure comes from work
// that was not done.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../support/client.js';
import { EXECUTABLE, folderWith, write } from '../support/disk.js';
import { PROJECT_MANIFEST, realShapedInstallation, realShapedProject } from './installation.js';
import { once } from './parts.js';
import { shapeOf } from './shape.js';
import { allLoad, bareNode, check, inTurn, node, ratio, residentMegabytesOf } from './timing.js';
import { APP_MANIFEST, appManifest, appSource, appWithMissingClasses, inFolder } from './workspaces.js';

/** The missing class, and then the summary. A skipped check would have a line between them. */
const ONLY_MISSING_CLASS = /\^\n\n1 warning\. 1 of 1 extension will load/;
const emptyCache = () => ({ XDG_CACHE_HOME: folderWith() });

const project = once(realShapedProject);
const installation = once(async () => {
  const root = realShapedInstallation();
  // A jar that has just been written is not cached.
  await sleep(2100);
  return root;
});

function assertNothingIsSkipped(args) {
  const { unchecked, diagnostics } = JSON.parse(
    node([EXECUTABLE, 'check', ...args, '--format', 'json']).stdout,
  );
  assert.deepEqual(unchecked, []);
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['class-not-found'],
  );
}

async function startServer(root, args) {
  const client = new Client(root, { args });
  await client.initialize();
  return client;
}

/** Does `act`, and waits until the file at `path` has `count` diagnostics. */
function untilDiagnostics(client, path, count, act) {
  return new Promise((resolve) => {
    client.onDiagnostics = () => {
      if ((client.diagnostics.get(path)?.length ?? 0) === count) resolve();
    };
    act();
  });
}

export const MEASURES = {
  async *check() {
    const against = (platform) => [project(), '--platform', platform];
    const root = await installation();
    const snapshot = folderWith({ 'ide.json': node([EXECUTABLE, 'snapshot', root]).stdout });
    assertNothingIsSkipped(against(root));
    const [bare, cached, first, fromSnapshot, alone] = await inTurn(
      21,
      bareNode,
      check(against(root), ONLY_MISSING_CLASS),
      check(against(root), ONLY_MISSING_CLASS, emptyCache),
      check(against(join(snapshot, 'ide.json')), ONLY_MISSING_CLASS),
      check([project()], allLoad(1)),
    );
    yield ratio('`check` of one project against an installation, to `node -e 0`', [cached, bare], 8, 5);
    yield ratio('The same on the first run, which fills the cache', [first, bare], 20, 12);
    yield ratio('The same against a snapshot', [fromSnapshot, bare]);
    yield ratio('The same with no platform', [alone, bare], 4, 3);
  },

  async *real() {
    const { BENCH_INSTALLATION: real, BENCH_PROJECT: realProject = project() } = process.env;
    if (!real) {
      yield { name: 'Against a real installation', detail: 'not measured: needs BENCH_INSTALLATION' };
      return;
    }
    const [generated, actual] = [await installation(), real].map(shapeOf);
    for (const [name, count] of Object.entries(generated))
      yield {
        name: `Generated and real: ${name}`,
        detail: `${Math.round(count)} and ${Math.round(actual[name])}`,
      };

    const against = [realProject, '--platform', real];
    const judged = / of \d+ extensions? will load/;
    const [bare, cached, first, alone] = await inTurn(
      21,
      bareNode,
      check(against, judged),
      check(against, judged, emptyCache),
      check([realProject], judged),
    );
    yield ratio('`check` against the real installation, to `node -e 0`', [cached, bare]);
    yield ratio('The same on the first run', [first, bare]);
    yield ratio('The same with no platform', [alone, bare]);
  },

  async *start() {
    const clients = [];
    const start = () => {
      const client = new Client(import.meta.dirname);
      clients.push(client);
      return client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
    };
    const times = await inTurn(25, start, bareNode);
    for (const client of clients) client.stop();
    yield ratio('Spawn to the `initialize` reply, to `node -e 0`', times, 3.5, 2.5);
  },

  async *typing() {
    const manifest = `app/${APP_MANIFEST}`;
    const clients = [];
    for (const javaFiles of [3000, 300]) {
      const client = await startServer(appWithMissingClasses(javaFiles));
      await client.open(manifest);
      assert.deepEqual(await client.problems(), Array(100).fill(`${manifest} missing-class`));
      clients.push(client);
    }

    const type = (client) => (round) => {
      const count = round % 2 === 0 ? 101 : 100;
      return untilDiagnostics(client, manifest, count, () => client.change(manifest, appManifest(count)));
    };
    const typing = await inTurn(101, ...clients.map(type));
    yield ratio(
      'A keystroke until its diagnostics, with 100 missing classes: 3,000 Java files to 300',
      typing,
      2,
      1.1,
    );

    const save = (client) => (round) => {
      const uses = round % 2 === 0 ? ['org.lib.Tool'] : [];
      const source = inFolder('app', appSource(7, uses));
      const [path] = Object.keys(source);
      return untilDiagnostics(client, path, uses.length, () => {
        write(client.root, source);
        client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(path), type: 2 }] });
      });
    };
    const saving = await inTurn(41, ...clients.map(save));
    yield ratio('Saving a Java file until its diagnostics: 3,000 files to 300', saving, 2, 1.1);
    for (const client of clients) client.stop();
  },

  async *memory() {
    const roots = [await installation(), realShapedInstallation(), realShapedInstallation()];
    const client = await startServer(
      project(),
      roots.flatMap((root) => ['--platform', root]),
    );
    await client.open(PROJECT_MANIFEST);
    assert.match((await client.problems()).join(), /^[^,]*\.java class-not-found$/);
    assert.equal((await client.request('jsr198/registry')).platforms.length, 3);
    const { items } = await client.at('completion', PROJECT_MANIFEST, { line: 4, character: 14 });
    assert.ok(items.some(({ label }) => label === 'part80-hook'));
    const value = residentMegabytesOf(client.process);
    client.stop();
    yield { name: 'Memory of the server with three installations', value, unit: ' MB', limit: 400, aim: 200 };
  },
};
