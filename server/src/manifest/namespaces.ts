export const JSR = 'http://jcp.org/jsr/198/extension-manifest';
export const IDE = 'http://xmlns.oracle.com/ide/extension';
export const JDEV = 'http://xmlns.oracle.com/jdeveloper/1013/extension';
export const SQLDEV = 'http://xmlns.oracle.com/sqldeveloper/';
export const UPDATE_BUNDLE = 'http://xmlns.oracle.com/jdeveloper/updatebundle';
export const UPDATE_CENTRE = 'http://xmlns.oracle.com/jdeveloper/updatecenter';
export const UPDATE = 'http://xmlns.oracle.com/jdeveloper/update';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

export interface ElementName {
  readonly namespace: string;
  readonly name: string;
}

/** `{namespace}name`, by which the symbol index knows a hook. */
export const hookKey = ({ namespace, name }: ElementName): string => `{${namespace}}${name}`;

export function parseHookKey(key: string): ElementName {
  const close = key.lastIndexOf('}');
  return { namespace: key.slice(1, close), name: key.slice(close + 1) };
}
