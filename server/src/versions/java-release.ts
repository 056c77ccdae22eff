// Releases of Java, by their feature numbers.

/** `1.8.0_40` is 8, and `17.0.2` is 17. */
export function parseJavaRelease(text: string): number | undefined {
  const digits = /^(?:1\.)?(\d{1,3})(?!\d)/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
