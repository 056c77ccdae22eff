// Fixes that make the class, resource bundle or descriptor which a name leads to.
import { isJavaKeyword } from '../../../../shared/src/new-extension.js';
import { findPath } from '../../files/listing.js';
import { vendorOf } from '../../java/ide-names.js';
import { packageOf, simpleNameOf } from '../../java/names.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { baseTypeAt, type BaseType } from '../../manifest/vocabulary/base-types.js';
import { exportersOfClass } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { existing } from '../../project/layout.js';
import type { Scope } from '../../symbols/scope.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { isWithin, nameOf, parentOf, pathFrom, resolvePath } from '../../uri/keys.js';
import { isExtension, type Document } from '../document.js';
import { unlessRefused, type Edit } from '../edits.js';
import { elementIn } from '../parses.js';
import { requireBundle } from './dependency-fixes.js';
import type { Fix, NewFile } from './fix.js';
import { baseNameAt } from './renamed-class.js';
import { classText, descriptorText } from './templates.js';

/** It has the base types of all our templates. */
const IDE_BUNDLE = 'oracle.ide';
/** A name must not lead out of the project, nor need escaping in a URI. */
const PLAIN_PATH = /^(?:\w[\w.-]*\/)*\w[\w.-]*$/;

export const isPackageName = (name: string): boolean =>
  name.split('.').every((segment) => /^[a-z_]\w*$/.test(segment) && !isJavaKeyword(segment));

export function createFor(model: Model, extension: ParsedExtension, mention: Mention): Fix[] {
  const scope = model.scopeOf(extension).around(mention);
  const path = scope.pathOf(mention);
  if (path === undefined) return [];
  const element = elementIn(mention.file, mention.start);
  const toFix = (creates: NewFile | undefined, edits: readonly Edit[] = []): Fix[] =>
    creates
      ? [{ title: `Create ${pathFrom(extension.project?.root ?? '', creates.uri)}`, edits, creates }]
      : [];

  if (mention.kind === 'resource-bundle' && !path.endsWith('/properties'))
    return toFix(newFile(scope, 'resources', `${path}.properties`, ''));
  if (mention.kind === 'resource') return toFix(newFile(scope, 'resources', path, descriptorText(element)));
  if (mention.kind !== 'class') return [];
  const base = element && baseTypeAt(element, mention.start);
  // An empty class would end the warning, and then fail in the IDE.
  if (!base && baseNameAt(mention)) return [];
  const creates = newClassFile(model, extension, path.replaceAll('/', '.'), base, element);
  return toFix(creates, base && requireIdeEdits(model, extension));
}

/** Undefined if the name is no top-level class, or its file is there. `element` is the one that names it. */
export function newClassFile(
  model: Model,
  extension: ParsedExtension,
  name: string,
  base: BaseType | undefined,
  element?: XmlElement,
): NewFile | undefined {
  const [packageName, simpleName] = [packageOf(name), simpleNameOf(name)];
  if (!isPackageName(packageName) || !/^[A-Z]\w*$/.test(simpleName)) return undefined;
  const text = classText(packageName, simpleName, base, element);
  return newFile(model.scopeOf(extension), 'java', `${name.replaceAll('.', '/')}.java`, text);
}

/** None where the extension requires it already, or where we cannot write its headers. */
export function requireIdeEdits(model: Model, extension: ParsedExtension): readonly Edit[] {
  const isRequired = extension.wiring?.requires.some(({ id }) => id === IDE_BUNDLE);
  const isBeforeOsgi = model.targets.every(({ platform }) => platform && !platform.contents.facts.osgi);
  if (isRequired || isBeforeOsgi) return [];
  return unlessRefused(() => requireBundle(extension, IDE_BUNDLE))?.[0]?.edits ?? [];
}

function newFile(
  scope: Scope,
  kind: 'java' | 'resources',
  path: string,
  text: string | undefined,
): NewFile | undefined {
  const { extension, files } = scope;
  const root = extension.project?.root;
  if (root === undefined || text === undefined || !PLAIN_PATH.test(path)) return undefined;
  const uri = resolvePath(folderFor(scope, root, kind), path);
  if (findPath(files, root, pathFrom(root, uri), 'file')) return undefined;
  return { uri, text: text.replaceAll('\n', extension.file.lineBreak) };
}

/** No diagnostic is sure enough of the first file in a package, but its author knows. */
export function creationsAt(document: Document, offset: number): Fix[] {
  const { model } = document;
  return document
    .namesAt(offset)
    .flatMap(({ owner, mention }) =>
      isExtension(owner) && isYetToBeMade(model, owner, mention) ? createFor(model, owner, mention) : [],
    );
}

function isYetToBeMade(model: Model, extension: ParsedExtension, mention: Mention): boolean {
  const scope = model.scopeOf(extension).around(mention);
  const name = scope.pathOf(mention)?.replaceAll('/', '.');
  const isOwn = name?.startsWith(`${vendorOf(extension.id)}.`) ?? false;
  if (!isOwn || scope.locate(mention) !== undefined) return false;
  return exportersOfClass(model.classIndexes(), mention.name).length === 0;
}

/** Where the project keeps most files of that kind, or else where its layout would have them. */
function folderFor({ ownFiles, files, extension }: Scope, root: string, kind: 'java' | 'resources'): string {
  const isMaven = existing(files, root, ['src/main']).length > 0;
  if (isMaven) return resolvePath(root, `src/main/${kind}`);
  const usual =
    (kind === 'resources' ? ownFiles.tree.usualRootOf('.properties') : undefined) ??
    ownFiles.tree.usualRootOf('.java');
  const folder = parentOf(extension.uri) ?? root;
  const besideMetaInf = nameOf(folder).toUpperCase() === 'META-INF' ? parentOf(folder) : undefined;
  const isInSource = besideMetaInf !== undefined && isWithin(besideMetaInf, resolvePath(root, 'src'));
  return usual ?? (isInSource ? besideMetaInf : resolvePath(root, 'src'));
}
