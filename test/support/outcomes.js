// Diagnostics and fixes by what they mark and do, so that a test holds whatever their wording.
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LiveWorkspace } from './checks.js';
import { pathOf } from './memory.js';

/** The text that a place marks; or its path, if it is a whole file. */
export function markedBy({ uri, range }, files) {
  const path = pathOf(uri);
  const text = typeof files[path] === 'string' ? files[path] : '';
  return TextDocument.create('', '', 0, text).getText(range) || path;
}

/** Each as its code and what it marks. */
export const marksOf = ({ diagnostics }, files) =>
  diagnostics
    .filter(({ code }) => code !== 'platform-not-set')
    .map((diagnostic) => `${diagnostic.code} ${markedBy(diagnostic, files)}`);

export const skippedOf = ({ unchecked }) => [...new Set(unchecked.map(({ check }) => check))].sort();

const isSilencing = ({ edits }) => edits.some(({ text }) => text.includes('jsr198-ignore'));

/** Those for the first diagnostic with that code, other than silencing it. */
export function fixesOf(live, code) {
  const found = live.report().diagnostics.find((diagnostic) => diagnostic.code === code);
  assert.ok(found, `There is no ${code}.`);
  const { fixes } = live.analysis
    .fixes(found.uri, found.range)
    .find(({ diagnostic }) => diagnostic?.code === code);
  return fixes.filter((fix) => !isSilencing(fix));
}

/** The files that a fix changes or makes, with their new texts. */
export function outcomeOf({ edits, creates }, files) {
  const changed = new LiveWorkspace(files).apply(edits);
  return creates ? { ...changed, [pathOf(creates.uri)]: creates.text } : changed;
}

export const outcomesOf = (files, code) =>
  fixesOf(new LiveWorkspace(files), code).map((fix) => outcomeOf(fix, files));
