import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each may import only from those before it. docs/architecture.md has the same list. */
const LAYERS =
  `uri base syntax files java project versions osgi manifest schema registry classpath symbols platform
  recognizer model diagnostics workspace features host library cli lsp`.split(/\s+/);
const OUTER = ['host', 'cli', 'lsp'];

const layering = LAYERS.map((layer, index) => {
  const later = LAYERS.slice(index + 1);
  const patterns = [
    later.length > 0 && {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: 'Imports point towards the bytes.',
    },
    !OUTER.includes(layer) && { regex: '^node:', message: 'Only host, cli and lsp touch Node.' },
    layer !== 'lsp' && { regex: '^vscode-languageserver(/|$)', message: 'Only lsp knows the protocol.' },
  ];
  return {
    files: [`server/src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
});

export default ts.config(
  { ignores: ['**/dist/', 'coverage/', '.stryker-tmp/'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.{ts,cts}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: ['server/tsconfig.json', 'client/tsconfig.json'] } },
    rules: {
      eqeqeq: 'error',
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        { selector: 'ReturnStatement > [operator="void"]', message: 'Write the statement, then return.' },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ...layering,
);
