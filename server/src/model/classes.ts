// Classes, across all platforms.

import type { ClassIndex } from '../classpath/class-index.js';
import type { ExportedClass } from '../classpath/visibility.js';
import type { Target } from './target.js';

export type ClassIndexes = ReadonlyMap<Target, ClassIndex>;

/** The bundles that have the class and export its package, on each platform in turn. */
export function exportersOfClass(
  indexes: ClassIndexes,
  className: string,
): (ExportedClass & { platform: string | undefined })[] {
  return [...indexes].flatMap(([{ name: platform }, index]) =>
    index.holdersOf(index.topLevelClassOf(className)).map((exported) => ({ ...exported, platform })),
  );
}
