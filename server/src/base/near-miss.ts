// "Did you mean": finds the known name that a typo was meant to be, without comparing it with every name.
import { appendTo } from './collections.js';
import { lazy } from './lazy.js';

const MAX_EDITS = 2;
/** The search recurses once for each letter, and nobody types a longer name. */
const MAX_LENGTH = 1000;
/** In letters, and in names that are followed at once. */
const MAX_COMPLETED = 30;

interface Tolerance {
  readonly maxEdits?: number;
  readonly isEligible?: (known: string) => boolean;
}

/** A set of names that can be searched for typos. Keep it between searches: the first one builds an index. */
export class Names implements Iterable<string> {
  readonly #names: ReadonlySet<string>;
  readonly #forwards = lazy(() => this.#trieOf((name) => name.toLowerCase()));
  readonly #backwards = lazy(() => this.#trieOf((name) => reversed(name.toLowerCase())));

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

  /** Letter case counts as no edit. Ties go by name, so that the answer does not depend on the order of files. */
  nearest(
    name: string,
    { maxEdits = MAX_EDITS, isEligible = () => true }: Tolerance = {},
  ): string | undefined {
    if (name.length > MAX_LENGTH) return undefined;
    const typed = name.toLowerCase();
    for (let edits = 0; edits <= maxEdits; edits++) {
      // Only with two edits is the search wide enough for a second trie to pay.
      const search = new Search(typed, edits < 2 ? Infinity : this.#backwards().follow(reversed(typed)));
      search.enter(this.#forwards(), 0, edits);
      const [first] = search.found.filter((known) => known !== name && isEligible(known)).sort();
      if (first !== undefined) return first;
    }
    return undefined;
  }

  /** The shortest name that goes on from `start` without another dot. */
  completing(start: string): string | undefined {
    let level = [this.#forwards()];
    for (const letter of start.toLowerCase().split(''))
      level = level.flatMap(({ branches }) => branches.get(letter) ?? []);
    for (let added = 0; level.length > 0 && added < MAX_COMPLETED; added++) {
      level = level.flatMap(({ branches }) =>
        [...branches].flatMap(([letter, next]) => (/[a-z]/.test(letter) ? next : [])),
      );
      level = level.slice(0, MAX_COMPLETED);
      const [first] = level.flatMap(({ names }) => names).sort();
      if (first !== undefined) return first;
    }
    return undefined;
  }

  #trieOf(spell: (name: string) => string): Branch {
    const spellings = Array.from(this.#names, (name) => ({ name, letters: spell(name) }));
    return new Branch(spellings, 0);
  }
}

const reversed = (text: string): string => text.split('').reverse().join('');

const asNames = (known: Iterable<string>): Names => (known instanceof Names ? known : new Names(known));

/** The known name that `name` was most likely meant to be: it differs in letter case or by at most two edits. */
export const nearMiss = (name: string, known: Iterable<string>): string | undefined =>
  asNames(known).nearest(name);

/** As `nearMiss`, but a last word that was cut short is likelier than two slips. */
export function likelyId(id: string, known: Names): string | undefined {
  const mayBeCutShort = /\.[a-z]{3,}$/i.test(id);
  return (
    known.nearest(id, { maxEdits: 1 }) ??
    (mayBeCutShort ? known.completing(id) : undefined) ??
    known.nearest(id)
  );
}

/**
 * For a set that is known only in part, where an unknown name is most often just another member. So it
 * allows one edit only, and not one that makes a plural or changes a number.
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

/** The names that start with the same `depth` letters. It is split by the next letter when a search reaches it. */
class Branch {
  readonly #parts = lazy(() => this.#divide());

  constructor(
    private readonly spellings: readonly Spelling[],
    private readonly depth: number,
  ) {}

  /** The names that end here. */
  get names(): readonly string[] {
    return this.#parts().names;
  }

  /** By the next letter. */
  get branches(): ReadonlyMap<string, Branch> {
    return this.#parts().branches;
  }

  /** The length of the longest start of `text` that some name starts with too. */
  follow(text: string): number {
    return this.branches.get(text.charAt(this.depth))?.follow(text) ?? this.depth;
  }

  #divide(): { names: string[]; branches: Map<string, Branch> } {
    const names: string[] = [];
    const byLetter = new Map<string, Spelling[]>();
    for (const spelling of this.spellings) {
      const letter = spelling.letters[this.depth];
      if (letter === undefined) names.push(spelling.name);
      else appendTo(byLetter, letter, spelling);
    }
    const branches = new Map<string, Branch>();
    for (const [letter, spellings] of byLetter) branches.set(letter, new Branch(spellings, this.depth + 1));
    return { names, branches };
  }
}

/** Spends an edit only where the letters differ. `at` is how much of `typed` is used up. */
class Search {
  readonly found: string[] = [];

  /** No name ends in more than the last `knownEnding` letters of `typed`. */
  constructor(
    private readonly typed: string,
    private readonly knownEnding: number,
  ) {}

  enter(branch: Branch | undefined, at: number, editsLeft: number): void {
    if (!branch) return;
    const lettersLeft = this.typed.length - at;
    if (lettersLeft <= editsLeft) for (const name of branch.names) this.found.push(name);
    // An edit uses up two letters at most, and all that comes after the last one must be right.
    const isLastEditNeededLater = editsLeft === 1 && lettersLeft - 2 > this.knownEnding;
    if (editsLeft === 0 || isLastEditNeededLater)
      return this.enter(branch.branches.get(this.typed.charAt(at)), at + 1, editsLeft);
    for (const [letter, next] of branch.branches) this.#compare(letter, next, at, editsLeft);
  }

  #compare(letter: string, next: Branch, at: number, editsLeft: number): void {
    const { typed } = this;
    if (letter === typed[at]) return this.enter(next, at + 1, editsLeft);
    if (editsLeft === 0) return;
    // The letter was left out, or another typed in its place, or one too many before it, or it was swapped.
    this.enter(next, at, editsLeft - 1);
    if (at === typed.length) return;
    this.enter(next, at + 1, editsLeft - 1);
    this.#compare(letter, next, at + 1, editsLeft - 1);
    if (letter === typed[at + 1]) this.enter(next.branches.get(typed.charAt(at)), at + 2, editsLeft - 1);
  }
}
