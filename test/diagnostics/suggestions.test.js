import assert from 'node:assert/strict';
import fc from 'fast-check';
import { report } from '../support/checks.js';
import { expand } from '../support/fixture.js';
import { assertProperty } from '../support/properties.js';

/** The textbook's table, in which a swap of two neighbours is one edit. */
function editDistance(a, b) {
  const table = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? table[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return table[a.length][b.length];
}

function suggestionFor(typed, keys) {
  const { diagnostics } = report({
    'src/META-INF/extension.xml': expand(
      `<extension id="a" rsbundle-class="p.Res" ...><owner rskey="${typed}"/></extension>`,
    ),
    'src/p/Res.properties': keys.map((key) => `${key}=text\n`).join(''),
  });
  return /Did you mean "(.*)"/.exec(diagnostics[0].message)?.[1];
}

describe('"Did you mean"', () => {
  const name = fc.stringMatching(/^[abcA]{1,6}$/);

  it('names the nearest within two edits, whatever the letter case, and the first by name of equals', () =>
    assertProperty(
      fc.property(name, fc.array(name, { maxLength: 12 }), (typed, names) => {
        const keys = names.filter((key) => key !== typed);
        const editsTo = (key) => editDistance(typed.toLowerCase(), key.toLowerCase());
        const [nearest] = keys
          .filter((key) => editsTo(key) <= 2)
          .sort()
          .sort((a, b) => editsTo(a) - editsTo(b));
        assert.equal(suggestionFor(typed, keys), nearest);
      }),
      400,
    ));

  it('is still given where thousands of names are missing among thousands', () => {
    const numbers = Array.from({ length: 2000 }, (_, index) => index);
    const { diagnostics } = report({
      'src/META-INF/extension.xml': expand(
        `<extension id="a" rsbundle-class="p.Res" ...>${numbers.map((number) => `<owner rskey="TITEL_${number}"/>`).join('')}</extension>`,
      ),
      'src/p/Res.properties': numbers.map((number) => `TITLE_${number}=text\n`).join(''),
    });
    assert.deepEqual(
      diagnostics.map(({ message }) => /mean "TITLE_(\d+)"/.exec(message)[1]),
      numbers.map(String),
    );
  });
});
