// The generated inputs of the benchmark.
import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, jar, write } from '../support/disk.js';
import { expand, manifest } from '../support/fixture.js';
import { bundleManifest } from '../support/installation.js';

const range = (length) => Array.from({ length }, (_, index) => index);
export const idOf = (index) => `com.acme.p${index}`;
export const manifestPath = (index) => `p${index}/src/META-INF/extension.xml`;
const needsOf = (index) =>
  [...new Set([index - 1, index >> 1, index >> 3])].filter((other) => other >= 0 && other < index).map(idOf);

/** About 2.7 KB: three imports, five actions, a controller and a menu. */
export function typicalManifest(index) {
  const id = idOf(index);
  const eachAction = (line) =>
    range(5)
      .map((action) => line(`${id}.action${action}`, action))
      .join('\n');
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
      <actions xmlns="JDEV">
${eachAction((name, action) => `        <action id="${name}">\n          <properties><property name="Name">%{ACTION_${action}}</property></properties>\n        </action>`)}
      </actions>
      <controllers>
        <controller class="${id}.Controller">
          <update-rules>
            <update-rule rule="always-enabled">
${eachAction((name) => `              <action id="${name}"/>`)}
            </update-rule>
          </update-rules>
        </controller>
      </controllers>
      <context-menu-hook rule="always-enabled">
        <site idref="editor"/>
        <menu>
          <section xmlns="JSR" id="${id}.menu" weight="1.0">
${eachAction((name, action) => `            <item action-ref="${name}" weight="${action}.0"/>`)}
          </section>
        </menu>
      </context-menu-hook>
    </triggers>
  </trigger-hooks>
</extension>
`);
}

function typicalFiles(index, headers, classSuffix) {
  const folder = idOf(index).replaceAll('.', '/');
  return {
    'META-INF/extension.xml': typicalManifest(index),
    'META-INF/MANIFEST.MF': bundleManifest(idOf(index), `Bundle-ManifestVersion: 2\n${headers}`, '1.0.0'),
    [`${folder}/Res.properties`]: `NAME = Project ${index}\n${range(5)
      .map((action) => `ACTION_${action} = Action ${action}\n`)
      .join('')}`,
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

export function linkedManifests(count, { isCycle }) {
  const importsOf = (index) => (isCycle || index + 1 < count ? [idOf((index + 1) % count)] : []);
  return folderWith(
    Object.fromEntries(
      range(count).map((index) => [
        `p${index}/extension.xml`,
        manifest(idOf(index), { imports: importsOf(index) }),
      ]),
    ),
  );
}

/** 1,000 jars of 270 KB with 150 classes each: 120 extensions, 256 listed bundles, and libraries. */
export function largeInstallation() {
  const root = folderWith();
  const classes = Object.fromEntries(
    range(150).map((index) => [`oracle/ide/some/Class${index}.class`, randomBytes(1650)]),
  );
  const listed = range(256).map(
    (index) => `oracle.b${index},12.2.0,../external/${index + 120}.jar,4,false\n`,
  );
  write(root, { 'configuration/bundles.info': listed.join('') });
  for (const index of range(1000)) {
    const isExtension = index < 120;
    const needs = `Require-Bundle: ${range(20)
      .map((need) => `oracle.b${need}`)
      .join(',\n ')}\n`;
    const entries = isExtension
      ? {
          'META-INF/MANIFEST.MF': bundleManifest(idOf(index), needs),
          'META-INF/extension.xml': typicalManifest(index),
        }
      : {
          'META-INF/MANIFEST.MF':
            index < 376 ? bundleManifest(`oracle.b${index - 120}`) : 'Manifest-Version: 1.0\n',
        };
    write(root, {
      [`${isExtension ? 'ide/extensions' : 'external'}/${index}.jar`]: jar(
        { ...entries, ...classes },
        { level: 0 },
      ),
    });
  }
  return root;
}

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
