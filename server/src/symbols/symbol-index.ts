// The one index of definitions and references. Navigation, rename, completion and checks all ask it.
import { appendTo, remembered } from '../base/collections.js';
import { lazyBy, lazyPer } from '../base/lazy.js';
import { Names } from '../base/near-miss.js';
import { isParsed, usesRecognizerHook, type Extension, type Mention } from '../manifest/extension.js';
import { parseHookKey } from '../manifest/namespaces.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';

export type SymbolName = Pick<Mention, 'kind' | 'name'>;

export const sameSymbol = (a: SymbolName, b: SymbolName): boolean => a.kind === b.kind && a.name === b.name;

export class SymbolIndex<Owner extends Extension> {
  readonly #owners = new Map<string, Owner>();
  readonly #definers = new Map<SymbolKind, Map<string, Owner[]>>();

  readonly #names = lazyPer(
    () => this.#revision,
    () => lazyBy((kind: SymbolKind) => new Names(this.#namesOf(kind).keys())),
  );
  #revision = 0;

  constructor(owners: Iterable<Owner> = []) {
    for (const owner of owners) this.#add(owner);
  }

  /** Grows when an edit changes what an extension declares, so that facts derived from that are computed again. */
  get revision(): number {
    return this.#revision;
  }

  /** Leaves all in the order that a new index would have, so that no answer depends on the history of edits. */
  replace(owner: Owner): void {
    const previous = this.#owners.get(owner.uri);
    this.#owners.set(owner.uri, owner);
    if (previous && definitionsKey(previous) === definitionsKey(owner)) {
      for (const { kind, name } of owner.declarations.filter(isDefinition)) {
        const definers = this.#namesOf(kind).get(name) ?? [];
        const index = definers.indexOf(previous);
        if (index >= 0) definers[index] = owner;
      }
      // Recognition rules are known only from their trees, and have places.
      if (usesRecognizerHook(previous) || usesRecognizerHook(owner)) this.#revision++;
      return;
    }
    this.#revision++;
    this.#definers.clear();
    for (const each of this.owners) this.#add(each);
  }

  get(uri: string): Owner | undefined {
    return this.#owners.get(uri);
  }

  get owners(): Iterable<Owner> {
    return this.#owners.values();
  }

  /** In the order of `owners`. */
  definers({ kind, name }: SymbolName): readonly Owner[] {
    return this.#definers.get(kind)?.get(name) ?? [];
  }

  definedNames(kind: SymbolKind): Names {
    return this.#names()(kind);
  }

  #add(owner: Owner): void {
    this.#owners.set(owner.uri, owner);
    for (const { kind, name } of owner.declarations.filter(isDefinition)) {
      if (this.definers({ kind, name }).at(-1) !== owner) appendTo(this.#namesOf(kind), name, owner);
    }
  }

  #namesOf(kind: SymbolKind): Map<string, Owner[]> {
    return remembered(this.#definers, kind, () => new Map<string, Owner[]>());
  }
}

/** Equal for two extensions that define the same names in the same order, and do the same for others. */
function definitionsKey(extension: Extension): string {
  const { declarations, hookDeclarations } = extension;
  const startUp = isParsed(extension) ? extension.startUp : undefined;
  return JSON.stringify([
    declarations.filter(isDefinition).map(({ kind, name }) => [kind, name]),
    [...hookDeclarations],
    startUp?.handledActions,
    startUp?.featureMembers,
  ]);
}

const isDefinition = (mention: Pick<Mention, 'isDefinition'>): boolean => mention.isDefinition;

/** The names of one kind that an extension defines or uses, each once. */
export function namesIn({ mentions }: Extension, wanted: SymbolKind): string[] {
  const names = new Set<string>();
  for (const mention of mentions) if (mention.kind === wanted) names.add(mention.name);
  return [...names];
}

/** Without the namespace of a hook, or the rule type of a parameter. */
export function shortNameOf({ kind, name }: SymbolName): string {
  if (kind === 'hook') return parseHookKey(name).name;
  return kind === 'rule-parameter' ? splitParameter(name)[1] : name;
}

export function splitParameter(qualifiedName: string): [type: string, name: string] {
  const space = qualifiedName.indexOf(' ');
  return [qualifiedName.slice(0, space), qualifiedName.slice(space + 1)];
}
