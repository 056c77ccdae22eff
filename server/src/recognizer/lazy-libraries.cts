// Both build large tables as they load, and most runs need neither. Only `require` can wait and stay synchronous.
export = {
  magicBytes: () => require('magic-bytes.js') as typeof import('magic-bytes.js'),
  re2: () => require('re2js') as typeof import('re2js'),
};
