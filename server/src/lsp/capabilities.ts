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
/** Shows the file that a fix has made. */
export const OPEN_COMMAND = 'jsr198.openNewFile';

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
  const hasSnippets = textDocument?.completion?.completionItem?.snippetSupport === true;
  const hasCodeActionLiterals = textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const { documentChanges, changeAnnotationSupport } = workspace?.workspaceEdit ?? {};
  return {
    pullsDiagnostics,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    hasConfiguration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    showsProgress: window?.workDoneProgress === true,
    prefersMarkdown: textDocument?.hover?.contentFormat?.[0] === 'markdown',
    hasSnippets,
    // Its own completion writes a line break into the file as a NUL byte.
    completesOneLine: clientInfo?.name === 'Neovim' && !hasSnippets,
    outlineKinds: textDocument?.documentSymbol?.symbolKind?.valueSet ?? [],
    workspaceSymbolKinds: workspace?.symbol?.symbolKind?.valueSet ?? [],
    hasSymbolTree: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    confirmsEdits: documentChanges === true && changeAnnotationSupport !== undefined,
    hasCodeActionLiterals,
    takesFixCommands: !hasCodeActionLiterals && workspace?.applyEdit === true,
    showsDocuments: window?.showDocument?.support === true,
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
  const anyFileOrFolder = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] };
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
      commands: [
        EXPLAIN_COMMAND,
        ...(client.takesFixCommands ? [APPLY_COMMAND] : []),
        ...(client.showsDocuments ? [OPEN_COMMAND] : []),
      ],
    },
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: anyFileOrFolder, didRename: anyFile },
    },
  };
}
