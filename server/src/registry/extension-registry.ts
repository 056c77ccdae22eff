import { messageOf } from '../base/limits.js';
import type { Logger } from '../files/logger.js';
import { bindManifest, isHook, type Binding } from '../manifest/binding.js';
import { isParsed, parsedOf, type Extension } from '../manifest/extension.js';
import { hookKey } from '../manifest/namespaces.js';
import { KNOWN_HOOKS, TRIGGERS } from '../manifest/vocabulary/index.js';
import { placeOf } from '../syntax/text-file.js';
import { XmlElement } from '../syntax/xml-tree.js';
import { newJarURI, newRelativeURI } from '../uri/factory.js';
import { archiveOf, nameOf, parentOf, resolvePath } from '../uri/keys.js';
import type { Entry } from './entry.js';
import type { ElementHandler, HandlerContext, Handlers, Hook, RegisteredExtension } from './handlers.js';
import { reportDependencies } from './report.js';
import type { Resolution } from './resolution.js';

/** @internal */
export interface RegistryParts {
  readonly resolution: Resolution;
  readonly logger: Logger;
  readonly resolveText: (extension: Extension, text: string) => string;
}

/** The extensions that load, and their hooks. `loadRegistry` makes one. */
export class ExtensionRegistry {
  readonly #parts: RegistryParts;
  readonly #described = new Map<Entry, RegisteredExtension>();
  readonly #definedHooks = new Set(KNOWN_HOOKS.map(hookKey));

  private constructor(parts: RegistryParts) {
    this.#parts = parts;
  }

  /** @internal */
  static of(parts: RegistryParts): ExtensionRegistry {
    return new ExtensionRegistry(parts);
  }

  /** Undefined unless it loads. */
  findExtension(id: string): RegisteredExtension | undefined {
    const [entry] = this.#parts.resolution.providers.entriesWithId(id);
    return entry?.status === 'loaded' ? this.describe(entry) : undefined;
  }

  /** In load order. */
  getExtensions(): RegisteredExtension[] {
    return this.#parts.resolution.loadOrder.map((entry) => this.describe(entry));
  }

  /** Undefined for a hook that nothing defines or uses. */
  getHook(namespace: string, name: string): Hook | undefined {
    const key = hookKey({ namespace, name });
    const involved = this.#mentioning(new Set([key]));
    if (involved.length === 0 && !this.#definedHooks.has(key)) return undefined;
    const definer = involved.find(({ extension }) =>
      extension.declarations.some((mention) => mention.isDefinition && mention.name === key),
    );
    const declaration = bindingsOf(definer).find(
      ({ element }) => element.attribute('tag-name') === name && element.attribute('namespace') === namespace,
    );
    const contributions = involved.flatMap((entry) =>
      bindingsOf(entry)
        .filter((binding) => isHook(binding) && hookKey(binding.element) === key)
        .map((binding) => ({
          extension: this.describe(entry),
          element: binding.element,
          isTrigger: isTrigger(binding),
        })),
    );
    const handlerClass = declaration?.element.attribute('handler-class');
    return { namespace, name, definedBy: definer && this.describe(definer), handlerClass, contributions };
  }

  /** The folder named after the extension, beside its jar or in its project. It need not exist. */
  getInstallRoot(extension: RegisteredExtension): string {
    return newRelativeURI(homeOf(this.#find(extension)), extension.id, { forceDirectory: true });
  }

  /** The jar or folder that holds the manifest, then each `classpath` of the manifest. */
  getClassPath(extension: RegisteredExtension): string[] {
    const found = this.#find(extension);
    const folder = parentOf(found.uri) ?? found.uri;
    const root = /^meta-inf$/i.test(nameOf(folder)) ? (parentOf(folder) ?? folder) : folder;
    const own = found.isPacked ? newJarURI(archiveOf(found.uri)) : newRelativeURI(root, '');
    return [own, ...found.classPath.map((path) => resolvePath(homeOf(found), path))];
  }

  /** Runs handlers over the manifests in load order. One that throws is logged, and the rest go on. */
  visit({ rootHandler, hookHandlers = [] }: Handlers): void {
    const keys = new Set(hookHandlers.map(hookKey));
    keys.forEach((key) => this.#definedHooks.add(key));
    for (const entry of rootHandler ? this.#parts.resolution.loadOrder : this.#mentioning(keys)) {
      for (const binding of bindingsOf(entry)) {
        const { element } = binding;
        if (!binding.parent && rootHandler) this.#run(rootHandler, element, entry);
        if (!isHook(binding)) continue;
        for (const handler of hookHandlers) {
          if (handler.namespace === element.namespace && handler.name === element.name)
            this.#run(handler.handle.bind(handler), element, entry);
        }
      }
    }
  }

  /** @internal */
  describe(entry: Entry): RegisteredExtension {
    const { extension } = entry;
    const { resolveText } = this.#parts;
    const described = this.#described.get(entry) ?? {
      id: extension.id,
      version: extension.version.text,
      // Lazy, since it may cost opening a jar.
      get name() {
        return resolveText(extension, extension.name);
      },
      uri: extension.uri,
      origin: extension.origin,
      dependencies: reportDependencies(entry),
    };
    this.#described.set(entry, described);
    return described;
  }

  #run(handle: ElementHandler, element: XmlElement, entry: Entry): void {
    const { logger, resolveText } = this.#parts;
    const { extension } = entry;
    const context: HandlerContext = {
      extension: this.describe(entry),
      logger,
      resolveText: (text) => resolveText(extension, text),
      locate: (target) => {
        const file = parsedOf(extension)?.file;
        if (!file || !(target instanceof XmlElement)) return null;
        return placeOf(file.at(target.text === '' ? target.nameSpan : target.content));
      },
    };
    try {
      handle(element, context);
    } catch (error) {
      logger.error(`The handler of <${element.name}> failed on ${extension.id}: ${messageOf(error)}`);
    }
  }

  #mentioning(hooks: ReadonlySet<string>): Entry[] {
    return this.#parts.resolution.loadOrder.filter(({ extension }) =>
      extension.declarations.some(({ kind, name }) => kind === 'hook' && hooks.has(name)),
    );
  }

  #find({ id, uri }: RegisteredExtension): Extension {
    const entry = this.#parts.resolution.entryAt(uri);
    if (!entry) throw new RangeError(`${id} is not in this registry.`);
    return entry.extension;
  }
}

function bindingsOf(entry: Entry | undefined): Binding[] {
  const root = entry?.extension.readTree();
  return root ? bindManifest(root) : [];
}

const isTrigger = ({ parent }: Binding): boolean =>
  parent?.spec === TRIGGERS || parent?.parent?.spec === TRIGGERS;

function homeOf(extension: Extension): string {
  const root = isParsed(extension) ? extension.project?.root : undefined;
  return root ?? parentOf(archiveOf(extension.uri)) ?? extension.uri;
}
