// Ant's properties: the first definition wins, and a value is expanded when it is defined.
import { MAX_DEPTH } from '../../base/limits.js';
import {
  isPropertyReference,
  Placeholders,
  withUnknownValue,
  type Definition,
  type Expansion,
} from '../placeholders.js';

/** The JVM and Ant set these before a build file is read. */
const PREDEFINED =
  /^(?:java\.(?:home$|version$|vendor|vm\.|class\.|io\.|library\.|runtime\.|specification\.)|sun\.|os\.(?:name|arch|version)$|user\.(?:name|home|dir|language|country|timezone)$|ant\.(?:home|version|java\.version|core\.lib|library\.dir|project\.[a-z]+-targets?|file\.type)$|(?:file|line|path)\.(?:separator|encoding)$)/;

interface Assignment {
  readonly definition: Definition;
  readonly step: number;
  isSurelySet: boolean;
}

export class AntProperties {
  /** More than one only where a task can change a property. */
  readonly #assignments = new Map<string, Assignment[]>();
  /** Names that start with one of these may be set without our seeing it. */
  readonly #unseenPrefixes: Set<string>;
  readonly #outer: { readonly properties: AntProperties; readonly step: number } | undefined;
  #step = 0;
  #doubtedUpTo = 0;

  /** `outer` is what an `antcall` inherits. */
  constructor(
    readonly expansion: Expansion,
    outer?: AntProperties,
  ) {
    this.#outer = outer && { properties: outer, step: outer.#step };
    this.#unseenPrefixes = new Set(outer ? outer.#unseenPrefixes : []);
  }

  /** With those that are defined by now, and by the next `ahead` calls of `define`. */
  current(ahead = 0): Placeholders {
    const step = this.#step + ahead;
    return new Placeholders(this.expansion, {
      define: (use) => (isPropertyReference(use) ? this.#find(use.name, step)?.definition : undefined),
    });
  }

  /** `isSure` is false for a task that may not run, or may leave the property unset. */
  define(name: string, definition: Definition, isSure: boolean): void {
    const step = ++this.#step;
    const earlier = this.#find(name, step);
    if (earlier) {
      if (isSure && this.#assignments.has(name)) earlier.isSurelySet = true;
      return;
    }
    const isValueSure = isSure && !this.#mayBeSetUnseen(name);
    this.#assignments.set(name, [
      { definition: isValueSure ? definition : withUnknownValue(definition), step, isSurelySet: isSure },
    ]);
  }

  /** For a parameter of `antcall`, and the few tasks that can change a property. */
  override(name: string, definition: Definition, isSurelySet: boolean): void {
    this.#assignments.set(name, [
      ...(this.#assignments.get(name) ?? []).slice(-MAX_DEPTH),
      { definition, step: ++this.#step, isSurelySet },
    ]);
  }

  /** After a step that may set any property anew, as a script can. */
  doubtAll(): void {
    this.loseTrack();
    this.#doubtedUpTo = ++this.#step;
  }

  /** After a step that may define any property with this prefix, a later default is not the value. */
  loseTrack(prefix = ''): void {
    this.#unseenPrefixes.add(prefix);
  }

  /** Undefined if only the build can tell. */
  isSet(name: string): boolean | undefined {
    const binding = this.#find(name, this.#step);
    if (binding?.isSurelySet || Object.hasOwn(this.expansion.settings, name)) return true;
    return binding || this.#mayBeSetUnseen(name) ? undefined : false;
  }

  #find(name: string, step: number): Assignment | undefined {
    const own = this.#assignments.get(name)?.findLast((binding) => binding.step <= step);
    const found = own ?? (this.#outer && this.#outer.properties.#find(name, this.#outer.step));
    const mayBeChanged = step >= this.#doubtedUpTo && (own?.step ?? 0) < this.#doubtedUpTo;
    return found && mayBeChanged ? { ...found, definition: withUnknownValue(found.definition) } : found;
  }

  #mayBeSetUnseen(name: string): boolean {
    return PREDEFINED.test(name) || [...this.#unseenPrefixes].some((prefix) => name.startsWith(prefix));
  }
}
