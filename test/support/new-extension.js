// What the tests of a new extension share.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { classesIn } from './classes.js';
import { folderWith } from './disk.js';
import { bundleManifest, installation } from './installation.js';

export const AWKWARD_NAME =
  String.raw`"Q" 'n' <A> & ]]> C:\new\u0041 $` +
  '{version} ${project.version} @version@ #ID# */ Grüße 日本 😀';

const CORE = 'ide/ide/extensions/oracle.ide.jar';
const STUBS = {
  Context: 'package oracle.ide; public interface Context { Object[] getSelection(); }',
  'controller/IdeAction': 'package oracle.ide.controller; public class IdeAction {}',
  'controller/Controller': `package oracle.ide.controller; public interface Controller {
    boolean handleEvent(IdeAction action, oracle.ide.Context context);
    boolean update(IdeAction action, oracle.ide.Context context); }`,
};
const DECLARATIONS = {
  body: `<trigger-hooks xmlns="http://xmlns.oracle.com/ide/extension"><registry>
    <trigger-hook-handler namespace="http://xmlns.oracle.com/jdeveloper/1013/extension" tag-name="actions" handler-class="oracle.ide.Context"/>
    <trigger-hook-handler namespace="http://xmlns.oracle.com/ide/extension" tag-name="controllers" handler-class="oracle.ide.Context"/>
    <trigger-hook-handler namespace="http://xmlns.oracle.com/ide/extension" tag-name="context-menu-hook" handler-class="oracle.ide.Context"/>
  </registry><rules><rule-type id="always" class="oracle.ide.Context"/><rule id="always-enabled" type="always"/></rules></trigger-hooks>`,
};

/** In `ide`: a lazy installation with what a controller needs. Its classes are empty. */
export const IDE_WITH_CONTROLLER = {
  ...installation('ide', { extensions: { 'oracle.ide': DECLARATIONS } }),
  'ide/ide/bin/ide.conf': 'AddVMOption -Doracle.ide.extension.HooksProcessingMode=LAZY\n',
  [`${CORE}!/META-INF/MANIFEST.MF`]: bundleManifest(
    'oracle.ide',
    'Bundle-ManifestVersion: 2\nExport-Package: oracle.ide,oracle.ide.controller\n',
  ),
  ...classesIn(CORE, ...Object.keys(STUBS).map((path) => `oracle.ide.${path.replace('/', '.')}`)),
};

/** The same in `folder`, with classes that `javac` has made. */
export function ideToCompileAgainst(folder) {
  const sources = Object.entries(STUBS).map(([path, text]) => [`oracle/ide/${path}.java`, text]);
  const cwd = folderWith(Object.fromEntries(sources));
  execFileSync('javac', ['--release', '8', ...sources.map(([path]) => path)], { cwd });
  const classes = Object.keys(STUBS)
    .map((path) => `oracle/ide/${path}.class`)
    .map((path) => [`${CORE}!/${path}`, readFileSync(join(cwd, path))]);
  return Object.fromEntries(
    [...Object.entries(IDE_WITH_CONTROLLER), ...classes].map(([path, content]) => [
      folder + path.slice('ide'.length),
      content,
    ]),
  );
}
