// What the workspace and one platform declare together, as of one revision of the workspace's symbols.
import { groupBy, remembered } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { Names } from '../base/near-miss.js';
import type { Extension, ParsedExtension } from '../manifest/extension.js';
import type { HookPlace } from '../manifest/hook-declarations.js';
import { hookKey, parseHookKey } from '../manifest/namespaces.js';
import { BUILT_IN_NAMES } from '../manifest/vocabulary/built-in-names.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import { STANDARD_HOOKS } from '../manifest/vocabulary/standard-hooks.js';
import type { Platform } from '../platform/platform.js';
import type { Entry } from '../registry/entry.js';
import type { Resolution } from '../registry/resolution.js';
import { splitParameter, type SymbolIndex, type SymbolName } from '../symbols/symbol-index.js';

interface Parameters {
  /** Those that the rule type declares. */
  readonly declared: Names;
  /** The declared ones, and those that rules of this type use. */
  readonly known: Names;
}

export class Declarations {
  readonly #firstDefiners = new Map<string, Entry | undefined>();

  constructor(
    private readonly workspace: SymbolIndex<ParsedExtension>,
    private readonly platform: Platform | undefined,
    private readonly resolution: Resolution,
  ) {}

  /** Built in, declared anywhere, or used by the platform. */
  readonly names = lazyBy(
    (kind: SymbolKind) =>
      new Names([
        ...(BUILT_IN_NAMES.get(kind) ?? []),
        ...(this.platform?.namesOf(kind) ?? []),
        ...this.workspace.definedNames(kind),
      ]),
  );

  definers(symbol: SymbolName): Extension[] {
    return [...(this.platform?.symbols.definers(symbol) ?? []), ...this.workspace.definers(symbol)];
  }

  /** Of the loaded extensions that define it, the one whose definition counts: the platform's, else the first to load. */
  firstDefiner(symbol: SymbolName): Entry | undefined {
    return remembered(this.#firstDefiners, `${symbol.kind} ${symbol.name}`, () => {
      const isOwn = ({ extension }: Entry) => Number(extension.origin === 'workspace');
      return this.definers(symbol)
        .flatMap(({ uri }) => this.resolution.entryAt(uri) ?? [])
        .filter(({ status }) => status === 'loaded')
        .sort((a, b) => isOwn(a) - isOwn(b) || a.rank - b.rank)[0];
    });
  }

  isDefinedByOne(symbol: SymbolName): boolean {
    return (
      this.workspace.definers(symbol).length + (this.platform?.symbols.definers(symbol).length ?? 0) === 1
    );
  }

  /** Where the hook may stand. Empty if no declaration of it was read. */
  readonly placesOf = lazyBy((hook: string): ReadonlySet<HookPlace> => {
    const declarations = this.definers({ kind: 'hook', name: hook }).flatMap(
      ({ hookDeclarations }) => hookDeclarations.get(hook) ?? [],
    );
    if (declarations.length === 0) return new Set();
    // The IDE registers the JSR's hooks in code, where no declaration shows it.
    const byCode: HookPlace[] = STANDARD_HOOKS.some((spec) => hookKey(spec) === hook) ? ['hooks'] : [];
    const declared = declarations.flatMap(({ places }) => places);
    return new Set([...declared, ...byCode, ...(this.platform?.placesUsedFor(hook) ?? [])]);
  });

  /** The namespaces that have a hook of this name, in alphabetical order. */
  namespacesOfHook(name: string): string[] {
    return (this.#hooks().byName.get(name) ?? []).map(({ namespace }) => namespace);
  }

  readonly hooksIn = lazyBy(
    (namespace: string) =>
      new Names((this.#hooks().byNamespace.get(namespace) ?? []).map(({ name }) => name)),
  );

  readonly parametersOf = lazyBy((ruleType: string): Parameters => {
    const all = this.#parameters().get(ruleType) ?? [];
    const owners = new Set(this.definers({ kind: 'rule-type', name: ruleType }));
    const isDeclared = (name: string) =>
      this.definers({ kind: 'rule-parameter', name }).some((definer) => owners.has(definer));
    const shortNames = (names: readonly string[]) => new Names(names.map((name) => splitParameter(name)[1]));
    return { declared: shortNames(all.filter(isDeclared)), known: shortNames(all) };
  });

  /** By the id of each extension that a feature of the workspace lists, the id of the one with that feature. */
  readonly featureByMember = lazy(
    () =>
      new Map(
        [...this.workspace.owners].flatMap(({ id, startUp }) =>
          startUp.featureMembers.map((member) => [member, id]),
        ),
      ),
  );

  /** The actions that any extension of the workspace gives a controller or a command. */
  readonly handledActions = lazy(
    () => new Set([...this.workspace.owners].flatMap(({ startUp }) => startUp.handledActions)),
  );

  readonly #hooks = lazy(() => {
    const hooks = [...this.names('hook')].sort().map(parseHookKey);
    return {
      byName: groupBy(hooks, ({ name }) => name),
      byNamespace: groupBy(hooks, ({ namespace }) => namespace),
    };
  });

  readonly #parameters = lazy(() => groupBy(this.names('rule-parameter'), (name) => splitParameter(name)[0]));
}
