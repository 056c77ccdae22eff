// Changes the source in small ways, and lists the changes that no test notices. See docs/architecture.md.
export default {
  mutate: [
    'server/src/{workspace,features/fixes,classpath,platform/snapshot}/*.ts',
    'server/src/platform/{record,restore}-jar.ts',
  ],
  // Most strings are messages, whose wording is free to change.
  mutator: { excludedMutations: ['StringLiteral'] },
  ignoreStatic: true,
  ignorePatterns: ['dist'],
  buildCommand: 'node test/mutation/bundle.js',
  testRunner: 'mocha',
  mochaOptions: { spec: ['dist/tests.cjs'], 'no-package': true },
  coverageAnalysis: 'perTest',
  reporters: ['progress-append-only', 'html', 'json'],
  htmlReporter: { fileName: 'coverage/mutation.html' },
  jsonReporter: { fileName: 'coverage/mutation.json' },
};
