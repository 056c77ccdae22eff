import { inWords } from '../diagnostics/finding.js';
import { disk } from '../host/disk.js';
import { openJarCache, openSourceCache } from '../host/jar-cache.js';
import { openWorkspace } from '../host/open-workspace.js';
import type { Model } from '../model/model.js';
import { isArchive } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Options } from './arguments.js';
import { complain, withProgress } from './terminal.js';

export function open(
  roots: readonly string[],
  { platform, config, fix, diff }: Options,
  { skipsChecks = false } = {},
): Workspace {
  return withProgress((onProgress) =>
    openWorkspace({
      fileSystem: disk,
      logger: { warn: complain, error: complain },
      roots,
      settings: { platforms: platform },
      settingsFile: config,
      live: fix ?? diff,
      skipsChecks,
      openJarCache,
      openSourceCache,
      onProgress,
    }),
  );
}

/** Says so if there is no manifest, since silence would look like success. */
export function openFolders(
  folders: readonly string[],
  options: Options,
  { skipsChecks = false } = {},
): Workspace {
  const workspace = open(folders.length > 0 ? folders : ['.'], options, { skipsChecks });
  const [first] = workspace.model.symbols.owners;
  const names = folders.map((folder) => (folder === '.' ? 'this folder' : `"${folder}"`));
  const where = inWords(names, 'or') || 'this folder';
  if (first) return workspace;
  const cause = findObstacle(workspace);
  complain(
    cause
      ? `Could not read any extension in ${where}. ${cause}`
      : `Found no extension manifest (extension.xml) in ${where}.`,
  );
  return workspace;
}

/** For the commands that print no diagnostics. */
export const openModel = (folders: readonly string[], options: Options): Model =>
  openFolders(folders, options, { skipsChecks: true }).model;

/** What is wrong with a file that may well hold a manifest. */
function findObstacle({ inputs, configuration }: Workspace): string | undefined {
  for (const { uri, contents } of inputs) {
    const [finding] = contents.findings;
    const isObstacle = contents.unread ?? (configuration.isNamed(uri) && isArchive(uri));
    if (finding && isObstacle) return `${nameOf(uri)}: ${finding.message}`;
  }
  return undefined;
}
