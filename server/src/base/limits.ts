export const MAX_FILE_BYTES = 8 << 20;
export const MAX_DEPTH = 256;
/** An element takes far more memory than the four bytes of `<a/>`. */
export const MAX_ELEMENTS = 400_000;
export const MAX_EXPANSION = 1 << 20;
/** A zip, a jar in it, and a library in that. */
export const MAX_ARCHIVE_DEPTH = 3;
export const MAX_NESTED_BYTES = 256 << 20;

/** Input that cannot be read at all. The message completes "This file cannot be read: …". */
export class UnreadableError extends Error {}

/** Of an archive within another, which showed its damage only after `size` bytes were inflated. */
export class DamagedArchiveError extends UnreadableError {
  constructor(
    message: string,
    readonly size: number,
    /** Whether it has no directory at all, so that Java finds nothing in it either. */
    readonly holdsNothing: boolean,
  ) {
    super(message);
  }
}

export const tooLarge = (): UnreadableError => new UnreadableError('it is larger than the limit of 8 MB');

export const tooDeep = (what: string, limit = MAX_DEPTH): UnreadableError =>
  new UnreadableError(`its ${what} are nested deeper than the limit of ${limit} levels`);

export const expandsTooFar = (what: string): UnreadableError =>
  new UnreadableError(`its ${what} expand to more than the limit of 1 MB`);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Turns the error of a parser that reached a limit into a value. */
export function withinLimits<T>(parse: () => T): T | UnreadableError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof UnreadableError) return error;
    throw error;
  }
}

/** For callers that treat an unreadable file as a missing one. */
export const readable = <T>(value: T | UnreadableError | undefined): T | undefined =>
  value instanceof UnreadableError ? undefined : value;
