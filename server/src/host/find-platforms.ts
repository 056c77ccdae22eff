// Installations to offer to a user who has set none. None is ever used unasked.
import { isAbsolute, join } from 'node:path';
import type { FoundPlatform } from '../../../shared/src/protocol.js';
import { FileStore } from '../files/file-store.js';
import type { Files } from '../files/files.js';
import { subdirectories } from '../files/listing.js';
import { SILENT_LOGGER } from '../files/logger.js';
import { findInstallationRoot, productNameOf } from '../platform/find-root.js';
import { PlatformError } from '../platform/platform.js';
import { valuesInBuild } from '../project/values.js';
import { nameOf, resolvePath } from '../uri/keys.js';
import type { Workspace } from '../workspace/workspace.js';
import { disk, pathOf, uriOf } from './disk.js';
import { homeFolder } from './home.js';

const PRODUCT = /sql.?dev|jdev|data.?modeler|oracle|middleware/i;
/** The projects of a workspace are built against the same few. */
const MAX_PROJECTS = 20;
const MAX_PLACES = 30;

/** Apart from the workspace's, which would go on to watch whatever is read. */
const freshFiles = (): Files => new FileStore(disk, SILENT_LOGGER, false).filesFor();

function usualParents(home: string | undefined): string[] {
  const inHome = (...names: string[]) => (home ? names.map((name) => join(home, name)) : []);
  // macOS asks the user before it lets a program look into Downloads.
  if (process.platform === 'darwin') return ['/Applications', ...inHome('', 'Applications')];
  if (process.platform !== 'win32')
    return ['/opt', '/usr/local', '/usr/share', ...inHome('', 'opt', 'apps', 'Downloads')];
  const drive = `${process.env.SystemDrive ?? 'C:'}\\`;
  return [
    ...['', 'app', 'Program Files', 'tools'].map((name) => join(drive, name)),
    ...inHome('', 'Downloads'),
  ];
}

/** Those that the build files name come first. */
export function findPlatforms(workspace: Workspace): FoundPlatform[] {
  const files = freshFiles();
  const home = homeFolder();
  const projects = [...workspace.model.symbols.owners]
    .slice(0, MAX_PROJECTS)
    .flatMap(({ project }) => project ?? []);
  const named = projects.flatMap((project) =>
    [...valuesInBuild(workspace.model.files, project, home ? { 'user.home': home } : {})]
      // To look at a path such as //host/share would be a network request.
      .filter(([name, path]) => PRODUCT.test(name + path) && /^(?![\\/]{2})[^\n$]*[\\/][^\n$]+$/.test(path))
      .map(([, path]) => (isAbsolute(path) ? uriOf(path) : resolvePath(project.root, `./${path}`))),
  );
  const usual = usualParents(home).flatMap((parent) =>
    subdirectories(files, uriOf(parent)).filter((uri) => PRODUCT.test(nameOf(uri))),
  );
  const found = [...new Set([...named, ...usual])].slice(0, MAX_PLACES).flatMap((uri) => {
    const result = inspectPlatform(uri, files);
    return 'problem' in result ? [] : [result];
  });
  return [...new Map(found.map((platform) => [platform.path, platform])).values()];
}

export function inspectPlatform(uri: string, files = freshFiles()): FoundPlatform | { problem: string } {
  try {
    const root = findInstallationRoot(files, uri);
    return { name: productNameOf(files, root) ?? nameOf(root), path: pathOf(root) ?? root };
  } catch (error) {
    if (error instanceof PlatformError) return { problem: error.message };
    throw error;
  }
}
