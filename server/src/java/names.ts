// The names of classes and packages.

/** Beyond ASCII and outside comments and strings, a source that compiles has nothing but names. */
export const IDENTIFIER = '[A-Za-z_$\\xaa-\\uffff][\\w$\\xaa-\\uffff]*';

export const packageOf = (className: string): string =>
  className.slice(0, Math.max(0, className.lastIndexOf('.')));

export const qualified = (packageName: string, simpleName: string): string =>
  packageName === '' ? simpleName : `${packageName}.${simpleName}`;

export function isCapitalized(name: string): boolean {
  const first = name.charAt(0);
  return first !== first.toLowerCase();
}

export const simpleNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** `a.Outer` of `a.Outer$Inner`. */
export const withoutNestedNames = (binaryName: string): string => binaryName.replace(/(?<=[^.])\$.*/, '');

/**
 * What the top-level class of a dotted name could be, shortest first. Spelling cannot tell: `a.B.C` may be a class
 * nested in `a.B`, or a class in the package `a.B`.
 */
export function topLevelClassesOf(name: string): string[] {
  const segments = withoutNestedNames(name).split('.');
  return segments.flatMap((segment, index) =>
    isCapitalized(segment) ? [segments.slice(0, index + 1).join('.')] : [],
  );
}

/** By spelling alone, for where nothing can be looked up. */
export const topLevelClassOf = (name: string): string | undefined => topLevelClassesOf(name)[0];
