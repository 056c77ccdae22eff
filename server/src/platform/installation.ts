import type { Files } from '../files/files.js';
import { readBundleList } from '../manifest/bundle-list.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { JSR } from '../manifest/namespaces.js';
import { readExtension } from '../manifest/read-extension.js';
import { idSuggestedBy, plainBundleOf, readJar } from '../manifest/read-jar.js';
import { unknownVersion } from '../manifest/version.js';
import { MAX_DEPTH, readable } from '../syntax/limits.js';
import { parseXml } from '../syntax/xml.js';
import { childOf, nameOf } from '../uri/keys.js';
import { bundleListsOf, findInstallationRoot, NO_INSTALLATION, productNameOf } from './find-root.js';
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
  const listed = bundleListsOf(files, root).flatMap(
    (uri) => readable(files.parsed(uri, readBundleList)) ?? [],
  );
  const jars = [...new Set([...findJars(files, root), ...listed.map(({ jar }) => jar)])].sort();
  const extensions: Extension[] = [];
  const bundles: Bundle[] = [];
  const unread = new Set<string>();

  for (const [done, jar] of jars.entries()) {
    const found = readable(files.archive(jar, (archive) => classify(readJar(jar, archive))));
    if (found?.extension) extensions.push(found.extension);
    else if (found?.bundle) bundles.push(found.bundle);
    else if (!found) unread.add(jar);
    yield { done: done + 1, total: jars.length };
  }
  if (extensions.length + listed.length === 0) throw new PlatformError(NO_INSTALLATION);
  const listedJars = new Set(listed.map(({ jar }) => jar));
  const isComplete = ![...unread].some((jar) => listedJars.has(jar) || EXTENSION_PLACE.test(jar));
  // After those that were read, so that a link leads to the jar rather than to the list.
  for (const { bundle, jar } of listed) bundles.push({ ...bundle, isUnread: unread.has(jar) });
  for (const jar of unread) {
    if (!listedJars.has(jar)) bundles.push({ id: idSuggestedBy(jar), version: unknownVersion(''), uri: jar });
  }
  const name = productNameOf(files, root) ?? nameOf(picked);
  return new Platform(root, { name, isComplete, extensions, bundles: distinct(bundles) });
}

function classify({ manifest, bundleManifest }: ReturnType<typeof readJar>): {
  extension?: Extension;
  bundle?: Bundle;
} {
  const document = manifest && parseXml(manifest);
  if (document?.root?.namespace !== JSR) return { bundle: plainBundleOf(bundleManifest) };
  return {
    extension: readExtension({ document, origin: 'platform', project: undefined, bundleManifest }).extension,
  };
}

function findJars(files: Files, root: string): string[] {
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
  return jars;
}

function distinct(bundles: readonly Bundle[]): Bundle[] {
  const byKey = new Map(
    bundles.toReversed().map((bundle) => [`${bundle.id} ${bundle.version.text}`, bundle]),
  );
  return [...byKey.values()];
}
