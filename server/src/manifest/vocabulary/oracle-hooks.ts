// The most used hooks of the framework that Oracle's IDEs share.
import { IDE } from '../namespaces.js';
import { MENU, SECTION } from './menus.js';
import { NODE_RECOGNIZERS_HOOK } from './recognizer-hook.js';
import {
  CLASS,
  classValue,
  flag,
  HEADLESS,
  inNamespace,
  NODE_TYPE,
  PLAIN,
  required,
  RULE,
  SITES,
  TRANSLATED,
} from './spec.js';

const ide = inNamespace(IDE);

const label = ide('label', 'The text that the user sees.', TRANSLATED);

const handledAction = ide('action', 'An action that the controller handles.', {
  attributes: { id: { doc: 'The id of an action declared elsewhere.', refers: 'action' } },
  children: [
    label,
    ide('label-param', 'A value to put into the label.', {
      attributes: { macroKey: 'The macro that gives the text.' },
    }),
  ],
});

const controllers = ide('controllers', 'Connects actions to their controllers: the classes that run them.', {
  children: [
    ide('controller', 'One controller and its actions.', {
      attributes: { class: required(classValue('A class that implements Controller.')) },
      children: [
        ide('update-rules', 'Says when the actions are enabled, until the extension has started.', {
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

const editorAttributes = {
  id: 'The id of the editor.',
  'editor-class': classValue('The class of the editor.'),
  label: 'The text on its tab.',
  default: flag('Whether it opens first.'),
  duplicable: flag('Whether its window can be split.'),
  'restore-at-startup': flag('Whether it opens again after a restart.'),
};

const served = (what: string) => ({ attributes: { protocol: 'The URL scheme.', class: classValue(what) } });
const urls = inNamespace('http://xmlns.oracle.com/jdeveloper/hooks/urlfilesystem');
const updates = inNamespace('http://xmlns.oracle.com/ide/update-hook');
const runner = inNamespace(`${IDE}/runner`);
const libraries = inNamespace('http://xmlns.oracle.com/jdeveloper/1013/jdev-libraries');

export const IDE_HOOKS = [
  controllers,
  NODE_RECOGNIZERS_HOOK,
  ide('settings-ui-hook', 'Adds pages to the preferences.', {
    children: [
      ide('page', 'One page of the preferences.', {
        attributes: {
          id: required({
            doc: 'The id of the page.',
            defines: 'settings-page',
            qualifier: (page) => `${page.attribute('parent-idref') ?? page.attribute('parent-refid') ?? ''}/`,
          }),
          'parent-idref': { doc: 'The page under which it appears.', refers: 'settings-page' },
          'parent-refid': { doc: 'Another spelling of parent-idref.', refers: 'settings-page', legacy: true },
          'search-tags': 'More words that find this page in a search.',
          'include-in-default': flag('Whether it is also among the default project properties.'),
        },
        children: [
          label,
          ide('tooltip', 'The text shown when the mouse is over the name of the page.', TRANSLATED),
          ide('traversable-class', 'The panel: a class that implements Traversable.', CLASS),
        ],
      }),
    ],
  }),
  ide('context-menu-hook', 'Adds items to context menus.', {
    attributes: { rule: RULE },
    children: [
      ide('site', 'Where the menu appears.', {
        attributes: { idref: SITES },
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
          id: 'The id of the factory.',
          class: classValue('A class that implements DockableFactory.'),
        },
      }),
    ],
  }),
  ide('dockable-hook', 'Lists the dockable windows of the extension.', {
    children: [ide('dockable', 'One window.', { attributes: { id: 'The id of the window.' } })],
  }),
  ide('accelerator-hook', 'Adds keyboard shortcuts.', {
    children: [
      ide('file', 'The path of the file in the jar that lists the shortcuts.', {
        text: { refers: 'resource', namesDescriptors: true },
      }),
    ],
  }),
  ide('singleton-provider-hook', 'Provides implementations of services.', {
    children: [
      ide('singleton', 'One service and its implementation.', {
        attributes: {
          'base-class': classValue('The type that callers ask for.'),
          'impl-class': classValue('The class that implements it.'),
          headless: HEADLESS,
        },
      }),
    ],
  }),
  ide('editors', 'Registers editors for node types.', {
    children: [
      ide('editor', 'One editor.', {
        attributes: editorAttributes,
        children: [
          ide('node-type', 'A node type that the editor opens.', {
            attributes: { class: { ...classValue('The class of the node.'), holds: 'node-type' } },
          }),
        ],
      }),
      ide('dynamic-editor', 'An editor that is offered when a rule is true.', {
        attributes: { ...editorAttributes, rule: RULE, weight: 'A number that orders the tabs.' },
      }),
    ],
  }),
  ide('adapter-factory-hook', 'Registers adapters, which convert objects of one type to another.', {
    children: [
      ide('factory', 'One adapter.', {
        attributes: {
          'adapt-from': classValue('The type to convert from.'),
          'adapt-to': classValue('The type to convert to.'),
          impl: classValue('The class that converts.'),
        },
      }),
    ],
  }),
  ide('ceditor', 'Adds to the code editor.', {
    children: [
      ide('plugin', 'A class that works in each editor.', {
        attributes: { class: classValue('An EditorPlugin.') },
        children: [ide('node-type', 'A node type that it is for.', NODE_TYPE)],
      }),
      ide('plugins-factory', 'A class that makes plug-ins.', {
        attributes: { class: classValue('The factory.') },
      }),
      ide('highlights', 'Styles for marking text.'),
    ],
  }),
  ide('externaltools', 'Adds to Tools > External Tools.', {
    children: [
      ide('macro', 'A macro for the arguments of a tool.', {
        attributes: {
          macro: 'What the user writes.',
          name: 'The name that the user sees.',
          description: 'What the macro means.',
          implClass: classValue('The class that gives its value.'),
          isDirectoryMacro: flag('Whether it gives a folder.'),
        },
      }),
      ide('scanner', 'A class that finds tools on the machine.', {
        ...CLASS,
        attributes: { id: 'The id of the scanner.', name: 'The name that the user sees.', rule: RULE },
      }),
    ],
  }),
  updates('update-hook', 'Adds update centres to Check for Updates.', {
    children: [
      updates('update-center', 'One update centre.', {
        attributes: { id: 'The id of the update centre.' },
        children: [
          updates('name', 'The name that the user sees.', TRANSLATED),
          updates('url', 'The address of its list of updates.', PLAIN),
        ],
      }),
    ],
  }),
  runner('starter-factory-hook', 'Lets the user run more kinds of file.', {
    children: [
      runner('starter-factory', 'One way to run.', {
        attributes: {
          class: classValue('A StarterFactory.'),
          'target-class': classValue('The type of what it runs.'),
          rule: RULE,
        },
      }),
    ],
  }),
  urls('urlfilesystem-hook', 'Adds file systems for URL schemes.', {
    children: [
      urls('fshelper', 'Lists and changes the files.', served('A URLFileSystemHelper.')),
      urls('fsdecorator', 'Wraps the helper of a scheme.', served('A decorator of that helper.')),
      urls('streamfactory', 'Opens the files.', served('A URLStreamHandlerFactory.')),
    ],
  }),
  libraries('libraries', 'Offers libraries to the user’s projects.', {
    children: [
      libraries('library', 'One library.', {
        attributes: {
          name: 'The name that the user sees.',
          deployed: flag('Whether it is deployed with a project.'),
          forceExtensionInitialization: flag('Whether the extension starts when the library is used.'),
        },
        children: [
          libraries('classpath', 'A jar or folder of classes.', PLAIN),
          libraries('srcpath', 'Its sources.', PLAIN),
          libraries('docpath', 'Its documentation.', PLAIN),
        ],
      }),
    ],
  }),
];
