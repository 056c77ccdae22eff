// The headers that maven-bundle-plugin has bnd write.
import { Unknown } from '../../base/lookup.js';
import { matchesWildcards } from '../../base/wildcards.js';
import { MappedText } from '../../syntax/mapped-text.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { childOf, nameOf } from '../../uri/keys.js';
import { toBuildPath, type BuildReader } from '../build-reader.js';
import { allUnknown, type WrittenHeaders } from '../headers.js';
import { hasPlaceholder, isPropertyReference, Placeholders, withUnknownValue } from '../placeholders.js';
import { toHeader } from './archiver.js';
import { textOf } from './layers.js';
import { pluginNamed, type MavenModel } from './model.js';
import type { Plugin } from './plugins.js';

/** What bnd works out for itself when it is not told. */
const COMPUTED = new Set(['Bundle-SymbolicName', 'Import-Package', 'Export-Package']);
/** bnd's own instructions start with `_` in a pom. Any but these may set a header. */
const KNOWN_INSTRUCTION =
  /^_(?:exportcontents|removeheaders|no(?:ee|uses|importjava|extraheaders|defaultversion)|failok|fixupmessages|snapshot|sources|reproducible|donotcopy|includeresource|(?:version|consumer-|provider-)policy|(?:ds|metatype)annotations)$/;

/** Set if `Include-Resource` puts another file in the descriptor's place, or has bnd fill in a file. */
export function doubtAboutIncludedResources(model: MavenModel, descriptor: string): Unknown | undefined {
  const plugin = pluginNamed(model, 'maven-bundle-plugin');
  const name = nameOf(descriptor);
  const ownPaths = [descriptor, childOf(model.classesFolder, `META-INF/${name}`)];
  const isPlain = (clause: string) =>
    /^\{maven-[\w-]+\}$/.test(clause) ||
    (!clause.startsWith('{') &&
      (!clause.includes(name) || ownPaths.includes(toBuildPath(model.root, clause.replace(/.*=\s*/, '')))));
  const clauses = ['Include-Resource', '_includeresource']
    .flatMap((instruction) => plugin?.setting('instructions', instruction) ?? [])
    .flatMap((part) =>
      model.properties
        .text(part)
        .trim()
        .split(/\s*,\s*/),
    );
  return clauses.every(isPlain) ? undefined : new Unknown(`Include-Resource in the pom may change ${name}`);
}

/** `archived` is what the archiver adds to them. */
export function bndHeaders(
  reader: BuildReader,
  model: MavenModel,
  plugin: Plugin,
  archived: WrittenHeaders,
): WrittenHeaders {
  const { properties } = model;
  const instruction = (name: string) => plugin.setting('instructions', name);
  const overruling = plugin.configurations
    .flatMap(({ element }) => element.select('instructions'))
    .flatMap(({ children }) => children.map(({ name }) => name))
    .find((name) => name.startsWith('_') && !KNOWN_INSTRUCTION.test(name) && instruction(name));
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
    // bnd takes a property of the pom for a header if its name starts with a capital.
    if (properties.get(name)) return new Unknown(`a property of the pom may set ${name}`);
    if (name === 'Bundle-Version' && version instanceof MappedText) return { value: version, placeholders };
    return COMPUTED.has(name)
      ? new Unknown(`bnd computes ${name} from the classes during the build`)
      : undefined;
  };
  return {
    maker: 'bnd',
    manifest: archived.manifest,
    get(name) {
      if (removed.some((pattern) => hasPlaceholder(pattern) || matchesWildcards(name, pattern)))
        return new Unknown(`the pom tells bnd to remove ${name}`);
      const added = archived.get(name);
      if (added instanceof Unknown) return added;
      if (added) return instruction(name) ? new Unknown(`both bnd and the archiver set ${name}`) : added;
      // A value that is one reference alone is Maven's to fill, and never reaches bnd.
      const isLoneReference = /^\$\{[^{};]*\}$/.test(instruction(name)?.element.text ?? '');
      const header = toHeader(instruction(name), isLoneReference ? properties.placeholders : placeholders);
      if (header instanceof Unknown) return header;
      if (!header) return unstated(name);
      const { text } = header.placeholders?.fill(header.value) ?? header.value;
      if (/\$[{(][^})]*[;$]/.test(header.value.text + text))
        return new Unknown(`a bnd macro computes ${name}`);
      return text.trim() === '' ? undefined : header;
    },
  };
}
