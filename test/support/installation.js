// A generated installation, of the shape that real ones have.
import { manifest } from './fixture.js';

export const bundleManifest = (name, headers = '', version = '12.2.0') =>
  `Manifest-Version: 1.0\nBundle-SymbolicName: ${name};singleton:=true\nBundle-Version: ${version}\n${headers}`;

/** Folds lines as a jar tool does. */
export const toManifestText = (headers, lineBreak = '\n') =>
  Object.entries({ 'Manifest-Version': '1.0', ...headers })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${value}`.replace(/.{70}(?=.)/g, `$&${lineBreak} `) + lineBreak)
    .join('');

/** `extensions` maps ids to the options of `manifest`. Like a download, it lists a jar that it does not ship. */
export function installation(
  folder,
  { version = '24.3.1', extensions = { 'oracle.ide': {} }, bundles = [], unreadable = [] } = {},
) {
  const listed = [...bundles, ...unreadable, 'oracle.ideimpl.apple'].map(
    (id) => `${id},12.2.0,../external/${id}.jar,4,false\r\n`,
  );
  const files = {
    'sqldeveloper/bin/version.properties': `PRODUCT=SQL Developer\nVER_FULL=${version}\n`,
    'configuration/bundles.info': `\n${listed.join('')}`,
    'netbeans/platform/lib/util.jar!/META-INF/MANIFEST.MF':
      'Manifest-Version: 1.0\nOpenIDE-Module: org.openide.util/1\n',
  };
  for (const id of unreadable) files[`external/${id}.jar`] = 'PK';
  for (const id of bundles) files[`external/${id}.jar!/META-INF/MANIFEST.MF`] = bundleManifest(id);
  for (const [id, options] of Object.entries(extensions)) {
    files[`ide/extensions/${id}.jar!/META-INF/extension.xml`] = manifest(id, {
      version: '12.2.1.6.42',
      ...options,
    });
    files[`ide/extensions/${id}.jar!/META-INF/MANIFEST.MF`] = bundleManifest(id);
  }
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}
