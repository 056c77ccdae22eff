// Where the Ant tasks in a pom write. We do not follow what they write.
import type { XmlElement } from '../../syntax/xml-tree.js';
import { childOf, nameOf } from '../../uri/keys.js';
import { mapValue } from '../../syntax/xml.js';
import { outputAttributesOf } from '../ant/task-kinds.js';
import { toBuildPath } from '../build-reader.js';
import { isFiltered } from './filtering.js';
import { select, type PomPart } from './layers.js';
import type { MavenModel } from './model.js';
import type { Plugin } from './plugins.js';

const OUTPUT_ATTRIBUTES = new Map([
  ['copy', ['tofile', 'todir']],
  ['zip', ['destfile', 'zipfile']],
  ['manifest', ['file']],
  ['delete', ['file', 'dir']],
  ['replace', ['file', 'dir']],
  ['replaceregexp', ['file']],
]);

/** Undefined if they may write anywhere. */
export function antrunOutputs(model: MavenModel, plugin: Plugin, descriptor: string): string[] | undefined {
  const { configurations } = plugin;
  if (select(configurations, 'exportAntProperties').some(({ element }) => element.text !== 'false'))
    return undefined;
  const tasks = [...select(configurations, 'target'), ...select(configurations, 'tasks')].flatMap((target) =>
    target.element.children.map((element) => ({ ...target, element })),
  );
  const outputs = tasks.map((task) => outputsOfTask(model, task, descriptor));
  return outputs.every((places) => places !== undefined) ? outputs.flat() : undefined;
}

function outputsOfTask(model: MavenModel, task: PomPart, descriptor: string): string[] | undefined {
  const { element, document } = task;
  const pathIn = (attribute: string) => {
    const found = element.attributes.find(({ name }) => name.toLowerCase() === attribute);
    const text = found && model.properties.placeholders.fill(mapValue(document, found)).text;
    return text === undefined ? undefined : toBuildPath(model.root, text);
  };
  const attributes = OUTPUT_ATTRIBUTES.get(element.name) ?? outputAttributesOf(element);
  const places = attributes?.flatMap((attribute) => pathIn(attribute) ?? []);
  if (/^(?:replace|delete)/.test(element.name) && element.child('fileset')) return undefined;
  const source = element.name === 'copy' ? pathIn('file') : undefined;
  if (source === undefined || element.child('fileset')) return places;
  // A plain copy changes nothing, unless it takes the place of a filtered one.
  if (source === descriptor && isPlainCopy(element) && !isFiltered(model, descriptor)) return [];
  const folder = pathIn('todir');
  return folder === undefined ? places : [childOf(folder, nameOf(source))];
}

const isPlainCopy = (copy: XmlElement): boolean =>
  copy.children.length === 0 && copy.attribute('filtering') === undefined;
