// Texts for the user, which a manifest may write out or take from the resource bundle.
import type { XmlElement } from '../syntax/xml-tree.js';

/** As a placeholder, if it is in the resource bundle. */
export function writtenTextOf(element: Pick<XmlElement, 'attribute' | 'text'> | undefined): string {
  const key = element?.attribute('rskey');
  return key ? `\${${key}}` : (element?.text ?? '');
}

export const labelElementOf = (action: XmlElement): XmlElement | undefined =>
  action.select('properties', 'property').find((property) => property.attribute('name') === 'Name') ??
  action.child('label');
