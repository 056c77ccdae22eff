// Sanitizing operations give every spelling of one location the same string. Verbatim ones only escape.
import libraries from '../late-libraries.cjs';
import {
  escapePath,
  formatURI,
  hasScheme,
  JAR_URI_SEPARATOR,
  joinURI,
  parseURI,
  splitURI,
  unescapePath,
  writtenPathOf,
  type URIParts,
} from './parts.js';

export interface DirectoryOption {
  /** End the path in `/`. */
  forceDirectory?: boolean;
}

const DRIVE = /^\/*([a-z]):(?=[/\\]|$)/i;
const ARCHIVE_SEPARATOR = /(?<=\.(?:jar|zip))!\//i;

const asDirectory = (path: string): string => (path.endsWith('/') ? path : `${path}/`);
const shape = (path: string, { forceDirectory }: DirectoryOption): string =>
  forceDirectory ? asDirectory(path) : path;

/**
 * Sanitizing. With `assumeFile`, a spec without a scheme is a file path.
 * @throws TypeError if it has no scheme otherwise.
 */
export function newURI(
  spec: string | { href: string },
  options: DirectoryOption & { assumeFile?: boolean } = {},
): string {
  const text = typeof spec === 'string' ? spec : spec.href;
  if (options.assumeFile && !hasScheme(text)) return newFileURI(shape(text, options));
  if (isJarURI(text)) return sanitizeJar(text, options);
  if (!/^file:/i.test(text)) return sanitizeRemote(text, options);
  const parts = parseURI(text.replaceAll('\\', '/'));
  const path = shape(parts.path, options);
  const host = unescapePath(parts.host ?? '');
  const location = DRIVE.test(host) ? fileURI('', host + path) : fileURI(host, path);
  return formatURI({ ...parseURI(location), query: parts.query, fragment: parts.fragment });
}

/** Sanitizing. Takes POSIX, Windows and UNC paths on any system. A relative path counts from the root. */
export function newFileURI(path: string): string {
  return fileURI('', path.replace(/^\\\\\?\\(UNC\\)?/, (_, unc) => (unc ? '//' : '')).replaceAll('\\', '/'));
}

/** Includes null only if the type of the path does. A path of type `any` gives a string. */
type DirURI<Path> = Path extends string ? string : unknown extends Path ? string : null;

// One signature, since a callback such as `paths.map(newDirURI)` is typed by the last of several.
/** Sanitizing. Does not look whether there is such a directory. */
export function newDirURI<Path extends string | null>(path: Path): DirURI<Path>;
export function newDirURI(path: string | null): string | null {
  return typeof path === 'string' ? asDirectory(newFileURI(path)) : null;
}

/** Verbatim. */
export function newURIFromParts(parts: URIParts, options: DirectoryOption = {}): string {
  return joinURI({ ...parts, path: shape(writtenPathOf(parts), options) });
}

/** Verbatim. `base` is always a directory, and `relative` is relative even with a leading slash. */
export function newRelativeURI(base: string, relative: string, options: DirectoryOption = {}): string {
  const directory = asDirectory(base.replace(/[?#].*/s, ''));
  return shape(directory + escapePath(relative.replace(/^\/+/, '')), options);
}

/** `archive` is a URI, taken verbatim, or a path, which is sanitized. The entry is verbatim. */
export function newJarURI(archive: string, entry?: string | null): string {
  return `jar:${hasScheme(archive) ? archive : newFileURI(archive)}${JAR_URI_SEPARATOR}${escapePath(entry ?? '')}`;
}

/** `ide.x` and `file:///a` give `ide.x.file:///a`. Undefined unless `scheme` starts with `ide.`. */
export function newIdeURI(scheme: string, uri: string): string | undefined {
  if (!scheme.startsWith('ide.')) return undefined;
  return replaceSchemePart(uri, `${scheme.replace(/\.$/, '')}.${parseURI(uri).scheme}`);
}

/** Verbatim. The first of `names` that is free under `base`, if any. */
export function newUniqueURI(
  base: string,
  names: Iterable<string>,
  exists: (uri: string) => boolean,
): string | undefined {
  for (const name of names) {
    const uri = newRelativeURI(base, name);
    if (!exists(uri)) return uri;
  }
  return undefined;
}

/** Verbatim. */
export const copyURI = (uri: string): string => joinURI(splitURI(uri));

const replacePart = (uri: string, part: Partial<URIParts>): string => joinURI({ ...splitURI(uri), ...part });

// All verbatim. Undefined removes the part.
export const replaceSchemePart = (uri: string, scheme: string): string => replacePart(uri, { scheme });

export const replaceHostPart = (uri: string, host?: string): string => replacePart(uri, { host });
export const replacePortPart = (uri: string, port?: number): string => replacePart(uri, { port });
export const replacePathPart = (uri: string, path: string): string => formatURI({ ...splitURI(uri), path });
export const replaceQueryPart = (uri: string, query?: string): string => replacePart(uri, { query });
export const replaceFragmentPart = (uri: string, fragment?: string): string => replacePart(uri, { fragment });

export const isJarURI = (uri: string | null | undefined): boolean => /^jar:/i.test(uri ?? '');

/** Whether a path or URI names a jar or zip file. */
export const isArchive = (path: string): boolean => /\.(?:jar|zip)$/i.test(path);

/** The path of a `file:` URI as this system spells it. */
export function toFilePath(uri: string): string {
  const { host, path } = parseURI(uri);
  const { URI } = libraries.vscodeUri();
  return URI.from({ scheme: 'file', authority: unescapePath(host ?? ''), path: path || '/' }).fsPath;
}

function fileURI(host: string, path: string): string {
  const drive = DRIVE.exec(path);
  if (drive && !host) {
    const rest = removeDotSegments(`/${path.slice(drive[0].length).replaceAll('\\', '/')}`);
    return `file:///${drive[1]?.toLowerCase()}%3A${escapePath(rest)}`;
  }
  // Java spells a UNC path `file:////server/share`, and some browsers add another slash.
  const unc = host ? null : /^\/{2,3}([^/.][^/]*)(.*)$/s.exec(path);
  if (unc) return fileURI(unc[1] ?? '', unc[2] ?? '');
  const tidy = removeDotSegments(`/${path}`);
  const authority = host.toLowerCase() === 'localhost' ? '' : host.toLowerCase();
  if (!authority && DRIVE.test(tidy)) return fileURI('', tidy);
  return `file://${escapePath(authority).replaceAll('/', '%2F')}${escapePath(tidy)}`;
}

/** Only a file system takes `%2F` and `//` for a plain slash. To a server they name something else. */
function sanitizeRemote(spec: string, options: DirectoryOption): string {
  const parts = splitURI(spec);
  const segments = shape(parts.path, options).split('/');
  const path = segments.map((segment) => escapePath(unescapePath(segment)).replaceAll('/', '%2F')).join('/');
  return joinURI({
    ...parts,
    scheme: parts.scheme.toLowerCase(),
    host: parts.host?.toLowerCase(),
    path: path.startsWith('/') ? removeDotSegments(path, { keepEmpty: true }) : path,
  });
}

function sanitizeJar(spec: string, options: DirectoryOption): string {
  // A jar in a jar is an entry of the outer one.
  let inner = spec.replace(/^(?:jar:)+/i, '');
  // VS Code takes all after `jar:` for a path: it decodes it once and escapes the whole of it.
  const escapedWhole = /^file%3A/i.test(inner);
  if (escapedWhole) inner = unescapePath(inner).replace(/[%#?]/g, escapePath);
  const known = inner.search(ARCHIVE_SEPARATOR);
  const separator = known >= 0 ? known : inner.indexOf(JAR_URI_SEPARATOR);
  const archive = separator < 0 ? inner : inner.slice(0, separator);
  const entry = separator < 0 ? '' : unescapePath(inner.slice(separator + JAR_URI_SEPARATOR.length));
  return newJarURI(
    newURI(archive, { assumeFile: true }),
    removeDotSegments(shape(`/${entry}`, options)).slice(1),
  );
}

/** `path` starts with a slash. `..` never climbs above the root. */
function removeDotSegments(path: string, { keepEmpty = false } = {}): string {
  const segments = path.split('/').slice(1);
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    const isKeptEmpty = keepEmpty && index < segments.length - 1;
    if (segment === '..') kept.pop();
    else if (segment !== '.' && (segment !== '' || isKeptEmpty)) kept.push(segment);
  }
  const endsInSlash = kept.length > 0 && /^\.{0,2}$/.test(segments.at(-1) ?? '');
  return `/${kept.join('/')}${endsInSlash ? '/' : ''}`;
}
