// The classes of each bundle, to a snapshot and back. They are most of it, so each is stored without the
// start that it shares with the one before: `Table 5Cell` is Table and TableCell.
import { appendTo } from '../../base/collections.js';
import { lazy } from '../../base/lazy.js';
import { Unknown } from '../../base/lookup.js';
import type { ClassPath } from '../../classpath/class-path.js';
import { isOfIde } from '../../java/ide-names.js';
import { packageOf } from '../../java/names.js';
import { exportTest, type Export, type Wiring } from '../../osgi/wiring.js';
import { NO_VERSION } from '../../versions/osgi-version.js';
import type { BundleRecord } from '../jar-record.js';
import type { StoredClasses, StoredPackage } from './format.js';

export const BOOT_KEY = 'boot';

/** For the classes of a package that are those of the bundle that had it last. Libraries come in copies. */
const DITTO = '=';

type KeyedClasses = readonly (readonly [key: string, classes: StoredClasses])[];

export const keyOfBundle = ({ id, version }: BundleRecord): string => `${id} ${version}`;

function pack(names: readonly string[]): string {
  const sorted = [...new Set(names)].sort();
  const packed = sorted.map((name, index) => {
    const previous = sorted[index - 1] ?? '';
    let shared = 0;
    while (shared < name.length && name[shared] === previous[shared]) shared++;
    // A digit must not follow the count.
    while (shared > 0 && /\d/.test(name[shared] ?? '')) shared--;
    return shared > 1 ? `${shared}${name.slice(shared)}` : name;
  });
  return packed.join(' ');
}

function unpack(packed: string): string[] {
  let previous = '';
  return (packed.match(/\S+/g) ?? []).map(
    (item) => (previous = item.replace(/^\d+/, (shared) => previous.slice(0, Number(shared)))),
  );
}

/** Those that a name and a version describe in full. */
function plainExportsOf({ exports }: Wiring): Map<string, Export> {
  const byName = new Map<string, Export[]>();
  for (const exported of exports) appendTo(byName, exported.name, exported);
  const plain = [...byName.values()].flatMap(([only, ...others]) =>
    only && others.length === 0 && !only.attributes && !only.name.includes('*') ? [only] : [],
  );
  return new Map(plain.map((exported) => [exported.name, exported]));
}

/** Without `wiring`, as for the boot class path, every package is open to all. */
export function storeClasses(classes: ClassPath, wiring: Wiring | undefined): StoredClasses {
  const all = classes.packages();
  const isExported = wiring ? exportTest(wiring) : () => true;
  const plain = wiring ? plainExportsOf(wiring) : new Map<string, Export>();
  const names = [...new Set([...all.keys(), ...plain.keys()])].sort();
  const hidden = names.filter((name) => !isExported(name) && isOfIde(name));
  const packages = names.filter(isExported).map((name): [string, StoredPackage] => {
    const [packed, version] = [pack(all.get(name) ?? []), plain.get(name)?.version.text];
    if (version === NO_VERSION.text) return [name, packed];
    return [name, toPair(packed, version)];
  });
  return {
    unread: classes.unread?.reason,
    private: hidden.length > 0 ? hidden : undefined,
    packages: Object.fromEntries(packages),
  };
}

/** JSON would write a missing version as null. */
const toPair = (classes: string, version: string | undefined) =>
  (version === undefined ? [classes] : [classes, version]) as StoredPackage;

const asPair = (stored: StoredPackage) => (typeof stored === 'string' ? [stored, NO_VERSION.text] : stored);

/** `change` is given the classes of each package, and those that the last bundle with that package had. */
function mapRepeats(
  bundles: KeyedClasses,
  change: (classes: string, last: string | undefined) => string,
): KeyedClasses {
  const latest = new Map<string, string>();
  const changePackage = ([name, stored]: [string, StoredPackage]): [string, StoredPackage] => {
    const [classes = '', version] = asPair(stored);
    const changed = change(classes, latest.get(name));
    if (classes !== DITTO) latest.set(name, classes);
    if (typeof stored === 'string') return [name, changed];
    return [name, toPair(changed, version)];
  };
  return bundles.map(([key, bundle]) => [
    key,
    { ...bundle, packages: Object.fromEntries(Object.entries(bundle.packages).map(changePackage)) },
  ]);
}

export const foldRepeats = (bundles: KeyedClasses): KeyedClasses =>
  mapRepeats(bundles, (classes, last) => (classes && classes === last ? DITTO : classes));

export const unfoldRepeats = (bundles: KeyedClasses): KeyedClasses =>
  mapRepeats(bundles, (classes, last = '') => (classes === DITTO ? last : classes));

/** A plain export is stored with its classes, which spares naming its package twice. */
export function withoutStoredExports<Jar extends BundleRecord>(record: Jar, wiring: Wiring | undefined): Jar {
  if (!record.wiring || !wiring) return record;
  const plain = plainExportsOf(wiring);
  const others = record.wiring.exports?.filter(
    (item) => !plain.has(typeof item === 'string' ? item : item.name),
  );
  const exports = others?.length ? others : undefined;
  return {
    ...record,
    wiring: { ...record.wiring, exports, classPath: undefined, classPathIncludes: undefined },
  };
}

export function withExportsOf<Jar extends BundleRecord>(record: Jar, stored: StoredClasses | undefined): Jar {
  if (!record.wiring) return record;
  const plain = Object.entries(stored?.packages ?? {}).flatMap(([name, held]) => {
    const [, version] = asPair(held);
    return version === undefined ? [] : [{ name, version }];
  });
  return { ...record, wiring: { ...record.wiring, exports: [...plain, ...(record.wiring.exports ?? [])] } };
}

/** Every class is at `uri`, which is that of the snapshot. */
export function restoreClasses(stored: StoredClasses, uri: string): ClassPath {
  const unread = stored.unread === undefined ? undefined : new Unknown(stored.unread);
  const packages = lazy(() => {
    const hidden = (stored.private ?? []).map((name): [string, string[]] => [name, []]);
    return new Map([
      ...hidden,
      ...Object.entries(stored.packages).map(([name, held]): [string, string[]] => [
        name,
        unpack(asPair(held)[0] ?? ''),
      ]),
    ]);
  });
  return {
    unread,
    packages,
    hasPackage: (name) => Object.hasOwn(stored.packages, name) || (stored.private?.includes(name) ?? false),
    find: (name) =>
      packages()
        .get(packageOf(name))
        ?.includes(name.slice(name.lastIndexOf('.') + 1))
        ? uri
        : unread,
  };
}
