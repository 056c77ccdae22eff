import { lazy } from '../../base/lazy.js';
import { messageOf, readable, withinLimits } from '../../base/limits.js';
import { andThen, ifFound, Unknown } from '../../base/lookup.js';
import type { ClassPath } from '../../classpath/class-path.js';
import { bundleSetOf, isDeclaration, type Bundle, type Extension } from '../../manifest/extension.js';
import { byHook, HOOK_PLACES } from '../../manifest/hook-declarations.js';
import { JSR } from '../../manifest/namespaces.js';
import type { SymbolKind } from '../../manifest/vocabulary/spec.js';
import type { Requirement } from '../../osgi/wiring.js';
import { TextFile } from '../../syntax/text-file.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import { escapePath } from '../../uri/parts.js';
import { toBundleVersion } from '../../versions/osgi-version.js';
import { parseVersion, unknownVersion, type Version } from '../../versions/version.js';
import { olderSnapshot, Platform, PlatformError } from '../platform.js';
import { BOOT_KEY, keyOfBundle, restoreClasses, unfoldRepeats } from './classes.js';
import {
  findDamagedField,
  FORMAT,
  FORMAT_VERSION,
  isRecord,
  type NamesByKind,
  type Snapshot,
  type StoredClasses,
  type StoredExtension,
} from './format.js';
import { restoreHooks } from './hooks.js';
import { restoreDependency, restoreWiring } from './wiring.js';

const toVersion = (text: string): Version => parseVersion(text) ?? unknownVersion(text);

/** @throws PlatformError */
export function readSnapshot(file: TextFile): Platform {
  const { uri } = file;
  const snapshot = parseSnapshot(file.text);
  const { formatVersion, name, complete, unlisted, osgi = false, hooks = [], objectTypes = [] } = snapshot;
  const classes = new Map(unfoldRepeats(Object.entries(snapshot.classes ?? {})));
  const classSets = new Map<Extension | Bundle, ClassPath | undefined>();
  const classSetAt = (key: string) =>
    ifFound(andThen(classes.get(key), (stored) => restoreClasses(stored, uri)));

  const extensions = snapshot.extensions.map((stored) => {
    const extension = restore(stored, uri, classes.get(stored.path));
    classSets.set(extension, classSetAt(stored.path));
    return extension;
  });
  const bundles = snapshot.bundles.map(([id, version, details]) => {
    const listed = { id, version: toBundleVersion(version), uri, isUnread: details === 'unread' };
    if (typeof details !== 'object') return listed;
    const bundle = {
      ...listed,
      wiring: restoreWiring(details, classes.get(keyOfBundle(listed))),
    };
    classSets.set(bundle, classSetAt(keyOfBundle(listed)));
    return bundle;
  });
  return new Platform(uri, {
    name,
    isComplete: complete,
    unlisted: unlisted === undefined ? undefined : new Unknown(unlisted),
    isOsgi: osgi,
    formatVersion,
    notInstalled: snapshot.notInstalled ?? [],
    folders: [],
    lacksDetails: formatVersion < 2 ? olderSnapshot(name) : undefined,
    extensions,
    bundles: bundleSetOf(bundles),
    details: {
      hookSpecs: restoreHooks(hooks),
      schemasFor: () => [],
      objectTypes: () =>
        objectTypes.map((stored) =>
          typeof stored === 'string' ? { fact: stored } : { from: stored[0], fact: stored[1] },
        ),
      classesOf: (bundle) => classSets.get(bundle),
      bootClasses: lazy(() => classSetAt(BOOT_KEY)),
      findExternal: () => undefined,
    },
  });
}

function parseSnapshot(text: string): Snapshot {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new PlatformError(`it is neither a folder nor a snapshot (${messageOf(error)})`);
  }
  if (!isRecord(json) || json.format !== FORMAT || typeof json.formatVersion !== 'number') {
    throw new PlatformError('it is not a snapshot. Write one with "jsr198-ls snapshot"');
  }
  if (json.formatVersion > FORMAT_VERSION) {
    throw new PlatformError(
      `it is a snapshot of format version ${json.formatVersion}, and this release reads only up to ${FORMAT_VERSION}. Update jsr198-ls`,
    );
  }
  const damaged = findDamagedField(json);
  if (damaged)
    throw new PlatformError(
      `the snapshot's "${damaged}" is damaged. Write it again with "jsr198-ls snapshot"`,
    );
  return json as unknown as Snapshot;
}

function restore(stored: StoredExtension, snapshot: string, classes: StoredClasses | undefined): Extension {
  const { id, name, alias, defect } = stored;
  const uri = `${snapshot}#${escapePath(stored.path)}`;
  const manifest = `<extension xmlns="${JSR}"><hooks>${stored.recognizers ?? ''}</hooks></extension>`;
  const mentions = [
    ...toMentions({ ...stored.defines, extension: [id] }, true),
    ...toMentions(stored.uses, false),
    ...HOOK_PLACES.flatMap((place) =>
      toMentions({ hook: stored.placedHooks?.[place] ?? [] }, false).map((mention) => ({
        ...mention,
        place,
      })),
    ),
  ];
  return {
    uri,
    origin: 'platform',
    isPacked: true,
    id,
    version: toVersion(stored.version),
    bundleVersion: toBundleVersion(stored.bundleVersion ?? ''),
    alias,
    defect,
    dependencies: Object.entries(stored.dependencies).flatMap(([list, dependencies]) =>
      dependencies.map((dependency) => restoreDependency(dependency, list as Requirement['list'])),
    ),
    name,
    wiring:
      stored.wiring &&
      restoreWiring({ ...stored.wiring, requires: stored.dependencies['Require-Bundle'] }, classes),
    resourceBundle: undefined,
    hookDeclarations: byHook((stored.hookPlaces ?? []).map(([key, ...places]) => ({ key, places }))),
    classPath: [],
    declarations: mentions.filter(isDeclaration),
    mentions,
    readTree: () => readable(withinLimits(() => scanXml(new TextFile(uri, manifest))))?.root,
  };
}

function toMentions(names: NamesByKind, isDefinition: boolean): Extension['mentions'] {
  return Object.entries(names).flatMap(([kind, list]) =>
    list.map((name) => ({ kind: kind as SymbolKind, name, isDefinition })),
  );
}
