const MAX_EDITS = 2;

/** Beyond this many, "did you mean" would take longer than all else together. */
export const MAX_COMPARISONS = 2_000_000;

/** The known name that `name` is most likely a slip for: it differs in letter case or by at most two edits. */
export function nearMiss(name: string, known: Iterable<string>, maxEdits = MAX_EDITS): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestEdits = maxEdits;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > bestEdits || candidate === name) continue;
    const edits = countEdits(wanted, 0, candidate.toLowerCase(), 0, bestEdits);
    // Ties go by name, so that the answer does not depend on the order of files.
    if (edits < bestEdits || (edits === bestEdits && (best === undefined || candidate < best))) {
      best = candidate;
      bestEdits = edits;
    }
  }
  return best;
}

/**
 * For a set that is known only in part, where an unknown name is most often just another member. So it
 * takes one edit only, and not one that makes a plural or counts on.
 */
export function likelyTypo(name: string, known: Iterable<string>): string | undefined {
  const stem = (text: string) => text.replace(/s$/i, '').replace(/\d+/g, '');
  const own = stem(name);
  const differsInCaseAlone = (other: string) => other.toLowerCase() === name.toLowerCase();
  const candidates = [...known].filter(
    (other) =>
      Math.abs(other.length - name.length) <= 1 && (stem(other) !== own || differsInCaseAlone(other)),
  );
  return nearMiss(name, candidates, 1);
}

/** Gives up past `budget`, which keeps it linear where a full edit distance is quadratic. */
function countEdits(a: string, i: number, b: string, j: number, budget: number): number {
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i === a.length || j === b.length) return a.length - i + b.length - j;
  if (budget === 0) return Infinity;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      countEdits(a, i + 1, b, j + 1, budget - 1),
      countEdits(a, i + 1, b, j, budget - 1),
      countEdits(a, i, b, j + 1, budget - 1),
      isSwap ? countEdits(a, i + 2, b, j + 2, budget - 1) : Infinity,
    )
  );
}
