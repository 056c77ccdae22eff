// While a buffer is malformed, the findings of its last good text move along with the text around them.
import type { Finding } from '../diagnostics/finding.js';
import type { Location, TextFile } from '../syntax/text-file.js';

/** Findings in the changed part are dropped. The others in this file lose their remedies, whose places may be wrong. */
export function carryOver(findings: readonly Finding[], good: TextFile, current: TextFile): Finding[] {
  const [before, after] = [good.text, current.text];
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const growth = after.length - before.length;

  const moved = (location: Location): Location | undefined => {
    const { file, start, end } = location;
    if (file.uri !== good.uri) return location;
    if (end <= head) return current.at(location);
    return start >= before.length - tail
      ? current.at({ start: start + growth, end: end + growth })
      : undefined;
  };
  return findings.flatMap((finding) => {
    const location = moved(finding.location);
    const related = finding.related?.flatMap(({ message, location: old }) => {
      const place = moved(old);
      return place ? [{ message, location: place }] : [];
    });
    const remedies = finding.location.file.uri === good.uri ? [] : finding.remedies;
    return location ? [{ ...finding, location, related, remedies }] : [];
  });
}
