// What a new extension may be called. The client asks as the user types, and the server before it writes.

export const BUILD_TOOLS = ['ant', 'maven'] as const;
export type BuildTool = (typeof BUILD_TOOLS)[number];

const RESERVED_WORDS = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package
  private protected public return short static strictfp super switch synchronized this throw throws transient true
  try void volatile while`.split(/\s+/),
);

export const isJavaKeyword = (word: string): boolean => RESERVED_WORDS.has(word);

/** The id is also the package of the classes and the bundle's symbolic name, so it must be fit for both. */
export function problemWithId(id: string): string | undefined {
  const cause = id.split('.').map(problemWithPart).find(Boolean);
  return (
    cause && `The id "${id}" is not a valid Java package name: ${cause}. Choose one such as com.acme.reports.`
  );
}

function problemWithPart(part: string, index: number): string | undefined {
  const [stranger] = /\W/u.exec(part) ?? [];
  if (part === '') return 'a part of it is empty';
  if (stranger) return `"${stranger}" is not allowed. Use only a to z, A to Z, digits, "_" and dots`;
  if (/^\d/.test(part)) return `"${part}" starts with a digit`;
  if (isJavaKeyword(part)) return `"${part}" is a Java keyword`;
  return index === 0 && part === 'java' ? 'only Java itself may use the package "java"' : undefined;
}

export function problemWithName(name: string): string | undefined {
  if (name.trim() === '') return 'The name is empty. Give the name that users will see.';
  // XML cannot hold most of these, even escaped.
  return /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(name)
    ? 'The name has a line break or a control character. Write it as one line of text.'
    : undefined;
}

/** "Row Count" for `com.acme.rowCount` and for `com.acme.row_count`. */
export function defaultNameOf(id: string): string {
  const words = id.slice(id.lastIndexOf('.') + 1).split(/_|(?<=[a-z])(?=[A-Z])/);
  const capitalized = words.filter(Boolean).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return capitalized.join(' ') || id;
}
