// The headers that bnd or Maven's archiver writes.
import { Unknown, type Lookup } from '../../base/lookup.js';
import { matchesWildcards } from '../../base/wildcards.js';
import { MappedText } from '../../syntax/mapped-text.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { isKnownPath, type BuildReader, type ProjectFiles } from '../build-reader.js';
import { allUnknown, type WrittenHeader, type WrittenHeaders } from '../headers.js';
import { hasPlaceholder, isPropertyReference, Placeholders, withUnknownValue } from '../placeholders.js';
import { substitutionFor, type MavenModel } from './filtering.js';
import { textOf, type PomPart } from './layers.js';
import type { Plugin } from './plugins.js';

const IN_DOUBT = new Unknown('a profile or an execution in the pom may or may not set a header');
/** What bnd works out for itself when it is not told. */
const COMPUTED = new Set(['Bundle-SymbolicName', 'Import-Package', 'Export-Package']);

export function headersOfMaven(
  reader: BuildReader,
  model: MavenModel,
  files: ProjectFiles,
): WrittenHeaders | undefined {
  const { plugins } = model;
  const bnd = plugins.find(
    (plugin) => plugin.artifactId === 'maven-bundle-plugin' || plugin.setting('instructions'),
  );
  const archiver = plugins.find(
    (plugin) => plugin.setting('archive', 'manifestEntries') ?? plugin.setting('archive', 'manifestFile'),
  );
  const archived = archiver && archiverHeaders(reader, model, archiver, files);
  const isIdle =
    model.packaging !== 'bundle' && archiver !== undefined && archiver !== bnd && !bnd?.hasExecutions;
  if (bnd && !isIdle) return bndHeaders(reader, model, bnd, archiver === bnd ? archived : undefined);
  if (plugins.some(({ artifactId }) => artifactId === 'bnd-maven-plugin'))
    return allUnknown('bnd', 'bnd takes its instructions from a file or text that is not read');
  return archived;
}

function toHeader(part: PomPart | undefined, placeholders: Placeholders): Lookup<WrittenHeader> {
  if (!part) return undefined;
  return part.isSure ? { value: textOf(part), placeholders } : IN_DOUBT;
}

function bndHeaders(
  reader: BuildReader,
  model: MavenModel,
  plugin: Plugin,
  merged: WrittenHeaders | undefined,
): WrittenHeaders {
  const { properties } = model;
  const instruction = (name: string) => plugin.setting('instructions', name);
  const overruling = ['_include', '_manifest'].find(instruction);
  if (overruling) return allUnknown('bnd', `the pom gives bnd the instruction ${overruling}`);
  const macros = plugin.configurations
    .flatMap(({ element }) => descendantsOf(element))
    .flatMap(({ text }) => text.match(/\$\([^()]*\)/g) ?? []);
  const placeholders: Placeholders = new Placeholders(reader.expansion, {
    tokens: macros,
    define({ name, token }) {
      if (!token.startsWith('$') || /[;$]/.test(token.slice(1))) return undefined;
      const part = instruction(name);
      const own =
        part && (part.isSure ? { value: textOf(part), within: placeholders } : withUnknownValue(undefined));
      // Maven has filled its own form before bnd sees it.
      return isPropertyReference({ token }) ? (properties.get(name) ?? own) : (own ?? properties.get(name));
    },
  });
  const version = properties.get('project.version')?.value;
  const removed = instruction('_removeheaders')?.element.text.split(/[\s,]+/) ?? [];
  const unstated = (name: string) => {
    if (reader.expansion.isIncomplete) return new Unknown(`a parent pom that is not at hand may set ${name}`);
    if (name === 'Bundle-Version' && version instanceof MappedText) return { value: version, placeholders };
    return COMPUTED.has(name) ? new Unknown(`bnd works out ${name} from the classes`) : undefined;
  };
  return {
    maker: 'bnd',
    manifest: merged?.manifest,
    get(name) {
      if (removed.some((pattern) => hasPlaceholder(pattern) || matchesWildcards(name, pattern)))
        return new Unknown(`the pom tells bnd to remove ${name}`);
      if (merged?.get(name)) return new Unknown(`both bnd and the archiver set ${name}`);
      // A value that is one reference alone is Maven's to fill, and never reaches bnd.
      const isLoneReference = /^\$\{[^{};]*\}$/.test(instruction(name)?.element.text ?? '');
      const header = toHeader(instruction(name), isLoneReference ? properties.placeholders : placeholders);
      if (header instanceof Unknown) return header;
      if (!header) return unstated(name);
      const { text } = header.placeholders?.fill(header.value) ?? header.value;
      if (/\$[{(][^})]*[;$]/.test(header.value.text + text))
        return new Unknown(`a macro of bnd makes ${name}`);
      return text.trim() === '' ? undefined : header;
    },
  };
}

function archiverHeaders(
  reader: BuildReader,
  model: MavenModel,
  plugin: Plugin,
  { bundleManifest }: ProjectFiles,
): WrittenHeaders {
  const { properties } = model;
  const file = plugin.setting('archive', 'manifestFile');
  const path = file && properties.path(file);
  const isCopy = path !== undefined && (!isKnownPath(path) || path.includes('/target/'));
  const source = isCopy ? bundleManifest : path;
  const placeholders = new Placeholders(
    reader.expansion,
    isCopy && source ? substitutionFor(model, source) : { define: () => undefined },
  );
  const isLost = file !== undefined && (source === undefined || !file.isSure);
  const inFile = isLost
    ? allUnknown('maven', 'the manifest file of the pom is made while building')
    : source && reader.headersIn(source, 'maven', placeholders);
  return {
    maker: 'maven',
    manifest: inFile ? inFile.manifest : undefined,
    get(name) {
      const entry = toHeader(plugin.setting('archive', 'manifestEntries', name), properties.placeholders);
      const written = inFile ? inFile.get(name) : undefined;
      // Which of the two wins has changed between releases of the archiver.
      if (entry && written) return new Unknown(`both the pom and its manifest file set ${name}`);
      return entry ?? written;
    },
  };
}
