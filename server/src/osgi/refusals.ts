// The faults for which Equinox refuses to install a bundle.
import { ifFound } from '../base/lookup.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { trimSpan } from '../syntax/mapped-text.js';
import { locationKey, type Location, type Span } from '../syntax/text-file.js';
import { parseOsgiRange, parseOsgiVersion } from '../versions/osgi-version.js';
import type { BundleHeaders, FilledHeader } from './bundle-headers.js';
import { attributeOf, type Clause, type GrammarFault, type Token } from './clauses.js';

export interface Refusal {
  readonly header: string;
  readonly location: Location;
  /** Where a placeholder got the text from. */
  readonly origin: Location | undefined;
  /** Names the fault, as in "Trailing comma". */
  readonly message: string;
  readonly advice: string;
  /** What to write in its place, where that is plain. */
  readonly replacement?: string;
}

type HeaderCheck = (clauses: readonly Clause[], headers: BundleHeaders) => GrammarFault[];

const faultAt = (
  { start, end }: Span,
  message: string,
  advice: string,
  replacement?: string,
): GrammarFault => ({
  start,
  end,
  message,
  advice,
  replacement,
});

/** For a rule that holds only from `Bundle-ManifestVersion: 2` on. */
const strictOnly =
  (rule: HeaderCheck): HeaderCheck =>
  (clauses, headers) =>
    headers.isStrict ? rule(clauses, headers) : [];

const repeatedParameters = strictOnly((clauses) =>
  clauses.flatMap(({ parameters }) =>
    repeatsAmong(parameters, ({ key, isDirective }) => `${isDirective} ${key.text}`).map(({ key }) =>
      faultAt(key, `Duplicate parameter "${key.text}"`, 'Remove one of the two.'),
    ),
  ),
);

const repeatedPackages = strictOnly((clauses) => {
  const packages = clauses.flatMap(({ names }) => names);
  return repeatsAmong(packages, ({ text }) => text).map((name) =>
    faultAt(name, `Duplicate package "${name.text}"`, 'Remove one of the two.'),
  );
});

const ranges =
  (...attributes: string[]): HeaderCheck =>
  (clauses, { written }) =>
    valuesOf(clauses, attributes)
      .filter(({ text }) => !parseOsgiRange(text, { isBuilt: written.maker === 'jar' }))
      .map((bounds) =>
        faultAt(
          bounds,
          `Invalid version range "${bounds.text}"`,
          'Write a minimum such as 1.2.0, or a range such as "[1.2,2)".',
        ),
      );

const exportedVersions: HeaderCheck = (clauses, headers) =>
  valuesOf(clauses, ['version', 'specification-version']).flatMap((version) =>
    checkVersion(version, headers),
  );

const twoVersions = strictOnly((clauses) =>
  clauses.flatMap((clause) => {
    const [version, old] = [attributeOf(clause, 'version'), attributeOf(clause, 'specification-version')];
    if (!version || !old || version.text === old.text) return [];
    return [
      faultAt(old, 'Different values for version and specification-version', 'Remove specification-version.'),
    ];
  }),
);

const forbiddenExports = strictOnly((clauses) =>
  clauses.flatMap(({ names, parameters }) => [
    ...names
      .filter(({ text }) => text.startsWith('java.'))
      .map((name) =>
        faultAt(name, 'Forbidden java.* package', 'Remove the package: only OSGi itself may export it.'),
      ),
    ...parameters
      .filter(({ key, isDirective }) => !isDirective && /^bundle-(?:version|symbolic-name)$/.test(key.text))
      .map(({ key }) =>
        faultAt(key, `Forbidden attribute "${key.text}"`, 'Remove the attribute: OSGi sets it itself.'),
      ),
  ]),
);

const IMPORT_RANGES = ranges('version', 'specification-version', 'bundle-version');

const RULES = Object.entries<readonly HeaderCheck[]>({
  'Bundle-SymbolicName': [repeatedParameters],
  'Require-Bundle': [repeatedParameters, ranges('bundle-version')],
  'Import-Package': [repeatedParameters, repeatedPackages, IMPORT_RANGES, twoVersions],
  'DynamicImport-Package': [repeatedParameters, IMPORT_RANGES, twoVersions],
  'Export-Package': [repeatedParameters, exportedVersions, twoVersions, forbiddenExports],
  'Bundle-ClassPath': [],
});

/** bnd takes these as instructions, and writes the header itself. */
const WRITTEN_BY_BND = new Set([
  'Bundle-SymbolicName',
  'Import-Package',
  'Export-Package',
  'Bundle-ClassPath',
]);

export function findRefusals(headers: BundleHeaders): Refusal[] {
  const { maker } = headers.written;
  const isJudged = (name: string) => {
    if (maker === 'bnd') return !WRITTEN_BY_BND.has(name);
    return maker !== 'jdeveloper' || name !== 'Bundle-SymbolicName';
  };
  const inLists = RULES.filter(([name]) => isJudged(name) && headers.get(name)).flatMap(([name, rules]) =>
    refusalsIn(headers, name, ({ clauses, faults }) => [
      ...faults,
      ...rules.flatMap((rule) => rule(clauses, headers)),
    ]),
  );
  return maker === 'bnd' || maker === 'jdeveloper' ? inLists : [...inLists, ...identityRefusals(headers)];
}

function identityRefusals(headers: BundleHeaders): Refusal[] {
  const { isStrict, mayBeRewritten, written } = headers;
  const whole = ({ value: { text } }: FilledHeader): Token => ({
    text: text.trim(),
    ...trimSpan(text, 0, text.length),
  });
  const checkManifestVersion = (number: Token): GrammarFault[] => {
    if (mayBeRewritten || (written.maker !== 'jar' && hasPlaceholder(number.text))) return [];
    if (!/^[+-]?\d{1,9}$/.test(number.text))
      return [faultAt(number, `Invalid number "${number.text}"`, 'Write 2.', '2')];
    if (!isStrict || headers.get('Bundle-SymbolicName')) return [];
    return [
      faultAt(
        number,
        'Missing Bundle-SymbolicName, which is required by the version',
        'Add Bundle-SymbolicName with the id of the extension.',
      ),
    ];
  };
  return [
    ...refusalsIn(headers, 'Bundle-ManifestVersion', (header) => checkManifestVersion(whole(header))),
    ...refusalsIn(headers, 'Bundle-Version', (header) =>
      isStrict ? checkVersion(whole(header), headers) : [],
    ),
  ];
}

function refusalsIn(
  headers: BundleHeaders,
  name: string,
  check: (header: FilledHeader) => readonly GrammarFault[],
): Refusal[] {
  const header = ifFound(headers.get(name));
  if (!header) return [];
  return check(header).map(({ start, end, message, advice, replacement }) => {
    const [location, literal] = [header.value.locate(start, end), header.value.literal(start, end)];
    const isInPlace = literal !== undefined && locationKey(literal) === locationKey(location);
    // The comma beside a property that is empty is right for other values of it.
    const canReplace = isInPlace && !header.value.isFilled;
    return {
      header: name,
      location,
      origin: isInPlace ? undefined : literal,
      message,
      advice,
      replacement: canReplace ? replacement : undefined,
    };
  });
}

function checkVersion(version: Token, { written }: BundleHeaders): GrammarFault[] {
  if (version.text.trim() === '' || parseOsgiVersion(version.text, { isBuilt: written.maker === 'jar' }))
    return [];
  if (hasPlaceholder(version.text))
    return [
      faultAt(version, `Unreplaced placeholder "${version.text}"`, 'Make the build replace the placeholder.'),
    ];
  const advice =
    'Write up to three numbers, as in 1.2.0, each below 2147483648. Text may follow only the third, as in 1.2.0.beta.';
  return [faultAt(version, `Invalid version "${version.text}"`, advice)];
}

const valuesOf = (clauses: readonly Clause[], attributes: readonly string[]): Token[] =>
  clauses.flatMap((clause) => attributes.flatMap((name) => attributeOf(clause, name) ?? []));

function repeatsAmong<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size === seen.add(keyOf(item)).size);
}

/** Completes "It does not load because …". */
export const describeRefusal = ([first]: readonly Refusal[]): string | undefined =>
  first && `its ${first.header} header has an error`;
