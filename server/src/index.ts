// The library. All that is exported here must keep working in every later release.
export type * from '../../shared/src/reports.js';
export type { Severity } from '../../shared/src/settings.js';
export type { Archive, DirectoryEntry, FileSystem } from './files/file-system.js';
export type { Logger } from './files/logger.js';
export { ConfigurationError } from './host/configuration-error.js';
export {
  check,
  createRecognizerChain,
  loadRegistry,
  type ChainOptions,
  type LoadOptions,
  type RegistryOptions,
} from './library/functions.js';
export type { CheckReport, FullCheckReport, Settings } from './library/types.js';
export { RecognizerChain } from './recognizer/chain.js';
export { recognizerHookHandlers } from './recognizer/hook-handlers.js';
export {
  RecognizerError,
  type Candidate,
  type Condition,
  type DocumentInfo,
  type DocumentNode,
  type NodeInfo,
  type Recognizer,
  type Rule,
  type XmlHead,
} from './recognizer/types.js';
export { ExtensionRegistry } from './registry/extension-registry.js';
export type * from './registry/handlers.js';
export * as URIFactory from './uri/index.js';
