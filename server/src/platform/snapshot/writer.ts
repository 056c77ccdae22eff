import { compareText } from '../../base/collections.js';
import type { ClassPath } from '../../classpath/class-path.js';
import { bindManifest, isHook } from '../../manifest/binding.js';
import { usesRecognizerHook, type Bundle, type Extension } from '../../manifest/extension.js';
import { writtenTextOf } from '../../manifest/labels.js';
import { hookKey } from '../../manifest/namespaces.js';
import { RECOGNIZER_HOOKS } from '../../manifest/vocabulary/index.js';
import type { Wiring } from '../../osgi/wiring.js';
import { escapeXml } from '../../syntax/xml-text.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { containerOf, isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import type { Platform } from '../platform.js';
import { hasRecord, type InstalledExtension } from '../restore-jar.js';
import { BOOT_KEY, foldRepeats, keyOfBundle, storeClasses, withoutStoredExports } from './classes.js';
import { FORMAT, FORMAT_VERSION, type Snapshot, type StoredBundle, type StoredExtension } from './format.js';
import { storeHooks } from './hooks.js';

type ResolveText = (extension: Extension, text: string) => string;

/** Sorted, one item a line, and free of dates and absolute paths, so that it diffs well. */
export function writeSnapshot(platform: Platform, resolveText: ResolveText): string {
  const { uri, contents } = platform;
  const header = { format: FORMAT, formatVersion: FORMAT_VERSION, ...contents.facts };
  const lists: Partial<Snapshot> = {
    extensions: contents.extensions.map((extension) => store(extension, uri, resolveText)),
    bundles: contents.bundles.all().map(storeBundle),
    hooks: storeHooks(platform),
    objectTypes: contents.details
      .objectTypes()
      .map(({ fact, from }) => (from === undefined ? fact : [from, fact])),
  };
  const list = (items: readonly unknown[]): string =>
    `[${items
      .map((item) => `\n    ${JSON.stringify(item)}`)
      .sort(compareText)
      .join(',')}\n  ]`;
  const fields = Object.entries(header)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  for (const [name, items] of Object.entries(lists))
    if (Array.isArray(items)) fields.push(`"${name}": ${list(items)}`);
  fields.push(`"classes": ${writeClasses(platform)}`);
  return `{\n  ${fields.join(',\n  ')}\n}`;
}

function store(extension: InstalledExtension, root: string, resolveText: ResolveText): StoredExtension {
  const tree = usesRecognizerHook(extension) ? extension.readTree() : undefined;
  const hooks = (tree ? bindManifest(tree) : []).filter(
    (hook) => isHook(hook) && RECOGNIZER_HOOKS.has(hookKey(hook.element)),
  );
  return {
    ...withoutStoredExports(extension.record, extension.wiring),
    entry: undefined,
    hookSchemas: undefined,
    name: resolveText(extension, extension.name),
    path: pathOfJar(extension, root),
    recognizers:
      hooks.map(({ element }) => toXml(element, '', (text) => resolveText(extension, text))).join('') ||
      undefined,
  };
}

function pathOfJar({ uri }: Extension, root: string): string {
  const jar = containerOf(uri);
  return isWithin(jar, root) ? pathFrom(root, jar) : nameOf(jar);
}

/** One package a line. */
function writeClasses({ uri, contents: { extensions, bundles, classes } }: Platform): string {
  const entry = (key: string, classPath: ClassPath, wiring?: Wiring) =>
    [key, storeClasses(classPath, wiring)] as const;
  const all = [
    entry(BOOT_KEY, classes.boot()),
    ...extensions.map((extension) => entry(pathOfJar(extension, uri), extension.classes(), extension.wiring)),
    ...bundles
      .all()
      .filter(hasRecord)
      .map((bundle) => entry(keyOfBundle(bundle.record), bundle.classes(), bundle.wiring)),
  ];
  const sorted = [...new Map(all)].sort(([a], [b]) => compareText(a, b));
  const blocks = foldRepeats(sorted).map(([key, { packages, ...rest }]) => {
    const lines = Object.entries(packages).map(
      ([name, stored]) => `\n    ${JSON.stringify(name)}:${JSON.stringify(stored)}`,
    );
    return `\n    ${JSON.stringify(key)}: ${JSON.stringify({ ...rest, packages: {} }).slice(0, -'}}'.length)}${lines.join(',')}\n    }}`;
  });
  return `{${blocks.join(',')}\n  }`;
}

function storeBundle(bundle: Bundle): StoredBundle {
  const { id, version, isUnread } = bundle;
  if (hasRecord(bundle)) return { ...withoutStoredExports(bundle.record, bundle.wiring), entry: undefined };
  // JSON would write a missing third item as null.
  return (isUnread ? [id, version.text, 'unread'] : [id, version.text]) as StoredBundle;
}

function toXml(element: XmlElement, inherited: string, resolve: (text: string) => string): string {
  const { name, namespace } = element;
  const attributes = element.attributes
    .filter((attribute) => !/^(?:xmlns|rskey)$|:/.test(attribute.name))
    .map((attribute) => ` ${attribute.name}="${escapeXml(resolve(attribute.value))}"`);
  if (namespace !== inherited) attributes.unshift(` xmlns="${escapeXml(namespace)}"`);
  const text = escapeXml(resolve(writtenTextOf(element)));
  const children = element.children.map((child) => toXml(child, namespace, resolve));
  return `<${name}${attributes.join('')}>${text}${children.join('')}</${name}>`;
}
