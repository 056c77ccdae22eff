import { checkExtension } from '../diagnostics/extension.js';
import type { Finding } from '../diagnostics/finding.js';
import { isFinding, isGap, type Gap } from '../diagnostics/gaps.js';
import { checkUpdateBundle } from '../diagnostics/update-bundle.js';
import type { FileStore } from '../files/file-store.js';
import type { Files } from '../files/files.js';
import { summaryKey, usesRecognizerHook } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { readable } from '../syntax/limits.js';
import { textAt } from '../syntax/text-file.js';
import { carryOver } from './carry-over.js';
import { isJarName } from './scan.js';
import { NOTHING, readSource, type Contents, type ReadContext } from './source-reader.js';

/** How far the effects of reading a source again can reach. */
type Reach = 'itself' | 'declarations' | 'registry';

export interface SourceListener {
  needsReading(source: Source): void;
  needsChecking(source: Source): void;
}

export type Role =
  | 'member'
  /** A copy that a build has made. */
  | 'output'
  /** A jar that a project keeps. */
  | 'library'
  /** Open, but outside the folders, which have its id too: it is checked, but must not take their place. */
  | 'shadowed';

/** A manifest, jar or `bundle.xml`, and what it said when it was last read. */
export class Source {
  contents = NOTHING;
  role: Role = 'member';
  /** What its last check could not tell. */
  gaps: readonly Gap[] = [];
  readonly #readingFiles: Files;
  readonly #checkingFiles: Files;

  constructor(
    readonly uri: string,
    private readonly store: FileStore,
    listener: SourceListener,
  ) {
    this.#readingFiles = store.filesFor(() => listener.needsReading(this));
    this.#checkingFiles = store.filesFor(() => listener.needsChecking(this));
  }

  read(context: ReadContext): void {
    const files = this.#readingFiles;
    const { extension } = this.contents;
    const isOpen = this.store.buffer(this.uri) !== undefined;
    const lastGood = () => (extension?.isLegible ? extension.file : readable(files.saved(this.uri)));
    this.contents = readSource(this.uri, {
      ...context,
      files,
      lastGood: isOpen ? lastGood : undefined,
    });
  }

  reachSince(before: Contents): Reach {
    const after = this.contents;
    // The classes in a jar are part of what other extensions are checked against.
    if (isJarName(this.uri) || after.bundles || before.bundles || registryKey(before) !== registryKey(after))
      return 'registry';
    const hasRules = [before, after].some(({ extension }) => extension && usesRecognizerHook(extension));
    return hasRules || declarationsKey(before) !== declarationsKey(after) ? 'declarations' : 'itself';
  }

  check(model: Model): Finding[] {
    const { findings, extension, draft, updateBundle } = this.contents;
    this.gaps = [];
    if (this.role === 'output' || (this.role === 'library' && extension)) return [];
    const observations = extension ? checkExtension(model, extension, this.#checkingFiles) : [];
    if (updateBundle && !findings.some(({ code }) => code === 'xml-syntax'))
      observations.push(...checkUpdateBundle(model, updateBundle));
    this.gaps = observations.filter(isGap);
    // What a malformed file seems to say is a guess.
    const malformed = new Set(
      findings.filter(({ code }) => code === 'xml-syntax').map(({ location }) => location.file.uri),
    );
    const isSure = ({ location: { file } }: Finding) =>
      !(malformed.has(file.uri) && extension?.descriptors.includes(file.uri));
    const found = observations.filter(isFinding).filter(isSure);
    const all = [...findings, ...(draft && extension ? carryOver(found, extension.file, draft.file) : found)];
    for (const { related = [] } of all)
      for (const { location } of related) this.#checkingFiles.dependOn(location.file.uri);
    return all;
  }
}

function registryKey({ extension, updateBundle, unread }: Contents): string {
  const identity = extension && [summaryKey(extension), textAt(extension.idAt), extension.project?.root];
  return JSON.stringify([
    identity,
    updateBundle?.dependencies.map(({ id, range }) => [id, range.min?.text, range.max?.text]),
    unread,
  ]);
}

function declarationsKey({ extension }: Contents): string {
  const definitions = extension?.declarations
    .filter(({ isDefinition }) => isDefinition)
    .map(({ kind, name }) => [kind, name]);
  return JSON.stringify([definitions, extension?.hookDeclarations]);
}
