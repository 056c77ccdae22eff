import { isDeclaration, type Extension, type Requirement } from '../manifest/extension.js';
import { JSR } from '../manifest/namespaces.js';
import { parseVersion, toBundleVersion, unknownVersion, type Version } from '../manifest/version.js';
import type { SymbolKind } from '../manifest/vocabulary/spec.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { messageOf, readable, withinLimits } from '../syntax/limits.js';
import { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { escapePath } from '../uri/parts.js';
import { Platform, PlatformError } from './platform.js';
import {
  findDamagedField,
  FORMAT,
  FORMAT_VERSION,
  isRecord,
  type NamesByKind,
  type Snapshot,
  type StoredDependency,
  type StoredExtension,
} from './snapshot-format.js';

const toVersion = (text: string): Version => parseVersion(text) ?? unknownVersion(text);

/** @throws PlatformError */
export function readSnapshot(file: TextFile): Platform {
  const { uri } = file;
  const { name, complete, extensions, bundles } = parseSnapshot(file.text);
  return new Platform(uri, {
    name,
    isComplete: complete,
    extensions: extensions.map((stored) => restore(stored, uri)),
    bundles: bundles.map(([id, version, state]) => ({
      id,
      version: toBundleVersion(version),
      uri,
      isUnread: state === 'unread',
    })),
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

function restore(stored: StoredExtension, snapshot: string): Extension {
  const { id, name, alias, defect } = stored;
  const uri = `${snapshot}#${escapePath(stored.path)}`;
  const manifest = `<extension xmlns="${JSR}"><hooks>${stored.recognizers ?? ''}</hooks></extension>`;
  const mentions = [
    ...toMentions({ ...stored.defines, extension: [id] }, true),
    ...toMentions(stored.uses, false),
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
    resourceBundle: undefined,
    classPath: [],
    declarations: mentions.filter(isDeclaration),
    mentions,
    readTree: () => readable(withinLimits(() => scanXml(new TextFile(uri, manifest))))?.root,
  };
}

function restoreDependency(stored: StoredDependency, list: Requirement['list']): Requirement {
  if (typeof stored === 'string') return { id: stored, list, range: {}, optional: false };
  const toBound = (text?: string) =>
    text === undefined
      ? undefined
      : (parseVersion(text) ?? (hasPlaceholder(text) ? unknownVersion(text) : toBundleVersion(text)));
  const { id, min, max, excludesMin, excludesMax, optional = false } = stored;
  return { id, list, optional, range: { min: toBound(min), max: toBound(max), excludesMin, excludesMax } };
}

function toMentions(names: NamesByKind, isDefinition: boolean): Extension['mentions'] {
  return Object.entries(names).flatMap(([kind, list]) =>
    list.map((name) => ({ kind: kind as SymbolKind, name, isDefinition })),
  );
}
