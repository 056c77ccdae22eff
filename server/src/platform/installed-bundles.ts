// The plain bundles of an installation. Most of its jars are mere libraries, so a jar is opened only for a
// question that it may answer.
import { groupBy } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { bundleSetOf, type Bundle, type BundleSet } from '../manifest/extension.js';
import { idSuggestedBy } from '../manifest/read-jar.js';
import { unknownVersion } from '../versions/version.js';
import type { JarContents } from './read-jar.js';
import type { InstalledBundle } from './restore-jar.js';

/** `org-openide-util.jar` is named after `org.openide.util`. */
const likenessOf = (id: string): string => id.replaceAll('-', '.');

export class InstalledBundles implements BundleSet {
  readonly #installed: BundleSet;
  readonly #jarsByLikeness: ReadonlyMap<string, string[]>;

  /** `installed` are those that the IDE is told to install, and `jars` the others that may have a bundle. */
  constructor(
    installed: readonly Bundle[],
    private readonly jars: readonly string[],
    private readonly readBundle: (jar: string) => Bundle | undefined,
  ) {
    this.#installed = bundleSetOf(installed);
    this.#jarsByLikeness = groupBy(jars, (jar) => likenessOf(idSuggestedBy(jar)));
  }

  /** The first of these that has the id counts alone, so that no answer depends on what was opened before. */
  readonly withId = lazyBy((id: string): readonly Bundle[] => {
    const places = [
      () => this.#installed.withId(id),
      () => this.#bundlesIn(this.#jarsByLikeness.get(likenessOf(id)) ?? []).withId(id),
      () => this.#inAllJars().withId(id),
    ];
    for (const place of places) {
      const bundles = place();
      if (bundles.length > 0) return oneOfEachVersion(bundles);
    }
    return [];
  });

  readonly all = lazy(() => {
    const ids = new Set([...this.#installed.all(), ...this.#inAllJars().all()].map(({ id }) => id));
    return [...ids].sort().flatMap(this.withId);
  });

  readonly #inAllJars = lazy(() => this.#bundlesIn(this.jars));

  #bundlesIn(jars: readonly string[]): BundleSet {
    return bundleSetOf(jars.flatMap((jar) => this.#bundleIn(jar) ?? []));
  }

  readonly #bundleIn = lazyBy((jar: string) => this.readBundle(jar));
}

/** NetBeans finds its modules without any list. */
export function moduleIn(jar: string, contents: JarContents | undefined): Bundle | undefined {
  if (!contents) return unreadBundleIn(jar);
  return contents.bundle?.record.isModule ? contents.bundle : undefined;
}

/** Before OSGi, an extension in an unusual place still provides its id. */
export function anyBundleIn(jar: string, contents: JarContents | undefined): Bundle | undefined {
  if (!contents) return unreadBundleIn(jar);
  const { bundle, extension } = contents;
  if (bundle || !extension) return bundle;
  const { id, version, uri, wiring, classes, record } = extension;
  const provider: InstalledBundle = {
    id,
    version,
    uri,
    wiring,
    classes,
    record: { id, version: record.version, wiring: record.wiring },
  };
  return provider;
}

export const unreadBundleIn = (jar: string): Bundle => ({
  id: idSuggestedBy(jar),
  version: unknownVersion(''),
  uri: jar,
  isUnread: true,
});

function oneOfEachVersion(bundles: readonly Bundle[]): Bundle[] {
  return [...groupBy(bundles, ({ version }) => version.text).values()].flatMap((copies) =>
    copies.slice(0, 1),
  );
}
