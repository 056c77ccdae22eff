// Who has a class, on every platform.
import { lazyBy } from '../base/lazy.js';
import { ClassIndex } from '../classpath/class-index.js';
import type { WorkspaceView } from '../classpath/own-classes.js';
import type { ExportedClass } from '../classpath/visibility.js';
import type { Target } from './target.js';

export class Classes {
  constructor(
    private readonly targets: readonly Target[],
    private readonly workspace: WorkspaceView,
  ) {}

  readonly on = lazyBy((target: Target) => new ClassIndex(target, this.workspace));

  /** The bundles that have the class and export its package, on each platform in turn. */
  holdersOf(className: string): (ExportedClass & { platform: string | undefined })[] {
    return this.targets.flatMap((target) => {
      const index = this.on(target);
      return index
        .holdersOf(index.topLevelClassOf(className))
        .map((sighting) => ({ ...sighting, platform: target.name }));
    });
  }
}
