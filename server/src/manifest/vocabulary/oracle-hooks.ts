// The most used hooks of Oracle's IDEs.
import { IDE, JDEV, SQLDEV } from '../namespaces.js';
import { NODE_RECOGNIZERS_HOOK } from './recognizer-hook.js';
import {
  CLASS,
  classValue,
  flag,
  HOOK_HANDLER_ATTRIBUTES,
  inNamespace,
  PLAIN,
  RSKEY,
  RULE,
  TRANSLATED,
  type ElementSpec,
  type ValueSpec,
} from './spec.js';
import { MENU, SECTION } from './standard-hooks.js';

const ide = inNamespace(IDE);
const jdev = inNamespace(JDEV);
const label = ide('label', 'The text that the user sees.', TRANSLATED);
const headless = flag('Whether this is also available without a user interface.');

const actions = jdev('actions', 'Declares actions, for controllers and menu items to refer to.', {
  children: [
    jdev('action', 'Something that the user can do.', {
      attributes: { id: { doc: 'Names the action among all extensions.', defines: 'action' } },
      children: [
        jdev('properties', 'How the action looks.', {
          children: [
            jdev('property', 'One Swing property of the action.', {
              text: {},
              attributes: {
                name: {
                  doc: 'Which property this sets.',
                  suggest: ['Name', 'SmallIcon', 'MnemonicKey', 'LongDescription', 'Category'],
                },
                rskey: RSKEY,
              },
            }),
          ],
        }),
        jdev('command-class', 'The command that performs the action.', CLASS),
        jdev('controller-class', 'The controller that enables and performs the action.', CLASS),
      ],
    }),
  ],
});

const gallery = jdev('gallery', 'Adds entries to the New gallery.', {
  children: [
    jdev('folders', 'A folder of the gallery.'),
    jdev('item', 'An entry that starts a wizard.', {
      attributes: { rule: RULE },
      children: [
        jdev('name', 'The class of the wizard.', CLASS),
        jdev('description', 'The text of the entry.', TRANSLATED),
        jdev('folder', 'The folder that shows the entry.', PLAIN),
        jdev('icon', 'The icon, as res:/path.', TRANSLATED),
      ],
    }),
  ],
});

export const JDEVELOPER_HOOK = jdev(
  'jdeveloper-hook',
  'Holds add-ins, actions and other hooks of Oracle’s IDEs.',
  {
    children: [
      jdev('addins', 'Classes to initialize when the extension loads.', {
        children: [jdev('addin', 'A class that implements Addin.', { ...CLASS, attributes: { headless } })],
      }),
      actions,
      gallery,
      jdev('help', 'Registers help books.'),
      jdev('hook-handler', 'Defines a new hook.', { attributes: HOOK_HANDLER_ATTRIBUTES }),
    ],
  },
);

const handledAction = ide('action', 'An action that the controller handles.', {
  attributes: { id: { doc: 'The id of an action declared elsewhere.', refers: 'action' } },
  children: [label],
});

const controllers = ide('controllers', 'Binds actions to the classes that perform them.', {
  children: [
    ide('controller', 'One controller and its actions.', {
      attributes: { class: classValue('A class that implements Controller.') },
      children: [
        ide('update-rules', 'When the actions are enabled before the extension has loaded.', {
          attributes: { rule: RULE },
          children: [
            ide('update-rule', 'Actions that one rule enables.', {
              attributes: { rule: RULE },
              children: [handledAction],
            }),
            handledAction,
          ],
        }),
      ],
    }),
  ],
});

const IDE_HOOKS = [
  controllers,
  NODE_RECOGNIZERS_HOOK,
  ide('settings-ui-hook', 'Adds pages to the preferences.', {
    children: [
      ide('page', 'One page of the preferences.', {
        attributes: {
          id: 'Names the page.',
          'parent-idref': { doc: 'The page under which it appears.', suggest: ['/preferences'] },
          'parent-refid': { doc: 'Another spelling of parent-idref.', legacy: true },
        },
        children: [
          label,
          ide('tooltip', 'Shown when the pointer rests on the page’s name.', TRANSLATED),
          ide('traversable-class', 'The panel: a class that implements Traversable.', CLASS),
        ],
      }),
    ],
  }),
  ide('context-menu-hook', 'Adds items to context menus.', {
    attributes: { rule: RULE },
    children: [
      ide('site', 'Where the menu appears.', {
        attributes: { idref: { doc: 'A list of views.', suggest: ['editor', 'navigator', 'db_nav'] } },
      }),
      ide('extension-listener', 'Adds items from Java.', {
        attributes: { class: classValue('A class that implements ContextMenuListener.') },
      }),
      ide('menu', 'The sections to add. They are in the JSR-198 namespace.', { children: [SECTION] }),
      MENU,
    ],
  }),
  ide('dockable-factory-hook', 'Registers the classes that create dockable windows.', {
    children: [
      ide('factory', 'One factory of windows.', {
        attributes: {
          id: 'Names the factory.',
          class: classValue('A class that implements DockableFactory.'),
        },
      }),
    ],
  }),
  ide('dockable-hook', 'Names the dockable windows of the extension.', {
    children: [ide('dockable', 'One window.', { attributes: { id: 'Names the window.' } })],
  }),
  ide('accelerator-hook', 'Adds keyboard shortcuts.', {
    children: [ide('file', 'The class-path resource that lists them.', { text: { refers: 'resource' } })],
  }),
  ide('singleton-provider-hook', 'Provides implementations of services.', {
    children: [
      ide('singleton', 'One service and its implementation.', {
        attributes: {
          'base-class': classValue('The type that callers ask for.'),
          'impl-class': classValue('The class that they get.'),
          headless,
        },
      }),
    ],
  }),
  ide('editors', 'Registers editors for node types.', {
    children: [
      ide('editor', 'One editor.', {
        attributes: {
          id: 'Names the editor.',
          'editor-class': classValue('The class of the editor.'),
          label: 'The text on its tab.',
        },
        children: [
          ide('node-type', 'A node type that the editor opens.', {
            attributes: { class: { ...classValue('The class of the node.'), holds: 'node-type' } },
          }),
        ],
      }),
    ],
  }),
];

const inPackage: ValueSpec = { doc: 'The package whose XML files are all read.', refers: 'package' };
const inFile: ValueSpec = { doc: 'The class-path resource to read.', refers: 'resource' };

function sqldevHook(
  area: string,
  name: string,
  doc: string,
  ...child: Parameters<ReturnType<typeof inNamespace>>
): ElementSpec {
  const sqldev = inNamespace(`${SQLDEV}sqldev-${area}`);
  return sqldev(name, doc, { children: [sqldev(...child)] });
}

const SQLDEV_HOOKS = [
  sqldevHook(
    'actions',
    'sqldev-action-hook',
    'Adds actions on database objects, described in XML.',
    'actionDescriptor',
    'Where the descriptions are.',
    {
      attributes: { package: inPackage, file: inFile },
    },
  ),
  sqldevHook(
    'viewers',
    'sqldev-viewer-hook',
    'Adds tabs to the viewers of database objects.',
    'viewerDescriptor',
    'Where the descriptions are.',
    {
      attributes: { package: inPackage },
    },
  ),
  sqldevHook(
    'navigator',
    'sqldev-navigator-hook',
    'Adds nodes to the Connections navigator.',
    'descriptor',
    'The class-path resource that describes them.',
    {
      text: inFile,
    },
  ),
  sqldevHook('reports', 'sqldev-reports-hook', 'Adds reports.', 'report', 'Where the reports are.', {
    attributes: { package: inPackage },
  }),
  sqldevHook(
    'worksheet',
    'sqldev-worksheet-hook',
    'Adds actions to the SQL worksheet.',
    'provider',
    'The class that provides them.',
    CLASS,
  ),
  sqldevHook('snippet', 'sqldev-snippet-hook', 'Adds code snippets.', 'snippet', 'Where the snippets are.', {
    attributes: { file: inFile },
  }),
];

export const ORACLE_HOOKS = [JDEVELOPER_HOOK, actions, gallery, ...IDE_HOOKS, ...SQLDEV_HOOKS];
