// Runs the examples and each row of the table in docs/api.md.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../server/src/index.js';
import { folderWith, PROJECT } from '../support/disk.js';

const page = readFileSync(join(PROJECT, 'docs/api.md'), 'utf8');
const blocks = [...page.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
const setUp = blocks.pop();

function execute(code) {
  const script = code
    .replace(
      /import (\{.*\}) from 'jsr198-language-server'/,
      (_, names) => `const ${names.replace(' as ', ': ')} = library`,
    )
    .replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual($1, $2);');
  const xmlFile = (text) =>
    join(
      folderWith({
        'a.xml': text.replace(' xsi:', ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"$&'),
      }),
      'a.xml',
    );
  new Function('library', 'assert', 'xmlFile', script)(library, assert, xmlFile);
}

describe('the API page', () => {
  blocks.forEach((code, index) =>
    it(`has a true example ${index + 1}`, () => {
      assert.match(code, /\/\/ => /);
      execute(code);
    }),
  );

  const rows = page
    .slice(page.indexOf('\n| Java'))
    .split('\n')
    .map((line) => line.split(/\s*\|\s*/).slice(1, -1));
  for (const [java, here, afterwards] of rows.filter(([, cell]) => cell?.startsWith('`'))) {
    it(`is right about ${java}`, () =>
      execute(`${setUp}
        const typeOf = (text) => chain.recognize(xmlFile(text)).nodeType;
        const result = (${here.slice(1, -1)});
        assert.ok(${afterwards.slice(1, -1)});`));
  }

  it('names every value that the library exports', () => {
    const names = [...Object.keys(library), ...Object.keys(library.URIFactory)];
    assert.deepEqual(
      names.filter((name) => !page.includes(name)),
      [],
    );
  });
});
