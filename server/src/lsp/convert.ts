// From the engine's values to the protocol's.
import * as lsp from 'vscode-languageserver/node';
import type { Severity } from '../../../shared/src/settings.js';
import type { Diagnostic } from '../diagnostics/finding.js';
import type { InFile } from '../features/analysis.js';
import type { Completion, Suggestion } from '../features/completion/index.js';
import { toMarkdown, toPlainText, type Block } from '../features/markup.js';
import { hasLettersInOrder, type OutlineItem } from '../features/outline.js';
import { placeOf, type Location, type TextFile } from '../syntax/text-file.js';
import { escapePath } from '../uri/parts.js';
import type { ClientProfile } from './capabilities.js';
import type { Uris } from './uris.js';

const { CompletionItemKind: Item, DiagnosticSeverity: Level, SymbolKind: Kind } = lsp;

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: Level.Error,
  warning: Level.Warning,
  information: Level.Information,
  hint: Level.Hint,
};

const COMPLETION_KINDS: Record<Suggestion['kind'], lsp.CompletionItemKind> = {
  element: Item.Property,
  attribute: Item.Field,
  snippet: Item.Snippet,
  value: Item.Value,
  extension: Item.Module,
  symbol: Item.Reference,
  class: Item.Class,
  file: Item.File,
  key: Item.Constant,
};

const SYMBOL_KINDS: Partial<Record<OutlineItem['kind'], lsp.SymbolKind>> = {
  extension: Kind.Module,
  action: Kind.Function,
  rule: Kind.Boolean,
  'rule-type': Kind.Interface,
  hook: Kind.Event,
  class: Kind.Class,
  resource: Kind.File,
  package: Kind.Package,
  group: Kind.Namespace,
};

/** A longer list is narrowed here, and the client asks again as the user types. */
const MAX_COMPLETIONS = 1000;

export const toRange = (location: Location): lsp.Range => placeOf(location).range;

export const toLocation = (uris: Uris, location: Location): lsp.Location => ({
  uri: uris.openable(location.file.uri),
  range: toRange(location),
});

/** `known` are the kinds that the client has listed. Without a list, it has only those of the first LSP. */
export function toSymbolKind(kind: OutlineItem['kind'], known: readonly lsp.SymbolKind[]): lsp.SymbolKind {
  const wanted = SYMBOL_KINDS[kind] ?? Kind.Object;
  return wanted <= Kind.Array || known.includes(wanted) ? wanted : Kind.Field;
}

export function toDiagnostic(
  uris: Uris,
  { location, severity, code, message, related = [] }: Diagnostic,
  { hasRelatedInformation }: ClientProfile,
): lsp.Diagnostic {
  return {
    range: toRange(location),
    severity: SEVERITIES[severity],
    code,
    source: 'jsr198',
    message,
    relatedInformation:
      related.length === 0 || !hasRelatedInformation
        ? undefined
        : related.map((item) => ({ location: toLocation(uris, item.location), message: item.message })),
  };
}

export function toMarkupContent(
  uris: Uris,
  blocks: readonly Block[],
  { prefersMarkdown }: ClientProfile,
): lsp.MarkupContent {
  if (!prefersMarkdown) return { kind: 'plaintext', value: toPlainText(blocks) };
  const hrefOf = (target: string) => uris.openable(target).replace(/[()<>\s]/g, escapePath);
  return { kind: 'markdown', value: toMarkdown(blocks, hrefOf) };
}

export function toCompletionList(
  { file, result }: InFile<Completion>,
  position: lsp.Position,
  hasSnippets: boolean,
  completesOneLine = false,
): lsp.CompletionList {
  const { replaces, suggestions, also } = result;
  const range = toRange(file.at(replaces));
  const isIncomplete = suggestions.length > MAX_COMPLETIONS;
  const typed = file.text.slice(replaces.start, file.offsetAt(position)).toLowerCase();
  const holdsTyped = ({ label }: Suggestion) => Number(label.toLowerCase().includes(typed));
  const shown = isIncomplete
    ? suggestions
        .filter(({ label }) => hasLettersInOrder(label.toLowerCase(), typed))
        .sort((a, b) => holdsTyped(b) - holdsTyped(a))
    : suggestions;
  // A client indents the lines of a snippet, but not of plain text.
  const lineStart =
    file.lineBreak +
    (/^[ \t]*/.exec(file.text.slice(file.lineAt(replaces.start).start, replaces.start))?.[0] ?? '');
  const withoutTabStops = (snippet: string) =>
    snippet.replace(/\\(.)|\$\{\d+:([^}]*)\}|\$\d+/g, '$1$2').replaceAll('\n', lineStart);

  const items = shown.slice(0, MAX_COMPLETIONS).map((suggestion, index): lsp.CompletionItem => {
    const { label, kind, snippet, text = label, detail, documentation, filter } = suggestion;
    const isSnippet = snippet !== undefined && hasSnippets;
    const inLines = snippet === undefined ? text : withoutTabStops(snippet);
    const plainText = completesOneLine ? inOneLine(inLines, snippet !== undefined) : inLines;
    return {
      label,
      kind: COMPLETION_KINDS[kind],
      detail,
      documentation,
      filterText: filter,
      sortText: String(index).padStart(4, '0'),
      insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
      // A client must not indent the continuation line of a header.
      insertTextMode: text.includes('\n') ? lsp.InsertTextMode.asIs : undefined,
      textEdit: { range, newText: isSnippet ? snippet : plainText },
      additionalTextEdits: also && [
        { range: toRange(file.at(also.span)), newText: also.textFor(suggestion) },
      ],
    };
  });
  return { isIncomplete, items };
}

/** A line break in a value is the continuation of a header. In markup, it may stand between attributes. */
function inOneLine(text: string, isMarkup: boolean): string {
  if (!isMarkup) return text.replace(/(?:\r\n?|\n) /g, '');
  return text.replace(/(?<=>)[\r\n]\s*/g, '').replace(/[\r\n]\s*/g, ' ');
}

export function toSymbolTree(
  file: TextFile,
  items: readonly OutlineItem[],
  kinds: readonly lsp.SymbolKind[],
): lsp.DocumentSymbol[] {
  return items.map(({ name, detail, kind, span, nameSpan, children }) => ({
    name,
    detail,
    kind: toSymbolKind(kind, kinds),
    range: toRange(file.at(span)),
    selectionRange: toRange(file.at(nameSpan)),
    children: toSymbolTree(file, children, kinds),
  }));
}

export function flatten(
  uri: string,
  symbols: readonly lsp.DocumentSymbol[],
  containerName?: string,
): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, name),
  ]);
}
