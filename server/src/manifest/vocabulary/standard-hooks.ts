// The hooks of JSR-198 itself.
import { JSR } from '../namespaces.js';
import { MENU_HOOK } from './menus.js';
import {
  CLASS,
  classValue,
  flag,
  HOOK_HANDLER_ATTRIBUTES,
  ICON_PATH,
  inNamespace,
  PLAIN,
  required,
  TRANSLATED,
  type ValueSpec,
} from './spec.js';

const jsr = inNamespace(JSR);
const label = jsr('label', 'The text that the user sees.', TRANSLATED);
const listenerClass = jsr('listener-class', 'One listener.', CLASS);
const LISTENER = {
  attributes: {
    'listener-class': classValue('The class that listens.'),
    'source-class': classValue('The type of what it listens to.'),
  },
};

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
                  'system-id':
                    'Its system identifier. It is used if the rule or the file has no public identifier.',
                },
              }),
            ],
          }),
          jsr('by-recognizer', 'Lets a Java class recognize files. Only the IDE can run that class.', {
            attributes: { 'recognizer-class': required(classValue('The class that recognizes files.')) },
          }),
        ],
      }),
      jsr('listeners', 'Classes that are told when a document changes.', {
        children: [
          jsr('document-listener', 'Is told when the content changes.', LISTENER),
          jsr('property-listener', 'Is told when a property changes.', LISTENER),
        ],
      }),
    ],
  },
);

export const STANDARD_HOOKS = [
  MENU_HOOK,
  DOCUMENT_HOOK,
  jsr('feature-hook', 'Describes the extension to the user.', {
    children: [
      jsr('description', 'What the extension does.', TRANSLATED),
      jsr('copyright', 'The copyright notice.', TRANSLATED),
      jsr('license', 'The licence terms.', TRANSLATED),
      jsr('iconpath', 'The path of the extension’s icon in the jar.', ICON_PATH),
      jsr('optional', 'Whether the user may turn the extension off.', {
        text: { suggest: ['true', 'false'] },
      }),
      jsr('part-of', 'The extension whose feature this one belongs to.', { text: { refers: 'extension' } }),
    ],
  }),
  jsr('hook-handler-hook', 'Defines new hooks for other extensions to use.', {
    children: [jsr('hook-handler', 'Defines one hook.', { attributes: HOOK_HANDLER_ATTRIBUTES })],
  }),
  jsr('editor-hook', 'Registers editors for node types.', {
    children: [
      jsr('editors', 'The editors.', {
        children: [
          jsr('editor', 'One editor.', {
            attributes: { 'editor-class': classValue('Its class.') },
            children: [jsr('name', 'The name that the user sees.', TRANSLATED)],
          }),
        ],
      }),
      jsr('mappings', 'Which editors open which node types.', {
        children: [
          jsr('mapping', 'The editors of one node type.', {
            attributes: { 'document-class': documentClass },
            children: [
              jsr('open-with', 'One editor.', {
                attributes: {
                  'editor-class': classValue('Its class.'),
                  preferred: flag('Whether it opens first.'),
                },
              }),
            ],
          }),
        ],
      }),
      jsr('editor-listeners', 'Classes that are told about events of editors.', {
        children: [jsr('editor-listener', 'One listener.', LISTENER)],
      }),
    ],
  }),
  jsr('ide-listener-hook', 'Registers listeners for events of the IDE.', {
    children: [jsr('ide-listeners', 'The listeners.', { children: [listenerClass] })],
  }),
  jsr('property-hook', 'Adds pages to the preferences and the project properties.', {
    children: [
      jsr('property-pages', 'The pages.', {
        children: [
          jsr('property-page', 'One page.', {
            attributes: {
              'property-page-class': classValue('Its class.'),
              'parent-page': 'The page under which it appears.',
            },
            children: [label, jsr('object-class', 'The type whose properties it shows.', CLASS)],
          }),
        ],
      }),
    ],
  }),
  jsr('log-hook', 'Adds pages to the log window.', {
    children: [
      jsr('log-pages', 'The pages.', {
        children: [
          jsr('log-page', 'One page.', { attributes: { 'log-page-class': classValue('Its class.') } }),
        ],
      }),
    ],
  }),
  jsr('wizard-hook', 'Adds wizards that create things.', {
    children: [
      jsr('wizards', 'The wizards and their categories.', {
        children: [
          jsr('wizard-category', 'A heading for wizards.', {
            attributes: { id: 'The id of the category.', 'parent-category': 'The category that it is in.' },
            children: [label],
          }),
          jsr('wizard', 'One wizard.', {
            attributes: {
              'wizard-class': classValue('Its class.'),
              'category-ref': 'The category that shows it.',
            },
            children: [
              label,
              jsr('iconpath', 'The path of its icon in the jar.', ICON_PATH),
              jsr('tooltip', 'The text shown when the mouse is over it.', TRANSLATED),
            ],
          }),
        ],
      }),
    ],
  }),
  jsr('build-system-hook', 'Registers listeners for the builds that the IDE runs.', {
    children: [jsr('build-listeners', 'Classes that are told about builds.', { children: [listenerClass] })],
  }),
  jsr('vfs-hook', 'Adds a virtual file system for a URI scheme.', {
    children: [
      jsr('helper', 'One file system.', {
        attributes: { 'helper-class': classValue('Its class.'), scheme: 'Its URI scheme.' },
      }),
    ],
  }),
];
