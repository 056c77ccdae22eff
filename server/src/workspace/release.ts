// A zip for Check for Updates. Its bundle.xml and its jars become inputs like any others.
import { readable, UnreadableError } from '../base/limits.js';
import type { Finding } from '../diagnostics/finding.js';
import { lacksUpdateBundle } from '../diagnostics/releases/release.js';
import type { Files } from '../files/files.js';
import { isFinderFile } from '../files/listing.js';
import { newJarURI } from '../uri/factory.js';
import { splitJarURI } from '../uri/keys.js';

const UPDATE_BUNDLE_ENTRY = /^META-INF\/bundle\.xml$/i;
/** At the root; or, in a zip for the home folder, where the IDE keeps its own. */
const EXTENSION_PLACE = /^(?:[^/]*|(?:.*\/)?(?:extensions|dropins)\/[^/]*)$/;

export const isReleaseName = (name: string): boolean => /\.zip$/i.test(name);

const entriesOf = (files: Files, zip: string) => files.archive(zip, (archive) => archive.entryNames());

export function inputsInRelease(files: Files, zip: string): string[] {
  const entries = readable(entriesOf(files, zip)) ?? [];
  const updateBundle = entries.find((entry) => UPDATE_BUNDLE_ENTRY.test(entry));
  if (updateBundle === undefined) return [];
  const jars = entries.filter((entry) => /\.jar$/i.test(entry) && !isFinderFile(entry)).sort();
  return [updateBundle, ...jars].map((entry) => newJarURI(zip, entry));
}

/** Whether the IDE would look for an extension at this place in a release. */
export const isExtensionPlace = (jar: string): boolean => EXTENSION_PLACE.test(splitJarURI(jar)?.entry ?? '');

export function checkLayout(files: Files, zip: string): Finding[] | UnreadableError {
  const entries = entriesOf(files, zip) ?? [];
  if (entries instanceof UnreadableError) return entries;
  return entries.some((entry) => UPDATE_BUNDLE_ENTRY.test(entry)) ? [] : [lacksUpdateBundle(zip, entries)];
}
