// A pom with its parents and their profiles, from the one that overrules all others down.
import { MAX_DEPTH } from '../../base/limits.js';
import { ifFound } from '../../base/lookup.js';
import type { MappedText } from '../../syntax/mapped-text.js';
import type { XmlDocument, XmlElement } from '../../syntax/xml-tree.js';
import { mapValue } from '../../syntax/xml.js';
import { childOf, parentOf, resolvePath } from '../../uri/keys.js';
import type { BuildReader } from '../build-reader.js';

/** A `project` or a `profile`, or an element within one. */
export interface PomPart {
  readonly document: XmlDocument;
  readonly element: XmlElement;
  /** False in a profile that may or may not be active. */
  readonly isSure: boolean;
  /** Whether it is in a parent pom. */
  readonly isInherited: boolean;
}

export interface Layer extends PomPart {
  /** Whether it names a parent that is not at hand. */
  readonly lacksParent?: boolean;
}

export const select = (parts: readonly PomPart[], ...path: string[]): PomPart[] =>
  parts.flatMap((part) => part.element.select(...path).map((element) => ({ ...part, element })));

export const textOf = ({ document, element }: PomPart): MappedText => mapValue(document, element.content);

/** `options` is the text of `.mvn/maven.config`, which can name profiles. */
export function layersOf(poms: readonly Layer[], options: string): Layer[] {
  return poms.flatMap((pom) => {
    const profiles = select([pom], 'profiles', 'profile');
    const mayBeChosen = (profile: PomPart) =>
      /(?:^|\s)(?:-P|--activate-profiles)/.test(options) || dependsOnMachine(profile, options);
    // A profile is active by default only while no other in its pom is.
    const isSure = !profiles.some(mayBeChosen);
    const active = profiles.filter(
      (profile) =>
        mayBeChosen(profile) || profile.element.select('activation', 'activeByDefault')[0]?.text === 'true',
    );
    return [...active.reverse().map((profile) => ({ ...profile, isSure })), pom];
  });
}

/** A profile that waits for a plain `-Dname` is off in an ordinary build. */
function dependsOnMachine({ element }: PomPart, options: string): boolean {
  const conditions =
    element.child('activation')?.children.filter(({ name }) => name !== 'activeByDefault') ?? [];
  return conditions.some((condition) => {
    if (condition.name !== 'property') return true;
    const [name = '', value = ''] = [condition.child('name')?.text, condition.child('value')?.text];
    return (
      /^(?:!|env\.|java\.|os\.|user\.)/.test(name) || value.startsWith('!') || options.includes(`-D${name}`)
    );
  });
}

/** The nearest first. */
export function withParents(reader: BuildReader, first: XmlDocument): Layer[] {
  const poms: PomPart[] = [];
  for (let document: XmlDocument | undefined = first; document?.root && poms.length < MAX_DEPTH;) {
    const element: XmlElement = document.root;
    const { uri } = document.file;
    poms.push({ document, element, isSure: true, isInherited: poms.length > 0 });
    const parent = element.child('parent');
    if (!parent) return poms;
    const path = resolvePath(parentOf(uri) ?? uri, parent.child('relativePath')?.text ?? '..');
    const next = path.endsWith('.xml') ? path : childOf(path, 'pom.xml');
    document = poms.some((pom) => pom.document.file.uri === next) ? undefined : ifFound(reader.xml(next));
    if (!document?.root || !isNamedBy(parent, document.root)) break;
  }
  reader.expansion.isIncomplete = true;
  return poms.map((pom) => ({ ...pom, lacksParent: pom === poms.at(-1) }));
}

/** Maven takes a parent with other coordinates from a repository, not from the folder above. */
function isNamedBy(reference: XmlElement, project: XmlElement): boolean {
  const agreesOn = (name: string) => {
    const wanted = reference.child(name)?.text;
    const found = (project.child(name) ?? project.child('parent')?.child(name))?.text;
    return wanted === undefined || found === undefined || wanted === found;
  };
  return (
    project.child('artifactId')?.text === reference.child('artifactId')?.text &&
    agreesOn('groupId') &&
    agreesOn('version')
  );
}
