// The classes of an installation or a snapshot.

import { compareText } from '../base/collections.js';
import { lazyBy, lazyFor } from '../base/lazy.js';
import { Unknown } from '../base/lookup.js';
import { isOfIde } from '../java/ide-names.js';
import type { Bundle, Extension } from '../manifest/extension.js';
import { exportTest } from '../osgi/wiring.js';
import type { ClassPath, FindExternal } from './class-path.js';

/** An extension or a bundle of a platform. */
export interface HasClassPath {
  readonly classes: () => ClassPath;
}

export const installedClassPathOf = (bundle: Extension | Bundle): ClassPath | undefined =>
  (bundle as Partial<HasClassPath>).classes?.();

export interface PlatformClasses {
  readonly bundles: () => readonly (Extension | Bundle)[];
  readonly lowestJava: number | undefined;
  /** What the launcher gives every bundle. */
  readonly boot: () => ClassPath;
  /** For the `external:` libraries of the workspace's own bundles. */
  readonly findExternal: FindExternal;
  /** Set for a package of which an older snapshot does not say whether a bundle keeps it private. */
  readonly unknownPrivacyOf?: (packageName: string) => Unknown | undefined;
}

/** Set if a bundle may have classes in a package that it does not export. */
export function privacyOf(platform: PlatformClasses, packageName: string): Unknown | undefined {
  return privacyTestOf(platform)(packageName)
    ? new Unknown(`a bundle has the package ${packageName}, but does not export it`)
    : platform.unknownPrivacyOf?.(packageName);
}

/** Each with the id of a bundle that exports it. The IDE's own come first. This opens every jar. */
export const exportedClassesOf = lazyFor((platform: PlatformClasses) => {
  const classes = new Map<string, string>();
  for (const { id, classes: classPath, wiring } of bundlesWithClasses(platform)) {
    const isExported = exportTest(wiring);
    for (const [name, simpleNames] of classPath.packages()) {
      if (isExported(name)) for (const simpleName of simpleNames) classes.set(`${name}.${simpleName}`, id);
    }
  }
  return new Map(
    [...classes].sort(([a], [b]) => Number(isOfIde(b)) - Number(isOfIde(a)) || compareText(a, b)),
  );
});

const privacyTestOf = lazyFor((platform: PlatformClasses) => {
  const bundles = bundlesWithClasses(platform);
  return lazyBy((name: string) =>
    bundles.some(({ classes, wiring }) => classes.hasPackage(name) && !exportTest(wiring)(name)),
  );
});

function bundlesWithClasses({ bundles }: PlatformClasses) {
  return bundles().flatMap((bundle) => {
    const [wiring, classes] = [bundle.wiring, installedClassPathOf(bundle)];
    return wiring && classes ? [{ id: bundle.id, classes, wiring }] : [];
  });
}
