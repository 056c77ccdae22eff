// The one vocabulary of hooks: the built-in table, their schemas, and what the platforms' manifests use.
import { remembered } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import type { Files } from '../files/files.js';
import { findBuiltInHook, type FindHook } from '../manifest/binding.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { mergeSpecs } from '../manifest/vocabulary/merge.js';
import type { ElementSpec } from '../manifest/vocabulary/spec.js';
import type { Platform } from '../platform/platform.js';
import { schemasByNamespace, schemasOf } from '../schema/reader.js';
import type { SchemaFinder } from '../schema/schema-set.js';
import type { SymbolIndex } from '../symbols/symbol-index.js';

/** It reads the workspace's schemas through `files`, and so is made anew for each check or request. */
export class Vocabulary implements SchemaFinder {
  readonly #hooks = new Map<string, ElementSpec | undefined>();

  constructor(
    readonly files: Files,
    private readonly symbols: SymbolIndex<ParsedExtension>,
    private readonly platforms: readonly Platform[],
  ) {}

  readonly findHook: FindHook = (key) =>
    remembered(this.#hooks, key, () => {
      const declarations = this.symbols
        .definers({ kind: 'hook', name: key })
        .flatMap(({ hookDeclarations }) => hookDeclarations.get(key) ?? []);
      const specs = [
        findBuiltInHook(key),
        ...schemasOf(this, declarations),
        ...this.platforms.flatMap(({ contents }) => contents.details.hookSpecs(key)).map(({ fact }) => fact),
      ];
      return mergeSpecs(specs.filter((spec) => spec !== undefined));
    });

  readonly #schemas = lazy(() => schemasByNamespace(this.symbols.owners));

  schemasFor(namespace: string): string[] {
    return [
      ...(this.#schemas().get(namespace) ?? []),
      ...this.platforms.flatMap(({ contents }) => contents.details.schemasFor(namespace)),
    ];
  }
}
