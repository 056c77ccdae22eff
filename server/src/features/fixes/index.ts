// Turns the remedies of a diagnostic into edits.
import { readable } from '../../base/limits.js';
import { CATALOGUE } from '../../diagnostics/catalogue.js';
import type { Diagnostic, Remedy } from '../../diagnostics/finding.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import type { Location } from '../../syntax/text-file.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { isJarURI } from '../../uri/factory.js';
import { nameOf } from '../../uri/keys.js';
import type { Workspace } from '../../workspace/workspace.js';
import { escapeProperty, escapePropertyKey, isXmlFile } from '../destination.js';
import { insert, unlessRefused, writeValue } from '../edits.js';
import { elementIn, treeOf } from '../parses.js';
import {
  addDependency,
  admitVersions,
  makeOptional,
  removeDependency,
  requireBundle,
} from './dependency-fixes.js';
import {
  addAttribute,
  addChild,
  move,
  renameElement,
  setNamespace,
  silence,
  useMinVersion,
} from './element-fixes.js';
import { escapeAmpersand, plainAmpersandsFrom } from './escape-ampersands.js';
import type { Fix } from './fix.js';
import { handleAction } from './handle-action.js';
import { createFor } from './new-files.js';
import { changeToRenamedClass } from './renamed-class.js';
import { assumeInstalled } from './settings-fixes.js';

export type { Fix };

/** The likeliest first; silencing comes last. */
export function fixesFor(workspace: Workspace, diagnostic: Diagnostic): Fix[] {
  const element = elementOf(diagnostic);
  const silencing = silenceFix(workspace.model, diagnostic, element);
  return [...remediesFor(workspace, diagnostic, element), ...silencing.filter(isWritable)];
}

/** What may be changed unseen, each with the place of the fault that it mends. */
export function safeFixesFor(
  workspace: Workspace,
  diagnostic: Diagnostic,
): { fix: Fix; location: Location }[] {
  const { code, location, remedies = [] } = diagnostic;
  // The catalogue has the last word, so that the manual names all that `--fix` does.
  if (!CATALOGUE[code].safeFix || remedies.length === 0 || !remedies.every(({ isSafe }) => isSafe)) return [];
  const [fix, ...others] = remediesFor(workspace, diagnostic, elementOf(diagnostic));
  if (!fix || others.length > 0) return [];
  return remedies[0]?.kind === 'escape-ampersand'
    ? plainAmpersandsFrom(location).map((each) => ({ fix: escapeAmpersand(each), location: each }))
    : [{ fix, location }];
}

function remediesFor(workspace: Workspace, diagnostic: Diagnostic, element: XmlElement | undefined): Fix[] {
  const fixes = (diagnostic.remedies ?? []).flatMap(
    (remedy) => unlessRefused(() => apply(workspace, diagnostic, remedy, element)) ?? [],
  );
  // Each platform proposes its own.
  return [...new Map(fixes.map((fix) => [fix.title, fix])).values()].filter(isWritable);
}

const isWritable = ({ edits }: Fix): boolean => !edits.some(({ location }) => isJarURI(location.file.uri));

const elementOf = ({ location: { file, start } }: Diagnostic): XmlElement | undefined =>
  isXmlFile(file) ? elementIn(file, start) : undefined;

function apply(
  workspace: Workspace,
  { location, input, remedies = [] }: Diagnostic,
  remedy: Remedy,
  element: XmlElement | undefined,
): Fix[] {
  const { model } = workspace;
  const { file } = location;
  const known =
    model.symbols.get(input) ??
    (remedy.kind === 'create' ? extensionOfUpdate(model, input, remedy.mention) : undefined);
  const extension = known && model.current(known);
  switch (remedy.kind) {
    case 'replace':
      return [{ title: remedy.title, edits: [writeValue(remedy.location, remedy.text)] }];
    case 'escape-ampersand':
      return [escapeAmpersand(location)];
    case 'rename-element':
      return element ? renameElement(file, element, remedy.name) : [];
    case 'set-namespace':
      return element ? setNamespace(file, element, remedy.namespace) : [];
    case 'use-min-version':
      return element ? useMinVersion(file, element) : [];
    case 'add-attribute':
      return element ? addAttribute(file, element, remedy.name, remedy.value) : [];
    case 'add-child':
      return element
        ? addChild(file, element, remedy.name, extension?.id ?? element.attribute('id') ?? '')
        : [];
    case 'move':
      return element ? move(file, element, remedy.namespace, remedy.into) : [];
    case 'remove-dependency':
      return removeDependency(remedy.dependency, extension?.dependencies ?? []);
    case 'make-optional':
      return makeOptional(remedy.dependency);
    case 'admit-version':
      return admitVersions(
        remedy.dependency,
        remedies.flatMap((other) => (other.kind === 'admit-version' ? [other.version] : [])),
      );
    case 'add-dependency':
      return extension ? addDependency(extension, remedy.id) : [];
    case 'require-bundle':
      return extension ? requireBundle(extension, remedy.id) : [];
    case 'assume-installed':
      return assumeInstalled(workspace, input, remedy.id);
    case 'handle-action':
      return extension ? handleAction(model, extension, remedy.id) : [];
    case 'create':
      if (!extension) return [];
      return [
        ...changeToRenamedClass(model, extension, remedy.mention),
        ...createFor(model, extension, remedy.mention),
      ];
    case 'add-key':
      return addKey(model, remedy.resourceBundle, remedy.key);
  }
}

/** The one whose class the `post-startup-hook` in a `bundle.xml` names. */
function extensionOfUpdate(model: Model, uri: string, hook: Mention): ParsedExtension | undefined {
  const update = model.updateBundles
    .get(uri)
    ?.updates.find(({ startupHook }) => startupHook?.start === hook.start);
  return [...model.symbols.owners].find(
    ({ id, uri: manifest }) =>
      id === update?.id && model.updateBundlesFor(manifest).some((bundle) => bundle.uri === uri),
  );
}

function addKey({ files }: Model, bundle: string, key: string): Fix[] {
  const file = readable(files.text(bundle));
  if (!file) return [];
  const { text, lineBreak } = file;
  const finalBreak = text === '' || /[\r\n]$/.test(text) ? '' : lineBreak;
  // A last line that ends in a backslash would swallow the new one.
  const blankLine = /\\(?:\r\n?|\n)?$/.test(text) ? lineBreak : '';
  const line = `${escapePropertyKey(key)} = ${escapeProperty(key)}${lineBreak}`;
  return [
    {
      title: `Add "${key}" to ${nameOf(bundle)}`,
      edits: [insert(file, text.length, finalBreak + blankLine + line)],
    },
  ];
}

function silenceFix(
  model: Model,
  { code, location, input }: Diagnostic,
  element: XmlElement | undefined,
): Fix[] {
  // These stop the file from being read, so silence would hide all else that is wrong in it.
  if (code === 'xml-syntax' || code === 'unreadable-source') return [];
  if (element) return [silence(location.file, element, code, `Ignore ${code} here`)];
  const extension = model.symbols.get(input);
  const manifest = extension && model.current(extension);
  const root = manifest && treeOf(manifest.file).root;
  return manifest && root ? [silence(manifest.file, root, code, `Ignore ${code} for this extension`)] : [];
}
