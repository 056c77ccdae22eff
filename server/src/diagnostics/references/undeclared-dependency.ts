// A class in the manifest that comes from an extension on which this one does not depend.
import { lazy, lazyBy } from '../../base/lazy.js';
import { Names, nearMiss } from '../../base/near-miss.js';
import type { ExtensionRef } from '../../classpath/workspace-layout.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Entry, Link } from '../../registry/entry.js';
import { relatedIf, type Finding } from '../finding.js';
import { idLocation } from '../targets.js';

export class UndeclaredDependencies {
  readonly #entry: Entry | undefined;

  constructor(
    private readonly model: Model,
    private readonly extension: ParsedExtension,
  ) {
    this.#entry = model.primary.resolution.entryAt(extension.uri);
  }

  /** `providers` are the extensions that have the class. */
  check(mention: Mention, providers: readonly ExtensionRef[]): Finding[] {
    const { model, extension } = this;
    const [provider] = providers;
    if (!provider || !this.#entry || this.#isMeantToBeDeclared(provider.id)) return [];
    if (providers.some(({ id }) => this.#mayReach(this.#entry, id))) return [];

    const closesCycle = this.#mayReach(model.primary.resolution.entryAt(provider.uri), extension.id);
    const advice = closesCycle
      ? 'Adding the dependency would make it circular, so move the class or the place that uses it.'
      : 'Add the dependency.';
    return [
      {
        code: 'undeclared-dependency',
        subject: provider.id,
        location: mention,
        message: `"${mention.name}" comes from "${provider.id}", which this extension does not depend on. ${advice}`,
        related: relatedIf(idLocation(model.symbols.get(provider.uri)), 'The extension that has the class.'),
        remedies:
          closesCycle || hasPlaceholder(provider.id) ? [] : [{ kind: 'add-dependency', id: provider.id }],
      },
    ];
  }

  /** A dependency that is misspelt, or in a header that Java drops, has had its diagnostic. */
  #isMeantToBeDeclared(id: string): boolean {
    return nearMiss(id, this.#missingIds()) !== undefined || this.#droppedIds().has(id);
  }

  readonly #missingIds = lazy(() => {
    const missing = this.#entry?.links.filter(({ status }) => status === 'missing') ?? [];
    return new Names(missing.map(({ requirement }) => requirement.id));
  });

  readonly #droppedIds = lazy(() => {
    const { mentions, file } = this.extension;
    return new Set(
      mentions.filter((mention) => mention.isGuess && mention.file !== file).map(({ name }) => name),
    );
  });

  readonly #directIds = lazyBy((entry: Entry) => new Set(entry.links.map(idOf)));

  #mayReach(start: Entry | undefined, id: string): boolean {
    if (!start) return false;
    // Most are declared, and then the whole graph need not be walked.
    if (this.#directIds(start).has(id)) return true;
    const reach = this.#reachOf(start);
    return reach === 'any' || reach.has(id);
  }

  readonly #reachOf = lazyBy((start: Entry): ReadonlySet<string> | 'any' => {
    const ids = new Set<string>();
    const reached = new Set([start]);
    for (const { links } of reached) {
      for (const link of links) {
        if (link.assumption !== undefined && link.assumption !== 'ide') return 'any';
        ids.add(idOf(link));
        if (link.provider) reached.add(link.provider);
      }
    }
    return ids;
  });
}

const idOf = ({ provider, requirement }: Link): string => provider?.extension.id ?? requirement.id;
