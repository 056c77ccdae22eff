// What VS Code needs, with its default settings, for our completions to flow.
import * as vscode from 'vscode';
import { CompletionRequest, type LanguageClient, type Middleware } from 'vscode-languageclient/node';

const OPEN_LIST = { title: 'Suggest', command: 'jsr198.suggestValues' };
/** While it is set, any open list is of mere words, and our key binding lets Tab move on in a snippet. */
const HAS_NO_MATCH = 'jsr198.hasNoMatch';
const IN_QUOTES = /=\s*(?:"[^"<]*|'[^'<]*)$/;
const IN_TAG = /<[^>]*$|=\s*["']$/;
/** VS Code closes a list that arrives while the next key is handled. */
const TYPING_PAUSE_MS = 80;
const ENDS_IN_VALUE = /^[^$]*["']\$1/;

const labelOf = ({ label }: vscode.CompletionItem): string =>
  typeof label === 'string' ? label : label.label;

export const provideCompletionItem: NonNullable<Middleware['provideCompletionItem']> = async (
  document,
  position,
  context,
  token,
  next,
) => {
  const list = await next(document, position, context, token);
  const items = !list || Array.isArray(list) ? [] : list.items;
  const before = document.lineAt(position).text.slice(0, position.character).toLowerCase();
  const isMatch = (item: vscode.CompletionItem) =>
    item.range instanceof vscode.Range &&
    (item.filterText ?? labelOf(item)).toLowerCase().includes(before.slice(item.range.start.character));
  void vscode.commands.executeCommand('setContext', HAS_NO_MATCH, !items.some(isMatch));
  if (!list || Array.isArray(list) || items.length === 0) return list;
  for (const item of list.items) {
    if (item.insertText instanceof vscode.SnippetString && ENDS_IN_VALUE.test(item.insertText.value))
      item.command = OPEN_LIST;
  }
  const range = list.items[0]?.range;
  if (
    !(range instanceof vscode.Range) ||
    IN_TAG.test(document.lineAt(position).text.slice(0, range.start.character))
  )
    return list;
  outrankEmmet(list.items, document.getText(range.with({ end: position })));
  // What outranks Emmet depends on all that is typed.
  return new vscode.CompletionList(list.items, true);
};

/** Between tags, Emmet offers to expand any word, as an exact match. Only another exact match can be chosen before it. */
function outrankEmmet(items: readonly vscode.CompletionItem[], typed: string): void {
  if (typed === '') return;
  const textOf = (item: vscode.CompletionItem) => (item.filterText ?? labelOf(item)).toLowerCase();
  const wanted = typed.toLowerCase();
  const best =
    items.find((item) => textOf(item) === wanted) ??
    items.find((item) => textOf(item).startsWith(wanted)) ??
    items.find((item) => textOf(item).includes(wanted));
  if (best) Object.assign(best, { filterText: typed, preselect: true });
}

/** VS Code opens no list by itself between quotes, and its setting for that would hold for all XML files. */
export function suggestInValues(client: () => LanguageClient | undefined): vscode.Disposable {
  // With nothing from us, VS Code would list the words of the file.
  const openIfUseful = async (document: vscode.TextDocument, position: vscode.Position) => {
    const { version } = document;
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    const running = document.version === version ? client() : undefined;
    const list = await running?.sendRequest(
      CompletionRequest.type,
      running.code2ProtocolConverter.asTextDocumentPositionParams(document, position),
    );
    const isUseful = list && 'items' in list && list.items.length > 0;
    if (isUseful && document.version === version && vscode.window.activeTextEditor?.document === document)
      await vscode.commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  };
  const afterAccepting = vscode.commands.registerTextEditorCommand(
    OPEN_LIST.command,
    ({ document, selection }) => {
      openIfUseful(document, selection.active).catch(() => undefined);
    },
  );
  const whileTyping = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const [change] = contentChanges.toSorted((a, b) => a.rangeOffset - b.rangeOffset);
    if (document.languageId !== 'xml' || reason !== undefined || !change || !/^[\w./]$/.test(change.text))
      return;
    if (!vscode.workspace.getConfiguration('editor', document).get('suggestOnTriggerCharacters')) return;
    const position = change.range.start.translate(0, 1);
    const before = document.lineAt(position).text.slice(0, position.character);
    if (IN_QUOTES.test(before)) openIfUseful(document, position).catch(() => undefined);
  });
  return vscode.Disposable.from(afterAccepting, whileTyping);
}
