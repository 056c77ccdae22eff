import { MAX_DEPTH } from '../syntax/limits.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { descendantsOf, type XmlDocument, type XmlElement } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { childOf, parentOf, resolvePath } from '../uri/keys.js';
import type { BuildReader } from './build-reader.js';

const COORDINATES = ['groupId', 'artifactId', 'version', 'name', 'description', 'url'];
const PARSED_VERSION = ['majorVersion', 'minorVersion', 'incrementalVersion'];

interface Pom {
  readonly document: XmlDocument;
  readonly project: XmlElement;
}

interface MavenBuild {
  /** A bundle header as written, from the pom or its nearest parent that has it. */
  header(name: string): MappedText | undefined;
  readonly sourceRoots: string[];
  readonly libraries: string[];
}

export function readMaven(reader: BuildReader, uri: string): MavenBuild {
  const { placeholders } = reader;
  const directory = parentOf(uri) ?? uri;
  const poms = readWithParents(reader, uri);
  const valuesAt = (...path: string[]): MappedText[] =>
    poms.flatMap(({ document, project }) =>
      project.select(...path).map(({ content }) => mapValue(document, content)),
    );
  // Profiles are left out: which ones are active is known only while building.
  const inBuild = poms.flatMap(({ document, project }) =>
    project
      .select('build')
      .flatMap((build) => descendantsOf(build).map((element) => ({ document, element }))),
  );

  if (poms.at(-1)?.project.child('parent')) placeholders.isIncomplete = true;
  placeholders.define('basedir', '.');
  placeholders.define('project.basedir', '.');
  for (const { document, project } of poms) {
    for (const { name, content } of project.child('properties')?.children ?? []) {
      placeholders.define(name, mapValue(document, content));
    }
  }
  if (poms[0]) defineCoordinates(reader, poms[0]);

  for (const { document, element } of inBuild) {
    const [token, value] = [element.child('token'), element.child('value')];
    if (token && value) placeholders.defineToken(token.text, mapValue(document, value.content));
    if (element.child('artifactId')?.text !== 'properties-maven-plugin') continue;
    for (const { name, content } of descendantsOf(element)) {
      const path =
        name === 'file' || name === 'url'
          ? reader.resolve(directory, mapValue(document, content))
          : undefined;
      if (path !== undefined) reader.defineProperties(path);
    }
  }

  const roots = [
    ...valuesAt('build', 'sourceDirectory'),
    ...valuesAt('build', 'resources', 'resource', 'directory'),
  ];
  return {
    sourceRoots: roots.map((path) => reader.resolve(directory, path)).filter((root) => root !== undefined),
    libraries: valuesAt('dependencies', 'dependency', 'groupId').map(
      (group) => placeholders.fill(group).text,
    ),
    header(name) {
      const found = inBuild.find(({ element }) => element.name === name);
      return found && mapValue(found.document, found.element.content);
    },
  };
}

function readWithParents(reader: BuildReader, first: string): Pom[] {
  const poms: Pom[] = [];
  for (let uri = first; poms.length < MAX_DEPTH;) {
    const document = reader.xml(uri);
    const project = document?.root;
    const wanted = poms.at(-1)?.project.select('parent', 'artifactId')[0]?.text;
    if (!document || !project || (poms.length > 0 && project.child('artifactId')?.text !== wanted)) break;
    poms.push({ document, project });
    const parent = project.child('parent');
    if (!parent) break;
    const path = resolvePath(parentOf(uri) ?? uri, parent.child('relativePath')?.text ?? '..');
    uri = path.endsWith('.xml') ? path : childOf(path, 'pom.xml');
  }
  return poms;
}

function defineCoordinates({ placeholders }: BuildReader, { document, project }: Pom): void {
  const valueOf = (element: XmlElement | undefined) => element && mapValue(document, element.content);
  for (const name of COORDINATES) {
    const inherited = name === 'artifactId' ? undefined : project.child('parent')?.child(name);
    const value = valueOf(project.child(name) ?? (name === 'name' ? project.child('artifactId') : inherited));
    if (!value) continue;
    for (const prefix of ['project.', 'pom.']) placeholders.define(prefix + name, value);
    if (name !== 'version') continue;
    // What build-helper-maven-plugin's parse-version defines.
    const parts = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-|$)/.exec(placeholders.fill(value).text);
    PARSED_VERSION.forEach((part, index) => {
      placeholders.define(
        `parsedVersion.${part}`,
        parts ? (parts[index + 1] ?? '0') : undefined,
        value.locate(),
      );
    });
  }
}
