// The XML files that hooks point at. Their published schemas are of no use, so this has only what names something.
import { classValue, inNamespace, PLAIN, type ElementSpec, type ValueSpec } from './spec.js';

const plain = inNamespace('');

const CLASS_ATTRIBUTES = [
  'className',
  'editorClass',
  'nodeClass',
  'implClass',
  'provImplClass',
  'controllerClassName',
];
const KEY: ValueSpec = { doc: 'The key in the resource bundle of RESOURCE_FILE.', refers: 'key' };

/** They mean the same on any element of a descriptor. */
export const DESCRIPTOR_ATTRIBUTES: ReadonlyMap<string, ValueSpec> = new Map([
  ...CLASS_ATTRIBUTES.map((name) => [name, classValue('The class that does the work.')] as const),
  ['RSKEY', KEY],
]);

const looks = [
  plain('icon', 'Its icon.', { attributes: { RSKEY: KEY } }),
  plain('label', 'The text that the user sees.', { attributes: { RSKEY: KEY } }),
];
const queries = plain('queries', 'The SQL that lists the objects.');
const folder = plain('folder', 'The folder that holds the objects.', { children: [...looks, queries] });
const typeAttributes = {
  id: { doc: 'The id of the type.', defines: 'object-type' },
  connType: { doc: 'The kind of database that has it.', suggest: ['Oracle'] },
  weight: 'A number that orders the folders.',
} as const;

const navigator = plain('navigator', 'Describes folders and nodes of the Connections navigator.', {
  attributes: {
    RESOURCE_FILE: { doc: 'The resource bundle that has the texts for RSKEY.', refers: 'resource-bundle' },
  },
  children: [
    plain('objectType', 'A kind of database object.', {
      attributes: { ...typeAttributes, category: 'The categoryType that holds its folder.' },
      children: [
        folder,
        plain('node', 'How one object appears.', {
          attributes: { nodeClass: classValue('The class of the node.') },
          children: [
            ...looks,
            plain('childType', 'What appears below the object.', {
              attributes: {
                id: {
                  doc: 'The id of an objectType, or a name for the queries that follow.',
                  refers: 'object-type',
                },
                nodeType: 'The type of its nodes.',
              },
              children: [...looks, queries],
            }),
          ],
        }),
      ],
    }),
    plain('categoryType', 'A folder for other folders.', { attributes: typeAttributes, children: [folder] }),
  ],
});

const map = plain('map', 'The keyboard shortcuts of one action.', {
  attributes: {
    action: { doc: 'The id of the action.', refers: 'action' },
    scope: 'Where the shortcuts work.',
  },
  children: [plain('accel', 'A key stroke, such as "control shift A".', PLAIN)],
});
const inAllPresets = ['allActions', 'allactions'].map((name) =>
  plain(name, 'The actions that the user may give shortcuts to.', { children: [map] }),
);
const shortcuts = {
  attributes: { scope: { doc: 'Where the shortcuts work.', suggest: ['global'] } },
  children: [
    plain('preset', 'One set of shortcuts.', {
      attributes: { name: { doc: 'The name of the set.', suggest: ['Default'] } },
      children: [map, ...inAllPresets],
    }),
    ...inAllPresets,
  ],
};

/** By the name of the root, in any namespace. */
export const DESCRIPTOR_ROOTS: ReadonlyMap<string, ElementSpec> = new Map(
  [
    navigator,
    plain('items', 'Describes actions on database objects.'),
    plain('displays', 'Describes viewers or reports.'),
    plain('snippets', 'Lists code snippets.'),
    plain('context', 'Lists keyboard shortcuts.', shortcuts),
    plain('accelerators', 'Lists keyboard shortcuts.', shortcuts),
  ].map((root) => [root.name, root]),
);
