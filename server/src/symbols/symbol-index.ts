// The one index of definitions and references. Navigation, rename, completion and checks all ask it.
import type { Extension, Mention } from '../manifest/extension.js';
import { parseHookKey } from '../manifest/namespaces.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';

export type SymbolName = Pick<Mention, 'kind' | 'name'>;

export const sameSymbol = (a: SymbolName, b: SymbolName): boolean => a.kind === b.kind && a.name === b.name;

export class SymbolIndex<Owner extends Extension> {
  readonly #owners = new Map<string, Owner>();
  readonly #definers = new Map<SymbolKind, Map<string, Owner[]>>();

  constructor(owners: Iterable<Owner> = []) {
    for (const owner of owners) this.set(owner.uri, owner);
  }

  /** Undefined removes the owner. */
  set(uri: string, owner: Owner | undefined): void {
    const previous = this.#owners.get(uri);
    for (const { kind, name } of previous?.declarations.filter(isDefinition) ?? []) {
      const others = this.definers({ kind, name }).filter((definer) => definer !== previous);
      if (others.length > 0) this.#namesOf(kind).set(name, others);
      else this.#namesOf(kind).delete(name);
    }
    if (!owner) return void this.#owners.delete(uri);
    this.#owners.set(uri, owner);
    for (const { kind, name } of owner.declarations.filter(isDefinition)) {
      const definers = this.#namesOf(kind).get(name);
      if (!definers) this.#namesOf(kind).set(name, [owner]);
      else if (definers.at(-1) !== owner) definers.push(owner);
    }
  }

  get(uri: string): Owner | undefined {
    return this.#owners.get(uri);
  }

  get owners(): Iterable<Owner> {
    return this.#owners.values();
  }

  /** In no particular order. */
  definers({ kind, name }: SymbolName): readonly Owner[] {
    return this.#definers.get(kind)?.get(name) ?? [];
  }

  definedNames(kind: SymbolKind): Iterable<string> {
    return this.#namesOf(kind).keys();
  }

  /** Walks all mentions: a table of references would cost every `check` more than it saves a request. */
  mentioners(symbol: SymbolName): Owner[] {
    return [...this.owners].filter(({ mentions }) => mentions.some((mention) => sameSymbol(mention, symbol)));
  }

  #namesOf(kind: SymbolKind): Map<string, Owner[]> {
    let names = this.#definers.get(kind);
    if (!names) this.#definers.set(kind, (names = new Map<string, Owner[]>()));
    return names;
  }
}

const isDefinition = (mention: Pick<Mention, 'isDefinition'>): boolean => mention.isDefinition;

/** Those that it defines or uses, each once. */
export const namesIn = ({ mentions }: Extension, wanted: SymbolKind): string[] => [
  ...new Set(mentions.flatMap(({ kind, name }) => (kind === wanted ? [name] : []))),
];

/** Without the namespace of a hook, or the rule type of a parameter. */
export function shortNameOf({ kind, name }: SymbolName): string {
  if (kind === 'hook') return parseHookKey(name).name;
  return kind === 'rule-parameter' ? name.slice(name.indexOf(' ') + 1) : name;
}
