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
  readonly message: string;
  /** What to write in its place, where that is plain. */
  readonly replacement?: string;
}

type HeaderCheck = (clauses: readonly Clause[], headers: BundleHeaders) => GrammarFault[];

const faultAt = ({ start, end }: Span, message: string, replacement?: string): GrammarFault => ({
  start,
  end,
  message,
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
      faultAt(key, `"${key.text}" is given twice. Remove one.`),
    ),
  ),
);

const repeatedPackages = strictOnly((clauses) => {
  const packages = clauses.flatMap(({ names }) => names);
  return repeatsAmong(packages, ({ text }) => text).map((name) =>
    faultAt(name, `The package "${name.text}" is imported twice. Remove one.`),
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
          `"${bounds.text}" is not a version range. Write a minimum such as 1.2.0, or an interval such as "[1.2,2)".`,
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
    return [faultAt(old, 'This differs from the version. Remove specification-version.')];
  }),
);

const forbiddenExports = strictOnly((clauses) =>
  clauses.flatMap(({ names, parameters }) => [
    ...names
      .filter(({ text }) => text.startsWith('java.'))
      .map((name) => faultAt(name, 'Only the framework may export a package of Java itself. Remove it.')),
    ...parameters
      .filter(({ key, isDirective }) => !isDirective && /^bundle-(?:version|symbolic-name)$/.test(key.text))
      .map(({ key }) => faultAt(key, `The framework sets "${key.text}" on an export. Remove it.`)),
  ]),
);

const IMPORT_RANGES = ranges('version', 'specification-version', 'bundle-version');

const RULES: Readonly<Record<string, readonly HeaderCheck[]>> = {
  'Bundle-SymbolicName': [repeatedParameters],
  'Require-Bundle': [repeatedParameters, ranges('bundle-version')],
  'Import-Package': [repeatedParameters, repeatedPackages, IMPORT_RANGES, twoVersions],
  'DynamicImport-Package': [repeatedParameters, IMPORT_RANGES, twoVersions],
  'Export-Package': [repeatedParameters, exportedVersions, twoVersions, forbiddenExports],
  'Bundle-ClassPath': [],
};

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
  const inLists = Object.entries(RULES)
    .filter(([name]) => isJudged(name))
    .flatMap(([name, rules]) =>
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
      return [faultAt(number, `"${number.text}" is not a whole number. Write 2.`, '2')];
    if (!isStrict || headers.get('Bundle-SymbolicName')) return [];
    const message =
      'With this version, a bundle needs a Bundle-SymbolicName. Add one with the id of the extension.';
    return [faultAt(number, message)];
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
  return check(header).map(({ start, end, message, replacement }) => {
    const [location, literal] = [header.value.locate(start, end), header.value.literal(start, end)];
    const isInPlace = literal !== undefined && locationKey(literal) === locationKey(location);
    // The comma beside a property that is empty is right for other values of it.
    const canReplace = isInPlace && !header.value.isFilled;
    return {
      header: name,
      location,
      origin: isInPlace ? undefined : literal,
      message,
      replacement: canReplace ? replacement : undefined,
    };
  });
}

function checkVersion(version: Token, { written }: BundleHeaders): GrammarFault[] {
  if (version.text.trim() === '' || parseOsgiVersion(version.text, { isBuilt: written.maker === 'jar' }))
    return [];
  const message = hasPlaceholder(version.text)
    ? `The build left the version as "${version.text}". Make it fill the placeholder.`
    : `"${version.text}" is not an OSGi version. Write up to three numbers below 2147483648, and after all three a qualifier if you like, as in 1.2.0.beta.`;
  return [faultAt(version, message)];
}

const valuesOf = (clauses: readonly Clause[], attributes: readonly string[]): Token[] =>
  clauses.flatMap((clause) => attributes.flatMap((name) => attributeOf(clause, name) ?? []));

function repeatsAmong<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size === seen.add(keyOf(item)).size);
}

/** Completes "It does not load because …". */
export const describeRefusal = ([first]: readonly Refusal[]): string | undefined =>
  first && `OSGi refuses its ${first.header} header`;
