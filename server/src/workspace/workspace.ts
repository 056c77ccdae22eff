// Holds the state and applies changes. A change only marks work as due; `index` and `check` do it in
// small steps, so that a caller can pause between any two.
import { SETTINGS_FILE, type Settings } from '../../../shared/src/settings.js';
import { unreadable } from '../diagnostics/finding.js';
import { toDiagnostics } from '../diagnostics/silencing.js';
import { FileStore } from '../files/file-store.js';
import type { FileSystem } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import type { Logger } from '../files/logger.js';
import type { ParsedExtension, Summary } from '../manifest/extension.js';
import { UPDATE_CENTRE } from '../manifest/namespaces.js';
import { Model } from '../model/model.js';
import { readProject, type Project } from '../project/project.js';
import { isManifestName } from '../recognizer/built-in.js';
import { RecognizerChain } from '../recognizer/chain.js';
import { enabledUnless, matchesAny } from '../registry/policy.js';
import { messageOf, UnreadableError } from '../syntax/limits.js';
import { childOf, containerOf, isWithin, nameOf, pathFrom, splitJarURI } from '../uri/keys.js';
import { Configuration, type Root, type Setup } from './configuration.js';
import { DiagnosticStore } from './diagnostic-store.js';
import { Platforms, type Progress } from './platforms.js';
import { assignRoles, membersOf } from './roles.js';
import { emptyScan, isJarName, scanRoots } from './scan.js';
import { NOTHING, unreadSource, type ReadContext } from './source-reader.js';
import { Source, type SourceListener } from './source.js';

export interface WorkspaceOptions {
  readonly fileSystem: FileSystem;
  readonly logger: Logger;
  /** Whether changes will follow. */
  readonly live?: boolean;
  /** What `~` stands for in settings. */
  readonly home?: string;
  /** Asked besides the `disabled` setting. */
  readonly isEnabled?: (extension: Summary) => boolean;
  /** Whether the recognizer chain may read only files that belong to the workspace or a platform. */
  readonly confined?: boolean;
}

type Stage = 'configuration' | 'platforms' | 'scan' | 'model';

export class Workspace {
  readonly diagnostics = new DiagnosticStore();
  /** As of the last complete `index`. */
  model: Model;
  readonly #store: FileStore;
  readonly #files: Files;
  readonly #filesFor: Record<'configuration' | 'scan' | 'chain', Files>;
  readonly #builtInChain: RecognizerChain;
  readonly #platforms: Platforms;
  readonly #sources = new Map<string, Source>();
  readonly #due = new Set<Stage>();
  readonly #unread = new Set<Source>();
  readonly #unchecked = new Set<Source>();
  #areAllUnchecked = false;
  #isIndexing = false;
  #setup: Setup = { roots: [] };
  #configuration: Configuration;
  #lastScan = emptyScan();

  readonly #listener: SourceListener = {
    needsReading: (source) => this.#sources.get(source.uri) === source && this.#unread.add(source),
    needsChecking: (source) => this.#sources.get(source.uri) === source && this.#unchecked.add(source),
  };

  constructor(private readonly options: WorkspaceOptions) {
    const { fileSystem, logger, live = false } = options;
    const store = (this.#store = new FileStore(fileSystem, logger, live));
    this.#files = store.filesFor();
    this.#filesFor = {
      configuration: store.filesFor(() => this.#due.add('configuration')),
      scan: store.filesFor(() => this.#due.add('scan')),
      chain: store.filesFor(() => this.model.forgetDeclarations()),
    };
    this.#builtInChain = RecognizerChain.of({ readHead: () => undefined, caseSensitive: true, logger });
    this.#platforms = new Platforms(store, () => this.#due.add('platforms'));
    this.#configuration = new Configuration(this.#files, this.#setup, options.home);
    this.model = this.#buildModel();
  }

  configure(setup: Setup): void {
    this.#setup = setup;
    this.#due.add('configuration');
  }

  /** Undefined closes the buffer. */
  setBuffer(uri: string, text: string | undefined): void {
    const wasSource = this.#isSourceWhileOpen(uri);
    this.#store.setBuffer(uri, text);
    if (wasSource !== this.#isSourceWhileOpen(uri)) this.#due.add('scan');
  }

  /** Files or whole folders that were made, changed or deleted. */
  filesChanged(uris: Iterable<string>): void {
    this.#store.changed(uris);
  }

  get needsIndexing(): boolean {
    return this.#isIndexing || this.#due.size > 0 || this.#unread.size > 0;
  }

  get needsChecking(): boolean {
    return this.#areAllUnchecked || this.#unchecked.size > 0;
  }

  /** What is wrong with the settings or the platforms that they name. */
  get problems(): string[] {
    return [...this.#configuration.problems, ...this.#platforms.problems];
  }

  /** Whether a file is open, or belongs to a root, a platform or a source. */
  covers(uri: string): boolean {
    const file = containerOf(uri);
    if (this.#store.buffer(file) !== undefined || this.#configuration.rootOf(file)) return true;
    return this.model.targets.some(
      ({ platform, resolution }) => resolution.entryAt(uri) ?? (platform && isWithin(file, platform.uri)),
    );
  }

  get roots(): readonly Root[] {
    return this.#setup.roots;
  }

  get sources(): Iterable<Source> {
    return this.#sources.values();
  }

  get settingsFiles(): readonly string[] {
    return this.#configuration.fileUris;
  }

  /** The one that holds for `uri`, whether or not it exists. */
  settingsFileAt(uri: string): string | undefined {
    const root = this.#configuration.rootOf(uri)?.root;
    return this.#setup.settingsFile ?? (root && !root.isFile ? childOf(root.uri, SETTINGS_FILE) : undefined);
  }

  settingsAt(uri: string): Settings {
    return { ...this.#configuration.at(uri), ...this.#configuration.shared };
  }

  /** The copies of an extension that its build has made. */
  buildOutputWithId(id: string): string[] {
    return [...this.#sources.values()].flatMap(({ uri, role, contents }) =>
      role === 'output' && contents.extension?.id === id ? [uri] : [],
    );
  }

  /** Short, for showing to the user. */
  displayName(uri: string): string {
    const [file, entry] = [containerOf(uri).replace(/#.*/, ''), splitJarURI(uri)?.entry];
    const root = this.#configuration.rootOf(file)?.root;
    return root && !root.isFile && entry === undefined ? pathFrom(root.uri, file) : nameOf(file);
  }

  /** For reading a document that is no source. */
  readContext(uri: string): ReadContext {
    return {
      files: this.#files,
      chain: this.#builtInChain,
      properties: this.#configuration.at(uri).properties,
      isNamed: this.#isNamed(uri),
    };
  }

  /** Read anew, since a source keeps none of its build's trees. */
  buildOf({ uri, project }: ParsedExtension): Project | undefined {
    return project && readProject(this.#files, uri, this.#configuration.at(uri).properties);
  }

  /** Brings `model` up to date. Changes may arrive between steps. */
  *index(): Generator<Progress> {
    this.#isIndexing = true;
    try {
      yield* this.#indexWhatIsDue();
    } finally {
      this.#isIndexing = false;
    }
  }

  *#indexWhatIsDue(): Generator<Progress> {
    while (this.#due.size > 0 || this.#unread.size > 0) {
      if (this.#due.delete('configuration')) this.#readConfiguration();
      if (this.#due.delete('platforms')) {
        yield* this.#platforms.load(this.#configuration.shared.platforms);
        this.#due.add('scan');
      }
      if (this.#due.delete('scan')) yield* this.#scan();
      let done = 0;
      for (const source of this.#unread) {
        this.#unread.delete(source);
        this.#read(source);
        yield { activity: 'Reading extensions', done: ++done, total: done + this.#unread.size };
      }
      if (this.#due.size === 1 && this.#due.delete('model')) {
        this.model = this.#buildModel();
        this.#areAllUnchecked = true;
      }
    }
  }

  /** Brings `diagnostics` up to date, open files first. Stops early when the model needs indexing again. */
  *check(): Generator<Progress> {
    if (this.#areAllUnchecked) {
      this.#areAllUnchecked = false;
      this.#unchecked.clear();
      const open = [...this.#store.openUris].flatMap((uri) => this.#sources.get(uri) ?? []);
      for (const source of [...open, ...this.#sources.values()]) this.#unchecked.add(source);
    }
    let done = 0;
    for (const source of this.#unchecked) {
      if (this.needsIndexing) return;
      this.#unchecked.delete(source);
      this.#check(source);
      yield { activity: 'Checking', done: ++done, total: done + this.#unchecked.size };
    }
  }

  #isNamed(uri: string): boolean {
    return this.#configuration.namedFiles.has(containerOf(uri));
  }

  #readConfiguration(): void {
    const previous = this.#configuration.key;
    this.#configuration = new Configuration(this.#filesFor.configuration, this.#setup, this.options.home);
    if (this.#configuration.key === previous) return;
    this.#due.add('platforms');
    for (const source of this.#sources.values()) if (!isJarName(source.uri)) this.#unread.add(source);
  }

  #isSourceWhileOpen(uri: string): boolean {
    const text = this.#store.buffer(uri);
    if (text === undefined) return false;
    if (/^file:.*\.xml$/.test(uri) && text.includes(UPDATE_CENTRE)) return true;
    return (
      uri.startsWith('untitled:') ||
      (isManifestName(nameOf(uri.replace(/\?.*/, ''))) && !this.#configuration.rootOf(uri))
    );
  }

  *#scan(): Generator<Progress> {
    const platforms = this.#platforms.loaded.map(({ uri }) => uri);
    const steps = scanRoots(
      this.#filesFor.scan,
      this.options.fileSystem,
      this.#configuration.roots,
      platforms,
    );
    let step = steps.next();
    for (let done = 1; !step.done; step = steps.next()) yield { activity: 'Listing folders', done: done++ };

    const open = [...this.#store.openUris].filter((uri) => this.#isSourceWhileOpen(uri));
    const candidates = new Set([...step.value.candidates, ...open]);
    for (const [uri, source] of this.#sources) {
      if (candidates.has(uri)) continue;
      source.contents = NOTHING;
      this.#sources.delete(uri);
      this.#unread.delete(source);
      this.#unchecked.delete(source);
      this.diagnostics.set(uri, []);
    }
    for (const uri of candidates) {
      if (this.#sources.has(uri)) continue;
      const source = new Source(uri, this.#store, this.#listener);
      this.#sources.set(uri, source);
      this.#unread.add(source);
    }
    this.#lastScan = step.value;
    this.#due.add('model');
  }

  #read(source: Source): void {
    const before = source.contents;
    try {
      source.read(this.readContext(source.uri));
    } catch (error) {
      source.contents = unreadSource(source.uri, this.#contain(source, error));
    }
    this.#unchecked.add(source);
    if (this.#due.has('model')) return;
    const reach = source.reachSince(before);
    if (reach === 'registry') return void this.#due.add('model');
    if (source.role !== 'member') return;

    const { extension, draft, updateBundle } = source.contents;
    if (extension) this.model.replace(extension);
    if (updateBundle) this.model.updateBundles.set(source.uri, updateBundle);
    if (draft) this.model.drafts.set(source.uri, draft);
    else this.model.drafts.delete(source.uri);
    if (reach === 'declarations') {
      this.model.forgetDeclarations();
      this.#areAllUnchecked = true;
    }
  }

  #check(source: Source): void {
    const { uri, contents } = source;
    let findings;
    try {
      findings = source.check(this.model);
    } catch (error) {
      findings = [unreadable(uri, this.#contain(source, error))];
    }
    this.diagnostics.set(
      uri,
      toDiagnostics(findings, uri, contents.manifest, this.#configuration.at(uri).severity),
    );
  }

  /** A fault of ours in one file must not cost the user the others. */
  #contain({ uri }: Source, error: unknown) {
    this.options.logger.error(`Failed on ${uri}: ${error instanceof Error ? error.stack : messageOf(error)}`);
    return new UnreadableError(`jsr198-ls failed on it (${messageOf(error)})`);
  }

  #buildModel(): Model {
    const { fileSystem, logger, isEnabled, confined } = this.options;
    const { disabled, assumeProvided, assumeInstalled, fileTypes } = this.#configuration.shared;
    const all = [...this.#sources.keys()].sort().flatMap((uri) => this.#sources.get(uri) ?? []);
    assignRoles(all, {
      isNamed: (uri) => this.#isNamed(uri),
      isOutside: (uri) => this.#store.buffer(uri) !== undefined && !this.#configuration.rootOf(uri),
    });
    const isAllowed = enabledUnless(disabled);
    const model = new Model({
      files: this.#files,
      chainFiles: this.#filesFor.chain,
      readHead: (uri) => (!confined || this.covers(uri) ? this.#files.head(uri) : undefined),
      caseSensitive: fileSystem.caseSensitive,
      logger,
      ...membersOf(all),
      directories: this.#lastScan.directories,
      unreadFolders: this.#lastScan.unreadFolders,
      platforms: this.#platforms.loaded,
      isEnabled: (extension) => isAllowed(extension) && (isEnabled?.(extension) ?? true),
      isAssumed: matchesAny(assumeProvided),
      isInstalled: matchesAny(assumeInstalled),
      fileTypes,
    });
    for (const { uri, role, contents } of all)
      if (role === 'member' && contents.draft) model.drafts.set(uri, contents.draft);
    return model;
  }
}
