import type { Extension, ParsedExtension } from '../manifest/extension.js';
import type { HookPlace } from '../manifest/hook-declarations.js';
import { BUILT_IN_NAMES } from '../manifest/vocabulary/built-in-names.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import type { Platform } from '../platform/platform.js';
import { RecognizerChain, type ChainParts } from '../recognizer/chain.js';
import { recognizerHookHandlers } from '../recognizer/hook-handlers.js';
import type { Entry } from '../registry/entry.js';
import { ExtensionRegistry, type RegistryParts } from '../registry/extension-registry.js';
import type { Resolution } from '../registry/resolution.js';
import type { SymbolIndex, SymbolName } from '../symbols/symbol-index.js';
import { MAX_COMPARISONS, nearMiss } from '../syntax/near-miss.js';
import type { Unknowns } from './unknowns.js';

interface TargetParts extends RegistryParts, ChainParts {
  readonly platform: Platform | undefined;
  /** Tells the platform from the others. */
  readonly name: string | undefined;
  readonly unknowns: Unknowns;
  readonly workspaceSymbols: SymbolIndex<ParsedExtension>;
}

/** The workspace resolved against one platform, or against none. */
export class Target {
  readonly platform: Platform | undefined;
  readonly name: string | undefined;
  readonly resolution: Resolution;
  readonly unknowns: Unknowns;
  #chain: RecognizerChain | undefined;
  #idSuggestions: Map<string, string | undefined> | undefined;
  readonly #knownNames = new Map<SymbolKind, ReadonlySet<string>>();
  readonly #firstDefiners = new Map<string, Entry | undefined>();

  constructor(private readonly parts: TargetParts) {
    this.platform = parts.platform;
    this.name = parts.name;
    this.unknowns = parts.unknowns;
    this.resolution = parts.resolution;
  }

  createRegistry(): ExtensionRegistry {
    return ExtensionRegistry.of(this.parts);
  }

  /** With the rules of the loaded extensions. */
  get chain(): RecognizerChain {
    if (!this.#chain) {
      this.#chain = RecognizerChain.of(this.parts);
      this.createRegistry().visit({ hookHandlers: recognizerHookHandlers(this.#chain) });
    }
    return this.#chain;
  }

  /** After an edit to what an extension declares. */
  forgetDeclarations(): void {
    this.#chain = undefined;
    this.#knownNames.clear();
    this.#firstDefiners.clear();
  }

  /** Built in, declared anywhere, or used by the platform. */
  knownNames(kind: SymbolKind): ReadonlySet<string> {
    const names =
      this.#knownNames.get(kind) ??
      new Set([
        ...(BUILT_IN_NAMES.get(kind) ?? []),
        ...(this.platform?.known(kind) ?? []),
        ...this.parts.workspaceSymbols.definedNames(kind),
      ]);
    this.#knownNames.set(kind, names);
    return names;
  }

  definers(symbol: SymbolName): Extension[] {
    return [
      ...(this.platform?.symbols.definers(symbol) ?? []),
      ...this.parts.workspaceSymbols.definers(symbol),
    ];
  }

  /** Where the hook's declarations allow it. Empty if none is at hand. */
  placesOf(hook: string): Set<HookPlace> {
    const declarations = this.definers({ kind: 'hook', name: hook }).flatMap(
      ({ hookDeclarations }) => hookDeclarations,
    );
    return new Set(declarations.filter(({ key }) => key === hook).flatMap(({ places }) => places));
  }

  isDefinedByOne(symbol: SymbolName): boolean {
    return (
      this.parts.workspaceSymbols.definers(symbol).length +
        (this.platform?.symbols.definers(symbol).length ?? 0) ===
      1
    );
  }

  /** Of the loaded extensions that define it, the one that keeps it: the platform's, else the first to load. */
  firstDefiner(symbol: SymbolName): Entry | undefined {
    const key = `${symbol.kind} ${symbol.name}`;
    if (!this.#firstDefiners.has(key)) {
      const isOwn = ({ extension }: Entry) => Number(extension.origin === 'workspace');
      const loaded = this.definers(symbol)
        .flatMap(({ uri }) => this.resolution.entryAt(uri) ?? [])
        .filter(({ status }) => status === 'loaded');
      this.#firstDefiners.set(key, loaded.sort((a, b) => isOwn(a) - isOwn(b) || a.rank - b.rank)[0]);
    }
    return this.#firstDefiners.get(key);
  }

  /** The id that a missing one is a near miss of. */
  suggestId(id: string): string | undefined {
    const { entries, providers } = this.resolution;
    if (!this.#idSuggestions) {
      const links = entries.flatMap((entry) => entry.links.filter(({ status }) => status === 'missing'));
      const missing = new Set(links.map(({ requirement }) => requirement.id));
      const ids = providers.ids();
      const candidates = missing.size * ids.size <= MAX_COMPARISONS ? ids : [];
      this.#idSuggestions = new Map(Array.from(missing, (name) => [name, nearMiss(name, candidates)]));
    }
    return this.#idSuggestions.has(id) ? this.#idSuggestions.get(id) : nearMiss(id, providers.ids());
  }
}
