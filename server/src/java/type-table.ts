// Classes by their names. Each is read when its members are first asked for.
import { appendTo, remembered } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { withinLimits } from '../base/limits.js';
import { andThen, asLookup, Unknown, type Lookup } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { ACCESS, withClassFile } from './class-file.js';
import type { ClassFinder } from './class-use.js';
import { jdkType, Recursion, unknownType, type Constant, type JavaType, type Members } from './java-type.js';
import { simpleNameOf, withoutNestedNames } from './names.js';
import type { Outline } from './outline.js';
import { isSource } from './source-files.js';
import { SourceNames, type Types } from './source-names.js';
import { outlineOfSource } from './source-outline.js';

const IN_SNAPSHOT = new Unknown('a snapshot does not record the fields and nested classes of a class');

export class TypeTable implements Types {
  readonly recursion = new Recursion();
  readonly #byName = new Map<string, JavaType>();

  constructor(
    private readonly files: Files,
    readonly finder: ClassFinder,
  ) {}

  readonly namesIn = lazyBy((outline: Outline) => new SourceNames(outline, this));

  named(binaryName: string, topLevel = binaryName): JavaType {
    return remembered(this.#byName, binaryName, () =>
      this.finder.isOfJdk(binaryName)
        ? jdkType(simpleNameOf(binaryName))
        : {
            topLevel,
            members: lazy(() =>
              andThen(this.finder.locate(binaryName), (uri) => this.#membersAt(uri, binaryName, topLevel)),
            ),
          },
    );
  }

  supertypeNamed(binaryName: string): JavaType {
    const type = this.named(binaryName, withoutNestedNames(binaryName));
    return type.members() ? type : unknownType(new Unknown(`the class ${binaryName} was not found`));
  }

  #membersAt(uri: string, binaryName: string, topLevel: string): Lookup<Members> {
    if (uri.endsWith('.class'))
      return andThen(this.files.ask(declarationsOfClassFile, uri), (declared) =>
        this.#membersOf(declared, topLevel),
      );
    if (!isSource(uri)) return IN_SNAPSHOT;
    const outline = uri.endsWith('.java') ? this.files.ask(outlineOfSource, uri) : undefined;
    if (outline instanceof Unknown) return outline;
    const declared = outline?.classes.get(simpleNameOf(binaryName));
    return outline && declared
      ? this.namesIn(outline).typeOfClass(declared).members()
      : new Unknown(`the members of ${binaryName} cannot be read from its source`);
  }

  #membersOf(
    { isPublic, supertypes, memberTypes, fields, methods }: Declarations,
    topLevel: string,
  ): Members {
    const typeOf = (descriptor: string) => {
      const name = /(?:^|\))L([^;]+);$/.exec(descriptor)?.[1]?.replaceAll('/', '.');
      return name === undefined ? undefined : this.named(name, withoutNestedNames(name));
    };
    return {
      isPublic,
      supertypes: lazy(() => supertypes.map((name) => this.supertypeNamed(name))),
      type: (name) => andThen(memberTypes.get(name), (binaryName) => this.named(binaryName, topLevel)),
      field: (name) =>
        andThen(fields.get(name), ({ constant, descriptor }) => ({
          constant: () => constant,
          type: () => typeOf(descriptor),
        })),
      method: (name) => methods.get(name)?.map(typeOf),
    };
  }
}

interface Declarations {
  readonly isPublic: boolean;
  readonly supertypes: readonly string[];
  readonly memberTypes: ReadonlyMap<string, string>;
  readonly fields: ReadonlyMap<string, { readonly descriptor: string; readonly constant: Constant }>;
  /** The descriptor of each overload. */
  readonly methods: ReadonlyMap<string, readonly string[]>;
}

/** A query. */
function declarationsOfClassFile(files: Files, uri: string): Lookup<Declarations> {
  return andThen(asLookup(uri, files.bytes(uri)), (bytes) =>
    asLookup(
      uri,
      withinLimits(() => declarationsIn(bytes)),
    ),
  );
}

const declarationsIn = (bytes: Uint8Array): Declarations =>
  withClassFile(bytes, ({ pool, access, supertypes, memberTypes, ...members }) => {
    const fields = members.fields.map(({ name, descriptor, attributes }) => {
      const index = attributes.get('ConstantValue')?.getUint16(0);
      const value = index === undefined ? undefined : (pool.integer(index) ?? 'some');
      return [
        name,
        { descriptor, constant: descriptor === 'Z' && typeof value === 'number' ? value !== 0 : value },
      ] as const;
    });
    const methods = new Map<string, string[]>();
    for (const { name, descriptor } of members.methods) appendTo(methods, name, descriptor);
    return {
      isPublic: (access & ACCESS.public) !== 0,
      supertypes,
      memberTypes,
      fields: new Map(fields),
      methods,
    };
  });
