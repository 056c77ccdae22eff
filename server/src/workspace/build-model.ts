// From the inputs as they were last read, the settings and the platforms to a model.
import { compareText } from '../base/collections.js';
import type { FileSystem } from '../files/file-system.js';
import type { Logger } from '../files/logger.js';
import type { ResolvableExtension } from '../manifest/extension.js';
import { Model, type ModelInput } from '../model/model.js';
import { enabledUnless, matchesAny } from '../registry/policy.js';
import type { Configuration } from './configuration.js';
import type { Input } from './input.js';
import { assignRoles, membersOf } from './roles.js';
import type { Scan } from './scan.js';

export interface ModelOptions {
  readonly fileSystem: FileSystem;
  readonly logger: Logger;
  /** An extension loads only if both this and the `disabled` setting allow it. */
  readonly isEnabled?: (extension: ResolvableExtension) => boolean;
}

interface ModelParts extends Pick<ModelInput, 'files' | 'chainFiles' | 'readHead' | 'platforms'> {
  readonly configuration: Configuration;
  readonly inputs: Iterable<Input>;
  readonly scan: Scan;
}

export function buildModel(
  { fileSystem, logger, isEnabled = () => true }: ModelOptions,
  { configuration, inputs, scan, ...parts }: ModelParts,
): Model {
  const { disabled, assumeProvided, assumeInstalled, fileTypes } = configuration.shared;
  const all = [...inputs].sort((a, b) => compareText(a.uri, b.uri));
  assignRoles(all, {
    isNamed: (uri) => configuration.isNamed(uri),
    isOutside: (uri) => parts.files.isOpen(uri) && !configuration.rootOf(uri),
    pathOf: (uri) => `/${configuration.displayName(uri)}`,
  });
  const isAllowed = enabledUnless(disabled);
  return new Model({
    ...parts,
    ...membersOf(all),
    caseSensitive: fileSystem.caseSensitive,
    logger,
    directories: scan.directories,
    unreadFolders: scan.unreadFolders,
    isEnabled: (extension) => isAllowed(extension) && isEnabled(extension),
    isAssumed: matchesAny(assumeProvided),
    isInstalled: matchesAny(assumeInstalled),
    fileTypes,
  });
}
