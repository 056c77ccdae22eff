// The OSGi side of an extension, from its build files or else its MANIFEST.MF.
import type { Project } from '../project/project.js';
import type { JarManifest } from '../syntax/jar-manifest.js';
import type { MappedText } from '../syntax/mapped-text.js';
import { parseClauses } from '../syntax/osgi-clauses.js';
import type { Location } from '../syntax/text-file.js';
import { readRequireBundle } from './dependencies.js';
import type { Dependency } from './extension.js';
import type { ValueReader } from './values.js';
import { toBundleVersion, type Version } from './version.js';

interface BundleHeaders {
  readonly dependencies: readonly Dependency[];
  readonly symbolicName: { readonly text: string; readonly location: Location } | undefined;
  readonly version: Version | undefined;
}

export function readBundleHeaders(
  reader: ValueReader,
  project: Project | undefined,
  manifest: JarManifest | undefined,
): BundleHeaders {
  const header = (name: string) => manifest?.headers.get(name)?.value;
  const requireBundle = project?.requireBundle ?? header('require-bundle');
  const version = project?.bundleVersion ?? header('bundle-version');

  // Headers that are overruled or dropped still name extensions, and a rename must reach them.
  const dropped = manifest?.dropped;
  if (project?.requireBundle) mentionAll(reader, header('require-bundle'));
  if (project?.symbolicName) mentionAll(reader, header('bundle-symbolicname'));
  if (dropped && /^(?:require-bundle|bundle-symbolicname)$/i.test(dropped.name))
    mentionAll(reader, dropped.value);

  return {
    dependencies: requireBundle ? readRequireBundle(reader, requireBundle) : [],
    symbolicName: readSymbolicName(reader, project?.symbolicName ?? header('bundle-symbolicname')),
    version: version && toBundleVersion(reader.fill(version).text.trim().replace('-SNAPSHOT', '.SNAPSHOT')),
  };
}

function readSymbolicName(
  reader: ValueReader,
  written: MappedText | undefined,
): BundleHeaders['symbolicName'] {
  const text = written && reader.fill(written);
  const name = text && parseClauses(text.text)[0]?.name;
  if (!text || !name) return undefined;
  reader.mention('extension', text, 'reference', name.start, name.end);
  return { text: name.text, location: text.locate(name.start, name.end) };
}

function mentionAll(reader: ValueReader, header: MappedText | undefined): void {
  if (!header) return;
  for (const { name } of parseClauses(header.text))
    reader.mention('extension', header, 'guess', name.start, name.end);
}
