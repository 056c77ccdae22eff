// What the project-local names in one manifest lead to.
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import { findPlaceholders, hasPlaceholder } from '../project/placeholders.js';
import { readable } from '../syntax/limits.js';
import { parseProperties, type Property } from '../syntax/properties.js';
import { childOf, parentOf, resolvePath } from '../uri/keys.js';
import { ClassPath, splitPath, type Found } from './class-path.js';
import type { PackageIndex } from './package-index.js';

const LOCALE_SUFFIX = /^_[a-z]{2,3}(?:_\w+)?\.properties$/;

export interface ResourceBundle {
  readonly uri: string;
  /** Undefined for a class, and for a file that cannot be read. */
  readonly keys: ReadonlyMap<string, Property> | undefined;
}

export class Scope {
  readonly classPath: ClassPath;
  #bundle: ResourceBundle | null | undefined;

  constructor(
    readonly files: Files,
    readonly extension: ParsedExtension,
    workspace: () => PackageIndex,
  ) {
    this.classPath = new ClassPath(files, extension, workspace);
  }

  get bundle(): ResourceBundle | undefined {
    if (this.#bundle === undefined) this.#bundle = this.#findBundle() ?? null;
    return this.#bundle ?? undefined;
  }

  /** The bundle's properties file and its translations. */
  get bundleFiles(): string[] {
    const { bundle } = this;
    if (!bundle?.keys) return [];
    return [...new Set([bundle.uri, ...this.#translationsIn(parentOf(bundle.uri) ?? '')])];
  }

  /** Fills build placeholders and keys; what is unknown stays as written. */
  resolveText(text: string): string {
    let resolved = '';
    let done = 0;
    for (const { name, token, start, end } of findPlaceholders(text)) {
      const placeholder =
        this.extension.project &&
        this.extension.mentions.find((mention) => mention.filled && mention.name === token);
      const key = token.startsWith('$') ? this.bundle?.keys?.get(name) : undefined;
      resolved += text.slice(done, start) + (placeholder?.filled?.value ?? key?.value.text.trim() ?? token);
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

  /** The file or folder that a class, bundle, resource, package or schema is in. */
  locate(mention: Pick<Mention, 'kind' | 'name'>): Found | undefined {
    const { kind, name } = mention;
    if (kind === 'resource-bundle') return this.bundle && { uri: this.bundle.uri, providers: [] };
    if (kind === 'schema') return this.#findSchema(name);
    const path = this.pathOf(mention);
    if (path === undefined) return undefined;
    if (kind === 'class') return this.classPath.findClass(name);
    if (kind === 'package') return this.classPath.findPackage(path);
    const found = this.classPath.findFile(path);
    const isRelative = !this.resolveText(name).startsWith('/');
    return found ?? (isRelative ? this.classPath.findFile(`${this.#bundlePath()[0]}/${path}`) : undefined);
  }

  #findSchema(path: string): Found | undefined {
    const uri = resolvePath(parentOf(this.extension.uri) ?? '', path);
    return this.files.text(uri) && { uri, providers: [] };
  }

  #bundlePath(): [folder: string, name: string] {
    return splitPath((this.extension.resourceBundle ?? '').replaceAll('.', '/'));
  }

  #translationsIn(folder: string): string[] {
    const [, base] = this.#bundlePath();
    return this.files
      .list(folder)
      .filter(({ name }) => name.startsWith(base) && LOCALE_SUFFIX.test(name.slice(base.length)))
      .map(({ name }) => childOf(folder, name));
  }

  #findBundle(): ResourceBundle | undefined {
    const { resourceBundle } = this.extension;
    if (resourceBundle === undefined || hasPlaceholder(resourceBundle)) return undefined;
    const [folder, name] = this.#bundlePath();
    const properties = this.classPath.find(folder, (uri) =>
      findPath(this.files, uri, `${name}.properties`, 'file'),
    );
    if (properties)
      return { uri: properties.uri, keys: readable(this.files.parsed(properties.uri, parseProperties)) };
    const other =
      this.classPath.findClass(resourceBundle.replaceAll('/', '.')) ??
      // Which translation is used, and so which keys there are, depends on the user's language.
      this.classPath.find(folder, (uri) => this.#translationsIn(uri)[0]);
    return other && { uri: other.uri, keys: undefined };
  }
}
