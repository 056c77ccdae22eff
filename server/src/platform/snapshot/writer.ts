import { compareText, groupBy } from '../../base/collections.js';
import type { ClassPath } from '../../classpath/class-path.js';
import { bindManifest, isHook } from '../../manifest/binding.js';
import { usesRecognizerHook, type Bundle, type Extension } from '../../manifest/extension.js';
import { allOf, type HookPlace } from '../../manifest/hook-declarations.js';
import { hookKey } from '../../manifest/namespaces.js';
import { RECOGNIZER_HOOKS } from '../../manifest/vocabulary/index.js';
import { isProvidedKind } from '../../manifest/vocabulary/spec.js';
import type { Wiring } from '../../osgi/wiring.js';
import { escapeXml } from '../../syntax/xml-text.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { containerOf, isWithin, nameOf, pathFrom } from '../../uri/keys.js';
import { unescapePath } from '../../uri/parts.js';
import type { Platform } from '../platform.js';
import { BOOT_KEY, foldRepeats, keyOfBundle, storeClasses } from './classes.js';
import { FORMAT, FORMAT_VERSION, type NamesByKind, type Snapshot, type StoredExtension } from './format.js';
import { storeHooks } from './hooks.js';
import { storeDependency, storeWiring } from './wiring.js';

type ResolveText = (extension: Extension, text: string) => string;

/** Sorted, one item a line, and free of dates and absolute paths, so that it diffs well. */
export function writeSnapshot(platform: Platform, resolveText: ResolveText): string {
  const { uri, contents } = platform;
  const header: Omit<Snapshot, 'extensions' | 'bundles'> = {
    format: FORMAT,
    // What is taken from an old snapshot has no more to tell than that.
    formatVersion: contents.formatVersion ?? FORMAT_VERSION,
    name: contents.name,
    complete: contents.isComplete,
    ...(contents.unlisted && { unlisted: contents.unlisted.reason }),
    osgi: contents.isOsgi,
  };
  const lists: Partial<Snapshot> = {
    extensions: contents.extensions.map((extension) => store(extension, uri, resolveText)),
    bundles: contents.bundles.all().map(storeBundle),
    notInstalled: [...contents.notInstalled],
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
  const fields = Object.entries(header).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  for (const [name, items] of Object.entries(lists))
    if (Array.isArray(items)) fields.push(`"${name}": ${list(items)}`);
  fields.push(`"classes": ${writeClasses(platform)}`);
  return `{\n  ${fields.join(',\n  ')}\n}`;
}

function store(extension: Extension, root: string, resolveText: ResolveText): StoredExtension {
  const { id, version, bundleVersion, alias, defect, mentions, wiring } = extension;
  const dependencies: StoredExtension['dependencies'] = {};
  for (const dependency of extension.dependencies)
    (dependencies[dependency.list] ??= []).push(storeDependency(dependency));
  const tree = usesRecognizerHook(extension) ? extension.readTree() : undefined;
  const hooks = (tree ? bindManifest(tree) : []).filter(
    (hook) => isHook(hook) && RECOGNIZER_HOOKS.has(hookKey(hook.element)),
  );
  return {
    id,
    version: version.text,
    bundleVersion: bundleVersion.parts.length > 0 ? bundleVersion.text : undefined,
    name: resolveText(extension, extension.name),
    path: pathOfJar(extension, root),
    alias,
    defect,
    dependencies,
    defines: namesByKind(mentions.filter(({ isDefinition, kind }) => isDefinition && kind !== 'extension')),
    uses: namesByKind(mentions.filter(({ isDefinition, kind }) => !isDefinition && isProvidedKind(kind))),
    placedHooks: hooksByPlace(mentions),
    recognizers:
      hooks.map(({ element }) => toXml(element, '', (text) => resolveText(extension, text))).join('') ||
      undefined,
    wiring: wiring && { ...storeWiring(wiring), requires: undefined },
    hookPlaces:
      extension.hookDeclarations.size > 0
        ? allOf(extension.hookDeclarations).map(({ key, places }) => [key, ...places])
        : undefined,
  };
}

function pathOfJar({ uri }: Extension, root: string): string {
  // One from a snapshot has its path as a fragment.
  if (uri.startsWith(`${root}#`)) return unescapePath(uri.slice(root.length + 1));
  const jar = containerOf(uri);
  return isWithin(jar, root) ? pathFrom(root, jar) : nameOf(jar);
}

/** One package a line. */
function writeClasses({ uri, contents: { extensions, bundles, details } }: Platform): string {
  const entry = (key: string, classes: ClassPath | undefined, wiring?: Wiring) =>
    classes ? [[key, storeClasses(classes, wiring)] as const] : [];
  const all = [
    ...entry(BOOT_KEY, details.bootClasses()),
    ...extensions.flatMap((extension) =>
      entry(pathOfJar(extension, uri), details.classesOf(extension), extension.wiring),
    ),
    ...bundles
      .all()
      .flatMap((bundle) => entry(keyOfBundle(bundle), details.classesOf(bundle), bundle.wiring)),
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

function storeBundle({ id, version, isUnread, wiring }: Bundle): Snapshot['bundles'][number] {
  if (isUnread) return [id, version.text, 'unread'];
  return wiring ? [id, version.text, storeWiring(wiring)] : [id, version.text];
}

function namesByKind(mentions: Extension['mentions']): NamesByKind {
  const kinds = [...new Set(mentions.map(({ kind }) => kind))].sort();
  const namesOf = (wanted: string) =>
    new Set(mentions.filter(({ kind }) => kind === wanted).map(({ name }) => name));
  return Object.fromEntries(kinds.map((kind) => [kind, [...namesOf(kind)].sort()]));
}

function hooksByPlace(mentions: Extension['mentions']): StoredExtension['placedHooks'] {
  const byPlace = groupBy(mentions, ({ place }) => place);
  const namesAt = (place: HookPlace) =>
    byPlace
      .get(place)
      ?.map(({ name }) => name)
      .sort();
  const [hooks, triggers] = [namesAt('hooks'), namesAt('triggers')];
  return (hooks ?? triggers) && { hooks, triggers };
}

function toXml(element: XmlElement, inherited: string, resolve: (text: string) => string): string {
  const { name, namespace } = element;
  const key = element.attribute('rskey');
  const attributes = element.attributes
    .filter((attribute) => !/^(?:xmlns|rskey)$|:/.test(attribute.name))
    .map((attribute) => ` ${attribute.name}="${escapeXml(resolve(attribute.value))}"`);
  if (namespace !== inherited) attributes.unshift(` xmlns="${escapeXml(namespace)}"`);
  const text = escapeXml(resolve(key ? `\${${key}}` : element.text));
  const children = element.children.map((child) => toXml(child, namespace, resolve));
  return `<${name}${attributes.join('')}>${text}${children.join('')}</${name}>`;
}
