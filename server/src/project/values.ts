// Every value that a project's build files give a name, whether or not the build would reach it. For guesses only.
import { readable } from '../base/limits.js';
import type { Files } from '../files/files.js';
import { parseProperties } from '../syntax/properties.js';
import { descendantsOf } from '../syntax/xml-tree.js';
import { childOf } from '../uri/keys.js';
import { parseBuildFile } from './build-reader.js';
import type { ProjectOutline } from './project.js';

export function valuesInBuild(
  files: Files,
  { root, buildFiles }: ProjectOutline,
  builtIn: Readonly<Record<string, string>>,
): [name: string, value: string][] {
  const inXml = buildFiles
    .flatMap((uri) => readable(files.parsed(uri, parseBuildFile))?.root ?? [])
    .flatMap((element) => descendantsOf(element))
    .flatMap((element): [string, string][] => {
      if (element.parent?.name === 'properties') return [[element.name, element.text]];
      if (element.name !== 'property') return [];
      const value = element.attribute('value') ?? element.attribute('location');
      return value === undefined ? [] : [[element.attribute('name') ?? '', value]];
    });
  const inProperties = files
    .list(root)
    .filter(({ name }) => name.endsWith('.properties'))
    .flatMap(({ name }) => [...(readable(files.parsed(childOf(root, name), parseProperties)) ?? [])])
    .map(([name, { value }]): [string, string] => [name, value.text.trim()]);
  const all = [...inProperties, ...inXml];
  const byName = new Map([...all.toReversed(), ...Object.entries(builtIn)]);
  return all.map(([name, value]) => [
    name,
    value.replace(/\$\{([^{}]+)\}/g, (token, key: string) => byName.get(key) ?? token),
  ]);
}
