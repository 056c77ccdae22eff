// Whether the project alone can be expected to have a class or resource.
import { isOfIde, vendorOf } from '../../java/ide-names.js';
import type { Model } from '../../model/model.js';
import type { Scope } from '../../symbols/scope.js';
import type { SymbolName } from '../../symbols/symbol-index.js';
import { splitPath } from '../../uri/keys.js';

/** The path of a name that is the project's own. */
export function ownPath(model: Model, scope: Scope, mention: SymbolName): string | undefined {
  const path = scope.pathOf(mention);
  const ownership = path === undefined ? undefined : scope.ownFiles.ownership(path);
  if (path === undefined) return undefined;
  // A build can leave out a whole package, or all classes.
  const idPath = scope.extension.id.replaceAll('.', '/');
  const isUnderId = scope.extension.isPacked && path.startsWith(`${idPath}/`);
  // This is where the first class of a new project goes.
  const isInIdPackage = mention.kind === 'class' && splitPath(path)[0] === idPath;
  if (!ownership && !isUnderId && !isInIdPackage) return undefined;
  return ownership === 'package' || !mayBeInUnseenCode(model, scope, path) ? path : undefined;
}

/** A vendor's other products have packages below the project's, and their contents may be hidden from us. */
function mayBeInUnseenCode(model: Model, { extension }: Scope, path: string): boolean {
  // Projects put classes in the IDE's packages to reach package-private code. That does not make those below theirs.
  if (path.startsWith('javax/') || isOfIde(path.replaceAll('/', '.')) || model.unreadInput) return true;
  const links = model.primary.resolution.entryAt(extension.uri)?.links ?? [];
  const unseen = links
    .filter(({ provider }) => provider?.extension.origin !== 'workspace')
    .map(({ requirement }) => requirement.id);
  return [...unseen, ...(extension.project?.libraries ?? [])].some((id) => vendorOf(id) === vendorOf(path));
}
