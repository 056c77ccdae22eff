/** An installation's name for a label with little room: "SQL Developer 24.3.0.284.2209" is "SQL Developer 24.3". */
export const shortName = (installation: string): string =>
  installation.replace(/( \d+\.\d+)(?:\.\d+)+$/, '$1');
