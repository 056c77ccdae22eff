// A check reports only the first fault of a file, so to mend these one by one would take a check for each.
import { readable, withinLimits } from '../../base/limits.js';
import { bareAmpersandsFrom, isPlainAmpersand } from '../../syntax/ampersands.js';
import { TextFile, type Location } from '../../syntax/text-file.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import { parseXml } from '../../syntax/xml.js';
import { treeOf } from '../parses.js';
import type { Fix } from './fix.js';

export const escapeAmpersand = (location: Location): Fix => ({
  title: 'Change to "&amp;"',
  edits: [{ location, text: '&amp;' }],
});

/** `first` and those after it, up to a fault of another kind: past that, one may be meant to lie in CDATA. */
export function plainAmpersandsFrom(first: Location): Location[] {
  const { file } = first;
  const { doctype } = treeOf(file);
  const plain = bareAmpersandsFrom(file, first.start).filter((found) => isPlainAmpersand(found, doctype));
  // This is as harmless in text as "&amp;" and as wrong in a tag, and keeps all offsets.
  const pieces = [...plain.map(({ start }) => start), file.text.length].map((end, index) =>
    file.text.slice(plain[index - 1]?.end ?? 0, end),
  );
  const end = readable(withinLimits(() => soundUpTo(new TextFile(file.uri, pieces.join('%')), first.start)));
  return plain.filter(({ start }) => start < (end ?? 0));
}

function soundUpTo(file: TextFile, from: number): number {
  const { fault } = parseXml(file);
  if (!fault) return Infinity;
  // An element that is not closed is reported at its start, long before the text goes wrong.
  const scan = scanXml(file);
  return fault.end <= from && scan.fault?.start === fault.start ? scan.faultSeenAt : fault.start;
}
