import assert from 'node:assert/strict';
import fc from 'fast-check';
import { report } from '../support/checks.js';
import { expand } from '../support/fixture.js';
import { assertProperty } from '../support/properties.js';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const version = fc.integer({ min: 1, max: 4 });
const need = fc.record({
  id: fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...IDS) }, fc.constant('gone')),
  min: fc.constantFrom(0, 0, 0, 2),
  kind: fc.constantFrom('import', 'import', 'required', 'optional'),
});
const extension = fc.record({
  id: fc.constantFrom(...IDS),
  version,
  needs: fc.uniqueArray(need, { selector: ({ id }) => id, maxLength: 3 }),
});
/** Equinox passes over that, whereas an `import` of itself is a cycle. */
const withoutSelfRequirement = (own) => ({
  ...own,
  needs: own.needs.filter(({ id, kind }) => kind === 'import' || id !== own.id),
});
const world = fc.record({
  extensions: fc.uniqueArray(extension.map(withoutSelfRequirement), {
    selector: (item) => `${item.id} ${item.version}`,
    minLength: 4,
    maxLength: 10,
  }),
  disabled: fc.subarray(IDS, { maxLength: 1 }),
});

function resolve({ extensions, disabled }) {
  const files = extensions.flatMap(({ id, version: own, needs }, index) => {
    const imports = needs
      .filter(({ kind }) => kind === 'import')
      .map((item) => `<import minVersion="${item.min}">${item.id}</import>`);
    const clauses = needs
      .filter(({ kind }) => kind !== 'import')
      .map(
        (item) =>
          `${item.id};bundle-version=${item.min}${item.kind === 'optional' ? ';resolution:=optional' : ''}`,
      );
    return [
      [
        `p${index}/extension.xml`,
        expand(
          `<extension id="${id}" version="${own}" ...><dependencies>${imports.join('')}</dependencies></extension>`,
        ),
      ],
      [`p${index}/MANIFEST.MF`, clauses.length > 0 ? `Require-Bundle: ${clauses.join(',\n ')}\n` : ''],
    ];
  });
  return report(Object.fromEntries(files), { disabled });
}

/** The rules, read as simply as can be. */
function bruteForce({ extensions, disabled }) {
  const enabled = extensions.filter(({ id }) => !disabled.includes(id));
  const winners = enabled.filter(
    (own) => !enabled.some((other) => other.id === own.id && other.version > own.version),
  );
  const providerOf = ({ id, min }, among) => among.find((other) => other.id === id && other.version >= min);
  let loaded = winners;
  for (let round = 0; round < winners.length; round++) {
    loaded = loaded.filter(({ needs }, _, still) =>
      needs.every((item) => item.kind === 'optional' || providerOf(item, still)),
    );
  }
  const reaches = (from, to, among, kinds, seen = new Set()) =>
    from.needs.some((item) => {
      const next = kinds.includes(item.kind) && providerOf(item, among);
      return next === to || (next && !seen.has(next) && reaches(next, to, among, kinds, seen.add(next)));
    });
  const statusOf = (item) =>
    !enabled.includes(item)
      ? 'disabled'
      : !winners.includes(item)
        ? 'superseded'
        : loaded.includes(item)
          ? 'loaded'
          : 'unsatisfied';
  return { winners, loaded, providerOf, reaches, statusOf };
}

const ALL = ['import', 'required', 'optional'];

describe('resolution, for any extensions', () => {
  it('matches a brute-force model', () =>
    assertProperty(
      fc.property(world, (input) => {
        const { extensions, loadOrder, cycles, diagnostics } = resolve(input);
        const { winners, loaded, providerOf, reaches, statusOf } = bruteForce(input);
        assert.deepEqual(
          extensions.map((item) => `${item.id} ${item.version} ${item.status}`).sort(),
          input.extensions.map((item) => `${item.id} ${item.version} ${statusOf(item)}`).sort(),
        );

        for (const own of loaded) {
          for (const item of own.needs) {
            const provider = providerOf(item, loaded);
            // An optional dependency gives way in any cycle, a mandatory one only in a cycle of its kind.
            const mayGiveWay =
              provider && reaches(provider, own, loaded, item.kind === 'optional' ? ALL : ALL.slice(0, 2));
            if (provider && !mayGiveWay)
              assert.ok(loadOrder.indexOf(provider.id) < loadOrder.indexOf(own.id));
          }
        }

        const winner = (id) => winners.find((item) => item.id === id);
        const onCycles = winners.flatMap((own) =>
          own.needs.filter(
            (item) => providerOf(item, winners) && reaches(winner(item.id), own, winners, ALL),
          ),
        );
        assert.equal(diagnostics.filter(({ code }) => code === 'dependency-cycle').length, onCycles.length);
        for (const cycle of cycles) {
          assert.equal(cycle.at(-1), cycle[0]);
          cycle
            .slice(1)
            .forEach((id, step) => assert.ok(winner(cycle[step]).needs.some((item) => item.id === id)));
        }
        for (const own of winners.filter((item) => reaches(item, item, winners, ALL))) {
          const inItsGroup = cycles.filter(
            ([id]) => reaches(own, winner(id), winners, ALL) && reaches(winner(id), own, winners, ALL),
          );
          assert.equal(inItsGroup.length, 1);
        }
      }),
    ));

  it('ignores the order of files and declarations', () => {
    const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
    const reordered = world.chain((input) =>
      fc
        .tuple(...input.extensions.map((item) => shuffled(item.needs).map((needs) => ({ ...item, needs }))))
        .chain(shuffled)
        .map((extensions) => [input, { ...input, extensions }]),
    );
    const essence = ({ loadOrder, cycles, extensions }) => [
      loadOrder,
      cycles,
      extensions.map(({ id, status, reason }) => [id, status, reason]),
    ];
    return assertProperty(
      fc.property(reordered, ([one, other]) =>
        assert.deepEqual(essence(resolve(one)), essence(resolve(other))),
      ),
    );
  });
});
