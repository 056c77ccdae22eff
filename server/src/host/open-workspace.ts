// A workspace that is read once, as the command line and the library need it.
import { UnreadableError } from '../base/limits.js';
import type { FileSystem } from '../files/file-system.js';
import type { Logger } from '../files/logger.js';
import { attempt } from '../files/read.js';
import { isArchive } from '../uri/factory.js';
import { containerOf } from '../uri/keys.js';
import { displayPath, type Root } from '../workspace/configuration.js';
import { NOTHING } from '../workspace/input-reader.js';
import type { Progress } from '../workspace/platforms.js';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace.js';
import { ConfigurationError } from './configuration-error.js';
import { uriOf } from './disk.js';
import { homeUri } from './home.js';

interface Request extends Pick<
  WorkspaceOptions,
  'isEnabled' | 'live' | 'skipsChecks' | 'openJarCache' | 'openSourceCache'
> {
  readonly fileSystem: FileSystem;
  readonly logger: Logger;
  /** Paths or URIs of folders, manifests and jars. */
  readonly roots: Iterable<string>;
  /** Override the settings files. Paths are relative to the working directory. */
  readonly settings?: unknown;
  readonly settingsFile?: string;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Indexed, but not yet checked.
 * @throws ConfigurationError
 */
export function openWorkspace({ roots, settings, settingsFile, onProgress, ...options }: Request): Workspace {
  const workspace = new Workspace({ ...options, home: homeUri() });
  workspace.configure({
    roots: Array.from(roots, (root) => toRoot(options.fileSystem, root)),
    overrides: { values: settings, base: uriOf('.') },
    settingsFile: settingsFile === undefined ? undefined : uriOf(settingsFile),
  });
  finish(workspace.index(), onProgress);
  if (workspace.problems.length > 0) throw new ConfigurationError(workspace.problems.join('\n'));
  const stranger = [...workspace.inputs].find(
    ({ uri, contents }) => contents === NOTHING && workspace.configuration.isNamed(uri) && !isArchive(uri),
  );
  if (stranger)
    throw new ConfigurationError(
      `${displayPath(stranger.uri)} is not an extension manifest (extension.xml), a jar, or a zip for Check for Updates.`,
    );
  return workspace;
}

export function finish(steps: Iterable<Progress>, onProgress?: (progress: Progress) => void): void {
  for (const step of steps) onProgress?.(step);
}

/** @throws ConfigurationError */
export function toRoot(fileSystem: FileSystem, location: string): Root {
  const uri = containerOf(uriOf(location));
  const listing = attempt(() => fileSystem.readDirectory(uri));
  const found = listing ?? attempt(() => fileSystem.readFile(uri, 0));
  if (found && !(found instanceof UnreadableError)) return { uri, isFile: !listing };
  throw new ConfigurationError(
    `Cannot read ${location}: ${found?.message ?? 'there is no such file or folder'}.`,
  );
}
