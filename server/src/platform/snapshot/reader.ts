// From a snapshot's text to a platform. What an older format version does not store is unknown.

import { isRecord } from '../../base/collections.js';
import { lazy } from '../../base/lazy.js';
import { messageOf, readable, withinLimits } from '../../base/limits.js';
import { Unknown } from '../../base/lookup.js';
import { unknownClassPath, type ClassPath } from '../../classpath/class-path.js';
import libraries from '../../late-libraries.cjs';
import { bundleSetOf, type Bundle } from '../../manifest/extension.js';
import { JSR } from '../../manifest/namespaces.js';
import { TextFile } from '../../syntax/text-file.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { escapePath } from '../../uri/parts.js';
import type { BundleRecord } from '../jar-record.js';
import { Platform, PlatformError, unreadJarsOf } from '../platform.js';
import { restoreBundle, restoreExtension } from '../restore-jar.js';
import { BOOT_KEY, keyOfBundle, restoreClasses, unfoldRepeats, withExportsOf } from './classes.js';
import {
  FORMAT,
  FORMAT_VERSION,
  snapshotSchema,
  type Snapshot,
  type StoredBundle,
  type StoredExtension,
} from './format.js';
import { restoreHooks } from './hooks.js';

/** Format version 2 does not list the private packages among these. */
const UNKNOWN_TO_VERSION_2 = /^oracle\.(?:ideimpl|jdevimpl|bali)\b/;

/** @throws PlatformError */
export function readSnapshot({ uri, text }: TextFile): Platform {
  const snapshot = parseSnapshot(text);
  const { formatVersion, name, complete, unlisted, hooks = [], objectTypes = [] } = snapshot;
  const unknownBefore = (version: number) =>
    formatVersion < version
      ? new Unknown(`the snapshot of ${name} has an older format (take a new snapshot)`)
      : undefined;

  const stored = new Map(unfoldRepeats(Object.entries(snapshot.classes ?? {})));
  const classesAt = (key: string): ClassPath => {
    const unknown = unknownBefore(2);
    return unknown ? unknownClassPath(unknown) : restoreClasses(stored.get(key) ?? { packages: {} }, uri);
  };
  const extensions = snapshot.extensions.map((record) =>
    restoreExtension(withExportsOf(record, stored.get(record.path)), {
      locate: () => `${uri}#${escapePath(record.path)}`,
      classes: () => classesAt(record.path),
      readTree: () => recognizersOf(record, uri),
    }),
  );
  const bundles = snapshot.bundles.map((item): Bundle => {
    const record = recordOf(item);
    const key = keyOfBundle(record);
    return {
      ...restoreBundle(withExportsOf(record, stored.get(key)), {
        locate: () => uri,
        classes: () => classesAt(key),
      }),
      isUnread: isUnread(item),
    };
  });

  return new Platform(uri, {
    facts: snapshot,
    unknown: {
      ids: unlisted === undefined ? undefined : new Unknown(unlisted),
      // Older snapshots count the jars that Oracle never ships as unreadable.
      names: complete ? undefined : (unknownBefore(3) ?? unreadJarsOf(name)),
      exports: unknownBefore(2),
      osgi: unknownBefore(2),
      hookContent: unknownBefore(2),
      launcher: unknownBefore(3),
    },
    folders: [],
    extensions,
    bundles: bundleSetOf(bundles),
    classes: {
      bundles: () => [...extensions, ...bundles],
      lowestJava: snapshot.lowestJava,
      boot: lazy(() => classesAt(BOOT_KEY)),
      findExternal: () => undefined,
      unknownPrivacyOf: (packageName) =>
        UNKNOWN_TO_VERSION_2.test(packageName) ? unknownBefore(3) : undefined,
    },
    details: {
      hookSpecs: restoreHooks(hooks),
      schemasFor: () => [],
      objectTypes: () =>
        objectTypes.map((type) =>
          typeof type === 'string' ? { fact: type } : { from: type[0], fact: type[1] },
        ),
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
    throw new PlatformError('it is not a snapshot. Create one with "jsr198-ls snapshot"');
  }
  if (json.formatVersion > FORMAT_VERSION) {
    throw new PlatformError(
      `the snapshot is too new: its format version is ${json.formatVersion}, and this release reads only up to ${FORMAT_VERSION}. Update jsr198-ls`,
    );
  }
  const v = libraries.valibot();
  const result = v.safeParse(snapshotSchema(v), json, { abortEarly: true });
  // The library's own copy would lack keys such as `constructor`, which a hook may have as an attribute.
  if (result.success) return json as Snapshot;
  const field = String(result.issues[0].path?.[0].key);
  throw new PlatformError(
    `the snapshot's "${field}" is damaged. Create the snapshot again with "jsr198-ls snapshot"`,
  );
}

const isUnread = (item: StoredBundle): boolean => Array.isArray(item) && item[2] === 'unread';

function recordOf(item: StoredBundle): BundleRecord {
  if (!Array.isArray(item)) return item;
  const [id, version, wiring] = item;
  return { id, version, wiring: wiring === 'unread' ? undefined : wiring };
}

function recognizersOf({ recognizers = '' }: StoredExtension, uri: string): XmlElement | undefined {
  const manifest = new TextFile(uri, `<extension xmlns="${JSR}"><hooks>${recognizers}</hooks></extension>`);
  return readable(withinLimits(() => scanXml(manifest)))?.root;
}
