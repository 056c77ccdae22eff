// The extensions in load order, with their dependencies as children.
import * as vscode from 'vscode';
import { failureElsewhere } from '../../shared/src/graph.js';
import type {
  DependencyReport,
  DependencyStatus,
  ExtensionReport,
  ExtensionStatus,
  Range,
} from '../../shared/src/reports.js';
import { STATUS_WORDS } from '../../shared/src/status-words.js';
import type { Server } from './server.js';
import { toEditorUri } from './ui.js';

const { Collapsed, None } = vscode.TreeItemCollapsibleState;

const icon = (name: string, colour?: string) =>
  new vscode.ThemeIcon(name, colour === undefined ? undefined : new vscode.ThemeColor(colour));
const [GOOD, BAD, CYCLE] = [
  icon('pass', 'testing.iconPassed'),
  icon('error', 'errorForeground'),
  icon('sync', 'editorWarning.foreground'),
];

const ICONS: Record<ExtensionStatus | DependencyStatus, vscode.ThemeIcon> = {
  loaded: GOOD,
  resolved: GOOD,
  unsatisfied: BAD,
  invalid: BAD,
  missing: BAD,
  'version-mismatch': BAD,
  'not-loaded': BAD,
  assumed: icon('question'),
  disabled: icon('circle-slash'),
  superseded: icon('history'),
};

class Row extends vscode.TreeItem {
  children: () => Row[] = () => [];

  opens(uri: string | undefined, range?: Range): this {
    const selection =
      range && new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
    if (uri)
      this.command = { title: 'Open', command: 'vscode.open', arguments: [toEditorUri(uri), { selection }] };
    return this;
  }
}

export class ExtensionsView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly #subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.#subscriptions = vscode.Disposable.from(
      vscode.window.createTreeView('jsr198.extensions', { treeDataProvider: this }),
      server.onDidChange(({ registry }) => registry && this.#changed.fire()),
    );
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent.children();
    const { extensions = [], platforms = [] } = (await this.server.registry()) ?? {};
    const ids = extensions.map(({ id }) => id);
    const hasNamesake = ({ id }: ExtensionReport) => ids.indexOf(id) !== ids.lastIndexOf(id);
    const rowsOf = (origin: ExtensionReport['origin']) =>
      extensions
        .filter((extension) => extension.origin === origin)
        .map((extension) => extensionRow(extension, origin === 'workspace' && hasNamesake(extension)));
    if (!platforms[0]) return rowsOf('workspace');
    // Its hundred extensions would bury the user's own.
    const platform = new Row(platforms[0].name, Collapsed);
    platform.iconPath = icon('folder-library');
    platform.children = () => rowsOf('platform');
    return [...rowsOf('workspace'), platform];
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }
}

/** Its project or jar, without the part that all paths have. */
const placeOf = (uri: string): string =>
  vscode.workspace
    .asRelativePath(vscode.Uri.parse(uri.replace(/^jar:|!\/.*/g, '')))
    .replace(/(?:\/(?:src|main|resources|etc|META-INF))*\/extension\.xml$/i, '');

function extensionRow(extension: ExtensionReport, showsPlace: boolean): Row {
  const { id, version, uri, status, reason, dependencies, platforms = [], startsWhen } = extension;
  const failure = failureElsewhere(extension);
  const row = new Row(id || '(no id)', dependencies.length > 0 || startsWhen ? Collapsed : None).opens(uri);
  const isInCycle = status === 'loaded' && dependencies.some(({ cycle }) => cycle);
  const outcomes = platforms.length > 0 ? platforms : [{ name: '', status, reason }];
  row.id = uri;
  row.iconPath = isInCycle && !failure ? CYCLE : ICONS[failure?.status ?? status];
  row.description = [
    showsPlace && placeOf(uri),
    version,
    isInCycle ? 'in a dependency cycle' : status !== 'loaded' && STATUS_WORDS[status],
    failure && `fails on ${failure.name}`,
  ]
    .filter(Boolean)
    .join(', ');
  row.tooltip = outcomes
    .map(
      (on) =>
        `${on.name && `${on.name}: `}${on.reason ? `does not load, because ${on.reason}` : STATUS_WORDS[on.status]}`,
    )
    .join('\n');
  if (startsWhen) row.tooltip += `\n${startsWhen.text}`;
  row.children = () => [...(startsWhen ? [startRow(startsWhen)] : []), ...dependencies.map(dependencyRow)];
  return row;
}

function startRow({ text, events }: NonNullable<ExtensionReport['startsWhen']>): Row {
  const row = new Row(events.length > 0 ? 'Starts when…' : text, events.length > 0 ? Collapsed : None);
  row.iconPath = icon('play');
  row.tooltip = text;
  row.children = () => events.map((event) => new Row(event.text, None).opens(event.uri, event.range));
  return row;
}

function dependencyRow({ id, status, optional, cycle, provider }: DependencyReport): Row {
  const row = new Row(id, None).opens(provider);
  row.iconPath = ICONS[status];
  if (optional && ICONS[status] === BAD) row.iconPath = icon('dash');
  if (cycle && status === 'resolved') row.iconPath = CYCLE;
  row.description = `${STATUS_WORDS[status]}${optional ? ', optional' : ''}`;
  return row;
}
