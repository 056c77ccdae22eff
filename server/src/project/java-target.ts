import type { MappedText } from '../syntax/mapped-text.js';
import type { Location } from '../syntax/text-file.js';

/** The Java release that a build compiles for. */
export interface JavaTarget {
  /** 8 for `1.8`. */
  readonly release: number;
  /** The text to change, at the end of any chain of properties. */
  readonly location: Location;
}

export function toJavaTarget(filled: MappedText): JavaTarget | undefined {
  const value = filled.trim();
  const digits = /^(?:1\.)?([1-9]\d?)$/.exec(value.text)?.[1];
  if (digits === undefined) return undefined;
  return { release: Number(digits), location: value.literal() ?? value.locate() };
}
