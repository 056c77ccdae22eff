// The library's ways in. They read the disk unless given another file system, and start no server.
import type { DependencyReport } from '../../../shared/src/reports.js';
import type { Settings } from '../../../shared/src/settings.js';
import { readable } from '../base/limits.js';
import type { FileSystem } from '../files/file-system.js';
import { SILENT_LOGGER, type Logger } from '../files/logger.js';
import { attempt, HEAD_BYTES, readBytes } from '../files/read.js';
import { disk, uriOf } from '../host/disk.js';
import { finish, openWorkspace } from '../host/open-workspace.js';
import { RecognizerChain } from '../recognizer/chain.js';
import type { ExtensionRegistry } from '../registry/extension-registry.js';
import type { Handlers, RegisteredExtension } from '../registry/handlers.js';
import { displayPath } from '../workspace/configuration.js';
import { reportDiagnostic } from '../workspace/diagnostic-store.js';
import { reportCheck } from '../workspace/report.js';
import type { Workspace } from '../workspace/workspace.js';
import type { FullCheckReport } from './types.js';

export interface HostOptions {
  /** By default, the disk. */
  readonly fileSystem?: FileSystem;
  /** By default, nothing is logged. */
  readonly logger?: Logger;
}

export interface LoadOptions extends HostOptions {
  /** Paths or URIs of folders to search, manifests and jars; or a function that finds them. By default `.`. */
  readonly sources?: Iterable<string> | (() => Iterable<string>);
  /** Override each folder's `jsr198.json`. */
  readonly settings?: Partial<Settings>;
  /** Asked besides the `disabled` setting. */
  readonly isEnabled?: (id: string, version: string) => boolean;
}

export interface RegistryOptions extends LoadOptions, Handlers {
  /** Called after loading, with the extensions in dependency order; the last repeats the first. */
  readonly onCycle?: (cycle: RegisteredExtension[]) => void;
  /** Called after loading, for each extension that was left out, with the dependencies that kept it out. */
  readonly onUnsatisfied?: (extension: RegisteredExtension, dependencies: DependencyReport[]) => void;
}

export interface ChainOptions extends HostOptions {
  readonly fileTypes?: Settings['fileTypes'];
}

function open({
  sources = ['.'],
  fileSystem = disk,
  logger = SILENT_LOGGER,
  settings,
  isEnabled,
}: LoadOptions): Workspace {
  const roots = typeof sources === 'function' ? sources() : sources;
  return openWorkspace({
    fileSystem,
    logger,
    settings,
    // A string is iterable too, but nobody means its characters.
    roots: typeof roots === 'string' ? [roots] : roots,
    isEnabled: isEnabled && (({ id, version }) => isEnabled(id, version.text)),
  });
}

/**
 * What `jsr198-ls check --format json` prints.
 * @throws ConfigurationError
 */
export function check(options: LoadOptions = {}): FullCheckReport {
  const workspace = open(options);
  finish(workspace.check());
  return { ...reportCheck(workspace) };
}

/**
 * Resolves the extensions, logs their errors and warnings, runs the handlers in load order, then gives
 * notice of cycles and unsatisfied dependencies.
 * @throws ConfigurationError
 */
export function loadRegistry(options: RegistryOptions = {}): ExtensionRegistry {
  const { logger, onCycle, onUnsatisfied } = options;
  const workspace = open(options);
  if (logger) logDiagnostics(workspace, logger);
  const { primary } = workspace.model;
  const registry = primary.createRegistry();
  registry.visit(options);
  for (const cycle of primary.resolution.cycles) onCycle?.(cycle.map((entry) => registry.describe(entry)));
  for (const entry of primary.resolution.entries.filter(({ status }) => status === 'unsatisfied')) {
    const extension = registry.describe(entry);
    const unmet = extension.dependencies.filter(
      ({ optional, status }) => !optional && status !== 'resolved' && status !== 'assumed',
    );
    onUnsatisfied?.(extension, unmet);
  }
  return registry;
}

function logDiagnostics(workspace: Workspace, logger: Logger): void {
  finish(workspace.check());
  for (const { uri, range, severity, code, message } of workspace.diagnostics.all().map(reportDiagnostic)) {
    const line = `${displayPath(uri)}:${range.start.line + 1}: ${message} [${code}]`;
    if (severity === 'error') logger.error(line);
    else if (severity === 'warning') logger.warn(line);
  }
}

/** A chain with the built-in types. `recognizerHookHandlers` adds the rules of a registry's extensions. */
export function createRecognizerChain({
  fileSystem = disk,
  logger = SILENT_LOGGER,
  fileTypes,
}: ChainOptions = {}): RecognizerChain {
  const readHead = (uri: string) => readable(attempt(() => readBytes(fileSystem, uri, HEAD_BYTES)));
  return RecognizerChain.of({
    readHead,
    locate: uriOf,
    caseSensitive: fileSystem.caseSensitive,
    logger,
    fileTypes,
  });
}
