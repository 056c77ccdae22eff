// "Did you mean": finds the known name that another is a slip for, without comparing it with them all.
import { groupBy } from './collections.js';
import { lazy } from './lazy.js';

const MAX_EDITS = 2;
/** Each letter costs stack, and nobody types a longer name. */
const MAX_LENGTH = 1000;

interface Tolerance {
  readonly maxEdits?: number;
  readonly isEligible?: (known: string) => boolean;
}

/** A set that is worth keeping where many names are looked up in it. */
export class Names implements Iterable<string> {
  readonly #names: ReadonlySet<string>;
  readonly #trie = lazy(
    () =>
      new Branch(
        Array.from(this.#names, (name) => ({ name, letters: name.toLowerCase() })),
        0,
      ),
  );

  constructor(names: Iterable<string>) {
    this.#names = new Set(names);
  }

  get size(): number {
    return this.#names.size;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#names[Symbol.iterator]();
  }

  /** Letter case is free. Ties go by name, so that the answer does not depend on the order of files. */
  nearest(
    name: string,
    { maxEdits = MAX_EDITS, isEligible = () => true }: Tolerance = {},
  ): string | undefined {
    if (name.length > MAX_LENGTH) return undefined;
    for (let edits = 0; edits <= maxEdits; edits++) {
      const search = new Search(name.toLowerCase());
      search.enter(this.#trie(), 0, edits);
      const [first] = search.found.filter((known) => known !== name && isEligible(known)).sort();
      if (first !== undefined) return first;
    }
    return undefined;
  }
}

const asNames = (known: Iterable<string>): Names => (known instanceof Names ? known : new Names(known));

/** The known name that `name` is most likely a slip for: it differs in letter case or by at most two edits. */
export const nearMiss = (name: string, known: Iterable<string>): string | undefined =>
  asNames(known).nearest(name);

/**
 * For a set that is known only in part, where an unknown name is most often just another member. So it
 * takes one edit only, and not one that makes a plural or counts on.
 */
export function likelyTypo(name: string, known: Iterable<string>): string | undefined {
  const stem = (text: string) => text.replace(/s$/i, '').replace(/\d+/g, '');
  const isEligible = (other: string) =>
    stem(other) !== stem(name) || other.toLowerCase() === name.toLowerCase();
  return asNames(known).nearest(name, { maxEdits: 1, isEligible });
}

interface Spelling {
  readonly name: string;
  readonly letters: string;
}

/** The names that start with the same `depth` letters. It is divided only if a search comes by. */
class Branch {
  /** The fewest and the most letters that a name has left. */
  readonly shortest: number = Infinity;
  readonly longest: number = 0;
  readonly parts = lazy(() => this.#divide());

  constructor(
    private readonly spellings: readonly Spelling[],
    private readonly depth: number,
    /** The last of those letters. */
    readonly letter = '',
  ) {
    for (const { letters } of spellings) {
      this.shortest = Math.min(this.shortest, letters.length - depth);
      this.longest = Math.max(this.longest, letters.length - depth);
    }
  }

  /** Into the names that have no more letters, and the others by their next. */
  #divide(): { names: string[]; branches: Map<string, Branch> } {
    const byLetter = groupBy(this.spellings, ({ letters }) => letters.charAt(this.depth));
    const names = byLetter.get('')?.map(({ name }) => name) ?? [];
    const branches = new Map<string, Branch>();
    for (const [letter, spellings] of byLetter)
      if (letter !== '') branches.set(letter, new Branch(spellings, this.depth + 1, letter));
    return { names, branches };
  }
}

/** Spends an edit only where the letters differ. `at` is how much of `typed` is used up. */
class Search {
  readonly found: string[] = [];

  constructor(private readonly typed: string) {}

  enter(branch: Branch | undefined, at: number, editsLeft: number): void {
    const lettersLeft = this.typed.length - at;
    // Each letter that one has more than the other costs an edit.
    if (!branch || branch.shortest - lettersLeft > editsLeft || lettersLeft - branch.longest > editsLeft)
      return;
    const { names, branches } = branch.parts();
    if (lettersLeft <= editsLeft) for (const name of names) this.found.push(name);
    if (editsLeft === 0) return this.enter(branches.get(this.typed.charAt(at)), at + 1, 0);
    for (const next of branches.values()) this.#compare(next, at, editsLeft);
  }

  #compare(next: Branch, at: number, editsLeft: number): void {
    const { typed } = this;
    const { letter } = next;
    if (letter === typed[at]) return this.enter(next, at + 1, editsLeft);
    if (editsLeft === 0) return;
    // The letter was left out, or another typed in its place, or one too many before it, or it was swapped.
    this.enter(next, at, editsLeft - 1);
    if (at === typed.length) return;
    this.enter(next, at + 1, editsLeft - 1);
    this.#compare(next, at + 1, editsLeft - 1);
    if (letter === typed[at + 1])
      this.enter(next.parts().branches.get(typed.charAt(at)), at + 2, editsLeft - 1);
  }
}
