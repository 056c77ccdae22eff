import {
  CodeActionKind,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { ExperimentalCapabilities } from '../../../shared/src/protocol.js';

export const EXPLAIN_COMMAND = 'jsr198.explainStatus';
/** Carries a fix to a client that takes only commands for code actions. */
export const APPLY_COMMAND = 'jsr198.applyFix';

/** What the client can do, as far as it matters here. */
export function profileOf({ capabilities, clientInfo }: InitializeParams) {
  const { textDocument, workspace, window } = capabilities;
  const experimental = capabilities.experimental as ExperimentalCapabilities | undefined;
  const refreshesDiagnostics = workspace?.diagnostics?.refreshSupport === true;
  // It pulls only for the buffer that is edited, so it would never hear of what that does to other files.
  const isBetterOffWithPush = clientInfo?.name === 'Neovim' && !refreshesDiagnostics;
  const pullsDiagnostics = textDocument?.diagnostic !== undefined && !isBetterOffWithPush;
  // Before LSP 3.18, a client could say so only for the diagnostics that are pushed.
  const hasRelatedInformation =
    (pullsDiagnostics ? textDocument.diagnostic?.relatedInformation : undefined) ??
    textDocument?.publishDiagnostics?.relatedInformation;
  return {
    pullsDiagnostics,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    hasConfiguration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    showsProgress: window?.workDoneProgress === true,
    prefersMarkdown: textDocument?.hover?.contentFormat?.[0] === 'markdown',
    hasSnippets: textDocument?.completion?.completionItem?.snippetSupport === true,
    hasSymbolTree: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    hasCodeActionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    hasRelatedInformation: hasRelatedInformation === true,
    createsFiles: workspace?.workspaceEdit?.resourceOperations?.includes('create') === true,
    refreshes: {
      diagnostics: refreshesDiagnostics,
      inlayHints: workspace?.inlayHint?.refreshSupport === true,
      codeLenses: workspace?.codeLens?.refreshSupport === true,
      views: experimental?.jsr198ChangedNotification === true,
    },
  };
}

export type ClientProfile = ReturnType<typeof profileOf>;

export function capabilitiesFor(client: ClientProfile): ServerCapabilities {
  const anyFile = { filters: [{ scheme: 'file', pattern: { glob: '**/*', matches: 'file' as const } }] };
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    diagnosticProvider: client.pullsDiagnostics
      ? { interFileDependencies: true, workspaceDiagnostics: true }
      : undefined,
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['<', '/', ' ', '.', '"', "'", '{', ':', ','] },
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    codeActionProvider: client.hasCodeActionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    inlayHintProvider: true,
    codeLensProvider: { resolveProvider: false },
    executeCommandProvider: {
      commands: client.hasCodeActionLiterals ? [EXPLAIN_COMMAND] : [EXPLAIN_COMMAND, APPLY_COMMAND],
    },
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: anyFile, didRename: anyFile },
    },
  };
}
