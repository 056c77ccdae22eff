// Most runs need none of these, so each is loaded on first use. Only `require` can wait and stay synchronous.
export = {
  diff: () => require('diff') as typeof import('diff'),
  java: () => require('@lezer/java') as typeof import('@lezer/java'),
  jsonc: () => require('jsonc-parser') as typeof import('jsonc-parser'),
  magicBytes: () => require('magic-bytes.js') as typeof import('magic-bytes.js'),
  re2: () => require('re2js') as typeof import('re2js'),
  semver: () => require('semver') as typeof import('semver'),
  v8: () => require('node:v8') as typeof import('node:v8'),
  valibot: () => require('valibot') as typeof import('valibot'),
  vscodeUri: () => require('vscode-uri') as typeof import('vscode-uri'),
  zlib: () => require('node:zlib') as typeof import('node:zlib'),
};
