// The few helpers through which most tests look at the engine.
import assert from 'node:assert/strict';
import { Analysis } from '../../server/src/features/analysis.js';
import { check } from '../../server/src/index.js';
import { reportCheck } from '../../server/src/workspace/report.js';
import { Workspace } from '../../server/src/workspace/workspace.js';
import { applyEdits, parseFixture } from './fixture.js';
import { MemoryFileSystem, pathOf, ROOT, uriOf } from './memory.js';

/** The engine contains faults of its own and logs them, which must not pass unnoticed in a test. */
const STRICT_LOGGER = { warn: () => undefined, error: (message) => assert.fail(message) };

/** `named` is a file to check in place of the whole workspace. */
export function report(source, settings, named) {
  return check({
    fileSystem: new MemoryFileSystem(source),
    sources: [named ? uriOf(named) : ROOT],
    settings,
    logger: STRICT_LOGGER,
  });
}

export const describeRange = (path, { start, end }) =>
  `${path}:${start.line + 1}:${start.character + 1}-${end.line + 1}:${end.character + 1}`;

export const codesOf = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code !== 'platform-not-set').map(({ code }) => code);

/** Each mark is `code` or `code: part of the message`. There must be no others, apart from `platform-not-set`. */
export function checkDiagnostics(fixture) {
  const { files, marks } = parseFixture(fixture);
  const result = report(files);
  const expected = marks.map(({ path, range, label }) => {
    const [, code, words = ''] = /^([\w-]+)(?:: (.*))?$/.exec(label);
    return { key: `${code} ${describeRange(path, range)}`, code, words };
  });
  const found = result.diagnostics
    .filter(({ code }) => code !== 'platform-not-set' || expected.some((mark) => mark.code === code))
    .map(({ code, uri, range, message }) => ({
      key: `${code} ${describeRange(pathOf(uri), range)}`,
      message,
    }));
  assert.deepEqual(found.map(({ key }) => key).sort(), expected.map(({ key }) => key).sort());
  for (const { key, words } of expected)
    assertIncludes(found.find((diagnostic) => diagnostic.key === key).message, words);
  return result;
}

export function assertIncludes(text, ...parts) {
  for (const part of parts)
    assert.ok(text?.includes(part), `${JSON.stringify(text)} lacks ${JSON.stringify(part)}`);
}

export const statusesOf = ({ extensions }) =>
  extensions
    .filter(({ origin }) => origin === 'workspace')
    .map(({ id, status }) => `${id} ${status}`)
    .sort();

export const dependenciesOf = ({ extensions }, wanted) =>
  extensions.find(({ id }) => id === wanted).dependencies.map(({ id, status }) => `${id} ${status}`);

/** A workspace as the server holds it, in memory. */
export class LiveWorkspace {
  /** `jarCacheOver` makes a jar cache for the file system. */
  constructor(source, { jarCacheOver } = {}) {
    const fixture = typeof source === 'string' ? parseFixture(source) : { files: source };
    Object.assign(this, fixture);
    this.fileSystem = new MemoryFileSystem(fixture.files);
    const jarCache = jarCacheOver?.(this.fileSystem);
    this.workspace = new Workspace({
      fileSystem: this.fileSystem,
      logger: STRICT_LOGGER,
      live: true,
      openJarCache: jarCache && (() => jarCache),
    });
    this.workspace.configure({ roots: [{ uri: ROOT }] });
  }

  get analysis() {
    this.settle();
    return new Analysis(this.workspace);
  }

  /** The arguments of a request at the cursor. */
  get at() {
    return [uriOf(this.cursor.path), this.cursor.position];
  }

  settle() {
    return [...this.workspace.index(), ...this.workspace.check()];
  }

  report() {
    this.settle();
    return reportCheck(this.workspace);
  }

  type(path, text) {
    this.workspace.setBuffer(uriOf(path), text);
  }

  /** Undefined deletes the file. */
  save(path, text) {
    if (text === undefined) this.fileSystem.files.delete(path);
    else this.fileSystem.files.set(path, text);
    this.workspace.filesChanged([uriOf(path.split('!/')[0])]);
  }

  /** Returns the new texts of the files that changed. */
  apply(edits, creates) {
    if (creates) this.save(pathOf(creates.uri), creates.text);
    const paths = new Set(edits.map(({ location }) => pathOf(location.file.uri)));
    for (const path of paths) {
      const own = edits.filter(({ location }) => pathOf(location.file.uri) === path);
      const toEdit = ({ location: { file, start, end }, text }) => ({
        range: { start: file.positionAt(start), end: file.positionAt(end) },
        newText: text,
      });
      this.save(path, applyEdits(this.fileSystem.files.get(path), own.map(toEdit)));
    }
    return Object.fromEntries([...paths].map((path) => [path, this.fileSystem.files.get(path)]));
  }
}

export function describeLocation({ file, start, end }) {
  return describeRange(pathOf(file.uri), { start: file.positionAt(start), end: file.positionAt(end) });
}
