// All that is known of a workspace at one moment. Checks and features read it; only the workspace changes it.
import type { Files } from '../files/files.js';
import type { Logger } from '../files/logger.js';
import {
  isParsed,
  type Bundle,
  type Extension,
  type ParsedExtension,
  type Summary,
} from '../manifest/extension.js';
import type { UpdateBundle } from '../manifest/update-bundle.js';
import type { Platform } from '../platform/platform.js';
import { Resolution } from '../registry/resolution.js';
import { PackageIndex } from '../symbols/package-index.js';
import { Scope } from '../symbols/scope.js';
import { SymbolIndex } from '../symbols/symbol-index.js';
import { Target } from './target.js';

interface ModelInput {
  readonly files: Files;
  /** Its reader must call `forgetDeclarations`: labels of node types come from resource bundles. */
  readonly chainFiles: Files;
  readonly readHead: (uri: string) => Uint8Array | undefined;
  readonly caseSensitive: boolean;
  readonly logger: Logger;
  readonly extensions: readonly ParsedExtension[];
  readonly bundles: readonly Bundle[];
  readonly updateBundles: readonly UpdateBundle[];
  /** The ids that unreadable sources most likely have; empty where there is no telling. */
  readonly unreadIds: readonly string[];
  readonly directories: readonly string[];
  readonly jars: readonly string[];
  readonly platforms: readonly Platform[];
  readonly isEnabled: (extension: Summary) => boolean;
  readonly isAssumed: (id: string) => boolean;
  readonly fileTypes: Readonly<Record<string, string>>;
}

export class Model {
  readonly files: Files;
  readonly symbols: SymbolIndex<ParsedExtension>;
  readonly updateBundles: Map<string, UpdateBundle>;
  /** What malformed buffers seem to say now, while `symbols` has their last good state. */
  readonly drafts = new Map<string, ParsedExtension>();
  readonly targets: readonly [Target, ...Target[]];
  #packages: PackageIndex | undefined;

  constructor(private readonly input: ModelInput) {
    this.files = input.files;
    this.symbols = new SymbolIndex(input.extensions);
    this.updateBundles = new Map(input.updateBundles.map((bundle) => [bundle.uri, bundle]));
    const [first, ...others] = input.platforms;
    this.targets = [this.#resolve(first), ...others.map((platform) => this.#resolve(platform))];
  }

  /** The target that `status` and `loadOrder` describe. */
  get primary(): Target {
    return this.targets[0];
  }

  get hasUnreadSources(): boolean {
    return this.input.unreadIds.length > 0;
  }

  /** Whether all that could declare a name on this target has been read. */
  isComplete({ platform }: Target): boolean {
    return platform?.contents.isComplete === true && !this.hasUnreadSources;
  }

  get packages(): PackageIndex {
    const { files, directories, jars } = this.input;
    return (this.#packages ??= new PackageIndex(files, directories, jars, this.symbols.owners));
  }

  scopeOf(extension: ParsedExtension, files = this.files): Scope {
    return new Scope(files, extension, () => this.packages);
  }

  resolveText(extension: Extension, text: string, files = this.files): string {
    return isParsed(extension) ? this.scopeOf(extension, files).resolveText(text) : text;
  }

  /** The extension as its text stands now, for anything that needs positions. */
  current(extension: ParsedExtension): ParsedExtension {
    return this.drafts.get(extension.uri) ?? extension;
  }

  /** Only for an extension whose summary is unchanged. */
  replace(extension: ParsedExtension): void {
    this.symbols.set(extension.uri, extension);
    for (const { resolution } of this.targets) resolution.replace(extension);
  }

  forgetDeclarations(): void {
    for (const target of this.targets) target.forgetDeclarations();
  }

  #resolve(platform: Platform | undefined): Target {
    const { input } = this;
    const resolution = new Resolution({
      extensions: [...input.extensions, ...(platform?.contents.extensions ?? [])],
      bundles: [...input.bundles, ...(platform?.contents.bundles ?? [])],
      unreadIds: input.unreadIds,
      isEnabled: input.isEnabled,
      isAssumed: platform ? () => false : input.isAssumed,
    });
    const namesakes = input.platforms.filter((other) => other.contents.name === platform?.contents.name);
    const ordinal = platform && namesakes.length > 1 ? ` (${namesakes.indexOf(platform) + 1})` : '';
    return new Target({
      platform,
      name: platform && platform.contents.name + ordinal,
      resolution,
      workspaceSymbols: this.symbols,
      resolveText: (extension, text) => this.resolveText(extension, text, input.chainFiles),
      readHead: input.readHead,
      caseSensitive: input.caseSensitive,
      logger: input.logger,
      fileTypes: input.fileTypes,
    });
  }
}
