// What the class in a place must extend or implement. Good for ranking and for new files, but too unsure for a
// warning, since many reach it through classes that we cannot see.
import type { XmlElement } from '../../syntax/xml-tree.js';

export type BaseType =
  | 'Addin'
  | 'Command'
  | 'ContextMenuListener'
  | 'Controller'
  | 'DefaultTraversablePanel'
  | 'DockableFactory'
  | 'Editor'
  | 'Node'
  | 'Wizard';

/** By `name` or `parent/name`. The name is that of the attribute, if the class stands in one. */
const BASE_TYPES = new Map<string, BaseType>([
  ['addin', 'Addin'],
  ['command-class', 'Command'],
  ['controller/class', 'Controller'],
  ['controller-class', 'Controller'],
  ['traversable-class', 'DefaultTraversablePanel'],
  ['factory/class', 'DockableFactory'],
  ['site/listener-class', 'ContextMenuListener'],
  ['extension-listener/class', 'ContextMenuListener'],
  ['editor-class', 'Editor'],
  ['node-type', 'Node'],
  ['item/name', 'Wizard'],
]);

export function baseTypeAt(element: XmlElement, offset: number): BaseType | undefined {
  const attribute = element.attributes.findLast(({ start }) => start <= offset && offset < element.tagEnd);
  const [parent, name] = attribute ? [element, attribute.name] : [element.parent, element.name];
  if (parent?.name === 'factory' && parent.parent?.name !== 'dockable-factory-hook') return undefined;
  return BASE_TYPES.get(`${parent?.name}/${name}`) ?? BASE_TYPES.get(name);
}
