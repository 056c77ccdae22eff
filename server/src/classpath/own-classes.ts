// The classes that a bundle of the workspace has: in its project or its jar, and in its libraries.
import { groupBy } from '../base/collections.js';
import { firstOf, Unknown } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { isOfIde } from '../java/ide-names.js';
import { isParsed, type Bundle, type Extension } from '../manifest/extension.js';
import type { Wiring } from '../osgi/wiring.js';
import { archiveOf, containerOf, nameOf, splitPath } from '../uri/keys.js';
import { classPathOfJar, EXTERNAL, type ClassPath, type FindExternal } from './class-path.js';
import { ExtensionFiles } from './extension-files.js';
import type { PlatformClasses } from './platform-classes.js';
import type { WorkspaceLayout } from './workspace-layout.js';

export interface WorkspaceView {
  readonly files: Files;
  readonly layout: WorkspaceLayout;
}

/** They come from public repositories, which have none of the IDE's classes. */
const EMBEDDED = new Unknown('Maven may add libraries to the jar, and they are not in the project');

export function ownClassPathOf(
  { files, layout }: WorkspaceView,
  platform: PlatformClasses | undefined,
  bundle: Extension | Bundle,
  { classPath, classPathIncludes }: Wiring,
): Pick<ClassPath, 'find'> {
  const extension = 'origin' in bundle && isParsed(bundle) ? bundle : undefined;
  const project = extension?.project;
  const shipped = groupBy(layout.jarsWithin(project?.root ?? containerOf(bundle.uri)), nameOf);
  const findExternal: FindExternal = (path) =>
    shipped.get(splitPath(path)[1])?.[0] ?? platform?.findExternal(path);

  const inJars = classPathOfJar(
    files,
    archiveOf(bundle.uri),
    { classPath: project ? asExternal(classPath) : classPath, classPathIncludes },
    findExternal,
  );
  const inProject = extension && project && new ExtensionFiles(files, extension, layout);
  const embedded = project?.libraries.length ? EMBEDDED : undefined;
  const find = (className: string) =>
    firstOf(
      () => inProject?.findOwnClass(className),
      () => inJars.find(className),
      () => (isOfIde(className) ? undefined : embedded),
    );
  return { find };
}

/** In a project, every library is still outside the jar. What bnd puts in place of its macro is `EMBEDDED`. */
const asExternal = (classPath: readonly string[]): string[] =>
  classPath
    .filter((entry) => entry !== '.' && entry !== '{maven-dependencies}')
    .map((entry) => (entry.startsWith(EXTERNAL) ? entry : `${EXTERNAL}/${entry}`));
