// The headers that Maven's archiver writes, for the jar plugin and for bnd's.
import { Unknown, type Lookup } from '../../base/lookup.js';
import { isNamed } from '../../files/listing.js';
import { childOf, isWithin } from '../../uri/keys.js';
import { isKnownPath, type BuildReader } from '../build-reader.js';
import { allUnknown, type WrittenHeader, type WrittenHeaders } from '../headers.js';
import { Placeholders } from '../placeholders.js';
import { replacementsIn, sourcesOfEntry, substitutionFor } from './filtering.js';
import { textOf, type PomPart } from './layers.js';
import type { MavenModel } from './model.js';
import type { Plugin } from './plugins.js';

const IN_DOUBT = new Unknown('a profile or an execution in the pom may or may not set a header');
const MADE_WHILE_BUILDING = 'the manifest file of the pom is made while building';

export function toHeader(part: PomPart | undefined, placeholders: Placeholders): Lookup<WrittenHeader> {
  if (!part) return undefined;
  return part.isSure ? { value: textOf(part), placeholders } : IN_DOUBT;
}

/** In lists of `manifestEntries`, where letter case does not count. */
export function entryIn(model: MavenModel, lists: readonly PomPart[], name: string): Lookup<WrittenHeader> {
  const [entry] = lists.flatMap((list) =>
    list.element.children
      .filter((element) => isNamed(element.name, name))
      .map((element) => ({ ...list, element }))
      .reverse(),
  );
  return toHeader(entry, model.properties.placeholders);
}

export function manifestEntriesOf(model: MavenModel, plugin: Plugin): WrittenHeaders {
  const spellings = plugin.configurations
    .flatMap(({ element }) => element.select('archive', 'manifestEntries'))
    .flatMap(({ children }) => children.map(({ name }) => name));
  return {
    maker: 'maven',
    manifest: undefined,
    get(name) {
      const [spelling, ...others] = new Set(spellings.filter((other) => isNamed(other, name)));
      if (spelling === undefined) return undefined;
      if (others.length > 0) return new Unknown(`the pom sets ${name} twice`);
      return toHeader(plugin.setting('archive', 'manifestEntries', spelling), model.properties.placeholders);
    },
  };
}

export const manifestInClasses = ({ classesFolder }: MavenModel): string =>
  childOf(classesFolder, 'META-INF/MANIFEST.MF');

/** The resources that Maven copies to `manifestInClasses`. */
export const manifestsInResources = (reader: BuildReader, model: MavenModel): string[] =>
  sourcesOfEntry(model, 'META-INF/MANIFEST.MF').filter((uri) => reader.hasFile(uri));

/** `doubt` says why a step may have changed the file. */
export function manifestFileOf(
  reader: BuildReader,
  model: MavenModel,
  plugin: Plugin,
  doubt: Unknown | undefined,
): WrittenHeaders | undefined {
  const file = plugin.setting('archive', 'manifestFile');
  if (!file) return plugin.setting('useDefaultManifestFile') && allUnknown('maven', MADE_WHILE_BUILDING);
  if (doubt) return allUnknown('maven', doubt.reason);
  const path = model.properties.path(file);
  const isCopy = path === manifestInClasses(model);
  const [source, ...others] = isCopy ? manifestsInResources(reader, model) : [path];
  const isAtHand = source !== undefined && isKnownPath(source) && !isWithin(source, model.buildFolder);
  if (!isAtHand || !file.isSure || others.length > 0) return allUnknown('maven', MADE_WHILE_BUILDING);
  const substitution = isCopy ? substitutionFor(model, source) : replacementsIn(model, source);
  return reader.headersIn(source, 'maven', new Placeholders(reader.expansion, substitution));
}

/** Which of two sources wins has changed between releases of the plugins, so a header in both is unknown. */
export function fromOneOf(sources: readonly (WrittenHeaders | undefined)[]): WrittenHeaders {
  const all = sources.filter((source) => source !== undefined);
  return {
    maker: 'maven',
    manifest: all.find(({ manifest }) => manifest)?.manifest,
    get(name) {
      const found = all.flatMap((source) => source.get(name) ?? []);
      if (found.length <= 1) return found[0];
      return found.find((header) => header instanceof Unknown) ?? new Unknown(`the build sets ${name} twice`);
    },
  };
}
