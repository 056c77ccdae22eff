// What the names in one source mean, by the rules of Java and with the classes that are at hand.
import { groupBy } from '../base/collections.js';
import { lazyBy } from '../base/lazy.js';
import { andThen, firstFound, firstOf, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import type { ClassFinder } from './class-use.js';
import { operate } from './constants.js';
import {
  findMember,
  jdkType,
  unknownType,
  type Constant,
  type Field,
  type JavaType,
  type Members,
  type Recursion,
} from './java-type.js';
import { qualified } from './names.js';
import type { Expression, Import, Name, Outline, SourceClass, Variable } from './outline.js';

export interface Types {
  readonly finder: ClassFinder;
  readonly recursion: Recursion;
  named(binaryName: string): JavaType;
}

/** One thing that a name may stand for, once its import is written out. */
export interface Reading {
  /** An `exact` one is imported by name or written in full. The others may or may not be there. */
  readonly kind: 'exact' | 'in-package' | 'in-class';
  readonly topLevel: string;
  /** The nested classes and fields that follow. */
  readonly members: readonly string[];
  /** Undefined for a name that is written in full, or is in the file's own package. */
  readonly imported?: Import;
}

const CIRCULAR = [unknownType(new Unknown('a class inherits from itself'))];

export class SourceNames {
  readonly #importsByAlias: ReadonlyMap<string | undefined, readonly Import[]>;

  constructor(
    private readonly outline: Outline,
    private readonly types: Types,
  ) {
    this.#importsByAlias = groupBy(outline.imports, ({ alias }) => alias);
  }

  /** Undefined gives the wildcards. */
  importsOf(alias: string | undefined): readonly Import[] {
    return this.#importsByAlias.get(alias) ?? [];
  }

  /** Takes a name that the file does not declare. */
  readingsOf(parts: readonly string[]): Reading[] {
    const [first = '', ...rest] = parts;
    const single = this.importsOf(first);
    if (single.length > 0)
      return single.flatMap((imported) => this.#exact([...imported.name.parts, ...rest], imported));
    const possible: Reading[] = [
      { kind: 'in-package', topLevel: qualified(this.outline.packageName, first), members: rest },
      ...this.importsOf(undefined).flatMap((imported) => this.#byWildcard(imported, parts)),
    ];
    // A class comes before a package of the same name.
    const startsWithClass =
      rest.length === 0 ||
      possible.some(({ kind, topLevel }) => kind === 'in-package' && this.#exists(topLevel));
    const inFull = startsWithClass ? [] : this.#exact(parts).filter(({ topLevel }) => topLevel !== first);
    return inFull.length > 0 ? inFull : possible;
  }

  #byWildcard(imported: Import, parts: readonly string[]): Reading[] {
    const [owner] = this.#exact(imported.name.parts, imported);
    if (owner && (imported.isStatic || this.#exists(owner.topLevel)))
      return [{ ...owner, kind: 'in-class', members: [...owner.members, ...parts] }];
    const topLevel = [...imported.name.parts, parts[0]].join('.');
    if (imported.isStatic || this.types.finder.isOfJdk(topLevel)) return [];
    return [{ kind: 'in-package', topLevel, members: parts.slice(1), imported }];
  }

  /** What the classes between a name and its declaration have under that name, which then hides the declaration. */
  findInherited<Found>(name: Name, pick: (members: Members, name: string) => Lookup<Found>): Lookup<Found> {
    const between: SourceClass[] = [];
    for (let around = name.within; around && around !== name.declared?.within; around = around.within)
      between.push(around);
    return firstFound(between, (around) =>
      findMember(this.typeOfClass(around), (members) => pick(members, name.parts[0] ?? '')),
    );
  }

  readonly typeOfClass = lazyBy((declared: SourceClass): JavaType => {
    const members: Members = {
      isPublic: true,
      supertypes: this.types.recursion.lazy<readonly JavaType[]>(CIRCULAR, () => [
        ...declared.supertypes.map((name) => this.#supertypeNamed(name)),
        this.types.named('java.lang.Object'),
      ]),
      type: (name) => andThen(declared.types.get(name), this.typeOfClass),
      field: (name) => andThen(declared.fields.get(name), this.#fieldOf),
      method: (name) => declared.methods.get(name)?.map((type) => this.typeNamed(type)),
    };
    return { members: () => members };
  });

  typeNamed(name: Name | undefined): JavaType | undefined {
    return name && ifFound(this.#meaningOf(name, false))?.type();
  }

  /** Those of all overloads, for a call. */
  typesOf(expression: Expression): JavaType[] {
    const returnTypesIn = (members: Members, method: string) => members.method(method);
    switch (expression?.kind) {
      case 'instance':
        return present([this.typeNamed(expression.type)]);
      case 'name':
        return present([ifFound(this.#meaningOf(expression.name, true))?.type()]);
      case 'own-call': {
        const { name } = expression;
        const owners = this.staticImportsOf(name).map(({ owner }) => owner);
        const imported = () =>
          firstFound(owners, (owner) => findMember(owner, (members) => members.method(name.parts[0] ?? '')));
        return present(ifFound(this.findInherited(name, returnTypesIn)) ?? ifFound(imported()) ?? []);
      }
      case 'call':
      case 'field':
        return this.typesOf(expression.target).flatMap((target) => {
          const { kind, member } = expression;
          return kind === 'call'
            ? present(ifFound(findMember(target, (members) => members.method(member))) ?? [])
            : present([ifFound(findMember(target, (members) => members.field(member)))?.type()]);
        });
      case 'operation':
        return expression.operator === '?'
          ? expression.operands.slice(1).flatMap((branch) => this.typesOf(branch))
          : [];
      default:
        return [];
    }
  }

  constantOf(expression: Expression): Constant {
    switch (expression?.kind) {
      case 'literal':
        return expression.value ?? 'some';
      case 'name':
        // What cannot be looked up may be one.
        return (
          ifFound(this.#meaningOf(expression.name, true)) ?? { constant: () => 'some' as const }
        ).constant();
      case 'operation':
        return operate(
          expression.operator,
          expression.operands.map((operand) => this.constantOf(operand)),
        );
      default:
        return undefined;
    }
  }

  /** The classes that may give a method of this name. Those that import it by name come before any wildcard. */
  staticImportsOf({ parts: [alias] }: Name): { owner: JavaType; reading: Reading }[] {
    const single = this.importsOf(alias).filter(({ isStatic }) => isStatic);
    const imports = single.length > 0 ? single : this.importsOf(undefined).filter(({ isStatic }) => isStatic);
    return imports
      .flatMap((imported) =>
        this.#exact(imported.name.parts.slice(0, single.length > 0 ? -1 : undefined), imported),
      )
      .map((reading) => {
        const topLevel = this.types.named(reading.topLevel);
        const owner: JavaType = {
          members: () =>
            andThen(this.#follow(asMeaning(topLevel), reading.members, false), ({ type }) =>
              type()?.members(),
            ),
        };
        return { owner, reading };
      });
  }

  #exists(className: string): boolean {
    return typeof this.types.finder.locate(className) === 'string';
  }

  #exact(parts: readonly string[], imported?: Import): Reading[] {
    const topLevel = this.types.finder.topLevelClassOf(parts.join('.'));
    if (topLevel === undefined) return [];
    return [{ kind: 'exact', topLevel, members: parts.slice(topLevel.split('.').length), imported }];
  }

  #supertypeNamed(name: Name): JavaType {
    const type = this.typeNamed(name);
    if (type?.members()) return type;
    const [first = '', ...rest] = name.parts;
    const mayBeForeign = (reading: Reading) =>
      reading.kind === 'in-package' &&
      reading.imported &&
      this.types.finder.locate(reading.topLevel) !== undefined;
    // A simple name that nothing else explains is from `java.lang`, or from a wildcard of the JDK.
    const isOfJdk =
      rest.length === 0 &&
      this.importsOf(first).length === 0 &&
      !this.readingsOf(name.parts).some(mayBeForeign);
    return isOfJdk
      ? jdkType(first)
      : unknownType(new Unknown(`the class ${name.parts.join('.')} was not found`));
  }

  readonly #fieldOf = lazyBy((variable: Variable): Field => ({
    constant: this.types.recursion.lazy<Constant>('some', () => this.constantOf(variable.value)),
    type: () => this.typeNamed(variable.type),
  }));

  /** A class is given as a field of its type, which spares the callers a case. */
  #meaningOf(name: Name, isValue: boolean): Lookup<Field> {
    const { declared, parts } = name;
    const inherited = ifFound(
      this.findInherited(name, (members, first) => pickMember(members, first, isValue)),
    );
    const rest = parts.slice(1);
    if (inherited) return this.#follow(inherited, rest, isValue);
    if (declared?.kind === 'variable') return this.#follow(this.#fieldOf(declared), rest, isValue);
    if (declared?.kind === 'class') return this.#follow(asMeaning(this.typeOfClass(declared)), rest, isValue);
    if (declared) return declared.bound && this.#meaningOf(declared.bound, false);
    const readings = this.readingsOf(parts).filter(
      ({ topLevel }) => this.types.finder.isOfJdk(topLevel) || this.#exists(topLevel),
    );
    return firstFound(readings, ({ topLevel, members }) =>
      this.#follow(asMeaning(this.types.named(topLevel)), members, isValue),
    );
  }

  #follow(start: Field, members: readonly string[], isValue: boolean): Lookup<Field> {
    return members.reduce<Lookup<Field>>(
      (before, name) =>
        andThen(ifFound(before)?.type(), (type) => findMember(type, (own) => pickMember(own, name, isValue))),
      start,
    );
  }
}

const asMeaning = (type: JavaType): Field => ({ constant: () => undefined, type: () => type });
const present = <Item>(items: readonly (Item | undefined)[]): Item[] =>
  items.filter((item) => item !== undefined);

const pickMember = (members: Members, name: string, isValue: boolean): Lookup<Field> =>
  firstOf(
    () => (isValue ? members.field(name) : undefined),
    () => andThen(members.type(name), asMeaning),
  );
