// A look-up finds something, finds it absent, or cannot tell. Only what is absent may be reported.
import { containerOf, nameOf } from '../uri/keys.js';
import { UnreadableError } from './limits.js';

export class Unknown {
  /** `reason` completes "Class checks were skipped: …". It gives the cause, or what to do about it. */
  constructor(readonly reason: string) {}

  static ofUnreadable(uri: string, { message }: UnreadableError): Unknown {
    return new Unknown(`${nameOf(uri) || nameOf(containerOf(uri))} cannot be read (${message})`);
  }
}

/** Undefined means that it is known to be absent. */
export type Lookup<Found> = Found | Unknown | undefined;

/** For features, which offer what they can and claim nothing about the rest. */
export const ifFound = <Found>(lookup: Lookup<Found>): Found | undefined =>
  lookup instanceof Unknown ? undefined : lookup;

/** Absent only if it is absent from every place. */
export function firstFound<Place, Found>(
  places: Iterable<Place>,
  look: (place: Place) => Lookup<Found>,
): Lookup<Found> {
  let unknown: Unknown | undefined;
  for (const place of places) {
    const result = look(place);
    if (result instanceof Unknown) unknown ??= result;
    else if (result !== undefined) return result;
  }
  return unknown;
}

export const firstOf = <Found>(...looks: (() => Lookup<Found>)[]): Lookup<Found> =>
  firstFound(looks, (look) => look());

/** Applies the next step to what was found. Absent and `Unknown` pass through. */
export function andThen<Found, Next>(
  lookup: Lookup<Found>,
  next: (found: Found) => Lookup<Next>,
): Lookup<Next> {
  if (lookup === undefined) return undefined;
  return lookup instanceof Unknown ? lookup : next(lookup);
}

/** Turns the result of reading a file into a look-up: an unreadable file is `Unknown`. */
export const asLookup = <Found>(uri: string, result: Found | UnreadableError | undefined): Lookup<Found> =>
  result instanceof UnreadableError ? Unknown.ofUnreadable(uri, result) : result;
