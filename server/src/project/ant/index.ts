// What an Ant build puts into a descriptor, and which headers it gives the jar.
import { ifFound, Unknown } from '../../base/lookup.js';
import { findPath } from '../../files/listing.js';
import { MappedText } from '../../syntax/mapped-text.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import { nameOf, resolvePath } from '../../uri/keys.js';
import { tokensIn, type Build, type BuildReader, type ProjectFiles } from '../build-reader.js';
import { allUnknown, mayBeBundle, type WrittenHeaders } from '../headers.js';
import {
  Placeholders,
  reachOf,
  withUnknownValue,
  withUnknownValueIfDefined,
  type Substitution,
} from '../placeholders.js';
import type { Archive } from './archives.js';
import type { Content } from './content.js';
import { toSubstitution, withUnknownValues } from './filters.js';
import { javaTargetOf } from './javac.js';
import { Outputs } from './outputs.js';
import { AntProperties } from './properties.js';
import { chooseTargets, mayOtherTargetsMakeJar } from './targets.js';
import { Task, type Context } from './task.js';
import { AntWalk } from './walk.js';

/** The property from which Oracle's Ant kit writes `Require-Bundle`. */
export const REQUIRED_BUNDLES_PROPERTY = 'osgi.required.bundles';

export interface AntBuild extends Build {
  /** False for a file that only defines properties. */
  readonly hasSteps: boolean;
}

const TOO_LONG = new Unknown('the Ant build is too long for this tool to follow');
const RIVAL = new Unknown('the Ant build packs a different extension.xml');
const SEVERAL_JARS = new Unknown('the Ant build packs extension.xml into more than one bundle');

export function readAnt(
  reader: BuildReader,
  document: XmlDocument,
  files: ProjectFiles,
): AntBuild | undefined {
  const { root } = document;
  if (!root) return undefined;
  const properties = new AntProperties(reader.expansion);
  const outputs = new Outputs([files.descriptor, files.bundleManifest ?? files.descriptor]);
  const context: Context = {
    reader,
    base: resolvePath(files.root, root.attribute('basedir') ?? '.'),
    properties,
    parameters: new Map(),
    references: new Map(),
    isWritten: (uri) => outputs.doubtAbout(uri) !== undefined,
    isSure: true,
  };
  const walk = new AntWalk(new Task(root, document, context), outputs);
  walk.load();
  if (walk.targets.size === 0 && outputs.archives.size === 0)
    return { ...byConvention(reader, files.root, properties), hasSteps: reader.expansion.isIncomplete };
  const choice = chooseTargets(walk, root.attribute('default'));
  const done = new Set<string>();
  for (const name of choice.names) walk.runTarget(name, context, done);

  const isDescriptor = ({ source }: Content) => source === files.descriptor;
  const archives = walk.gaveUp
    ? []
    : [...new Set(outputs.archives.values())].filter(({ entries }) => entries.some(isDescriptor));
  const jars = archives.filter(({ isJar }) => isJar);
  // A jar of sources holds the descriptor too.
  const bundles = jars.filter((jar) => mayBeBundle(headersOfJar(reader, jar)));
  const shipped = [bundles, jars, archives].find(({ length }) => length > 0);
  const copies = (shipped?.flatMap(({ entries }) => entries) ?? [...outputs.followed.values()]).filter(
    isDescriptor,
  );
  const substitution = agreedBy(
    copies.map(({ filters }) => toSubstitution(walk.gaveUp ? filters.map(withUnknownValues) : filters)),
  );
  const isPassedOver =
    bundles.length === 0 &&
    nameOf(files.descriptor) === 'extension.xml' &&
    [...outputs.archives.values()].some(({ hasRival }) => hasRival);
  const doubt =
    choice.doubt ?? shipped?.find((archive) => archive.doubt)?.doubt ?? (isPassedOver ? RIVAL : undefined);
  const placeholders = new Placeholders(reader.expansion, {
    ...substitution,
    rewrites: doubt ?? substitution.rewrites,
    doubtfulTokens: tokensIn(reader.documents),
    // Where the build's property and a key have one name, we cannot say that the key is meant.
    define: (use) =>
      substitution.define(use) ?? withUnknownValueIfDefined(properties.current().substitution.define(use)),
  });

  // A bundle that we see packed without the descriptor may get it in a way that we missed.
  const hasOtherBundle = () =>
    [...outputs.archives.values()].some((other) => other.isJar && mayBeBundle(headersOfJar(reader, other)));
  const jar = bundles[0] ?? (hasOtherBundle() ? undefined : jars.at(-1));
  if (!jar) {
    const cutShort = walk.gaveUp ? allUnknown('ant', TOO_LONG.reason) : undefined;
    return { placeholders, hasSteps: true, headers: kitHeaders(properties) ?? cutShort };
  }
  const unknown = doubt ?? (bundles.length > 1 ? SEVERAL_JARS : undefined);
  return {
    placeholders,
    hasSteps: true,
    headers: unknown ? allUnknown('ant', unknown.reason) : headersOfJar(reader, jar),
    mayMakeOtherJar: outputs.unknownStep !== undefined || mayOtherTargetsMakeJar(walk, choice),
    javaTarget: (unknown ?? outputs.unknownStep) ? undefined : javaTargetOf(walk.progress.compilations, jar),
  };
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

function headersOfJar(reader: BuildReader, { manifests }: Archive): WrittenHeaders {
  const layers = manifests.toReversed().map(({ source, filters, headers, doubt }) => {
    const placeholders = new Placeholders(reader.expansion, toSubstitution(filters));
    const file = source === undefined || doubt ? undefined : reader.headersIn(source, 'ant', placeholders);
    return { file, get: (name: string) => headers.get(name.toLowerCase()) ?? doubt ?? file?.get(name) };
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
  const unknown = new Unknown('the Ant build makes its MANIFEST.MF in a build file that cannot be read');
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
