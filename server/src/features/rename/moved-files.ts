// Keeps the names in manifests, descriptors, headers and `bundle.xml` in step with files that are about to move.
import { groupBy } from '../../base/collections.js';
import { ifFound } from '../../base/lookup.js';
import { inWords } from '../../diagnostics/finding.js';
import { qualified } from '../../java/names.js';
import { summaryOfSource } from '../../java/source-summary.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { SymbolKind } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { existing } from '../../project/layout.js';
import type { Scope } from '../../symbols/scope.js';
import { locationKey, textAt, type Location } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { childOf, nameOf } from '../../uri/keys.js';
import type { Workspace } from '../../workspace/workspace.js';
import { unlessRefused, writeValue, type Edit } from '../edits.js';
import { findStrings } from '../source-strings.js';
import { afterMoves, nameAfterMoves, type Move, type MovedName } from './moved-names.js';
import { fileNotice } from './notices.js';

export type { Move };

export interface MoveResult {
  readonly edits: readonly Edit[];
  /** What keeps a name that no longer leads anywhere. */
  readonly notices: readonly string[];
  /** What is left to do in the sources. They are for Java's own tools to edit, which a second edit would disturb. */
  readonly reminders: readonly string[];
}

interface Naming {
  readonly scope: Scope;
  readonly mention: Mention;
}

type MovedNaming = MovedName & Naming;

const MAX_NAMED = 3;
const NAMES_OF_FILES = new Set<SymbolKind>(['class', 'resource-bundle', 'resource', 'package']);

export function followMoves(workspace: Workspace, moves: readonly Move[]): MoveResult {
  const { model } = workspace;
  const namings = namingsIn(model).flatMap(({ scope, mention }): MovedNaming[] => {
    const moved = nameAfterMoves(model, scope, mention, moves);
    return moved ? [{ ...moved, scope, mention }] : [];
  });
  const edits: Edit[] = [];
  const followed: MovedNaming[] = [];
  const left: Mention[] = [];
  // Projects may share a file, and one text can serve them all only if they agree.
  for (const sharers of groupBy(namings, ({ mention }) => locationKey(mention.literal ?? mention)).values()) {
    const changed = sharers.find(({ mention, name }) => name !== mention.name);
    if (!changed) continue;
    const [edit, ...others] = sharers.map(editFor);
    if (edit && others.every((other) => other?.text === edit.text)) {
      edits.push(edit);
      followed.push(changed);
    } else {
      left.push(changed.mention);
    }
  }
  const notices = [
    ...noticesOfLeft(workspace, left),
    ...noticesOfStrings(workspace, followed),
    ...noticesOfExports(workspace, moves),
  ];
  return { edits, notices, reminders: remindersFor(workspace, followed) };
}

function namingsIn(model: Model): Naming[] {
  const namings = (extension: ParsedExtension, mentions: readonly Mention[]): Naming[] => {
    const scope = model.scopeOf(extension);
    return mentions
      .filter(({ kind, file }) => NAMES_OF_FILES.has(kind) && !isJarURI(file.uri))
      .map((mention) => throughKey(scope.around(mention), mention));
  };
  const extensions = [...model.symbols.owners].filter(({ project }) => project);
  return extensions.flatMap((extension) => {
    const updates = model.updateBundlesFor(extension.uri).flatMap((bundle) => bundle.updates);
    const hooks = updates.flatMap(({ id, startupHook }) => (id === extension.id && startupHook) || []);
    const current = model.current(extension);
    return namings(current, [...current.mentions, ...hooks]);
  });
}

/** For `res:${KEY}`, the path is written in the resource bundle. */
function throughKey(scope: Scope, mention: Mention): Naming {
  const key = mention.kind === 'resource' ? /^\$\{([^}]*)\}$/.exec(mention.name)?.[1] : undefined;
  const value = key === undefined ? undefined : scope.keys?.get(key)?.value.trim();
  if (value && !isJarURI(value.file.uri))
    return { scope, mention: { ...mention, name: value.text, literal: value.locate() } };
  const name = mention.kind === 'resource' ? scope.resolveText(mention.name) : mention.name;
  return { scope, mention: name === mention.name ? mention : { ...mention, name, literal: null } };
}

function editFor({ mention, name }: MovedNaming): Edit | undefined {
  if (name === undefined || name === mention.name) return undefined;
  return unlessRefused(() =>
    mention.literal === null
      ? editAfterPlaceholders(mention, name)
      : writeValue(mention.literal ?? mention, name, mention.name),
  );
}

/** In `${package}.Runner`, what follows the placeholder may change, as long as the rest need not. */
function editAfterPlaceholders(mention: Mention, name: string): Edit | undefined {
  const tail = /(?<=[}@])[./][^{}@&<>\s]+$/.exec(textAt(mention))?.[0];
  if (tail === undefined || !mention.name.endsWith(tail)) return undefined;
  const head = mention.name.slice(0, 1 - tail.length);
  const place: Location = mention.file.at({ start: mention.end + 1 - tail.length, end: mention.end });
  return name.startsWith(head) ? writeValue(place, name.slice(head.length), tail.slice(1)) : undefined;
}

const listOrCount = (names: readonly string[], plural: string): string =>
  names.length > MAX_NAMED ? `${names.length} ${plural}` : inWords(names);

function noticesOfLeft(workspace: Workspace, left: readonly Mention[]): string[] {
  const names = [...new Set(left.map(({ name }) => `"${name}"`))];
  const subject = listOrCount(names, 'names');
  const uris = left.map((mention) => (mention.literal ?? mention).file.uri);
  return fileNotice(
    workspace,
    `After this move, the IDE will not find ${subject}. Change that by hand in`,
    uris,
  );
}

/** As in `ResourceBundle.getBundle("…")`, which no compiler checks. */
function noticesOfStrings(workspace: Workspace, followed: readonly MovedNaming[]): string[] {
  const uris = [...groupBy(followed, ({ mention }) => mention.name)].flatMap(([name, namings]) => {
    const extensions = new Set(namings.map(({ scope }) => scope.extension));
    return findStrings(workspace.model, [...extensions], name).map(({ file }) => file.uri);
  });
  return fileNotice(workspace, 'Strings in code still have an old name. Change them by hand in', uris);
}

/** Others may rely on an exported package, so its name is for the author to change. */
function noticesOfExports({ model }: Workspace, moves: readonly Move[]): string[] {
  return [...model.symbols.owners].flatMap(({ id, project, wiring }) => {
    const roots = project && wiring?.exportedNames.length ? project.sourceRoots : [];
    const isRenamed = (name: string) => {
      const path = name.replaceAll('.', '/');
      const folders = roots.flatMap((root) => existing(model.files, root, [path]));
      return (
        folders.length > 0 &&
        folders.every((folder) => !afterMoves(moves, folder).endsWith(childOf('', path)))
      );
    };
    const names = wiring?.exportedNames.filter(isRenamed) ?? [];
    const subject = listOrCount(names, 'packages');
    return names.length > 0
      ? [`Export-Package of "${id}" still has the old name of ${subject}. Change it by hand.`]
      : [];
  });
}

function remindersFor({ model }: Workspace, followed: readonly MovedNaming[]): string[] {
  const stale = followed.flatMap(({ move, name = '' }) => {
    const summary = move.from.endsWith('.java') && ifFound(summaryOfSource(model.files, move.from));
    if (!summary) return [];
    const isInStep = [...summary.topLevelTypes].some((type) => {
      const declared = qualified(summary.packageName, type);
      return name === declared || name.startsWith(`${declared}$`) || name.startsWith(`${declared}.`);
    });
    return isInStep ? [] : [nameOf(move.to)];
  });
  const names = [...new Set(stale)];
  if (names.length === 0) return [];
  const files = listOrCount(names, 'Java files');
  return [
    `Update the class and package in ${files} too, unless your Java tools do. The code was not changed.`,
  ];
}
