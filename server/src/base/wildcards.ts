// Without regular expressions, on which a pattern with many stars could take for ever.

/** `*` stands for any characters, and `?` for one. */
export const matchesWildcards = (text: string, pattern: string): boolean =>
  matchesSequence(text, pattern, '*', (character, wanted) => wanted === '?' || wanted === character);

/** As in Ant and Maven: `**` stands for any folders, and a final slash for all below. */
export function matchesPathPattern(path: string, pattern: string): boolean {
  const segments = pattern.replaceAll('\\', '/').replace(/\/$/, '/**').split('/');
  return matchesSequence(path.split('/'), segments, '**', matchesWildcards);
}

function matchesSequence(
  items: ArrayLike<string>,
  pattern: ArrayLike<string>,
  star: string,
  fits: (item: string, wanted: string) => boolean,
): boolean {
  let position = 0;
  let lastStar: { position: number; index: number } | undefined;
  for (let index = 0; index < items.length;) {
    const wanted = pattern[position];
    if (wanted === star) {
      lastStar = { position: ++position, index };
    } else if (wanted !== undefined && fits(items[index] ?? '', wanted)) {
      position++;
      index++;
    } else if (lastStar) {
      position = lastStar.position;
      index = ++lastStar.index;
    } else {
      return false;
    }
  }
  while (pattern[position] === star) position++;
  return position === pattern.length;
}

export const escapeRegExp = (text: string): string => text.replace(/\W/g, '\\$&');
