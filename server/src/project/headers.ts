// The manifest headers that a build gives its jar, as they are written.
import { Unknown, type Lookup } from '../base/lookup.js';
import type { JarManifest } from '../syntax/jar-manifest.js';
import type { MappedText } from '../syntax/mapped-text.js';
import type { Placeholders } from './placeholders.js';

export interface WrittenHeader {
  readonly value: MappedText;
  /** Undefined in a jar. */
  readonly placeholders: Placeholders | undefined;
}

export interface WrittenHeaders {
  /** `jar` is built already, and `file` is a MANIFEST.MF with no build in sight. */
  readonly maker: 'jar' | 'file' | 'jdeveloper' | 'ant' | 'maven' | 'bnd';
  /** The file that they come from, if any, as the maker reads it. */
  readonly manifest: JarManifest | undefined;
  get(name: string): Lookup<WrittenHeader>;
}

export function headersOf(
  manifest: JarManifest | undefined,
  maker: WrittenHeaders['maker'],
  placeholders?: Placeholders,
): WrittenHeaders {
  return {
    maker,
    manifest,
    get(name) {
      const value = manifest?.headers.get(name.toLowerCase())?.value;
      return value && { value, placeholders };
    },
  };
}

export function allUnknown(maker: WrittenHeaders['maker'], reason: string): WrittenHeaders {
  const unknown = new Unknown(reason);
  return { maker, manifest: undefined, get: () => unknown };
}

export const mayBeBundle = (headers: WrittenHeaders): boolean =>
  (headers.get('Bundle-SymbolicName') ?? headers.get('Require-Bundle')) !== undefined;
