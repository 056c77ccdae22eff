// Maven's properties: the last in a pom wins, a pom overrules its parent, and all are expanded on use.
import { ifFound, Unknown } from '../../base/lookup.js';
import { MappedText } from '../../syntax/mapped-text.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { nameOf } from '../../uri/keys.js';
import { isKnownPath, toBuildPath, type BuildReader } from '../build-reader.js';
import { isPropertyReference, Placeholders, withUnknownValue, type Definition } from '../placeholders.js';
import { select, textOf, type Layer, type PomPart } from './layers.js';
import type { Plugin } from './plugins.js';

const COORDINATES = ['groupId', 'artifactId', 'version', 'name', 'description', 'url'];
const COORDINATE_PROPERTY = new RegExp(`^(?:project|pom)\\.(?:${COORDINATES.join('|')})$`);
const PARSED_VERSION = ['majorVersion', 'minorVersion', 'incrementalVersion'];

export class MavenProperties {
  readonly placeholders: Placeholders;
  /** Set if a file that may overrule any property is not at hand. */
  unreadFile: Unknown | undefined;
  readonly #definitions = new Map<string, Definition>();
  readonly #files = new Set<string>();

  /** `options` is the text of `.mvn/maven.config`. */
  constructor(
    private readonly reader: BuildReader,
    private readonly root: string,
    layers: readonly Layer[],
    options: string,
  ) {
    this.placeholders = new Placeholders(reader.expansion, {
      define: (use) => (isPropertyReference(use) ? this.get(use.name) : undefined),
    });
    for (const [, name = '', value] of [...options.matchAll(/(?:^|\s)-D([\w.-]+)=(\S*)/g)].reverse())
      this.#define(name, { value: /["']/.test(value ?? '') ? undefined : value });
    for (const name of ['basedir', 'project.basedir']) this.#define(name, { value: '.' });
    const [buildFolder, classesFolder] = ['directory', 'outputDirectory'].map(
      (name) => select(layers, 'build', name)[0],
    );
    this.#define(
      'project.build.directory',
      buildFolder ? this.definitionOf(buildFolder) : { value: './target' },
    );
    const defaultClasses = buildFolder ? `${this.text(buildFolder)}/classes` : './target/classes';
    this.#define(
      'project.build.outputDirectory',
      classesFolder ? this.definitionOf(classesFolder) : { value: defaultClasses },
    );
    this.#defineCoordinates(layers.find(({ element }) => element.name === 'project'));
    for (const list of select(layers, 'properties')) {
      // Whether the pom's coordinate or such a property wins depends on the plugin that asks.
      for (const { name } of list.element.children)
        if (COORDINATE_PROPERTY.test(name)) this.#definitions.set(name, withUnknownValue(this.get(name)));
      for (const element of list.element.children.toReversed())
        this.#define(element.name, this.definitionOf({ ...list, element }));
    }
  }

  get(name: string): Definition | undefined {
    return this.#definitions.get(name);
  }

  definitionOf(part: PomPart): Definition {
    const definition = { value: textOf(part), within: this.placeholders };
    return part.isSure ? definition : withUnknownValue(definition);
  }

  text(part: PomPart): string {
    return this.placeholders.fill(textOf(part)).text;
  }

  /** The folder that a property names. */
  folder(name: string): string {
    const { value } = this.get(name) ?? {};
    const text = value instanceof MappedText ? this.placeholders.fill(value).text : value;
    return toBuildPath(this.root, text ?? `\${${name}}`);
  }

  path(part: PomPart): string {
    return toBuildPath(this.root, this.text(part));
  }

  /** Those that plugins add, after the pom itself has been expanded. */
  addResultsOf(plugins: readonly Plugin[]): void {
    for (const { artifactId, configurations } of plugins) {
      const parts = configurations.flatMap((part) =>
        descendantsOf(part.element).map((element) => ({ ...part, element })),
      );
      for (const part of parts) {
        const { name } = part.element;
        if (artifactId === 'properties-maven-plugin' && (name === 'file' || name === 'url'))
          this.addFile(part);
        // As in the plugins that stamp a build.
        const namesResult =
          name.endsWith('PropertyName') || (artifactId === 'build-helper-maven-plugin' && name === 'name');
        if (namesResult) this.#definitions.set(this.text(part), { value: undefined });
      }
    }
    if (plugins.some(({ artifactId }) => artifactId === 'buildnumber-maven-plugin'))
      for (const name of ['buildNumber', 'timestamp', 'scmBranch'])
        if (this.#definitions.has(name)) this.#definitions.set(name, withUnknownValue(this.get(name)));
    this.#defineParsedVersion();
  }

  /** Whether it overrules the pom depends on who asks, so a name that both define is unknown. */
  addFile(part: PomPart): void {
    const uri = this.path(part);
    if (this.#files.has(uri)) return;
    this.#files.add(uri);
    const loaded = isKnownPath(uri) ? ifFound(this.reader.properties(uri)) : undefined;
    if (!loaded)
      this.unreadFile ??= new Unknown(`the pom takes properties from ${nameOf(uri)}, which cannot be read`);
    for (const [key, { value }] of loaded ?? []) {
      const definition = { value, within: this.placeholders };
      const isSure = part.isSure && !this.#definitions.has(key);
      this.#definitions.set(key, isSure ? definition : withUnknownValue(definition));
    }
  }

  #define(name: string, definition: Definition): void {
    if (!this.#definitions.has(name)) this.#definitions.set(name, definition);
  }

  #defineCoordinates(pom: PomPart | undefined): void {
    const poms = pom ? [pom] : [];
    for (const name of COORDINATES) {
      const [own, inherited] = [select(poms, name)[0], select(poms, 'parent', name)[0]];
      const fallback = name === 'name' ? select(poms, 'artifactId')[0] : inherited;
      const part = name === 'artifactId' ? own : (own ?? fallback);
      if (part)
        for (const prefix of ['project.', 'pom.']) this.#define(prefix + name, this.definitionOf(part));
      if (inherited) this.#define(`project.parent.${name}`, this.definitionOf(inherited));
    }
  }

  /** What build-helper-maven-plugin's parse-version defines. */
  #defineParsedVersion(): void {
    const version = this.get('project.version')?.value;
    if (!(version instanceof MappedText)) return;
    const parts = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-|$)/.exec(this.placeholders.fill(version).text);
    PARSED_VERSION.forEach((part, index) => {
      const value = parts ? (parts[index + 1] ?? '0') : undefined;
      this.#define(`parsedVersion.${part}`, { value, origin: version.locate() });
    });
  }
}
