import type { Files } from '../files/files.js';
import { Unknown } from '../files/lookup.js';
import { readBundleList } from '../manifest/bundle-list.js';
import type { Bundle, ParsedExtension } from '../manifest/extension.js';
import { JSR } from '../manifest/namespaces.js';
import { readExtension } from '../manifest/read-extension.js';
import { idSuggestedBy, plainBundleOf, readJar } from '../manifest/read-jar.js';
import { MAX_DEPTH, readable } from '../syntax/limits.js';
import { parseXml } from '../syntax/xml.js';
import { archiveOf, childOf, nameOf, pathFrom } from '../uri/keys.js';
import { unknownVersion } from '../versions/version.js';
import { bundleListsOf, findInstallationRoot, NO_INSTALLATION, productNameOf } from './find-root.js';
import { InstalledKnowledge } from './knowledge.js';
import { Platform, PlatformError } from './platform.js';

/** The Java runtime and translations: many jars, and no bundle that an extension can require. */
const IRRELEVANT_FOLDER = /^(?:jdk|jre|locale|\..*)$/;
const EXTENSION_PLACE = /\/(?:extensions|dropins)\/[^/]*$/;

/**
 * Yields after each jar. Every jar is opened once, since only then can a bundle be called absent, but
 * only its directory and two entries are read.
 * @throws PlatformError
 */
export function* readInstallation(
  files: Files,
  picked: string,
): Generator<{ done: number; total: number }, Platform> {
  const root = findInstallationRoot(files, picked);
  const lists = bundleListsOf(files, root).map((uri) => ({
    uri,
    bundles: readable(files.parsed(uri, readBundleList)),
  }));
  const listed = lists.flatMap(({ bundles = [] }) => bundles);
  const found = findJars(files, root);
  const jars = [...new Set([...found.jars, ...listed.map(({ jar }) => jar)])].sort();
  const unreadPlace = lists.find(({ bundles }) => !bundles)?.uri ?? found.unreadFolder;
  const extensions: ParsedExtension[] = [];
  const bundles: Bundle[] = [];
  const unread = new Set<string>();

  for (const [done, jar] of jars.entries()) {
    const contents = readable(files.archive(jar, (archive) => classify(readJar(jar, archive))));
    if (contents?.extension) extensions.push(contents.extension);
    else if (contents?.bundle) bundles.push(contents.bundle);
    else if (!contents) unread.add(jar);
    yield { done: done + 1, total: jars.length };
  }
  if (extensions.length + listed.length === 0 && unreadPlace === undefined)
    throw new PlatformError(NO_INSTALLATION);
  const listedJars = new Set(listed.map(({ jar }) => jar));
  const isComplete =
    unreadPlace === undefined && ![...unread].some((jar) => listedJars.has(jar) || EXTENSION_PLACE.test(jar));
  // A jar that was read says more than the list does.
  const read = new Set([...extensions, ...bundles].map(({ id, uri }) => `${id} ${archiveOf(uri)}`));
  for (const { bundle, jar } of listed)
    if (!read.has(`${bundle.id} ${jar}`)) bundles.push({ ...bundle, isUnread: unread.has(jar) });
  for (const jar of unread) {
    if (!listedJars.has(jar))
      bundles.push({ id: idSuggestedBy(jar), version: unknownVersion(''), uri: jar, isUnread: true });
  }
  const name = productNameOf(files, root) ?? nameOf(picked);
  const unlisted =
    unreadPlace === undefined
      ? undefined
      : new Unknown(`${pathFrom(root, unreadPlace) || '.'} of ${name} cannot be read`);
  return new Platform(root, {
    name,
    isComplete,
    unlisted,
    isOsgi: lists.length > 0,
    extensions,
    bundles: distinct(bundles),
    knowledge: new InstalledKnowledge(files, root, extensions),
  });
}

function classify({ manifest, headers }: ReturnType<typeof readJar>): {
  extension?: ParsedExtension;
  bundle?: Bundle;
} {
  const document = manifest && parseXml(manifest);
  if (document?.root?.namespace !== JSR) return { bundle: plainBundleOf(headers, 'platform') };
  return {
    extension: readExtension({ document, origin: 'platform', project: undefined, headers }).extension,
  };
}

function findJars(files: Files, root: string): { jars: string[]; unreadFolder: string | undefined } {
  const jars: string[] = [];
  const folders = [{ uri: root, depth: 0, isLinked: false }];
  for (const { uri, depth, isLinked } of folders) {
    for (const { name, kind, isLink = false } of files.list(uri)) {
      if (kind === 'file' && /\.jar$/i.test(name)) jars.push(childOf(uri, name));
      // One link on a path is followed, and no second: that ends any loop.
      if (kind !== 'directory' || IRRELEVANT_FOLDER.test(name) || depth >= MAX_DEPTH || (isLink && isLinked))
        continue;
      folders.push({ uri: childOf(uri, name), depth: depth + 1, isLinked: isLinked || isLink });
    }
  }
  return { jars, unreadFolder: folders.find(({ uri }) => files.unlisted(uri))?.uri };
}

function distinct(bundles: readonly Bundle[]): Bundle[] {
  const byKey = new Map(
    bundles.toReversed().map((bundle) => [`${bundle.id} ${bundle.version.text}`, bundle]),
  );
  return [...byKey.values()];
}
