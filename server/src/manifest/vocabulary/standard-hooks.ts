// The hooks of JSR-198 itself.
import { JSR } from '../namespaces.js';
import {
  CLASS,
  classValue,
  HOOK_HANDLER_ATTRIBUTES,
  inNamespace,
  PLAIN,
  required,
  TRANSLATED,
  type ValueSpec,
} from './spec.js';

const jsr = inNamespace(JSR);
const WEIGHT = 'A number that orders siblings; lower comes first.';
const label = jsr('label', 'The text that the user sees.', TRANSLATED);

export const SECTION = jsr('section', 'A group of menu items between two separators.', {
  insistsOnNamespace: true,
  attributes: {
    id: required('Names the section. Sections with one id merge.'),
    weight: WEIGHT,
    before: 'The section that this one precedes.',
    after: 'The section that this one follows.',
  },
  children: [
    jsr('item', 'A menu item or button that runs an action.', {
      attributes: {
        'action-ref': required({ doc: 'The id of the action to run.', refers: 'action' }),
        weight: WEIGHT,
      },
    }),
  ],
});

export const MENU = jsr('menu', 'A menu: one of the IDE, to add to, or a new one with a label.', {
  attributes: {
    id: {
      doc: 'Names the menu.',
      suggest: ['FILE', 'EDIT', 'VIEW', 'HELP'].map((name) => `javax.ide.${name}_MENU_ID`),
    },
    weight: WEIGHT,
  },
  children: [label, SECTION],
});
SECTION.children.push(MENU);

const menuHook = jsr('menu-hook', 'Adds items to menus and toolbars.', {
  children: [
    jsr('menus', 'The menu bars and context menus to add to.', {
      children: [
        jsr('menubar', 'A menu bar of the IDE.', {
          attributes: {
            id: { doc: 'Names the menu bar.', suggest: ['javax.ide.view.MAIN_WINDOW_MENUBAR_ID'] },
          },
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
          attributes: {
            id: { doc: 'Names the toolbar.', suggest: ['javax.ide.view.MAIN_WINDOW_TOOLBAR_ID'] },
          },
          children: [SECTION],
        }),
      ],
    }),
    jsr('actions', 'Actions in the portable JSR-198 form.', {
      children: [
        jsr('action', 'Something that the user can do, for menu items to refer to.', {
          attributes: { id: { doc: 'Names the action among all extensions.', defines: 'action' } },
          children: [
            label,
            jsr('invoke-class', 'The class that performs the action.', CLASS),
            jsr('update-class', 'The class that enables or disables the action.', CLASS),
          ],
        }),
      ],
    }),
  ],
});

const documentClass: ValueSpec = { ...classValue('The node type of matching files.'), holds: 'node-type' };
const suffix = jsr('suffix', 'A file extension, such as .xml.', PLAIN);

export const DOCUMENT_HOOK = jsr(
  'document-hook',
  'Says which node type a file gets, in the portable JSR-198 form.',
  {
    children: [
      jsr('documents', 'The recognition rules.', {
        children: [
          jsr('by-suffix', 'Recognizes files by their file extension.', {
            attributes: { 'document-class': required(documentClass) },
            children: [suffix],
          }),
          jsr('by-xml-root', 'Recognizes XML files by their root element. The suffix defaults to .xml.', {
            attributes: { 'document-class': documentClass },
            children: [
              suffix,
              jsr('root-element', 'The root element to look for.', {
                attributes: {
                  namespace: required('Its namespace.'),
                  localName: required('Its name, without prefix.'),
                },
              }),
            ],
          }),
          jsr('by-xml-doctype', 'Recognizes XML files by their doctype. The suffix defaults to .xml.', {
            attributes: { 'document-class': documentClass },
            children: [
              suffix,
              jsr('doc-type', 'The doctype to look for.', {
                attributes: {
                  'public-id': 'Its public identifier.',
                  'system-id': 'Its system identifier, used when either side has no public one.',
                },
              }),
            ],
          }),
          jsr('by-recognizer', 'Leaves recognition to a Java class, which only the IDE can run.', {
            attributes: { 'recognizer-class': required(classValue('The class that recognizes files.')) },
          }),
        ],
      }),
    ],
  },
);

export const STANDARD_HOOKS = [
  menuHook,
  DOCUMENT_HOOK,
  jsr('feature-hook', 'Describes the extension to the user.', {
    children: [
      jsr('description', 'What the extension does.', TRANSLATED),
      jsr('copyright', 'The copyright notice.', TRANSLATED),
      jsr('license', 'The licence terms.', TRANSLATED),
      jsr('iconpath', 'The icon of the extension.', TRANSLATED),
      jsr('optional', 'Whether the user may turn the extension off.', {
        text: { suggest: ['true', 'false'] },
      }),
      jsr('part-of', 'The extension whose feature this one belongs to.', { text: { refers: 'extension' } }),
    ],
  }),
  jsr('hook-handler-hook', 'Defines new hooks for other extensions to use.', {
    children: [jsr('hook-handler', 'Defines one hook.', { attributes: HOOK_HANDLER_ATTRIBUTES })],
  }),
  jsr('editor-hook', 'Registers editors for node types.'),
  jsr('ide-listener-hook', 'Registers listeners for events of the IDE.'),
  jsr('property-hook', 'Adds pages to the preferences and the project properties.'),
  jsr('log-hook', 'Adds pages to the log window.'),
  jsr('wizard-hook', 'Adds wizards that create things.'),
  jsr('build-system-hook', 'Takes part in builds.'),
  jsr('vfs-hook', 'Adds a virtual file system for a URI scheme.'),
];
