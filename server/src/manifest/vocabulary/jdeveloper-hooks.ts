// The hooks in JDeveloper's namespace, which all three IDEs have.
import { JDEV } from '../namespaces.js';
import {
  ACTION_ID,
  CLASS,
  flag,
  FLAG,
  HEADLESS,
  HOOK_HANDLER_ATTRIBUTES,
  inNamespace,
  PLAIN,
  RSKEY,
  RULE,
  SITES,
  TRANSLATED,
} from './spec.js';

const jdev = inNamespace(JDEV);

const commandClass = jdev('command-class', 'The command that performs the action.', CLASS);

const actions = jdev('actions', 'Declares actions, for controllers and menu items to refer to.', {
  children: [
    jdev('action', 'Something that the user can do.', {
      attributes: {
        id: ACTION_ID,
        canBePlacedOnMainToolbar: flag('Whether the user may add it to the main toolbar.'),
      },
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
        commandClass,
        jdev('controller-class', 'The controller that enables and performs the action.', CLASS),
      ],
    }),
  ],
});

const category = jdev('category', 'The heading that it is listed under.', TRANSLATED);

const gallery = jdev('gallery', 'Adds entries to the New gallery.', {
  children: [
    jdev('folders', 'A folder of the gallery.', {
      children: [
        jdev('name', 'The name of the folder.', {
          text: {},
          attributes: { label: 'The text that the user sees.' },
        }),
        category,
        jdev('unsorted', 'Whether its entries keep their order.', FLAG),
      ],
    }),
    jdev('item', 'An entry that starts a wizard.', {
      attributes: { rule: RULE },
      children: [
        jdev('name', 'The class of the wizard.', CLASS),
        jdev('id', 'The id of the entry.', PLAIN),
        jdev('description', 'The text of the entry.', TRANSLATED),
        jdev('help', 'A longer text, shown when the entry is selected.', TRANSLATED),
        category,
        jdev('folder', 'The folder that shows the entry.', PLAIN),
        jdev('icon', 'The icon, as res:/path.', TRANSLATED),
        jdev('technologyKey', 'Shows the entry only for projects that use this technology.', PLAIN),
      ],
    }),
  ],
});

const JDEVELOPER_HOOK = jdev('jdeveloper-hook', 'Holds addins, actions and other hooks of Oracle’s IDEs.', {
  nestsHooks: true,
  children: [
    jdev('addins', 'Classes that the IDE runs when the extension starts.', {
      children: [
        jdev('addin', 'A class that implements Addin.', { ...CLASS, attributes: { headless: HEADLESS } }),
      ],
    }),
    actions,
    gallery,
    jdev('context-menu-listeners', 'Classes that add to context menus.', {
      children: [
        jdev('site', 'The views whose context menus they add to.', {
          attributes: { idref: SITES },
          children: [jdev('listener-class', 'A class that implements ContextMenuListener.', CLASS)],
        }),
      ],
    }),
    jdev('commands', 'Connects commands to actions that are declared elsewhere.', {
      children: [
        jdev('command', 'One action and its command.', {
          children: [
            jdev('action-ref', 'The id of the action.', { text: { refers: 'action' } }),
            commandClass,
          ],
        }),
      ],
    }),
    jdev('settings-migrators', 'Classes that copy the user’s settings from an earlier release.', {
      children: [jdev('migrator-class', 'The full name of a class.', CLASS)],
    }),
    jdev('system-properties', 'Java system properties to set.', {
      children: [
        jdev('property', 'One property.', {
          attributes: {
            name: 'Its name.',
            value: 'Its value.',
            force: flag('Whether it replaces a value that is already set.'),
          },
        }),
      ],
    }),
    jdev('help', 'Registers help books.'),
    jdev('hook-handler', 'Defines a new hook.', { attributes: HOOK_HANDLER_ATTRIBUTES }),
  ],
});

export const JDEVELOPER_HOOKS = [JDEVELOPER_HOOK, actions, gallery];
