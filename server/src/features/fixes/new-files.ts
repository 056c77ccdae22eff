// Fixes that make the class, resource bundle or descriptor which a name leads to.
import { findPath } from '../../files/listing.js';
import { vendorOf } from '../../java/ide-names.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { baseTypeAt } from '../../manifest/vocabulary/base-types.js';
import { exportersOfClass } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { existing } from '../../project/layout.js';
import type { Scope } from '../../symbols/scope.js';
import { isWithin, nameOf, parentOf, pathFrom, resolvePath, splitPath } from '../../uri/keys.js';
import { isExtension, type Document } from '../document.js';
import { elementIn } from '../parses.js';
import type { Fix } from './fix.js';
import { classText, descriptorText } from './templates.js';

const TOP_LEVEL_CLASS = /^(?:[a-z_]\w*\/)+[A-Z]\w*$/;
/** A name must not lead out of the project, nor need escaping in a URI. */
const PLAIN_PATH = /^(?:\w[\w.-]*\/)*\w[\w.-]*$/;

export function createFor(model: Model, extension: ParsedExtension, mention: Mention): Fix[] {
  const scope = model.scopeOf(extension).around(mention);
  const root = extension.project?.root;
  const path = scope.pathOf(mention);
  if (root === undefined || path === undefined || !PLAIN_PATH.test(path)) return [];
  const element = elementIn(mention.file, mention.start);

  const create = (kind: 'java' | 'resources', file: string, text: string | undefined): Fix[] => {
    const uri = resolvePath(folderFor(scope, root, kind), file);
    const relative = pathFrom(root, uri);
    if (text === undefined || findPath(model.files, root, relative, 'file')) return [];
    return [
      {
        title: `Create ${relative}`,
        edits: [],
        creates: { uri, text: text.replaceAll('\n', extension.file.lineBreak) },
      },
    ];
  };
  if (mention.kind === 'resource-bundle' && !path.endsWith('/properties'))
    return create('resources', `${path}.properties`, '');
  if (mention.kind === 'resource') return create('resources', path, descriptorText(element));
  if (mention.kind !== 'class' || !TOP_LEVEL_CLASS.test(path)) return [];
  const [folder, name] = splitPath(path);
  const base = element && baseTypeAt(element, mention.start);
  return create('java', `${path}.java`, classText(folder.replaceAll('/', '.'), name, base, element));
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
