// Runs the examples in docs/api.md.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../server/src/index.js';
import { PROJECT } from '../support/disk.js';

const page = readFileSync(join(PROJECT, 'docs/api.md'), 'utf8');
const blocks = [...page.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);

function execute(code) {
  const script = code
    .replace(/import (\{.*\}) from 'jsr198-language-server'/, 'const $1 = library')
    .replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual($1, $2);');
  new Function('library', 'assert', script)(library, assert);
}

describe('the API page', () => {
  blocks.forEach((code, index) =>
    it(`has a true example ${index + 1}`, () => {
      assert.match(code, /\/\/ => /);
      execute(code);
    }),
  );

  it('names every value that the library exports', () => {
    const names = [...Object.keys(library), ...Object.keys(library.URIFactory)];
    assert.deepEqual(
      names.filter((name) => !page.includes(name)),
      [],
    );
  });
});
