// What an Ant build puts into a descriptor, and which headers it gives the jar.
import { MAX_DEPTH } from '../../base/limits.js';
import { ifFound, Unknown } from '../../base/lookup.js';
import { findPath } from '../../files/listing.js';
import { MappedText } from '../../syntax/mapped-text.js';
import { descendantsOf, type XmlDocument } from '../../syntax/xml-tree.js';
import { resolvePath } from '../../uri/keys.js';
import { tokensIn, type Build, type BuildReader, type ProjectFiles } from '../build-reader.js';
import { allUnknown, type WrittenHeaders } from '../headers.js';
import {
  Placeholders,
  reachOf,
  withUnknownValue,
  withUnknownValueIfDefined,
  type Substitution,
} from '../placeholders.js';
import { toSubstitution, withUnknownValues } from './filters.js';
import { Outputs, type Content, type Packed } from './outputs.js';
import { AntProperties } from './properties.js';
import { Task, type Context } from './task.js';
import { AntWalk } from './walk.js';

/** The property from which Oracle's Ant kit writes `Require-Bundle`. */
export const REQUIRED_BUNDLES_PROPERTY = 'osgi.required.bundles';

export function readAnt(reader: BuildReader, document: XmlDocument, files: ProjectFiles): Build | undefined {
  const { root, file } = document;
  if (!root) return undefined;
  const base = resolvePath(files.root, root.attribute('basedir') ?? '.');
  const properties = new AntProperties(reader.expansion);
  const builtIn = { basedir: base, 'ant.file': file.uri, 'ant.project.name': root.attribute('name') };
  for (const [name, value] of Object.entries(builtIn)) properties.define(name, { value }, true);
  const context: Context = { reader, base, properties, references: new Map(), isSure: true };

  const outputs = new Outputs([files.descriptor, files.bundleManifest ?? files.descriptor]);
  const walk = new AntWalk(outputs);
  walk.load(new Task(root, document, context));
  if (walk.targets.size === 0) return byConvention(reader, files.root, properties);
  const done = new Set<string>();
  for (const name of chooseTargets(walk, root.attribute('default'))) walk.runTarget(name, context, done);

  const isDescriptor = ({ source }: Content) => source === files.descriptor;
  const archives = walk.gaveUp
    ? []
    : [...outputs.archives.values()].filter(({ entries }) => entries.some(isDescriptor));
  const jar = archives.findLast(({ isJar }) => isJar);
  const copies = ((jar ?? archives.at(-1))?.entries ?? outputs.files).filter(isDescriptor);
  const substitution = agreedBy(
    copies.map(({ filters }) => toSubstitution(walk.gaveUp ? filters.map(withUnknownValues) : filters)),
  );
  const placeholders = new Placeholders(reader.expansion, {
    ...substitution,
    doubtfulTokens: tokensIn(reader.documents),
    // Where the build's property and a key have one name, we cannot say that the key is meant.
    define: (use) =>
      substitution.define(use) ?? withUnknownValueIfDefined(properties.current().substitution.define(use)),
  });
  if (jar) return { placeholders, headers: headersOfJar(reader, jar) };
  const cutShort = walk.gaveUp ? allUnknown('ant', 'the Ant build is too long to follow') : undefined;
  return { placeholders, headers: kitHeaders(properties) ?? cutShort };
}

/** The default target if it packs a jar; else the one that does so and the most besides; else all. */
function chooseTargets(walk: AntWalk, defaultName = ''): string[] {
  const packs = (targets: readonly Task[]) =>
    targets.some(({ element }) => descendantsOf(element).some(({ name }) => name === 'jar'));
  if (packs(walk.reach(defaultName))) return [defaultName];
  const names = [...walk.targets]
    .filter(([name, { element }]) => name === element.attribute('name'))
    .map(([name]) => name);
  const packing = names
    .slice(0, MAX_DEPTH)
    .map((name) => ({ name, reach: walk.reach(name) }))
    .filter(({ reach }) => packs(reach));
  const [widest] = packing.sort((a, b) => b.reach.length - a.reach.length);
  return widest ? [widest.name] : names;
}

/** Where copies of one file are filled differently, and any may be the one that ships. */
function agreedBy(all: readonly Substitution[]): Substitution {
  return {
    ...reachOf(all),
    define(use) {
      const [first, ...others] = new Set(all.flatMap((substitution) => substitution.define(use) ?? []));
      return others.length === 0 ? first : withUnknownValue(first);
    },
  };
}

function headersOfJar(reader: BuildReader, { manifests }: Packed): WrittenHeaders {
  const unsure = new Unknown('the Ant build makes its manifest in a way that cannot be followed');
  const layers = manifests.toReversed().map(({ source, filters, headers, isUnsure }) => {
    const placeholders = new Placeholders(reader.expansion, toSubstitution(filters));
    const isLost = isUnsure || placeholders.substitution.rewrites;
    const file = source === undefined || isLost ? undefined : reader.headersIn(source, 'ant', placeholders);
    return {
      file,
      get: (name: string) => headers.get(name.toLowerCase()) ?? (isLost ? unsure : file?.get(name)),
    };
  });
  return {
    maker: 'ant',
    manifest: layers.find(({ file }) => file?.manifest)?.file?.manifest,
    get: (name) => layers.map((layer) => layer.get(name)).find(Boolean),
  };
}

/** Where we do not see the jar made, the kit's property is still the list. */
function kitHeaders(properties: AntProperties): WrittenHeaders | undefined {
  const definition = properties
    .current()
    .substitution.define({ name: REQUIRED_BUNDLES_PROPERTY, token: '${}' });
  if (!definition) return undefined;
  const { value, within } = definition;
  const unknown = new Unknown('the Ant build makes its manifest in a file that cannot be read');
  const requireBundle = value instanceof MappedText ? { value, placeholders: within } : unknown;
  return {
    maker: 'ant',
    manifest: undefined,
    get: (name) => (name === 'Require-Bundle' ? requireBundle : unknown),
  };
}

/** With no target in sight, the kit is taken to do the rest: it loads `build.properties`, and fills by name. */
export function byConvention(
  reader: BuildReader,
  root: string,
  properties = new AntProperties(reader.expansion),
): Build {
  const uri = ifFound(findPath(reader.files, root, 'build.properties', 'file'));
  const loaded = uri === undefined ? undefined : ifFound(reader.properties(uri));
  const within = properties.current(loaded?.size);
  for (const [key, { value }] of loaded ?? []) properties.define(key, { value, within }, true);
  const define = ({ name }: { name: string }) => within.substitution.define({ name, token: '${}' });
  return { placeholders: new Placeholders(reader.expansion, { define }), headers: kitHeaders(properties) };
}
