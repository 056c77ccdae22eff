// After any changes, a running server must answer as one that has just started on the same files.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describeLocation, LiveWorkspace } from '../support/checks.js';
import {
  BODY,
  FIRST_FILES,
  HEAD,
  MANIFESTS,
  manifestText,
  MARGINS,
  OTHER_FILES,
} from '../support/changing-files.js';
import { pathOf, uriOf } from '../support/memory.js';
import { assertProperty } from '../support/properties.js';

const evenly = (...values) => fc.noBias(fc.constantFrom(...values));
const manifestPath = evenly(...Object.keys(MANIFESTS));
const saveOrType = evenly('save', 'type');

const fileChange = ([group, files]) =>
  evenly(...Object.keys(files)).chain((path) =>
    fc.record({
      group: fc.constant(group),
      path: fc.constant(path),
      text: evenly(...files[path]),
      action: evenly('save', 'save', 'save', 'type', 'type', 'close', 'delete'),
    }),
  );
const manifestChange = (group, parts, action) =>
  fc.record({ group: fc.constant(group), path: manifestPath, parts, action });
const onePartOf = (choices) =>
  evenly(...Object.keys(choices)).chain((part) =>
    fc.record({ [part]: evenly(...choices[part]), margin: evenly(...MARGINS) }),
  );

const change = fc.noBias(
  fc.oneof(
    { weight: 24, arbitrary: manifestChange('body', onePartOf(BODY), saveOrType) },
    { weight: 2, arbitrary: manifestChange('body', onePartOf(BODY), evenly('break, then type')) },
    { weight: 3, arbitrary: manifestChange('head', onePartOf(HEAD), saveOrType) },
    {
      weight: 1,
      arbitrary: manifestChange('head', fc.constant({}), evenly('close', 'delete', 'delete folder')),
    },
    ...Object.entries(OTHER_FILES).map((entry) => ({ weight: 3, arbitrary: fileChange(entry) })),
  ),
);
const step = fc.record({
  change,
  // How far the work gets before the next change arrives.
  progress: evenly(0, 1, 3, 9, ...Array(12).fill(Infinity)),
  // Which of the many places in the files are asked about.
  sample: fc.noBias(fc.nat(1000)),
});

/** Shared by all sessions, as the cache on disk is, so that a session need not open the installed jars. */
const records = new Map();

const jarCacheOver = (fileSystem) => (jar, record) => {
  const entries = [...fileSystem.files].filter(([path]) => path.startsWith(pathOf(jar)));
  const key = JSON.stringify([jar, entries]);
  if (!records.has(key)) records.set(key, record());
  return records.get(key);
};

class Session {
  live = new LiveWorkspace(FIRST_FILES, { jarCacheOver });
  #buffers = new Map();
  #parts = structuredClone(MANIFESTS);
  #work;

  /** As the user sees them. */
  get files() {
    return Object.fromEntries([...this.live.fileSystem.files, ...this.#buffers]);
  }

  apply({ path, action, parts, text = manifestText(Object.assign(this.#parts[path] ?? {}, parts)) }) {
    const { live } = this;
    const isInJar = path.includes('!/');
    if (action === 'delete folder') {
      const [folder] = path.split('/');
      for (const file of live.fileSystem.files.keys())
        if (file.startsWith(`${folder}/`)) live.fileSystem.files.delete(file);
      live.workspace.filesChanged([uriOf(folder)]);
    } else if (action === 'delete' || text === null) {
      live.save(path, undefined);
    } else if (action === 'save' || isInJar) {
      live.save(path, text);
      if (this.#buffers.has(path)) this.#type(path, text);
    } else {
      // A malformed buffer keeps its last good state by design, so only what follows it is compared.
      if (action === 'break, then type') {
        this.#type(path, text.slice(0, -20));
        this.advance(Infinity);
      }
      this.#type(path, action === 'close' ? undefined : text);
    }
  }

  /** Returns whether all work is done. */
  advance(steps) {
    this.#work ??= this.#allWork();
    for (let done = 0; this.#work && done < steps; done++) if (this.#work.next().done) this.#work = undefined;
    return this.#work === undefined;
  }

  *#allWork() {
    const { workspace } = this.live;
    while (workspace.needsIndexing || workspace.needsChecking) {
      yield* workspace.index();
      yield* workspace.check();
    }
  }

  #type(path, text) {
    if (text === undefined) this.#buffers.delete(path);
    else this.#buffers.set(path, text);
    this.live.type(path, text);
  }
}

/** In each tag name, attribute value, text and header. */
const PLACES = /^(?=\w)|<(?=\w)|="|>(?=[\w/$])|: (?=\w)/g;
/** On each dependency, on a class of another project, and where a hook would be added. */
const USUAL_PLACES =
  /<import>|Require-Bundle(?:: |>|" value=")|required=|<requires-extension id="|<controller class="|<triggers>/g;

/** Asking at every place would take minutes, so `sample` picks some, and the usual ones more often. */
function placesIn(files, sample) {
  let count = sample;
  const oneIn = (interval, matches) => [...matches].filter(() => count++ % interval === 0);
  return Object.entries(files)
    .filter(([path]) => /^(?!ide\/)[^!]*\.(?:xml|MF|properties)$/.test(path))
    .flatMap(([path, text]) => {
      const matches = [...oneIn(3, text.matchAll(USUAL_PLACES)), ...oneIn(61, text.matchAll(PLACES))];
      return matches.map(({ index, 0: match }) => {
        const lines = text.slice(0, index + match.length).split('\n');
        return { path, position: { line: lines.length - 1, character: lines.at(-1).length } };
      });
    });
}

function answersAt({ analysis }, { path, position }) {
  const request = [uriOf(path), position];
  const answers = {
    at: `${path}:${position.line + 1}:${position.character + 1}`,
    hover: analysis.hover(...request),
    completion: analysis.completion(...request)?.result,
    definitions: analysis.definitions(...request),
  };
  return JSON.stringify(answers, (_, value) => (value?.file ? describeLocation(value) : value));
}

function assertEqualsFresh({ live, files }, sample) {
  const fresh = new LiveWorkspace(files);
  assert.deepEqual(live.report(), fresh.report());
  for (const place of placesIn(files, sample)) {
    const [actual, expected] = [answersAt(live, place), answersAt(fresh, place)];
    if (actual !== expected) assert.deepEqual(JSON.parse(actual), JSON.parse(expected));
  }
}

describe('a running server', () => {
  it('gives the diagnostics, hovers, completions and definitions of a fresh one', () => {
    const compared = [];
    // Fills the jar cache.
    new Session().advance(Infinity);
    assertProperty(
      fc.property(fc.array(step, { minLength: 8, maxLength: 16, size: 'max' }), (steps) => {
        const session = new Session();
        session.advance(Infinity);
        for (const { change, progress, sample } of steps) {
          const { model } = session.live.workspace;
          const owner = model.symbols.get(uriOf(change.path));
          session.apply(change);
          if (!session.advance(progress)) continue;
          const isUpdatedInPlace =
            session.live.workspace.model === model && model.symbols.get(uriOf(change.path)) !== owner;
          compared.push({ group: change.group, isUpdatedInPlace });
          assertEqualsFresh(session, sample);
        }
      }),
      16,
    );

    // A new model hides most faults of invalidation, so the changes must often leave the old one in use.
    const ofGroup = (wanted) => compared.filter(({ group }) => group === wanted);
    const inPlace = ofGroup('body').filter(({ isUpdatedInPlace }) => isUpdatedInPlace).length;
    assert.ok(inPlace > compared.length / 4, `${inPlace} of ${compared.length} changes kept the model`);
    for (const group of Object.keys(OTHER_FILES))
      assert.ok(ofGroup(group).length > 0, `no change to ${group}`);
  }).timeout(120_000);
});
