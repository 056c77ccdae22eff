// Writes a set of new files: all of them, or none.
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, readable } from '../base/limits.js';
import { inWords } from '../diagnostics/finding.js';
import { attempt } from '../files/read.js';
import { ConfigurationError } from './configuration-error.js';

/** A link counts, even one that leads nowhere. */
const isTaken = (path: string): boolean => readable(attempt(() => lstatSync(path))) !== undefined;

/**
 * `texts` is by path from `folder`.
 * @throws ConfigurationError
 */
export function createFiles(folder: string, texts: ReadonlyMap<string, string>): void {
  const taken = [...texts.keys()].filter((path) => isTaken(join(folder, path)));
  if (taken.length > 0)
    throw new ConfigurationError(
      `${folder} already has ${inWords(taken)}. Nothing was written. Choose a new or empty folder.`,
    );

  const undoSteps: (() => void)[] = [];
  const createFolder = (path: string): void => {
    if (existsSync(path) || dirname(path) === path) return;
    createFolder(dirname(path));
    mkdirSync(path);
    undoSteps.unshift(() => rmdirSync(path));
  };
  const createFile = (path: string, text: string): void => {
    createFolder(dirname(path));
    // Fails for a file that has appeared meanwhile, which is not ours to remove.
    const descriptor = openSync(path, 'wx');
    undoSteps.unshift(() => unlinkSync(path));
    try {
      writeFileSync(descriptor, text);
    } finally {
      closeSync(descriptor);
    }
  };
  try {
    for (const [path, text] of texts) createFile(join(folder, path), text);
  } catch (error) {
    const failures = undoSteps.map((undo) => attempt(undo)).filter(Boolean);
    const state =
      failures.length > 0 ? 'Some new files are left there, and could not be removed' : 'Nothing was written';
    throw new ConfigurationError(`Cannot write into ${folder}: ${messageOf(error)}. ${state}.`);
  }
}
