// Menus and toolbars, which `menu-hook` and several of Oracle's hooks share.
import { JSR } from '../namespaces.js';
import { ACTION_ID, CLASS, flag, FLAG, ICON_PATH, inNamespace, required, TRANSLATED } from './spec.js';

const jsr = inNamespace(JSR);

const POSITION = {
  weight: 'A number that orders siblings; lower comes first.',
  before: 'The sibling that this one precedes.',
  after: 'The sibling that this one follows.',
};

/** How a menu or an action shows itself. */
const looks = [
  jsr('label', 'The text that the user sees.', TRANSLATED),
  jsr('mnemonic', 'The letter that picks it from the keyboard.', TRANSLATED),
  jsr('tooltip', 'Shown when the pointer rests on it.', TRANSLATED),
  jsr('iconpath', 'The class-path resource of its icon.', ICON_PATH),
];

export const SECTION = jsr('section', 'A group of menu items between two separators.', {
  insistsOnNamespace: true,
  attributes: {
    id: required({ doc: 'Names the section. Sections with one id merge.', refers: 'section' }),
    weight: POSITION.weight,
    before: { doc: 'The section that this one precedes.', refers: 'section' },
    after: { doc: 'The section that this one follows.', refers: 'section' },
    alphasort: flag('Whether its items are sorted by their labels.'),
    resolveMnemonics: flag('Whether the IDE settles mnemonics that clash.'),
    displayName: 'What the section is called where the user customizes a toolbar.',
  },
  children: [
    jsr('item', 'A menu item or button that runs an action.', {
      attributes: {
        'action-ref': required({ doc: 'The id of the action to run.', refers: 'action' }),
        ...POSITION,
        'radiogroup-id': 'Of the items that share this, one is checked at a time.',
      },
    }),
  ],
});

export const MENU = jsr('menu', 'A menu: one of the IDE, to add to, or a new one with a label.', {
  attributes: {
    id: { doc: 'Names the menu.', refers: 'menu', definedBy: 'label' },
    ...POSITION,
    defaultsection: 'The weight of the section for items that name none.',
  },
  children: [...looks, jsr('icon', 'Its icon, as res:/path.', TRANSLATED), SECTION],
});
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
          attributes: { id: { doc: 'Names the menu bar.', refers: 'menubar' } },
          children: [MENU],
        }),
        jsr('popup', 'A context menu of the IDE.', {
          attributes: { id: 'Names the menu.' },
          children: [SECTION],
        }),
      ],
    }),
    jsr('toolbars', 'The toolbars to add to.', {
      children: [
        jsr('toolbar', 'A toolbar of the IDE.', {
          attributes: { id: { doc: 'Names the toolbar.', refers: 'toolbar' } },
          children: [SECTION],
        }),
      ],
    }),
    jsr('actions', 'Actions in the portable JSR-198 form.', {
      children: [
        jsr('action', 'Something that the user can do, for menu items to refer to.', {
          attributes: { id: ACTION_ID, toggle: flag('Whether it is switched on and off.') },
          children: [
            ...looks,
            ...performers,
            jsr('enabled', 'Whether it starts enabled.', FLAG),
            jsr('checked', 'Whether it starts switched on.', FLAG),
          ],
        }),
        jsr('action-override', 'Takes over an action that is declared elsewhere.', {
          attributes: { 'action-ref': { doc: 'The id of that action.', refers: 'action' } },
          children: performers,
        }),
      ],
    }),
    jsr('item-factories', 'Classes that make menu items.', {
      children: [jsr('item-factory-class', 'One such class.', CLASS)],
    }),
  ],
});
