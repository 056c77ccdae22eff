// Decides what is due after a change, and does it. A change only marks work as due; `index` and `check` do it
// in small steps, so that a caller can pause between any two.
import { lazy } from '../base/lazy.js';
import { FileStore } from '../files/file-store.js';
import type { FileCache, Files } from '../files/files.js';
import type { Model } from '../model/model.js';
import type { JarCache } from '../platform/read-jar.js';
import { buildModel, type ModelOptions } from './build-model.js';
import { Configuration, type Setup } from './configuration.js';
import { belongsToWorkspace } from './coverage.js';
import { DiagnosticStore } from './diagnostic-store.js';
import type { Input } from './input.js';
import { Inputs } from './inputs.js';
import { Platforms, type Progress } from './platforms.js';
import { emptyScan, isInputWhileOpen, scanRoots } from './scan.js';

export interface WorkspaceOptions extends ModelOptions {
  /** Whether changes will follow. */
  readonly live?: boolean;
  /** For those who ask only what loads. `check` would then lack the findings of each manifest by itself. */
  readonly skipsChecks?: boolean;
  /** What `~` stands for in settings. */
  readonly home?: string;
  /** Whether the recognizer chain may read only files that belong to the workspace or a platform. */
  readonly confined?: boolean;
  /** Without it, nothing is kept from one run to the next. */
  readonly openJarCache?: (installation: string) => JarCache;
  readonly openSourceCache?: (root: string) => FileCache<unknown>;
}

/** The stages of indexing, in order. Running one makes the next due. */
type Stage = 'configuration' | 'platforms' | 'scan' | 'model';

export class Workspace {
  readonly diagnostics = new DiagnosticStore();
  readonly inputs: Inputs;
  /** As of the last complete `index`. */
  configuration: Configuration;
  model: Model;

  readonly #store: FileStore;
  /** Each stage reads through its own view, and becomes due when a file that it read changes. */
  readonly #filesFor: Record<Exclude<Stage, 'platforms'>, Files>;
  readonly #platforms: Platforms;
  readonly #due = new Set<Stage>();
  #isIndexing = false;
  #setup: Setup = { roots: [] };
  #lastScan = emptyScan();

  constructor(private readonly options: WorkspaceOptions) {
    const { fileSystem, logger, live = false } = options;
    const sourceCache = lazy(
      () => this.#setup.roots[0] && options.openSourceCache?.(this.#setup.roots[0].uri),
    );
    this.#store = new FileStore(fileSystem, logger, live, sourceCache);
    const filesFor = (stage: Stage) => this.#store.filesFor(() => this.#due.add(stage));
    this.#filesFor = {
      configuration: filesFor('configuration'),
      scan: filesFor('scan'),
      model: filesFor('model'),
    };
    this.#platforms = new Platforms(this.#store, () => this.#due.add('platforms'), options.openJarCache);
    this.inputs = new Inputs(this.#store, logger);
    this.configuration = new Configuration(this.#filesFor.configuration, this.#setup, options);
    this.model = this.#buildModel();
  }

  configure(setup: Setup): void {
    this.#setup = setup;
    this.#due.add('configuration');
  }

  /** Undefined closes the buffer. */
  setBuffer(uri: string, text: string | undefined): void {
    const wasInput = this.#isInputWhileOpen(uri);
    this.#store.setBuffer(uri, text);
    if (wasInput !== this.#isInputWhileOpen(uri)) this.#due.add('scan');
  }

  /** Files or whole folders that were made, changed or deleted. */
  filesChanged(uris: Iterable<string>): void {
    this.#store.changed(uris);
  }

  get needsIndexing(): boolean {
    return this.#isIndexing || this.#due.size > 0 || this.inputs.areAnyUnread;
  }

  get needsChecking(): boolean {
    return this.inputs.areAnyUnchecked;
  }

  /** What is wrong with the settings or the platforms that they name. */
  get problems(): string[] {
    return [...this.configuration.problems, ...this.#platforms.problems];
  }

  /** Brings `model` up to date. Changes may arrive between steps. */
  *index(): Generator<Progress> {
    this.#isIndexing = true;
    try {
      while (this.#due.size > 0 || this.inputs.areAnyUnread) {
        if (this.#due.delete('configuration')) this.#readConfiguration();
        if (this.#due.delete('platforms')) yield* this.#loadPlatforms();
        if (this.#due.delete('scan')) yield* this.#scan();
        yield* this.inputs.readQueued((input) => this.#read(input));
        if (this.#due.size === 1 && this.#due.delete('model')) {
          this.model = this.#buildModel();
          this.inputs.queueAllForCheck();
        }
      }
    } finally {
      this.#isIndexing = false;
    }
  }

  /** Brings `diagnostics` up to date. Stops early when the model needs indexing again. */
  *check(): Generator<Progress> {
    const steps = this.inputs.checkQueued((input) => {
      const { severity } = this.configuration.at(input.uri);
      this.diagnostics.set(input.uri, input.check(this.model, severity));
    });
    while (!this.needsIndexing) {
      const step = steps.next();
      if (step.done) return;
      yield step.value;
    }
  }

  #readConfiguration(): void {
    const previous = this.configuration.key;
    this.configuration = new Configuration(this.#filesFor.configuration, this.#setup, this.options);
    if (this.configuration.key === previous) return;
    this.#due.add('platforms');
    this.inputs.queueAllButJarsForReading();
  }

  *#loadPlatforms(): Generator<Progress> {
    yield* this.#platforms.load(this.configuration.shared.platforms);
    this.#due.add('scan');
  }

  *#scan(): Generator<Progress> {
    const platforms = this.#platforms.loaded.flatMap(({ contents }) => contents.folders);
    const scan = yield* scanRoots(
      this.#filesFor.scan,
      this.options.fileSystem,
      this.configuration.roots,
      platforms,
    );
    const open = [...this.#store.openUris].filter((uri) => this.#isInputWhileOpen(uri));
    const dropped = this.inputs.setTo(new Set([...scan.candidates, ...open]));
    for (const uri of dropped) this.diagnostics.set(uri, []);
    this.#lastScan = scan;
    this.#due.add('model');
  }

  #isInputWhileOpen(uri: string): boolean {
    const text = this.#store.buffer(uri);
    return text !== undefined && isInputWhileOpen(uri, text, this.configuration);
  }

  #read(input: Input): void {
    const before = input.contents;
    input.read(this.configuration, this.options.skipsChecks);
    if (this.#due.has('model')) return;
    if (input.changesResolutionOf(before)) {
      this.#due.add('model');
    } else if (input.role === 'member') {
      const { revision } = this.model.symbols;
      this.model.update(input.uri, input.contents);
      if (this.model.symbols.revision !== revision) this.inputs.queueAllForCheck();
    }
  }

  #buildModel(): Model {
    const files = this.#store.filesFor();
    const mayRead = (uri: string) => !this.options.confined || belongsToWorkspace(this, uri);
    return buildModel(this.options, {
      files,
      chainFiles: this.#filesFor.model,
      readHead: (uri) => (mayRead(uri) ? files.head(uri) : undefined),
      configuration: this.configuration,
      inputs: this.inputs,
      scan: this.#lastScan,
      platforms: this.#platforms.loaded,
    });
  }
}
