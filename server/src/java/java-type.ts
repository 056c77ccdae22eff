// A class as the compiler sees it, whether it comes from a source, a class file or the JDK.
import { lazy } from '../base/lazy.js';
import { andThen, firstFound, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import { HAS_ONLY_METHODS, mayBeMemberTypeInJdk, METHODS_OF_OBJECT } from './jdk-names.js';

/** `some` is a constant whose value we do not work out. Undefined is no constant. */
export type Constant = boolean | number | 'some' | undefined;

export interface Field {
  readonly constant: () => Constant;
  readonly type: () => JavaType | undefined;
}

/** What a class declares itself. */
export interface Members {
  readonly isPublic: boolean;
  readonly supertypes: () => readonly JavaType[];
  readonly type: (name: string) => Lookup<JavaType>;
  readonly field: (name: string) => Lookup<Field>;
  /** The return type of each overload. */
  readonly method: (name: string) => Lookup<readonly (JavaType | undefined)[]>;
}

/** There is one object for each class. */
export interface JavaType {
  /** The full name of the top-level class that it is, or is in. Undefined where that is of no interest. */
  readonly topLevel?: string;
  /** Undefined for a class that is not there. */
  readonly members: () => Lookup<Members>;
}

export const unknownType = (unknown: Unknown): JavaType => ({ members: () => unknown });

const JDK_NOT_READ = new Unknown('a name may be inherited from a class of the JDK');

export function jdkType(simpleName: string): JavaType {
  const hasMore = !HAS_ONLY_METHODS.test(simpleName);
  const hasNoMethod = (name: string) =>
    simpleName === 'Object' ? !METHODS_OF_OBJECT.has(name) : simpleName === 'Runnable' && name !== 'run';
  const members: Members = {
    isPublic: true,
    supertypes: () => [],
    type: (name) => (hasMore && mayBeMemberTypeInJdk(name) ? unknownType(JDK_NOT_READ) : undefined),
    field: () => (hasMore ? JDK_NOT_READ : undefined),
    method: (name) => (hasNoMethod(name) ? undefined : JDK_NOT_READ),
  };
  return { members: () => members };
}

/** The type itself comes first. */
export function hierarchyOf(type: JavaType): Set<JavaType> {
  const all = new Set([type]);
  for (const next of all) {
    const members = next.members();
    if (members && !(members instanceof Unknown))
      members.supertypes().forEach((supertype) => all.add(supertype));
  }
  return all;
}

/** Declared or inherited. */
export function findMember<Found>(type: JavaType, pick: (members: Members) => Lookup<Found>): Lookup<Found> {
  const pickFrom = (owner: JavaType) => andThen(owner.members(), pick);
  return ifFound(pickFrom(type)) ?? firstFound(hierarchyOf(type), pickFrom);
}

const MAX_NESTING = 50;

/** For what half-typed code can define in a circle, or in a chain too long for the stack. */
export class Recursion {
  #depth = 0;

  lazy<Value>(fallback: Value, compute: () => Value): () => Value {
    let isRunning = false;
    const value = lazy(() => {
      isRunning = true;
      this.#depth++;
      const result = compute();
      this.#depth--;
      isRunning = false;
      return result;
    });
    return () => (isRunning || this.#depth >= MAX_NESTING ? fallback : value());
  }
}
