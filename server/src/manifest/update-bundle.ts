// bundle.xml, which describes a download for Check for Updates, and the update centres that list downloads.
import type { Project } from '../project/project.js';
import type { Location } from '../syntax/text-file.js';
import type { XmlDocument } from '../syntax/xml-tree.js';
import type { Version } from '../versions/version.js';
import { readDependencyElement } from './dependencies.js';
import type { Dependency, Mention } from './extension.js';
import { ValueReader, type BadValue } from './values.js';
import { isUpdateCentre } from './vocabulary/updates.js';

export interface Update {
  readonly id: string;
  readonly idAt: Location;
  readonly version: Version | undefined;
  readonly versionAt: Location | undefined;
  /** The class that the IDE runs at its first start after the update. */
  readonly startupHook: Mention | undefined;
}

export interface UpdateBundle {
  readonly uri: string;
  readonly isCentre: boolean;
  readonly badValues: readonly BadValue[];
  readonly updates: readonly Update[];
  readonly dependencies: readonly Dependency[];
  readonly mentions: readonly Mention[];
}

/** `project` is undefined in a release. */
export function readUpdateBundle(document: XmlDocument, project: Project | undefined): UpdateBundle {
  const { file, root } = document;
  const reader = new ValueReader(document, project?.placeholders);
  const updates = (root?.select('update') ?? []).flatMap((element): Update[] => {
    const idValue = element.findAttribute('id');
    if (!idValue) return [];
    const id = reader.read(idValue);
    reader.mention('extension', id);
    const version = element.child('version')?.content;
    const hook = element.child('post-startup-hook')?.content;
    if (hook?.value) reader.mention('class', reader.read(hook));
    const startupHook = hook?.value ? reader.mentions.at(-1) : undefined;
    return [
      {
        id: id.text,
        idAt: id.locate(),
        version: version && reader.readOwnVersion(version),
        versionAt: version && file.at(version),
        startupHook,
      },
    ];
  });
  const dependencies = (root?.select('update', 'requirements', 'requires-extension') ?? []).flatMap(
    (element) => {
      const id = element.findAttribute('id');
      return (id && readDependencyElement(reader, element, 'requires-extension', id)) ?? [];
    },
  );
  const isCentre = isUpdateCentre(root);
  // The source of a centre is often a form with blanks.
  const badValues = reader.badValues.filter(
    ({ problem, text }) => !isCentre || (problem !== 'empty' && text !== ''),
  );
  return { uri: file.uri, isCentre, badValues, updates, dependencies, mentions: reader.mentions };
}
