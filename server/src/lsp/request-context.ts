import type { Connection } from 'vscode-languageserver/node';
import type { Analysis } from '../features/analysis.js';
import type { Workspace } from '../workspace/workspace.js';
import type { ClientProfile } from './capabilities.js';
import type { DiagnosticChannel } from './diagnostics.js';
import type { Messages } from './messages.js';
import type { RenameWarnings } from './rename-warnings.js';
import type { Uris } from './uris.js';

/** What the handlers of requests may use of a session. */
export interface RequestContext {
  readonly connection: Connection;
  readonly client: ClientProfile;
  readonly workspace: Workspace;
  readonly analysis: Analysis;
  readonly diagnostics: DiagnosticChannel;
  readonly messages: Messages;
  readonly renames: RenameWarnings;
  readonly uris: Uris;
  readonly isIndexed: boolean;
  /** Of an open document. */
  versionOf(uri: string): number | undefined;
}
