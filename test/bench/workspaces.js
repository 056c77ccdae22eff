// Workspaces with many extensions, or many files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, jar, write } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';
import { bundleManifest } from '../support/installation.js';
import { actionHooks, actionLabels, filesFrom, javaSource, pathOf, range, repeat } from './parts.js';

export const idOf = (index) => `com.acme.p${index}`;
export const manifestPath = (index) => `p${index}/src/META-INF/extension.xml`;
const needsOf = (index) =>
  [...new Set([index - 1, index >> 1, index >> 3])].filter((other) => other >= 0 && other < index).map(idOf);

/** About 2.7 KB: three imports, five actions, a controller and a menu. */
export function typicalManifest(index) {
  const id = idOf(index);
  return expand(`<?xml version="1.0" encoding="UTF-8"?>
<extension xmlns="JSR" id="${id}" version="1.0.${index}" esdk-version="2.0" rsbundle-class="${id}.Res">
  <name rskey="NAME"/>
  <owner>Acme</owner>
  <dependencies>
${needsOf(index)
  .map((need) => `    <import>${need}</import>`)
  .join('\n')}
  </dependencies>
  <trigger-hooks xmlns="IDE">
    <triggers>
${actionHooks(id, 5)}
    </triggers>
  </trigger-hooks>
</extension>
`);
}

function typicalFiles(index, headers, classSuffix) {
  const folder = pathOf(idOf(index));
  return {
    'META-INF/extension.xml': typicalManifest(index),
    'META-INF/MANIFEST.MF': bundleManifest(idOf(index), `Bundle-ManifestVersion: 2\n${headers}`, '1.0.0'),
    [`${folder}/Res.properties`]: `NAME = Project ${index}\n${actionLabels(5)}\n`,
    [`${folder}/Controller.${classSuffix}`]: `package ${idOf(index)};\npublic class Controller {}\n`,
  };
}

export function sourceProjects(count) {
  const root = folderWith();
  for (const index of range(count)) write(join(root, `p${index}/src`), typicalFiles(index, '', 'java'));
  return root;
}

/** The dependencies are in `Require-Bundle` too, for Equinox to resolve. */
export function extensionJars(count) {
  const root = folderWith();
  for (const index of range(count)) {
    const headers = index === 0 ? '' : `Require-Bundle: ${needsOf(index).join(',')}\n`;
    writeFileSync(join(root, `${idOf(index)}.jar`), jar(typicalFiles(index, headers, 'class')));
  }
  return root;
}

export const APP_MANIFEST = 'src/META-INF/extension.xml';

export const appManifest = (missingClasses) =>
  manifest('com.acme.app', {
    body: triggers(
      `<controllers>${repeat(missingClasses, (index) => `<controller class="com.acme.app.part0.Gone${index}"/>`)}</controllers>`,
    ),
  });

export const appSource = (index, uses) => {
  const name = `com.acme.app.part${index % 30}.Step${index}`;
  return { [`src/${pathOf(name)}.java`]: javaSource(name, uses) };
};

/** Its manifest names 100 classes that are not there. It may use those of the extension `lib`, but does not require it. */
export const appWithMissingClasses = (javaFiles) =>
  folderWith({
    [`app/${APP_MANIFEST}`]: appManifest(100),
    'app/src/META-INF/MANIFEST.MF': bundleManifest('com.acme.app', '', '1.0'),
    ...filesFrom(javaFiles, (index) => inFolder('app', appSource(index))),
    'lib/src/META-INF/extension.xml': manifest('org.lib'),
    'lib/src/META-INF/MANIFEST.MF': bundleManifest('org.lib', 'Export-Package: org.lib\n', '1.0'),
    'lib/src/org/lib/Tool.java': javaSource('org.lib.Tool'),
  });

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

export function needleInHaystack(fileCount) {
  const root = sourceProjects(1);
  write(root, { '.gitignore': '*.log\ntarget/\n' });
  for (const folder of range(fileCount / 20)) {
    const path = join(root, `other/m${folder % 100}/pkg${folder}`);
    mkdirSync(path, { recursive: true });
    for (const file of range(20)) writeFileSync(join(path, `File${file}.java`), '');
  }
  return root;
}
