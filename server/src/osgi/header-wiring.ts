// From the headers of a bundle to its wiring.
import { ifFound, Unknown } from '../base/lookup.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { NO_VERSION, toBundleVersion } from '../versions/osgi-version.js';
import { unknownVersion } from '../versions/version.js';
import type { BundleHeaders } from './bundle-headers.js';
import { attributeOf, type Clause } from './clauses.js';
import { attributesOf } from './requirements.js';
import {
  ANY_PACKAGE,
  toPlainWiring,
  type Attributes,
  type Export,
  type Requirement,
  type Wiring,
} from './wiring.js';

/** Of a built bundle. Each part is worked out on first use, since little is ever asked of most. */
class HeaderWiring implements Wiring {
  #requires: Requirement[] | undefined;
  #imports: Requirement[] | undefined;
  #exports: Export[] | undefined;
  #exportedNames: readonly string[] | undefined;

  constructor(private readonly headers: BundleHeaders) {}

  get attributes(): Attributes | undefined {
    const identity = ifFound(this.headers.get('Bundle-SymbolicName'))?.clauses[0];
    return identity && attributesOf(identity);
  }

  get requires(): Requirement[] {
    return (this.#requires ??= this.headers.required.map(({ requirement }) => requirement));
  }

  get imports(): Requirement[] {
    return (this.#imports ??= this.headers.imported.map(({ requirement }) => requirement));
  }

  get exports(): Export[] {
    return (this.#exports ??= exportsIn(this.headers));
  }

  get exportedNames(): readonly string[] {
    return (this.#exportedNames ??= this.exports.map(({ name }) => name));
  }

  get classPath(): string[] {
    return this.headers.namesIn('Bundle-ClassPath') ?? ['.'];
  }

  get classPathIncludes(): Map<string, string[]> | undefined {
    const items = this.headers.text('JDEVADF-Class-Path-Includes')?.split(',');
    const pairs = items?.map((item) => item.split('=').map((part) => part.trim()));
    return pairs && new Map(pairs.map(([entry = '', patterns = '']) => [entry, patterns.split(/[;\s]+/)]));
  }

  get openImports(): string[] {
    const { headers } = this;
    if (headers.get('Eclipse-BuddyPolicy')) return ['*'];
    const dynamic = headers.namesIn('DynamicImport-Package') ?? [];
    const byBnd = headers.written.maker === 'bnd' ? (headers.namesIn('Import-Package') ?? []) : [];
    return [...dynamic, ...byBnd.map(asBndReadsIt)].filter((pattern) => !pattern.startsWith('!'));
  }

  get unsure(): Unknown | undefined {
    const { headers } = this;
    const { maker } = headers.written;
    if (headers.areMadeByJDeveloper)
      return new Unknown("JDeveloper's build may add bundles to Require-Bundle");
    if (!headers.get('Bundle-SymbolicName')) return new Unknown('add a MANIFEST.MF with Bundle-SymbolicName');
    for (const name of ['Require-Bundle', 'Import-Package', 'DynamicImport-Package', 'Bundle-ClassPath']) {
      const header = headers.get(name);
      if (header instanceof Unknown) return header;
      if (maker !== 'jar' && headers.namesIn(name)?.some(hasPlaceholder))
        return new Unknown(`${name} has a placeholder whose value only the build knows`);
    }
    return undefined;
  }
}

/** A project's is worked out at once, since its headers hold on to the trees of its build files. */
export const wiringOf = (headers: BundleHeaders): Wiring =>
  headers.written.maker === 'jar' ? new HeaderWiring(headers) : toPlainWiring(new HeaderWiring(headers));

/** To bnd, `a.*` is `a` too. */
const asBndReadsIt = (pattern: string): string => pattern.replace(/\.\*$/, '*');

function exportsIn(headers: BundleHeaders): Export[] {
  const { maker } = headers.written;
  if (maker === 'jdeveloper') return [ANY_PACKAGE];
  const isBnd = maker === 'bnd';
  const exports = ['Export-Package', 'Provide-Package', ...(isBnd ? ['_exportcontents'] : [])].flatMap(
    (name) => {
      const header = headers.get(name);
      if (header instanceof Unknown) return [ANY_PACKAGE];
      return header?.clauses.flatMap((clause) => exportsOf(clause, isBnd)) ?? [];
    },
  );
  return [...exports, ...publicPackagesOf(headers.text('OpenIDE-Module-Public-Packages'))];
}

function exportsOf(clause: Clause, isBnd: boolean): Export[] {
  const written = attributeOf(clause, 'version') ?? attributeOf(clause, 'specification-version');
  const fallback = isBnd ? unknownVersion('') : NO_VERSION;
  const version = written?.text.trim() ? toBundleVersion(written.text) : fallback;
  const attributes = attributesOf(clause, ['version', 'specification-version']);
  return clause.names.flatMap(({ text }) => {
    if (hasPlaceholder(text)) return [ANY_PACKAGE];
    if (!isBnd) return [{ name: text, version, attributes }];
    return text.startsWith('!') ? [] : [{ name: asBndReadsIt(text), version, attributes }];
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
