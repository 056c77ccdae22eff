// All that is known of a workspace. Checks and features only read it. The workspace builds a new one when
// resolution may change, and otherwise calls `update`.
import { appendTo } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import type { Unknown } from '../base/lookup.js';
import { ClassIndex } from '../classpath/class-index.js';
import { ExtensionFiles } from '../classpath/extension-files.js';
import { WorkspaceLayout } from '../classpath/workspace-layout.js';
import type { Files } from '../files/files.js';
import type { Logger } from '../files/logger.js';
import {
  bundleSetOf,
  parsedOf,
  type Bundle,
  type BundleSet,
  type Extension,
  type ParsedExtension,
  type ResolvableExtension,
} from '../manifest/extension.js';
import type { UpdateBundle } from '../manifest/update-bundle.js';
import type { Requirement } from '../osgi/wiring.js';
import type { Platform } from '../platform/platform.js';
import { hasPlaceholder } from '../project/placeholders.js';
import type { ResolutionInput } from '../registry/providers.js';
import { Resolution } from '../registry/resolution.js';
import { Scope } from '../symbols/scope.js';
import { SymbolIndex } from '../symbols/symbol-index.js';
import { isJarURI } from '../uri/factory.js';
import { containerOf } from '../uri/keys.js';
import type { ClassIndexes } from './classes.js';
import { Target } from './target.js';
import { unknownsOn, type Unknowns, type UnreadInput } from './unknowns.js';
import { Vocabulary } from './vocabulary.js';

export interface ModelInput {
  readonly files: Files;
  /** A change to what is read through these calls for a new model: labels of node types come from resource bundles. */
  readonly chainFiles: Files;
  readonly readHead: (uri: string) => Uint8Array | undefined;
  readonly caseSensitive: boolean;
  readonly logger: Logger;
  readonly extensions: readonly ParsedExtension[];
  readonly drafts: readonly ParsedExtension[];
  /** Plain bundles whose own requirements count. */
  readonly bundles: readonly Bundle[];
  /** The jars that projects keep, and the names in lists of bundles. They are taken as they are. */
  readonly libraries: {
    readonly extensions: readonly ParsedExtension[];
    readonly bundles: readonly Bundle[];
  };
  /** The IDE's own jars that projects keep to compile against. They may be of any release, so they decide nothing. */
  readonly ideCopies: {
    readonly ids: ReadonlySet<string>;
    readonly extensions: readonly ParsedExtension[];
  };
  readonly updateBundles: readonly UpdateBundle[];
  readonly unreadInputs: readonly UnreadInput[];
  readonly unreadFolders: ReadonlyMap<string, Unknown>;
  readonly directories: readonly string[];
  readonly jars: readonly string[];
  readonly platforms: readonly Platform[];
  readonly isEnabled: (extension: ResolvableExtension) => boolean;
  readonly isAssumed: (id: string) => boolean;
  readonly isInstalled: (id: string) => boolean;
  readonly fileTypes: Readonly<Record<string, string>>;
}

interface Edited {
  readonly extension?: ParsedExtension;
  readonly draft?: ParsedExtension;
  readonly updateBundle?: UpdateBundle;
}

export class Model {
  readonly files: Files;
  readonly symbols: SymbolIndex<ParsedExtension>;
  /** Of jars that will not run. They serve completion and definition, and no check. */
  readonly copies: SymbolIndex<ParsedExtension>;
  readonly updateBundles: Map<string, UpdateBundle>;
  /** What malformed buffers seem to say now, while `symbols` has their last good state. */
  readonly drafts: Map<string, ParsedExtension>;
  readonly targets: readonly [Target, ...Target[]];
  readonly layout: WorkspaceLayout;
  /** Set if some input or folder of the workspace could not be read. */
  readonly unreadInput: Unknown | undefined;

  constructor(private readonly input: ModelInput) {
    this.files = input.files;
    const ownIds = new Set(input.extensions.map(({ id }) => id));
    const isInstalledEverywhere = (id: string) =>
      input.platforms.length > 0 && input.platforms.every((platform) => platform.provides(id));
    const isShadowed = ({ id }: Extension) => ownIds.has(id) || isInstalledEverywhere(id);
    const { extensions: libraries } = input.libraries;
    this.symbols = new SymbolIndex([...input.extensions, ...libraries.filter((one) => !isShadowed(one))]);
    this.copies = new SymbolIndex([...input.ideCopies.extensions, ...libraries.filter(isShadowed)]);
    this.updateBundles = new Map(input.updateBundles.map((bundle) => [bundle.uri, bundle]));
    this.drafts = new Map(input.drafts.map((draft) => [draft.uri, draft]));
    this.layout = new WorkspaceLayout(input, [...this.symbols.owners]);
    const unread = [
      ...input.unreadInputs,
      ...Array.from(this.unreadFolders, (why) => ({ id: undefined, why })),
    ];
    this.unreadInput = unread[0]?.why;
    const installRequirements = this.#findInstallRequirements();
    const resolve = (platform: Platform | undefined) =>
      this.#resolve(platform, ownIds, unknownsOn(platform, unread), installRequirements);
    const [first, ...others] = input.platforms;
    this.targets = [resolve(first), ...others.map(resolve)];
  }

  /** The target that `status` and `loadOrder` describe. */
  get primary(): Target {
    return this.targets[0];
  }

  get unreadFolders(): Iterable<Unknown> {
    return this.input.unreadFolders.values();
  }

  scopeOf(extension: ParsedExtension, files = this.files): Scope {
    return new Scope(extension, new ExtensionFiles(files, extension, this.layout));
  }

  /** They read the workspace through `files`, and so serve one check or request. */
  classIndexes(files = this.files): ClassIndexes {
    const indexOn = ({ resolution, platform, unknowns }: Target) =>
      new ClassIndex(
        { resolution, platform: platform?.contents.classes, unknownPackages: unknowns.packages },
        { files, layout: this.layout },
      );
    return new Map(this.targets.map((target) => [target, indexOn(target)]));
  }

  /** Those of the project that a file is in, or of its release. */
  extensionsBeside(uri: string): ParsedExtension[] {
    if (isJarURI(uri))
      return this.input.extensions.filter((extension) => containerOf(extension.uri) === containerOf(uri));
    return this.layout.ownersAround(uri).flatMap((owner) => this.symbols.get(owner.uri) ?? []);
  }

  /** Those in the project or release of a manifest, or else those that lie in no project. */
  updateBundlesFor(manifest: string): UpdateBundle[] {
    const byManifest = this.#updateBundlesByManifest();
    return (byManifest.get(manifest) ?? byManifest.get(undefined) ?? []).flatMap(
      (uri) => this.updateBundles.get(uri) ?? [],
    );
  }

  readonly #updateBundlesByManifest = lazy(() => {
    const byManifest = new Map<string | undefined, string[]>();
    for (const { uri } of this.input.updateBundles.filter(({ isCentre }) => !isCentre)) {
      const beside = this.extensionsBeside(uri).map((extension) => extension.uri);
      for (const manifest of beside.length > 0 ? beside : [undefined]) appendTo(byManifest, manifest, uri);
    }
    return byManifest;
  });

  vocabulary(files = this.files): Vocabulary {
    return new Vocabulary(
      files,
      this.symbols,
      this.targets.flatMap(({ platform }) => platform ?? []),
    );
  }

  resolveText(extension: Extension, text: string, files = this.files): string {
    const parsed = hasPlaceholder(text) ? parsedOf(extension) : undefined;
    return parsed ? this.scopeOf(parsed, files).resolveText(text) : text;
  }

  /** The extension as its text stands now, for anything that needs positions. */
  current(extension: ParsedExtension): ParsedExtension {
    return this.drafts.get(extension.uri) ?? extension;
  }

  /** Swaps one input in place. Only for an edit that changes nothing that resolution looks at. */
  update(uri: string, { extension, draft, updateBundle }: Edited): void {
    if (updateBundle) this.updateBundles.set(uri, updateBundle);
    if (draft) this.drafts.set(uri, draft);
    else this.drafts.delete(uri);
    if (!extension) return;
    this.symbols.replace(extension);
    for (const { resolution } of this.targets) resolution.replace(extension);
  }

  #findInstallRequirements(): Map<string, Requirement[]> {
    const bundles = this.input.updateBundles.filter(
      ({ isCentre, dependencies }) => !isCentre && dependencies.length > 0,
    );
    return new Map(
      bundles.flatMap((bundle) =>
        this.extensionsBeside(bundle.uri).map(({ uri }) => [uri, [...bundle.dependencies]]),
      ),
    );
  }

  #resolve(
    platform: Platform | undefined,
    ownIds: ReadonlySet<string>,
    unknowns: Unknowns,
    installRequirements: ResolutionInput['installRequirements'],
  ): Target {
    const { input } = this;
    // A deployed jar that the user names is one extension, not two.
    const deployed = platform?.contents.extensions.filter(({ uri }) => !this.symbols.get(uri)) ?? [];
    const extensions = [...input.extensions, ...deployed];
    const installed = platform?.contents.bundles ?? bundleSetOf([]);
    // A library is a copy to compile against. What is installed, or has its project here, is what will run.
    const extensionIds = new Set(extensions.map(({ id }) => id));
    const isNeeded = ({ id }: Pick<Bundle, 'id'>) =>
      !extensionIds.has(id) && installed.withId(id).length === 0;
    const libraries = bundleSetOf(input.libraries.bundles);
    const bundles: BundleSet = {
      withId: (id) => [...installed.withId(id), ...libraries.withId(id).filter(isNeeded)],
      all: () => [...installed.all(), ...libraries.all().filter(isNeeded)],
    };
    const resolution = new Resolution({
      needsBundles: platform?.contents.facts.osgi ?? false,
      extensions,
      libraries: input.libraries.extensions.filter(isNeeded),
      bundles,
      ownBundles: input.bundles,
      unreadIds: input.unreadInputs.flatMap(({ id }) => id ?? []),
      installRequirements,
      unknownIds: unknowns.ids,
      unknownPackages: unknowns.packages,
      isEnabled: input.isEnabled,
      isAssumed: platform ? () => false : input.isAssumed,
      copiedIds: platform ? new Set() : input.ideCopies.ids,
      isInstalled: input.isInstalled,
    });
    const namesakes = input.platforms.filter((other) => other.name === platform?.name);
    const ordinal = platform && namesakes.length > 1 ? ` (${namesakes.indexOf(platform) + 1})` : '';
    return new Target({
      platform: platform?.without(ownIds),
      name: platform && platform.name + ordinal,
      resolution,
      unknowns,
      workspaceSymbols: this.symbols,
      resolveText: (extension, text) => this.resolveText(extension, text, input.chainFiles),
      readHead: input.readHead,
      caseSensitive: input.caseSensitive,
      logger: input.logger,
      fileTypes: input.fileTypes,
    });
  }
}
