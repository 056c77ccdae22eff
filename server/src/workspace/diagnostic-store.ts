// Diagnostics by the file that they are in. Several extensions may share a build file.
import type { DiagnosticReport } from '../../../shared/src/reports.js';
import { appendTo, compareText } from '../base/collections.js';
import type { Diagnostic } from '../diagnostics/finding.js';
import { placeOf } from '../syntax/text-file.js';

export class DiagnosticStore {
  readonly #filesOfInput = new Map<string, string[]>();
  readonly #byFile = new Map<string, Map<string, Diagnostic[]>>();
  readonly #touched = new Set<string>();

  set(input: string, diagnostics: readonly Diagnostic[]): void {
    if (diagnostics.length === 0 && !this.#filesOfInput.has(input)) return;
    for (const uri of this.#filesOfInput.get(input) ?? []) {
      const byInput = this.#byFile.get(uri);
      byInput?.delete(input);
      if (byInput?.size === 0) this.#byFile.delete(uri);
      this.#touched.add(uri);
    }
    const grouped = new Map<string, Diagnostic[]>();
    for (const diagnostic of diagnostics) appendTo(grouped, diagnostic.location.file.uri, diagnostic);
    for (const [uri, inFile] of grouped) {
      this.#byFile.set(uri, (this.#byFile.get(uri) ?? new Map<string, Diagnostic[]>()).set(input, inFile));
      this.#touched.add(uri);
    }
    if (grouped.size > 0) this.#filesOfInput.set(input, [...grouped.keys()]);
    else this.#filesOfInput.delete(input);
  }

  /** The files that have diagnostics. */
  get uris(): string[] {
    return [...this.#byFile.keys()].sort(compareText);
  }

  /** In order of position, and once for each code and place. */
  at(uri: string): Diagnostic[] {
    const comparePlace = (a: Diagnostic, b: Diagnostic) =>
      a.location.start - b.location.start || a.location.end - b.location.end || compareText(a.code, b.code);
    const all = [...(this.#byFile.get(uri)?.values() ?? [])]
      .flat()
      .sort((a, b) => comparePlace(a, b) || compareText(a.input, b.input));
    return all.filter((diagnostic, index) => {
      const previous = all[index - 1];
      if (!previous || comparePlace(previous, diagnostic) !== 0) return true;
      return previous.input === diagnostic.input && previous.message !== diagnostic.message;
    });
  }

  all(): Diagnostic[] {
    return this.uris.flatMap((uri) => this.at(uri));
  }

  /** The files whose diagnostics may have changed since the last call. */
  takeTouched(): string[] {
    const touched = [...this.#touched];
    this.#touched.clear();
    return touched;
  }
}

export function reportDiagnostic({
  location,
  severity,
  code,
  message,
  related = [],
}: Diagnostic): DiagnosticReport {
  const places = related.map((item) => ({ ...placeOf(item.location), message: item.message }));
  return { ...placeOf(location), severity, code, message, related: places };
}
