// From the outline of a source to the classes that it loads.
import { readable } from '../base/limits.js';
import { andThen, firstFound, firstOf, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { wholeFile } from '../syntax/text-file.js';
import type { ClassUse } from './class-use.js';
import { findMember, hierarchyOf, type JavaType } from './java-type.js';
import { METHODS_OF_OBJECT } from './jdk-names.js';
import type { Condition, Load, Name, Outline } from './outline.js';
import type { Reading, SourceNames } from './source-names.js';
import { classNameIn } from './source-outline.js';
import type { TypeTable } from './type-table.js';

/** True is yes, and undefined is no. */
type Answer = Lookup<true>;

const MAY_BE_DEAD = new Unknown(
  'some code is under a condition that may be constant, so the compiler may remove it',
);

const not = (lookup: Lookup<unknown>): Answer =>
  lookup instanceof Unknown ? lookup : lookup === undefined || undefined;
const isFound = (lookup: Lookup<unknown>): Answer => andThen(lookup, () => true);
const allOf = (...questions: (() => Answer)[]): Answer => not(firstFound(questions, (ask) => not(ask())));

export class SourceUses {
  readonly #names: SourceNames;

  constructor(
    private readonly files: Files,
    private readonly uri: string,
    private readonly outline: Outline,
    private readonly types: TypeTable,
  ) {
    this.#names = types.namesIn(outline);
  }

  /** In the order of their places. */
  all(): ClassUse[] {
    return this.outline.loads
      .flatMap((load) => (load.kind === 'own-call' ? this.#ofOwnCall(load) : this.#ofName(load)))
      .sort((a, b) => a.start - b.start);
  }

  #ofName(load: Load) {
    const written = classNameIn(load);
    if (!written) return [];
    const readings = this.#names.readingsOf(written.parts);
    const useOf = (candidates: readonly Reading[], isByWildcard: boolean, more?: () => Answer) =>
      this.#use(load, written, candidates, isByWildcard, (reading) =>
        allOf(
          () => this.#loadsThrough(reading, load, written),
          () => this.#isNotHidden(load, written, reading),
          more ?? (() => true),
        ),
      );
    if (readings[0]?.kind === 'exact') return readings.map((reading) => useOf([reading], false));
    // A lone name in an expression is a field, which no package has.
    const isField =
      load.kind === 'value' && written === load.name && written.parts.length === 1 && !load.method;
    const ofPackages = isField ? [] : readings.filter(({ kind }) => kind === 'in-package');
    const ofClasses = readings.filter(({ kind }) => kind === 'in-class');
    const isInNoPackage = () =>
      not(ofPackages.find(({ topLevel }) => ifFound(this.types.finder.locate(topLevel))));
    return [
      ...(ofPackages.length > 1 ? [useOf(ofPackages, true)] : []),
      ...ofClasses.map((reading) => useOf([reading], true, isInNoPackage)),
    ];
  }

  #ofOwnCall(load: Load) {
    const { name } = load;
    const imports = this.#names.staticImportsOf(name);
    return imports.map(({ owner, reading }) => {
      const { alias, name: imported } = reading.imported ?? {};
      const method = (alias === undefined ? name : imported)?.parts.at(-1) ?? '';
      const findIn = (type: JavaType) => findMember(type, (members) => members.method(method));
      const others = imports.filter((other) => other.owner !== owner);
      return this.#use(load, name, [reading], alias === undefined, () =>
        allOf(
          () => (alias === undefined ? isFound(findIn(owner)) : true),
          () => not(this.#names.findInherited(name, (members, first) => members.method(first))),
          // Between overloads from two classes, only the types of the arguments could decide.
          () => not(firstFound(others, (other) => findIn(other.owner))),
        ),
      );
    });
  }

  #use(
    load: Load,
    written: Name,
    readings: readonly Reading[],
    isByWildcard: boolean,
    loads: (reading: Reading) => Answer,
  ) {
    const [first] = readings;
    const { start, ends } = (!isByWildcard && first?.imported?.name) || written;
    const end = ends[isByWildcard ? 0 : (first?.topLevel.split('.').length ?? 1) - 1] ?? start;
    return {
      start,
      candidates: readings.map(({ topLevel }) => topLevel),
      isByWildcard,
      location: () => readable(this.files.text(this.uri))?.at({ start, end }) ?? wholeFile(this.uri),
      loads: (className: string) =>
        allOf(
          () =>
            andThen(
              readings.find(({ topLevel }) => topLevel === className),
              loads,
            ),
          () => this.#isCompiled(load.condition),
        ),
    };
  }

  /** Follows the nested classes of a reading, up to the one that the compiler names in the class file. */
  #loadsThrough({ kind, topLevel, members }: Reading, load: Load, written: Name): Answer {
    const isVariable = written !== load.name;
    let type = this.types.named(topLevel);
    // A wildcard imports only what is public.
    if (kind === 'in-package' && ifFound(type.members())?.isPublic === false) return undefined;
    for (const name of members) {
      const field =
        load.kind === 'type' || isVariable ? undefined : findMember(type, (own) => own.field(name));
      if (field && !(field instanceof Unknown)) return not(field.constant());
      const nested = findMember(type, (own) => own.type(name));
      if (!nested || nested instanceof Unknown) {
        // Where a type must stand, nothing but a nested class could follow the name of a class.
        return load.kind === 'type' && kind !== 'in-class' ? true : (nested ?? field);
      }
      // It is inherited, and so may come from another bundle.
      if (nested.topLevel !== type.topLevel) return undefined;
      type = nested;
    }
    if (load.kind === 'type') return this.#isCastNeeded(load, type);
    return isVariable ? this.#loadsTypeOfVariable(load, type) : load.method !== undefined || undefined;
  }

  #loadsTypeOfVariable(
    {
      name: {
        parts: [, field],
      },
      method = '',
    }: Load,
    type: JavaType,
  ): Answer {
    if (field !== undefined)
      return andThen(
        findMember(type, (own) => own.field(field)),
        ({ constant }) => not(constant()),
      );
    return !METHODS_OF_OBJECT.has(method) || isFound(andThen(type.members(), (own) => own.method(method)));
  }

  /** The compiler leaves out a cast to a type that the operand has already. */
  #isCastNeeded({ operand }: Load, target: JavaType): Answer {
    return not(this.#names.typesOf(operand).find((type) => hierarchyOf(type).has(target)));
  }

  #isNotHidden({ kind, name }: Load, written: Name, { imported, members }: Reading): Answer {
    const asType = this.#names.findInherited(written, (own, first) => own.type(first));
    const asField =
      kind === 'value' ? this.#names.findInherited(name, (own, first) => own.field(first)) : undefined;
    const isField = written !== name || (imported?.isStatic === true && members.length > 0);
    const isByWildcard = imported !== undefined && imported.alias === undefined;
    // A supertype that we cannot read will hardly hide what the file imports by name, or have a field named like a class.
    return not(
      firstOf<unknown>(
        () => (isByWildcard ? asType : ifFound(asType)),
        () => (isField ? asField : ifFound(asField)),
      ),
    );
  }

  #isCompiled(innermost: Condition | undefined): Answer {
    let answer: Answer = true;
    for (let condition = innermost; condition; condition = condition.outer) {
      const value = this.#names.constantOf(condition.test);
      if (value === !condition.needs) return undefined;
      if (value === 'some') answer = MAY_BE_DEAD;
    }
    return answer;
  }
}
