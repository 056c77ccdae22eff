import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { generatedFiles } from '../../scripts/generated.js';
import { CATALOGUE } from '../../server/src/diagnostics/catalogue.js';
import { report } from '../support/checks.js';

describe('the catalogue', () => {
  for (const [code, { severity, failing, passing, named }] of Object.entries(CATALOGUE)) {
    it(`has true examples of ${code}, which a setting can turn off`, () => {
      const found = new Set(
        report(failing, {}, named).diagnostics.map(
          (diagnostic) => `${diagnostic.severity} ${diagnostic.code}`,
        ),
      );
      assert.deepEqual([...found], [`${severity} ${code}`]);
      assert.deepEqual(report({ ...failing, ...passing }, {}, named).diagnostics, []);
      assert.deepEqual(report(failing, { severity: { [code]: 'off' } }, named).diagnostics, []);
    });

    it(`lets a comment silence ${code}`, () => {
      const comment = `<!-- jsr198-ignore ${code} -->`;
      const files = Object.entries(failing).map(([path, text]) => [
        path,
        text.replace(/<(?:extension|update-bundle) /, `${comment}$&`),
      ]);
      assert.deepEqual(report(Object.fromEntries(files), {}, named).diagnostics, []);
    });
  }

  it('matches the generated files; if not, run `npm run generate`', async () => {
    for (const [path, text] of await generatedFiles()) assert.equal(readFileSync(path, 'utf8'), text, path);
  });
});
