// Menus and toolbars, which `menu-hook` and several of Oracle's hooks share.
import { JSR } from '../namespaces.js';
import { ACTION_ID, CLASS, flag, FLAG, ICON_PATH, inNamespace, required, TRANSLATED } from './spec.js';

const jsr = inNamespace(JSR);

const POSITION = {
  weight: 'A number that sets the position. A lower number comes first.',
  before: 'Puts this before the entry with that id.',
  after: 'Puts this after the entry with that id.',
};

/** How a menu or an action shows itself. */
const looks = [
  jsr('label', 'The text that the user sees.', TRANSLATED),
  jsr('mnemonic', 'The underlined letter that selects it from the keyboard.', TRANSLATED),
  jsr('tooltip', 'The text shown when the mouse is over it.', TRANSLATED),
  jsr('iconpath', 'The path of its icon in the jar.', ICON_PATH),
];

export const SECTION = jsr('section', 'A group of menu items between two separators.', {
  insistsOnNamespace: true,
  attributes: {
    id: required({ doc: 'The id of the section. Sections with the same id become one.', refers: 'section' }),
    weight: POSITION.weight,
    before: { doc: 'Puts this before the section with that id.', refers: 'section' },
    after: { doc: 'Puts this after the section with that id.', refers: 'section' },
    alphasort: flag('Whether its items are sorted by their labels.'),
    resolveMnemonics: flag('Whether the IDE chooses another mnemonic when two items have the same one.'),
    displayName: 'What the section is called where the user customizes a toolbar.',
  },
  children: [
    jsr('item', 'A menu item or button that runs an action.', {
      attributes: {
        'action-ref': required({ doc: 'The id of the action to run.', refers: 'action' }),
        ...POSITION,
        'radiogroup-id': 'Items with the same value form a group, in which only one is checked at a time.',
      },
    }),
  ],
});

export const MENU = jsr(
  'menu',
  'A menu. Give the id of one of the IDE’s menus to add to it, or add a <label> to make a new one.',
  {
    attributes: {
      id: { doc: 'The id of the menu.', refers: 'menu', definedBy: 'label' },
      ...POSITION,
      defaultsection: 'The weight of the section for items that name none.',
    },
    children: [...looks, jsr('icon', 'Its icon, as res:/path.', TRANSLATED), SECTION],
  },
);
SECTION.children.push(MENU);

const performers = [
  jsr('invoke-class', 'The class that performs the action.', CLASS),
  jsr('update-class', 'The class that enables or disables the action.', CLASS),
];

export const MENU_HOOK = jsr('menu-hook', 'Adds items to menus and toolbars.', {
  children: [
    jsr('menus', 'The menu bars and context menus to add to.', {
      children: [
        jsr('menubar', 'A menu bar of the IDE.', {
          attributes: { id: { doc: 'The id of the menu bar.', refers: 'menubar' } },
          children: [MENU],
        }),
        jsr('popup', 'A context menu of the IDE.', {
          attributes: { id: 'The id of the menu.' },
          children: [SECTION],
        }),
      ],
    }),
    jsr('toolbars', 'The toolbars to add to.', {
      children: [
        jsr('toolbar', 'A toolbar of the IDE.', {
          attributes: { id: { doc: 'The id of the toolbar.', refers: 'toolbar' } },
          children: [SECTION],
        }),
      ],
    }),
    jsr('actions', 'Actions in the portable JSR-198 form.', {
      children: [
        jsr('action', 'Something that the user can do, for menu items to refer to.', {
          attributes: {
            id: ACTION_ID,
            toggle: flag('Whether the action is a switch that the user turns on and off.'),
          },
          children: [
            ...looks,
            ...performers,
            jsr('enabled', 'Whether it is enabled at first.', FLAG),
            jsr('checked', 'Whether it is switched on at first.', FLAG),
          ],
        }),
        jsr('action-override', 'Gives other classes to an action that is declared elsewhere.', {
          attributes: { 'action-ref': { doc: 'The id of that action.', refers: 'action' } },
          children: performers,
        }),
      ],
    }),
    jsr('item-factories', 'Classes that make menu items.', {
      children: [jsr('item-factory-class', 'The full name of a class.', CLASS)],
    }),
  ],
});
