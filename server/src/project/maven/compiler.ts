import { MappedText } from '../../syntax/mapped-text.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { toJavaTarget, type JavaTarget } from '../java-target.js';
import { select } from './layers.js';
import { pluginNamed, type MavenModel } from './model.js';

/** `release` comes before `target`, and for each the plugin's configuration comes before the property. */
export function javaTargetOf(model: MavenModel): JavaTarget | undefined {
  const { properties } = model;
  const plugin = pluginNamed(model, 'maven-compiler-plugin');
  if (!plugin) return undefined;
  const compilesTwice = plugin.executions.some(
    ({ id, goals }) => id !== 'default-compile' && goals.includes('compile'),
  );
  const hasRawOption = plugin.configurations
    .flatMap(({ element }) => element.children.filter(({ name }) => name.startsWith('compilerArg')))
    .flatMap((element) => descendantsOf(element))
    .some(({ name, text }) => /release|target/.test(name + text));
  if (compilesTwice || hasRawOption) return undefined;

  const [version] = select(plugin.declarations, 'version').map((part) => properties.text(part));
  const knowsRelease = !/^(?:2\.|3\.[0-5](?:\.|$))/.test(version ?? '');
  for (const name of knowsRelease ? ['release', 'target'] : ['target']) {
    const setting = plugin.settingOfExecution('default-compile', name);
    const definition = setting ? properties.definitionOf(setting) : properties.get(`maven.compiler.${name}`);
    if (!definition) continue;
    if (!(definition.value instanceof MappedText)) return undefined;
    const filled = properties.placeholders.fill(definition.value);
    if (filled.text !== '') return toJavaTarget(filled);
  }
  return undefined;
}
