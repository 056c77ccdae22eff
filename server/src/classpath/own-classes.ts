// The classes that a bundle of the workspace has: in its project or its jar, and in its libraries.
import { groupBy } from '../base/collections.js';
import { firstOf, Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { isOfIde } from '../java/ide-names.js';
import { isParsed, type Bundle, type Extension, type ParsedExtension } from '../manifest/extension.js';
import type { Wiring } from '../osgi/wiring.js';
import type { Platform } from '../platform/platform.js';
import type { Scope } from '../symbols/scope.js';
import { archiveOf, containerOf, nameOf, splitPath } from '../uri/keys.js';
import { classesOfJar, EXTERNAL, type FindExternal } from './class-path.js';
import type { ClassHolder } from './visibility.js';
import type { WorkspaceLayout } from './workspace-layout.js';

export interface WorkspaceView {
  readonly files: Files;
  readonly layout: WorkspaceLayout;
  readonly scopeOf: (extension: ParsedExtension) => Scope;
}

/** They come from public repositories, which have none of the IDE's classes. */
const EMBEDDED = new Unknown('the libraries that Maven may embed are not at hand');

export function ownClassFinder(
  { files, layout, scopeOf }: WorkspaceView,
  platform: Platform | undefined,
  subject: Extension | Bundle,
  { classPath, classPathIncludes }: Wiring,
): ClassHolder['find'] {
  const source = 'origin' in subject && isParsed(subject) ? subject : undefined;
  const project = source?.project;
  const shipped = groupBy(layout.jarsWithin(project?.root ?? containerOf(subject.uri)), nameOf);
  const findExternal: FindExternal = (path) =>
    shipped.get(splitPath(path)[1])?.[0] ?? platform?.contents.details.findExternal(path);

  const inJars = classesOfJar(
    files,
    archiveOf(subject.uri),
    { classPath: project ? asExternal(classPath) : classPath, classPathIncludes },
    findExternal,
  );
  const inProject = source && project && scopeOf(source).ownFiles;
  const embedded = project?.libraries.length ? EMBEDDED : undefined;
  return (className) =>
    firstOf(
      () => inProject?.findOwnClass(className),
      () => inJars.find(className),
      () => (isOfIde(className) ? undefined : embedded),
    );
}

/** In a project, every library is still outside the jar. What bnd puts in place of its macro is `EMBEDDED`. */
const asExternal = (classPath: readonly string[]): string[] =>
  classPath
    .filter((entry) => entry !== '.' && entry !== '{maven-dependencies}')
    .map((entry) => (entry.startsWith(EXTERNAL) ? entry : `${EXTERNAL}/${entry}`));
