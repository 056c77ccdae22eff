// What the project-local names in one manifest lead to.
import { remembered } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import { andThen, asLookup, firstFound, firstOf, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import { Names } from '../base/near-miss.js';
import type { ExtensionFiles, Found } from '../classpath/extension-files.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import { resolveBeside } from '../manifest/hook-declarations.js';
import { findPlaceholders, hasPlaceholder } from '../project/placeholders.js';
import { loadProperties, type LoadedProperties, type Property } from '../syntax/properties.js';
import { childOf, parentOf, splitPath } from '../uri/keys.js';

const LOCALE_SUFFIX = /^_[a-z]{2,3}(?:_\w+)?\.properties$/;

export interface ResourceBundle {
  readonly uri: string;
  /** Unknown for a class, and for a file that cannot be read. */
  readonly properties: LoadedProperties | Unknown;
}

export class Scope {
  readonly #byResourceBundle = new Map<string, Scope>();
  readonly findResourceBundle = lazy(() => this.#findResourceBundle());

  readonly files: Files;
  /** The actions that the extension defines. */
  readonly ownActions = lazy(
    () =>
      new Names(
        this.extension.declarations
          .filter(({ kind, isDefinition }) => kind === 'action' && isDefinition)
          .map(({ name }) => name),
      ),
  );
  readonly keyNames = lazy(() => new Names(this.keys?.keys() ?? []));
  /** What its keys start with, up to their first dot. */
  readonly keyFamilies = lazy(
    () => new Set(Array.from(this.keyNames(), (key) => key.slice(0, key.indexOf('.') + 1))),
  );
  readonly #placeholders = lazy(() => {
    const uses = this.extension.project ? this.extension.mentions.filter(({ filled }) => filled) : [];
    return new Map(uses.reverse().map(({ name, filled }) => [name, filled?.value]));
  });

  constructor(
    readonly extension: ParsedExtension,
    readonly ownFiles: ExtensionFiles,
    /** The name of the resource bundle that keys are in. */
    readonly resourceBundleName = extension.resourceBundle,
  ) {
    this.files = ownFiles.files;
  }

  /** The scope of one mention. Descriptors and some hooks have resource bundles of their own. */
  around({ kind, name, resourceBundle }: Pick<Mention, 'kind' | 'name' | 'resourceBundle'>): Scope {
    const resourceBundleName = kind === 'resource-bundle' ? name : resourceBundle;
    if (resourceBundleName === undefined || resourceBundleName === this.resourceBundleName) return this;
    return remembered(
      this.#byResourceBundle,
      resourceBundleName,
      () => new Scope(this.extension, this.ownFiles, resourceBundleName),
    );
  }

  /** One scope for each resource bundle that the extension names. */
  get all(): Scope[] {
    const named = this.extension.mentions.filter(({ kind }) => kind === 'resource-bundle');
    return [...new Set([this, ...named.map((mention) => this.around(mention))])];
  }

  get resourceBundle(): ResourceBundle | undefined {
    return ifFound(this.findResourceBundle());
  }

  /** The keys that Java sees in the resource bundle, if they are known. */
  get keys(): ReadonlyMap<string, Property> | undefined {
    return ifFound(this.resourceBundle?.properties)?.visible;
  }

  /** The resource bundle's properties file and its translations. */
  get resourceBundleFiles(): string[] {
    const { resourceBundle } = this;
    if (!resourceBundle || !this.keys) return [];
    return [...new Set([resourceBundle.uri, ...this.#translationsIn(parentOf(resourceBundle.uri) ?? '')])];
  }

  /** Fills build placeholders and keys; what is unknown stays as written. */
  resolveText(text: string): string {
    let resolved = '';
    let done = 0;
    for (const { name, token, start, end } of findPlaceholders(text)) {
      const key = token.startsWith('$') ? this.keys?.get(name) : undefined;
      resolved +=
        text.slice(done, start) + (this.#placeholders().get(token) ?? key?.value.text.trim() ?? token);
      done = end;
    }
    return resolved + text.slice(done);
  }

  /** The class-path form of a mention's name: with slashes, and keys filled. Undefined while it is unknown. */
  pathOf({ kind, name }: Pick<Mention, 'kind' | 'name'>): string | undefined {
    const text = kind === 'resource' ? this.resolveText(name) : name;
    if (hasPlaceholder(text) || /(?:^|\/)\.\.?\//.test(text)) return undefined;
    const isPath = kind === 'resource' || (kind === 'package' && text.includes('/'));
    return (isPath ? text : text.replaceAll('.', '/')).split('/').filter(Boolean).join('/');
  }

  /** The file or folder that a class, resource bundle, resource, package or schema is in. */
  locate(mention: Pick<Mention, 'kind' | 'name'>): Lookup<Found> {
    const { kind, name } = mention;
    if (kind === 'resource-bundle')
      return andThen(this.around(mention).findResourceBundle(), ({ uri }) => ({ uri, providers: [] }));
    if (kind === 'schema') return this.#findSchema(name);
    const path = this.pathOf(mention);
    if (path === undefined) return undefined;
    if (kind === 'class') return this.ownFiles.findClass(name);
    if (kind === 'package') return this.ownFiles.findPackage(path);
    const isRelative = !this.resolveText(name).startsWith('/');
    const paths = isRelative ? [path, `${this.#resourceBundlePath()[0]}/${path}`] : [path];
    return firstFound(paths, (candidate) => this.ownFiles.findFile(candidate));
  }

  #findSchema(path: string): Found | undefined {
    const uri = resolveBeside(this.extension.uri, path);
    return this.files.text(uri) && { uri, providers: [] };
  }

  #resourceBundlePath(): [folder: string, name: string] {
    return splitPath((this.resourceBundleName ?? '').replaceAll('.', '/'));
  }

  #translationsIn(folder: string): string[] {
    const [, base] = this.#resourceBundlePath();
    return this.files
      .list(folder)
      .filter(({ name }) => name.startsWith(base) && LOCALE_SUFFIX.test(name.slice(base.length)))
      .map(({ name }) => childOf(folder, name));
  }

  #findResourceBundle(): Lookup<ResourceBundle> {
    const { ownFiles, files, resourceBundleName: resourceBundle } = this;
    if (resourceBundle === undefined) return undefined;
    if (hasPlaceholder(resourceBundle))
      return new Unknown('only the build knows the name of the resource bundle');
    const [folder, name] = this.#resourceBundlePath();
    const asFile = ({ uri }: Found): ResourceBundle | undefined => {
      const properties = asLookup(uri, files.parsed(uri, loadProperties));
      return properties && { uri, properties };
    };
    const withUnknownKeys =
      (reason: string) =>
      ({ uri }: Found) => ({ uri, properties: new Unknown(reason) });
    return firstOf(
      () =>
        andThen(
          ownFiles.find(folder, (uri) => findPath(files, uri, `${name}.properties`, 'file')),
          asFile,
        ),
      () =>
        andThen(
          ownFiles.findClass(resourceBundle.replaceAll('/', '.')),
          withUnknownKeys(`the resource bundle ${name} is a class, not a properties file`),
        ),
      () =>
        andThen(
          ownFiles.find(folder, (uri) => this.#translationsIn(uri)[0]),
          withUnknownKeys(`the keys of ${name} depend on the user's language`),
        ),
    );
  }
}
