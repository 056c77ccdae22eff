// What an installation can tell of the content of hooks, beyond the records of its jars. All of it is read on first use.
import { groupBy, remembered } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import type { Files } from '../files/files.js';
import { isIdeBundle } from '../java/ide-names.js';
import { bindManifest, isHook } from '../manifest/binding.js';
import { findDescriptors, mentionsInDescriptor } from '../manifest/descriptors.js';
import { parsedOf, type Extension } from '../manifest/extension.js';
import { hookKey, JSR } from '../manifest/namespaces.js';
import type { ElementSpec } from '../manifest/vocabulary/spec.js';
import { schemasByNamespace, schemasOf } from '../schema/reader.js';
import { learnFromUses } from '../schema/usage.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { newJarURI } from '../uri/factory.js';
import { childOf, containerOf } from '../uri/keys.js';

export interface Learnt<Fact> {
  readonly fact: Fact;
  /** The id of the extension that it is learnt from, if a user added that one. The workspace may have its source. */
  readonly from?: string;
}

/** An installation works this out, and a snapshot has it stored. */
export interface PlatformDetails {
  /** What it knows of a hook: from schemas first, then from uses. */
  hookSpecs(key: string): readonly Learnt<ElementSpec>[];
  /** The URIs of its schemas for a namespace. */
  schemasFor(namespace: string): readonly string[];
  /** The ids that its navigators define or use. */
  objectTypes(): readonly Learnt<string>[];
}

const CORE_SCHEMA = { jar: 'ide/lib/javax-ide.jar', entry: 'javax/ide/extension/extension.xsd' };

export class InstallationDetails implements PlatformDetails {
  readonly #hooks = new Map<string, Learnt<ElementSpec>[]>();
  readonly #uses = new Map<Extension, XmlElement[]>();

  constructor(
    readonly files: Files,
    private readonly root: string,
    private readonly extensions: readonly Extension[],
  ) {}

  hookSpecs(key: string): readonly Learnt<ElementSpec>[] {
    const declarationsIn = ({ hookDeclarations }: Extension) => hookDeclarations.get(key) ?? [];
    const usesIn = (extension: Extension) =>
      extension.declarations.some(({ name, isDefinition }) => name === key && !isDefinition)
        ? this.#hooksIn(extension).filter((element) => hookKey(element) === key)
        : [];
    return remembered(this.#hooks, key, () => [
      ...this.#learn((extensions) => schemasOf(this, extensions.flatMap(declarationsIn))),
      ...this.#learn((extensions) => [learnFromUses(extensions.flatMap(usesIn)) ?? []].flat()),
    ]);
  }

  schemasFor(namespace: string): string[] {
    const core = namespace === JSR ? [newJarURI(childOf(this.root, CORE_SCHEMA.jar), CORE_SCHEMA.entry)] : [];
    return [...core, ...(this.#schemas().get(namespace) ?? [])];
  }

  readonly #schemas = lazy(() => schemasByNamespace(this.extensions));

  readonly objectTypes = lazy(() => this.#learn((extensions) => this.#objectTypesIn(extensions)));

  #objectTypesIn(extensions: readonly Extension[]): string[] {
    const parsed = extensions.flatMap((extension) => parsedOf(extension) ?? []);
    const descriptors = parsed.flatMap(({ uri, mentions }) =>
      findDescriptors(
        this.files,
        [newJarURI(containerOf(uri))],
        mentions.filter(({ kind }) => kind === 'resource'),
      ),
    );
    const ids = descriptors
      .flatMap(mentionsInDescriptor)
      .flatMap(({ kind, name }) => (kind === 'object-type' ? [name] : []));
    return [...new Set(ids)].sort();
  }

  /** From all of the IDE's own extensions together, and from each added one alone. */
  #learn<Fact>(factsIn: (extensions: readonly Extension[]) => Fact[]): Learnt<Fact>[] {
    const groups = groupBy(this.extensions, ({ id }) => (isIdeBundle(id) ? undefined : id));
    return [...groups].flatMap(([from, extensions]) => factsIn(extensions).map((fact) => ({ fact, from })));
  }

  #hooksIn(extension: Extension): XmlElement[] {
    return remembered(this.#uses, extension, () => {
      const root = extension.readTree();
      return (root ? bindManifest(root) : []).filter(isHook).map(({ element }) => element);
    });
  }
}
