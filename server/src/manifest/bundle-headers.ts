// The OSGi side of an extension, with the places where it is written.
import { ifFound, Unknown } from '../base/lookup.js';
import type { BundleHeaders } from '../osgi/bundle-headers.js';
import { parseHeader } from '../osgi/clauses.js';
import { ANY_VERSION } from '../osgi/wiring.js';
import type { Project } from '../project/project.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import { readRequiredBundle, toDependency } from './dependencies.js';
import type { Dependency } from './extension.js';
import type { ValueReader } from './values.js';

interface HeaderReading {
  readonly unknownList: Unknown | undefined;
  readonly dependencies: readonly Dependency[];
  readonly imports: readonly Dependency[];
  readonly symbolicName: { readonly text: string; readonly location: Location } | undefined;
}

export function readBundleHeaders(
  reader: ValueReader,
  headers: BundleHeaders,
  project: Project | undefined,
): HeaderReading {
  // A rename must reach the lists that are overruled or dropped, too.
  for (const list of project?.otherLists ?? []) {
    for (const { start, end } of parseHeader(list.text).clauses.flatMap(({ names }) => names))
      reader.mention('extension', list, 'guess', start, end);
  }
  for (const name of project ? ['Require-Bundle', 'Bundle-SymbolicName', 'Bundle-Version'] : []) {
    const { value, placeholders } = ifFound(headers.written.get(name)) ?? {};
    if (value)
      for (const use of placeholders?.find(value.text) ?? [])
        reader.notePlaceholder(value, use, placeholders);
  }
  const own = headers.symbolicName;
  if (own) reader.mention('extension', own.header, 'reference', own.name.start, own.name.end);
  const required = headers.required.map((written) => readRequiredBundle(reader, written));
  const list = headers.get('Require-Bundle');
  const unknownList = list instanceof Unknown ? list : undefined;
  return {
    unknownList,
    dependencies: unknownList ? [standInFor(reader.document.file)] : required,
    imports: headers.imported.map(toDependency),
    symbolicName: own && { text: own.name.text, location: own.header.locate(own.name.start, own.name.end) },
  };
}

/** Stands for whatever the build will require. */
function standInFor(file: TextFile): Dependency {
  const location = file.at({ start: 0, end: 0 });
  return {
    id: '${Require-Bundle}',
    list: 'Require-Bundle',
    range: ANY_VERSION,
    optional: false,
    location,
    extent: undefined,
  };
}
