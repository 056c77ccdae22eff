/** `path` is decoded; the other parts are as written. */
export interface URIParts {
  scheme: string;
  userInfo?: string;
  /** Absent in a URI without `//`, such as `untitled:a`; empty in `file:///a`. */
  host?: string;
  port?: number;
  path: string;
  /**
   * The path as written, where decoding loses something: `%2F`, or bytes that are no UTF-8. It is used as
   * long as `path` starts with what it decodes to.
   */
  escapedPath?: string;
  query?: string;
  fragment?: string;
}

/** Stands between an archive and its entry in a `jar:` URI. */
export const JAR_URI_SEPARATOR = '!/';

// RFC 3986, appendix B. A one-letter scheme is a Windows drive.
const GENERIC_URI = /^([a-z][a-z\d+.-]+):(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const AUTHORITY = /^(?:(.*)@)?(.*?)(?::(\d+))?$/s;
const SCHEME = /^[a-z][a-z\d+.-]+$/i;
const ESCAPES = /(?:%[\da-f]{2})+/gi;
const UNRESERVED_PATH = /^[\w.~/-]*$/;

export const hasScheme = (spec: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(spec);

/** Escapes as vscode-uri does, so that our keys equal what VS Code sends. */
export function escapePath(path: string): string {
  if (UNRESERVED_PATH.test(path)) return path;
  return path.replace(/[^\w.~/-]+/g, escapeAll);
}

/** A `%` that starts no valid escape stays as it is. */
export function unescapePath(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(ESCAPES, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export function escapeBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

const escapeAll = (text: string): string => escapeBytes(new TextEncoder().encode(text));

/** Escapes only what cannot stand in a query, where `&` and `%26` differ. */
const escapeIllegal = (text: string): string =>
  text.replace(/[^\w.~!$&'()*+,;=:@/?%-]+|%(?![\da-f]{2})/gi, escapeAll);

/** @throws TypeError if `uri` has no scheme. */
export function parseURI(uri: string): URIParts {
  const parts = splitURI(uri);
  // A jar's path is another URI, whose escapes tell a `!` in a name from the separator.
  if (isOfJar(parts)) return parts;
  const decoded = { ...parts, path: unescapePath(parts.path) };
  return isLostByDecoding(parts.path) ? { ...decoded, escapedPath: parts.path } : decoded;
}

const isOfJar = ({ scheme }: URIParts): boolean => scheme.toLowerCase() === 'jar';

const isLostByDecoding = (path: string): boolean =>
  (path.match(ESCAPES) ?? []).some((escapes) => /%2f/i.test(escapes) || unescapePath(escapes) === escapes);

/** The path of `parts` as it stands in a URI. */
export function writtenPathOf(parts: URIParts): string {
  const { path, escapedPath = '' } = parts;
  if (isOfJar(parts)) return path;
  const start = unescapePath(escapedPath);
  return path.startsWith(start) ? escapedPath + escapePath(path.slice(start.length)) : escapePath(path);
}

export const formatURI = (parts: URIParts): string => joinURI({ ...parts, path: writtenPathOf(parts) });

/** As `parseURI`, but the path keeps its escapes. */
export function splitURI(uri: string): URIParts {
  const match = GENERIC_URI.exec(uri);
  if (!match) throw new TypeError(`"${uri}" is not a URI: it has no scheme.`);
  const [, scheme = '', authority, path = '', query, fragment] = match;
  const [, userInfo, host, port] = (authority === undefined ? null : AUTHORITY.exec(authority)) ?? [];
  return {
    scheme,
    userInfo,
    host,
    port: port === undefined ? undefined : Number(port),
    path,
    query,
    fragment,
  };
}

/** The reverse of `splitURI`. */
export function joinURI({ scheme, userInfo, host, port, path, query, fragment }: URIParts): string {
  if (!SCHEME.test(scheme)) throw new TypeError(`"${scheme}" is not a URI scheme.`);
  if (port !== undefined && !(Number.isInteger(port) && port >= 0))
    throw new TypeError(`${port} is not a port.`);
  let uri = `${scheme}:`;
  if (host !== undefined || port !== undefined || scheme === 'file' || path.startsWith('//')) {
    uri += `//${userInfo ? `${escapeIllegal(userInfo)}@` : ''}${host ?? ''}${port === undefined ? '' : `:${port}`}`;
    if (path !== '' && !path.startsWith('/')) uri += '/';
  }
  uri += escapeIllegal(path);
  if (query !== undefined) uri += `?${escapeIllegal(query)}`;
  if (fragment !== undefined) uri += `#${escapeIllegal(fragment)}`;
  return uri;
}
