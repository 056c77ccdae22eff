// The engine knows a location by its key: a sanitized URI without a final slash. Keys need no parsing.
import { newFileURI, newURI } from './factory.js';
import { escapePath, hasScheme, JAR_URI_SEPARATOR, unescapePath } from './parts.js';

const isRoot = (uri: string): boolean =>
  /^[^/]*(?:\/\/[^/]*)?\/$/.test(uri) || uri.endsWith(JAR_URI_SEPARATOR);

/** Takes a URI in any spelling, or an absolute path. */
export function keyOf(spec: string): string {
  // To `newURI`, an archive in an archive is just an entry.
  const nested = spec.startsWith('jar:jar:') ? splitJarURI(spec) : undefined;
  if (nested)
    return `jar:${keyOf(nested.archive)}${keyOf(`jar:file:///-.jar!/${escapePath(nested.entry)}`).replace(/^[^!]*/, '')}`;
  const uri = newURI(spec, { assumeFile: true });
  return uri.endsWith('/') && !isRoot(uri) ? uri.slice(0, -1) : uri;
}

/** `path` may have several segments, but no `.` or `..`. */
export function childOf(directory: string, path: string): string {
  return `${directory}${directory.endsWith('/') ? '' : '/'}${escapePath(path)}`;
}

export function parentOf(uri: string): string | undefined {
  const slash = uri.lastIndexOf('/');
  if (slash < 0 || slash === uri.length - 1) return undefined;
  // A root keeps its slash.
  const isBelowRoot = uri.indexOf('/', uri.indexOf('//') + 2) === slash || uri[slash - 1] === '!';
  return uri.slice(0, isBelowRoot ? slash + 1 : slash);
}

/** Nearest first. */
export function* ancestorsOf(uri: string): Generator<string> {
  for (let parent = parentOf(uri); parent !== undefined; parent = parentOf(parent)) yield parent;
}

export const nameOf = (uri: string): string => unescapePath(uri.slice(uri.lastIndexOf('/') + 1));

/** For a plain path with slashes, such as an entry of a jar. */
export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

export const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(':'));

/** True also for the directory itself. */
export function isWithin(uri: string, directory: string): boolean {
  if (!uri.startsWith(directory)) return false;
  return uri.length === directory.length || uri[directory.length] === '/' || directory.endsWith('/');
}

/** The decoded path from `directory` down to `uri`, which must be within it. */
export const pathFrom = (directory: string, uri: string): string =>
  unescapePath(uri.slice(directory.length).replace(/^\//, ''));

/** Resolves a path that a user wrote: relative, absolute, or a `file:` URI; with either slash. */
export function resolvePath(directory: string, path: string): string {
  if (/^file:/i.test(path) && hasScheme(path)) return keyOf(path);
  if (/^(?:[/\\]|[a-z]:[/\\])/i.test(path)) return keyOf(newFileURI(path));
  return keyOf(childOf(directory, path.replaceAll('\\', '/')));
}

export function splitJarURI(uri: string): { archive: string; entry: string } | undefined {
  const separator = uri.startsWith('jar:') ? uri.lastIndexOf(JAR_URI_SEPARATOR) : -1;
  if (separator < 0) return undefined;
  return {
    archive: uri.slice('jar:'.length, separator),
    entry: unescapePath(uri.slice(separator + JAR_URI_SEPARATOR.length)),
  };
}

/** The innermost archive around `uri`, or itself. */
export const archiveOf = (uri: string): string => splitJarURI(uri)?.archive ?? uri;

/** The file on disk that holds `uri`: its outermost archive, or itself. */
export function containerOf(uri: string): string {
  const archive = splitJarURI(uri)?.archive;
  return archive === undefined ? uri : containerOf(archive);
}

/** The way from the file on disk to `uri`, as in `a.jar!/META-INF/extension.xml`. Empty for a plain file. */
export function pathInContainer(uri: string): string {
  const inJar = splitJarURI(uri);
  return inJar ? [pathInContainer(inJar.archive), inJar.entry].filter(Boolean).join(JAR_URI_SEPARATOR) : '';
}
