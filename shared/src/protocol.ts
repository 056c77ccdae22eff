// What the server offers beyond standard LSP.
import type { BuildTool } from './new-extension.js';
import type { CheckReport, NodeTypeReport, RegistryReport } from './reports.js';

/** An installation or snapshot on this machine. */
export interface FoundPlatform {
  name: string;
  path: string;
}

/** The jars of an installation that a compiler needs. */
export interface ClassPathReport {
  /** Its name. */
  installation: string;
  /** Paths on the server's machine. */
  jars: string[];
  /** A sentence for each reason why a jar may be missing. */
  notes: string[];
}

export interface NewExtensionParams {
  /** Of the folder, which need not exist. */
  uri: string;
  id: string;
  name?: string;
  build?: BuildTool;
  /** The path of an installation. */
  platform?: string;
}

interface CustomRequests {
  /** Writes a small working extension, or nothing. It overwrites no file. Gives the URI of the manifest. */
  'jsr198/newExtension': { params: NewExtensionParams; result: { manifest: string } | { problem: string } };
  /** For the extensions in a folder. */
  'jsr198/classPath': {
    params: { uri: string };
    result: ClassPathReport | { problem: string; needsInstallation: boolean };
  };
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
