// Our verdict on a jar's headers against Equinox's.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check } from '../../server/src/index.js';
import { folderWith, write } from '../support/disk.js';
import { manifest } from '../support/fixture.js';
import { toManifestText } from '../support/installation.js';
import { askEquinox, samples } from './tools.js';

const bundle = (name, version, more) => ({
  'Bundle-ManifestVersion': 2,
  'Bundle-SymbolicName': name,
  'Bundle-Version': version,
  ...more,
});
const IN_PLATFORM = {
  a: bundle('a', '1.5.0', { 'Export-Package': 'p.a;version=1.5,p.plain;p.other' }),
  q: bundle('q;singleton:=true', '1.0.0.beta', { 'Export-Package': 'p.q;version="1.0.0.beta";vendor=acme' }),
  bare: bundle('bare;vendor=acme', undefined),
};
const IN_WORKSPACE = {
  sound: bundle('sound', '1.0.0', { 'Require-Bundle': 'a', 'Export-Package': 'p.sound' }),
  needy: bundle('needy', '1.0.0', { 'Require-Bundle': 'gone', 'Export-Package': 'p.needy,p.sound' }),
  refused: bundle('refused', '1.0.0', { 'Require-Bundle': 'a,' }),
  a2: bundle('a', '2.0.0', { 'Import-Package': 'p.gone' }),
};

const mostly = (usual, odd) =>
  fc.oneof(
    { weight: 7, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
const version = mostly(
  [
    '0',
    '1',
    '1.0',
    '1.0.0',
    '1.0.0.alpha',
    '1.0.0.beta',
    '1.0.0.gamma',
    '1.5.0',
    '01.05',
    '2',
    '2.0.0.v-1_x',
  ],
  [
    '1.0.0-SNAPSHOT',
    '12.2.1.0.0',
    '1.0.beta',
    '2147483647',
    '2147483648',
    '${v}',
    '1.',
    '1.0.0.',
    '1..0',
    '-1',
    '+1',
    '1 .0',
    'x',
    '',
  ],
);
const interval = fc
  .tuple(
    fc.constantFrom('[', '('),
    version,
    fc.constantFrom(',', ', '),
    version.filter(Boolean),
    mostly([']', ')'], ['', '))']),
  )
  .map((parts) => parts.join(''));
const quoted = (text, usual) =>
  fc.tuple(text, mostly(usual, ['', "'", '"'])).map(([value, quote]) => quote + value + quote);
const range = fc.oneof(quoted(version, ['', '"']), quoted(interval, ['"']));

function header(names, bounds, others) {
  const parameter = fc.oneof(
    fc.tuple(bounds, mostly(['='], [' = ', ':=']), range).map((parts) => parts.join('')),
    others,
  );
  const clause = fc
    .tuple(
      fc.array(names, { minLength: 1, maxLength: 2 }),
      mostly([1], [2]),
      fc.array(parameter, { maxLength: 2 }),
    )
    .map(([all, count, parameters]) => [...all.slice(0, count), ...parameters].join(';'));
  return fc
    .tuple(
      mostly([''], ['', '', ',']),
      fc.array(clause, { minLength: 1, maxLength: 2 }),
      mostly([',', ', '], [',,', ' ,', ' ']),
      mostly([''], [',', ';', ' ', '"']),
    )
    .map(([before, clauses, comma, after]) => before + clauses.join(comma) + after);
}
const RESOLUTIONS = [
  'resolution:=optional',
  'resolution:="optional"',
  'resolution:=Optional',
  'resolution:=mandatory',
  'optional=true',
];
const ODD = [
  'resolution=optional',
  "resolution:='optional'",
  'resolution:=',
  'vendor=acme',
  'vendor=other',
  'x:=y',
  'optional=TRUE',
  '',
];
const packages = mostly(
  ['p.a', 'p.plain', 'p.other', 'p.q', 'p.sound', 'javax.swing', 'org.osgi.framework'],
  ['p.gone', 'p.needy', '"p.a"', 'p.own', 'java.util'],
);
const packageBounds = mostly(['version'], ['specification-version']);
const HEADERS = {
  'Require-Bundle': header(
    mostly(['a', 'q', 'bare', 'sound'], ['gone', 'needy', 'refused', '"a"', 'app', 'system.bundle', '']),
    mostly(['bundle-version'], ['version']),
    mostly([...RESOLUTIONS, 'visibility:=reexport'], [...ODD, 'visibility=reexport']),
  ),
  'Import-Package': header(packages, packageBounds, mostly(RESOLUTIONS, ODD)),
  'Export-Package': header(
    mostly(['p.own', 'p.more'], ['java.own', '']),
    mostly(['version'], ['specification-version', 'bundle-version']),
    mostly(['uses:="p.own,p.more"'], ODD),
  ),
  'DynamicImport-Package': header(mostly(['*', 'p.*'], ['']), packageBounds, mostly(['x=y'], ODD)),
  'Bundle-ClassPath': fc.constantFrom('.', '.,lib/a.jar', '.,', ',.', '.;', '', '"."'),
  'Bundle-Version': version,
  'Bundle-ManifestVersion': fc.constantFrom('1', '2.0', '3', 'two', undefined),
  'Bundle-SymbolicName': fc.constantFrom(
    'app;singleton:=true',
    'app;',
    'app,',
    '"app"',
    'app;a=1;a=2',
    '',
    undefined,
  ),
};
const oneHeader = fc
  .constantFrom(
    'Require-Bundle',
    'Require-Bundle',
    'Require-Bundle',
    'Import-Package',
    ...Object.keys(HEADERS),
  )
  .chain((name) => HEADERS[name].map((value) => ({ [name]: value })));
const subject = fc
  .array(oneHeader, { minLength: 1, maxLength: 2 })
  .map((changes) => Object.assign(bundle('app', '1.0.0'), ...changes));

describe('the verdict on a jar', () => {
  it('is that of Equinox, whatever its headers', () => {
    const asJars = (folder, bundles) =>
      Object.entries(bundles).map(([name, headers]) => [`${folder}/${name}.jar`, headers]);
    const others = [...asJars('ide', IN_PLATFORM), ...asJars('plain', IN_WORKSPACE)];
    const root = folderWith({
      'ide/configuration/bundles.info': Object.entries(IN_PLATFORM)
        .map(
          ([name, headers]) =>
            `${headers['Bundle-SymbolicName'].split(';')[0]},1.0.0,../${name}.jar,4,false\n`,
        )
        .join(''),
      ...Object.fromEntries(
        others.map(([path, headers]) => [`${path}!/META-INF/MANIFEST.MF`, toManifestText(headers)]),
      ),
    });
    const cases = samples(subject, 1500).map((headers, index) => {
      const path = `cases/${index}.jar`;
      write(root, {
        [`${path}!/META-INF/MANIFEST.MF`]: toManifestText(headers),
        [`${path}!/META-INF/extension.xml`]: manifest('app'),
      });
      return { headers, jars: [...others.map(([other]) => other), path].map((jar) => join(root, jar)) };
    });

    const theirs = askEquinox(cases).map(({ state }) => state);
    const disagreements = cases.flatMap(({ headers, jars }, index) => {
      const { loadOrder, diagnostics, unchecked } = check({
        sources: [jars.at(-1), join(root, 'plain')],
        settings: { platforms: [join(root, 'ide')] },
      });
      const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
      const loads = loadOrder.includes('app');
      const isRight = {
        resolved: loads && errors.length === 0,
        unresolved: loads
          ? unchecked.some(({ reason }) => reason.includes('only the running IDE'))
          : errors.length > 0,
        refused: !loads && errors.includes('invalid-header'),
      }[theirs[index]];
      return isRight
        ? []
        : [
            `${theirs[index]}, but we say ${loads ? 'loads' : 'fails'} [${errors}]: ${JSON.stringify(headers)}`,
          ];
    });
    assert.deepEqual(disagreements, []);
    for (const state of ['resolved', 'unresolved', 'refused'])
      assert.ok(theirs.filter((other) => other === state).length > cases.length / 20, `few are ${state}`);
  });
});
