// What the headers of one bundle mean. Each is parsed on first use, since most of a platform's are never asked for.
import { andThen, ifFound, Unknown, type Lookup } from '../files/lookup.js';
import type { WrittenHeader, WrittenHeaders } from '../project/headers.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { lazy } from '../syntax/lazy.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { asMendedByBnd, NO_VERSION, parseOsgiVersion, toBundleVersion } from '../versions/osgi-version.js';
import { unknownVersion, type Version } from '../versions/version.js';
import { attributeOf, parseHeader, type Clause, type ParsedHeader, type Token } from './clauses.js';
import { attributesOf, readRequirements, type WrittenRequirement } from './requirements.js';
import { ANY_PACKAGE, type Export, type Wiring } from './wiring.js';

export interface FilledHeader extends ParsedHeader {
  readonly value: MappedText;
}

export class BundleHeaders {
  readonly #parsed = new Map<string, Lookup<FilledHeader>>();

  constructor(readonly written: WrittenHeaders) {}

  get(name: string): Lookup<FilledHeader> {
    if (!this.#parsed.has(name)) this.#parsed.set(name, andThen(this.written.get(name), fillAndParse));
    return this.#parsed.get(name);
  }

  /** Trimmed. */
  text(name: string): string | undefined {
    return ifFound(this.get(name))?.value.text.trim();
  }

  get symbolicName(): { readonly header: MappedText; readonly name: Token } | undefined {
    const header = ifFound(this.get('Bundle-SymbolicName'));
    const name = header?.clauses[0]?.names[0];
    return header && name && { header: header.value, name };
  }

  /** Whether the rules of OSGi's release 4 apply, which refuse more. */
  get isStrict(): boolean {
    const { maker } = this.written;
    return (
      maker === 'bnd' || maker === 'jdeveloper' || parseFloat(this.text('Bundle-ManifestVersion') ?? '1') >= 2
    );
  }

  /** Undefined where the IDE's tools are left to choose one. */
  get version(): Version | undefined {
    const { maker } = this.written;
    if (this.get('Bundle-Version') instanceof Unknown) return unknownVersion('');
    const text = this.text('Bundle-Version');
    if (text !== undefined && maker === 'bnd') return asMendedByBnd(text);
    const isFinal = this.symbolicName !== undefined && !this.mayBeRewritten;
    if (!text) return isFinal ? NO_VERSION : undefined;
    const version = parseOsgiVersion(text, { isBuilt: maker === 'jar' });
    return version ?? (isFinal && !this.isStrict ? NO_VERSION : unknownVersion(text));
  }

  /**
   * JDeveloper's build sets a bundle's name, version and manifest version anew. Its projects show by their
   * `.jpr` file, or by lacking what every built jar has.
   */
  get mayBeRewritten(): boolean {
    const { maker } = this.written;
    return (
      maker === 'jdeveloper' ||
      (maker === 'file' && (this.text('Bundle-ManifestVersion') !== '2' || !this.symbolicName))
    );
  }

  /** Equinox passes over a bundle that requires itself. */
  get required(): WrittenRequirement[] {
    const own = this.symbolicName?.name.text;
    return this.#requirementsIn('Require-Bundle').filter(({ name }) => name.text !== own);
  }

  get imported(): WrittenRequirement[] {
    return this.#requirementsIn('Import-Package');
  }

  toWiring(): Wiring {
    const identity = ifFound(this.get('Bundle-SymbolicName'))?.clauses[0];
    // Of most bundles, only the exports are ever asked for.
    const requires = lazy(() => this.required.map(({ requirement }) => requirement));
    const imports = lazy(() => this.imported.map(({ requirement }) => requirement));
    const unsure = lazy(() => this.#whyUnsure());
    return {
      attributes: identity && attributesOf(identity),
      get requires() {
        return requires();
      },
      get imports() {
        return imports();
      },
      exports: this.#exports(),
      classPath: this.#namesIn('Bundle-ClassPath') ?? ['.'],
      openImports: this.#openImports(),
      get unsure() {
        return unsure();
      },
    };
  }

  #namesIn(name: string): string[] | undefined {
    return ifFound(this.get(name))?.clauses.flatMap(({ names }) => names.map(({ text }) => text));
  }

  #openImports(): string[] {
    if (this.get('Eclipse-BuddyPolicy')) return ['*'];
    const byBnd = this.written.maker === 'bnd' ? (this.#namesIn('Import-Package') ?? []) : [];
    // To bnd, `a.*` is `a` too.
    const patterns = [
      ...(this.#namesIn('DynamicImport-Package') ?? []),
      ...byBnd.map((pattern) => pattern.replace(/\.\*$/, '*')),
    ];
    return patterns.filter((pattern) => !pattern.startsWith('!'));
  }

  #whyUnsure(): Unknown | undefined {
    const { maker } = this.written;
    if (maker === 'jdeveloper' || (maker === 'file' && this.text('Bundle-ManifestVersion') === '2.0'))
      return new Unknown("JDeveloper's build may require more bundles");
    if (!this.get('Bundle-SymbolicName'))
      return new Unknown('no Bundle-SymbolicName shows that the headers are final');
    for (const name of ['Require-Bundle', 'Import-Package', 'DynamicImport-Package', 'Bundle-ClassPath']) {
      const header = this.get(name);
      if (header instanceof Unknown) return header;

      if (maker !== 'jar' && this.#namesIn(name)?.some(hasPlaceholder))
        return new Unknown(`only the build can fill a placeholder in ${name}`);
    }
    return undefined;
  }

  #requirementsIn(name: 'Require-Bundle' | 'Import-Package'): WrittenRequirement[] {
    const header = ifFound(this.get(name));
    // To bnd it is a list of patterns, of which only those in use are written.
    if (!header || (name === 'Import-Package' && this.written.maker === 'bnd')) return [];
    return readRequirements(name, header.value, header.clauses);
  }

  #exports(): Export[] {
    const isBnd = this.written.maker === 'bnd';
    if (this.written.maker === 'jdeveloper') return [ANY_PACKAGE];
    const exports = ['Export-Package', 'Provide-Package', ...(isBnd ? ['_exportcontents'] : [])].flatMap(
      (name) => {
        const header = this.get(name);
        return header instanceof Unknown
          ? [ANY_PACKAGE]
          : (header?.clauses.flatMap((clause) => exportsOf(clause, isBnd)) ?? []);
      },
    );
    return [...exports, ...publicPackagesOf(this.text('OpenIDE-Module-Public-Packages'))];
  }
}

function fillAndParse({ value, placeholders }: WrittenHeader): FilledHeader {
  const filled = placeholders?.fill(value) ?? value;
  return { value: filled, ...parseHeader(filled.text) };
}

function exportsOf(clause: Clause, isBnd: boolean): Export[] {
  const written = attributeOf(clause, 'version') ?? attributeOf(clause, 'specification-version');
  const fallback = isBnd ? unknownVersion('') : NO_VERSION;
  const version = written?.text.trim() ? toBundleVersion(written.text) : fallback;
  const attributes = attributesOf(clause, ['version', 'specification-version']);
  return clause.names.flatMap(({ text }) => {
    if (hasPlaceholder(text)) return [ANY_PACKAGE];
    // To bnd, `a.*` is `a` too.
    return isBnd && text.startsWith('!')
      ? []
      : [{ name: isBnd ? text.replace(/\.\*$/, '*') : text, version, attributes }];
  });
}

/** NetBeans writes `a.*` for one package, and `a.**` for those below it too. */
function publicPackagesOf(header = '-'): Export[] {
  const patterns = header.split(/[\s,]+/).filter((pattern) => pattern !== '-' && pattern !== '');
  const names = patterns.flatMap((pattern) => {
    const name = pattern.replace(/\.\*+$/, '');
    return pattern.endsWith('**') ? [name, `${name}.*`] : [name];
  });
  return names.map((name) => ({ name, version: unknownVersion('') }));
}

/** A project's is worked out whole, since its getters would hold on to the trees of its build files. */
export const lazyWiring = (headers: BundleHeaders): (() => Wiring) =>
  lazy(() => (headers.written.maker === 'jar' ? headers.toWiring() : { ...headers.toWiring() }));
