import { lazyPer } from '../base/lazy.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Platform } from '../platform/platform.js';
import { RecognizerChain, type ChainParts } from '../recognizer/chain.js';
import { recognizerHookHandlers } from '../recognizer/hook-handlers.js';
import { ExtensionRegistry, type RegistryParts } from '../registry/extension-registry.js';
import type { Resolution } from '../registry/resolution.js';
import type { SymbolIndex } from '../symbols/symbol-index.js';
import { Declarations } from './declarations.js';
import type { Unknowns } from './unknowns.js';

interface TargetParts extends RegistryParts, ChainParts {
  readonly platform: Platform | undefined;
  /** The platform's name, with a number if another has the same. */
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
  readonly #declarations: () => Declarations;
  readonly #chain: () => RecognizerChain;

  constructor(private readonly parts: TargetParts) {
    const { platform, resolution, workspaceSymbols } = parts;
    this.platform = platform;
    this.name = parts.name;
    this.unknowns = parts.unknowns;
    this.resolution = resolution;
    const revision = () => workspaceSymbols.revision;
    this.#declarations = lazyPer(revision, () => new Declarations(workspaceSymbols, platform, resolution));
    this.#chain = lazyPer(revision, () => this.#createChain());
  }

  get declarations(): Declarations {
    return this.#declarations();
  }

  /** With the rules of the loaded extensions. */
  get chain(): RecognizerChain {
    return this.#chain();
  }

  createRegistry(): ExtensionRegistry {
    return ExtensionRegistry.of(this.parts);
  }

  #createChain(): RecognizerChain {
    const chain = RecognizerChain.of(this.parts);
    this.createRegistry().visit({ hookHandlers: recognizerHookHandlers(chain) });
    return chain;
  }
}
