// What the server offers beyond standard LSP.
import type { CheckReport, NodeTypeReport, RegistryReport } from './reports.js';

/** An installation or snapshot on this machine. */
export interface FoundPlatform {
  name: string;
  path: string;
}

interface CustomRequests {
  /** Installations that the build files name, or that lie in the system's usual places. */
  'jsr198/findPlatforms': { params: undefined; result: FoundPlatform[] };
  /** Whether a folder can serve as a platform. */
  'jsr198/inspectPlatform': { params: { uri: string }; result: FoundPlatform | { problem: string } };
  'jsr198/registry': { params: undefined; result: RegistryReport };
  'jsr198/nodeType': { params: { uri: string; explain?: boolean }; result: NodeTypeReport };
  /** Checks a built jar or a released zip by itself. Its diagnostics are in files that an editor can open. */
  'jsr198/checkRelease': { params: { uri: string }; result: CheckReport & { summary: string[] } };
  /** The text behind a `jar:` URI, or null unless the jar is indexed. */
  'jsr198/content': { params: { uri: string }; result: string | null };
}

export type CustomMethod = keyof CustomRequests;
export type ParamsOf<Method extends CustomMethod> = CustomRequests[Method]['params'];
export type ResultOf<Method extends CustomMethod> = CustomRequests[Method]['result'];

/** Sent when answers to the requests above may have changed. */
export const CHANGED_NOTIFICATION = 'jsr198/changed';

export interface ChangedParams {
  /** False if only node types may have. */
  registry: boolean;
}

/** Under `capabilities.experimental`, since some clients complain of notifications that they do not know. */
export interface ExperimentalCapabilities {
  jsr198ChangedNotification?: boolean;
}
