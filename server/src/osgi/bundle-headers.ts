// What the headers of one bundle mean. Each is parsed on first use, since most of a platform's are never asked for.
import { remembered } from '../base/collections.js';
import { andThen, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import type { WrittenHeader, WrittenHeaders } from '../project/headers.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { asMendedByBnd, NO_VERSION, parseOsgiVersion } from '../versions/osgi-version.js';
import { unknownVersion, type Version } from '../versions/version.js';
import { parseHeader, type ParsedHeader, type Token } from './clauses.js';
import { readRequirements, type WrittenRequirement } from './requirements.js';

/** With its placeholders filled. Many headers are one plain value, which needs no parsing. */
export class FilledHeader implements ParsedHeader {
  #parsed: ParsedHeader | undefined;

  constructor(readonly value: MappedText) {}

  get clauses(): ParsedHeader['clauses'] {
    return this.#parse().clauses;
  }

  get faults(): ParsedHeader['faults'] {
    return this.#parse().faults;
  }

  #parse(): ParsedHeader {
    return (this.#parsed ??= parseHeader(this.value.text));
  }
}

export class BundleHeaders {
  readonly #filled = new Map<string, Lookup<FilledHeader>>();

  constructor(readonly written: WrittenHeaders) {}

  get(name: string): Lookup<FilledHeader> {
    return remembered(this.#filled, name, () => andThen(this.written.get(name), fill));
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
    if (version) return version;
    return isFinal && !this.isStrict ? NO_VERSION : unknownVersion(text);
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

  /** JDeveloper's projects show by their `.jpr` file, or by `Bundle-ManifestVersion: 2.0`. */
  get areMadeByJDeveloper(): boolean {
    const { maker } = this.written;
    return maker === 'jdeveloper' || (maker === 'file' && this.text('Bundle-ManifestVersion') === '2.0');
  }

  /** Equinox passes over a bundle that requires itself. */
  get required(): WrittenRequirement[] {
    const own = this.symbolicName?.name.text;
    return this.#requirementsIn('Require-Bundle').filter(({ name }) => name.text !== own);
  }

  get imported(): WrittenRequirement[] {
    return this.#requirementsIn('Import-Package');
  }

  namesIn(name: string): string[] | undefined {
    return ifFound(this.get(name))?.clauses.flatMap(({ names }) => names.map(({ text }) => text));
  }

  #requirementsIn(name: 'Require-Bundle' | 'Import-Package'): WrittenRequirement[] {
    const header = ifFound(this.get(name));
    // To bnd it is a list of patterns, of which only those in use are written.
    if (!header || (name === 'Import-Package' && this.written.maker === 'bnd')) return [];
    return readRequirements(name, header.value, header.clauses);
  }
}

const fill = ({ value, placeholders }: WrittenHeader): FilledHeader =>
  new FilledHeader(placeholders?.fill(value) ?? value);
