// Fixes that change `jsr198.json`.
import type { ParseError } from 'jsonc-parser';
import { SETTINGS_FILE } from '../../../../shared/src/settings.js';
import { isRecord } from '../../base/collections.js';
import { UnreadableError } from '../../base/limits.js';
import libraries from '../../late-libraries.cjs';
import type { Workspace } from '../../workspace/workspace.js';
import type { Fix } from './fix.js';

const KEY = 'assumeInstalled';

export function assumeInstalled(workspace: Workspace, source: string, id: string): Fix[] {
  const uri = workspace.configuration.settingsFileAt(source);
  const file = uri === undefined ? undefined : workspace.model.files.text(uri);
  if (uri === undefined || file instanceof UnreadableError) return [];
  const title = `Assume that ${id} is installed (saved in ${SETTINGS_FILE})`;
  if (!file)
    return [{ title, edits: [], creates: { uri, text: `{\n  "${KEY}": ${JSON.stringify([id])}\n}\n` } }];

  const { modify, parse } = libraries.jsonc();
  const errors: ParseError[] = [];
  const settings: unknown =
    parse(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0 || !isRecord(settings) || !Array.isArray(settings[KEY] ?? [])) return [];
  const indentation = /^[ \t]+(?=")/m.exec(file.text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: !indentation.includes('\t'),
    tabSize: indentation.length,
    eol: file.lineBreak,
  };
  const edits = modify(file.text, [KEY, -1], id, { formattingOptions }).map(
    ({ offset, length, content }) => ({
      location: file.at({ start: offset, end: offset + length }),
      text: content,
    }),
  );
  return [{ title, edits }];
}
