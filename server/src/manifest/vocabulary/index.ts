// The manifest from its root down to where hooks begin.
import type { XmlElement } from '../../syntax/xml-tree.js';
import { hookKey, IDE, JSR } from '../namespaces.js';
import { JDEVELOPER_HOOKS } from './jdeveloper-hooks.js';
import { IDE_HOOKS } from './oracle-hooks.js';
import { NODE_RECOGNIZERS_HOOK } from './recognizer-hook.js';
import {
  classValue,
  flag,
  HOOK_HANDLER_ATTRIBUTES,
  inNamespace,
  PLAIN,
  required,
  TRANSLATED,
  VERSION_BOUNDS,
  type ElementSpec,
} from './spec.js';
import { SQLDEV_HOOKS } from './sqldev-hooks.js';
import { DOCUMENT_HOOK, STANDARD_HOOKS } from './standard-hooks.js';

const jsr = inNamespace(JSR);
const ide = inNamespace(IDE);

export const KNOWN_HOOKS: ElementSpec[] = [
  ...STANDARD_HOOKS,
  ...JDEVELOPER_HOOKS,
  ...IDE_HOOKS,
  ...SQLDEV_HOOKS,
];

export const RECOGNIZER_HOOKS: ReadonlySet<string> = new Set(
  [NODE_RECOGNIZERS_HOOK, DOCUMENT_HOOK].map(hookKey),
);

const operands: ElementSpec[] = [
  ide('rule-reference', 'Uses another rule.', {
    attributes: { id: { doc: 'The id of that rule.', refers: 'rule' } },
  }),
];
operands.push(
  ide('and', 'True if all the rules in it are true.', { children: operands }),
  ide('or', 'True if at least one rule in it is true.', { children: operands }),
  ide('not', 'True if the rule in it is false.', { children: operands }),
);

const ruleId = required({ doc: 'The id of the rule. No other extension may use it.', defines: 'rule' });

/** A parameter is known by its rule type, which an attribute two levels up names. */
const ofTypeIn = (attribute: string) => (param: XmlElement) =>
  `${param.parent?.parent?.attribute(attribute) ?? ''} `;

export const RULES = ide(
  'rules',
  'Conditions that the IDE can test before the extension has started, such as when to enable an action.',
  {
    children: [
      ide('rule', 'A condition. It names a rule type, and gives values to its parameters.', {
        attributes: {
          id: ruleId,
          type: required({ doc: 'The rule type that does the test.', refers: 'rule-type' }),
        },
        children: [
          ide('parameters', 'The values for the rule type.', {
            children: [
              ide('param', 'One parameter.', {
                attributes: {
                  name: { doc: 'Its name.', refers: 'rule-parameter', qualifier: ofTypeIn('type') },
                  value: 'Its value.',
                },
              }),
            ],
          }),
        ],
      }),
      ide('composite-rule', 'A rule made of other rules.', {
        attributes: { id: ruleId },
        children: operands,
      }),
      ide('rule-type', 'A new kind of condition, which a Java class tests.', {
        attributes: {
          id: { doc: 'The id of the rule type. No other extension may use it.', defines: 'rule-type' },
          class: classValue('The class that does the test.'),
        },
        children: [
          ide('supported-parameters', 'The parameters that its rules may have.', {
            children: [
              ide('param', 'One parameter.', {
                attributes: {
                  name: { doc: 'Its name.', defines: 'rule-parameter', qualifier: ofTypeIn('id') },
                  required: flag('Whether every rule must give it.'),
                },
              }),
            ],
          }),
        ],
      }),
    ],
  },
);

export const HOOKS = jsr(
  'hooks',
  'What the extension adds to the IDE. In SQL Developer 4 and later, this is inactive until a trigger starts the extension.',
  {
    holdsHooks: true,
    children: KNOWN_HOOKS,
  },
);

export const TRIGGERS = ide(
  'triggers',
  'Hooks that are active as soon as the IDE opens. When the user uses one, the extension starts.',
  {
    holdsHooks: true,
    children: KNOWN_HOOKS,
  },
);

export const TRIGGER_HOOKS = ide(
  'trigger-hooks',
  'What the IDE reads when it opens, before the extension has started.',
  {
    children: [
      TRIGGERS,
      RULES,
      ide('registry', 'Defines new trigger hooks.', {
        children: [
          ide('trigger-hook-handler', 'Defines a new hook for use under <triggers>.', {
            attributes: {
              ...HOOK_HANDLER_ATTRIBUTES,
              'register-as-hook': flag('Whether the hook may also be used under <hooks>.'),
              'register-as-jdeveloper-hook': flag(
                'Whether the hook may also be used under <jdeveloper-hook>.',
              ),
            },
            children: [
              ide('parameters', 'Values for the handler.', {
                children: [
                  ide('param', 'One value.', { attributes: { name: 'Its name.', value: 'Its value.' } }),
                ],
              }),
            ],
          }),
        ],
      }),
    ],
  },
);

const named = [
  ide('name', 'The name that the user sees.', TRANSLATED),
  ide('description', 'A longer text for the user.', TRANSLATED),
];

const features = [
  ide('feature', 'An entry in the Manage Features dialog, where the user turns extensions on and off.', {
    attributes: { id: 'The id of the feature.' },
    children: [
      ...named,
      ide('category-id', 'The category that shows the feature. An unknown one is harmless.', {
        text: { refers: 'feature-category' },
      }),
      ide('type', 'What kind of feature this is.', {
        children: [
          ide('service', 'A feature that is not tied to a technology.', {
            attributes: {
              'can-user-disable': flag('Whether the user may turn it off.'),
              'reload-if-used': flag(
                'Whether the extension starts every time the IDE opens, after the user has used it once.',
              ),
            },
          }),
          ide('technology', 'A feature for the projects that use a technology.', {
            attributes: {
              key: 'The key of the technology.',
              'can-user-disable': flag('Whether the user may turn it off.'),
            },
          }),
        ],
      }),
      ide('members', 'The other extensions of the feature.', {
        children: [ide('member', 'The id of an extension.', PLAIN)],
      }),
    ],
  }),
  ide('feature-member', 'Makes the extension part of a feature defined elsewhere.', {
    attributes: { id: 'The id of that feature.' },
  }),
  ide('feature-category', 'A heading in Manage Features. Only one extension may define it.', {
    attributes: {
      id: { doc: 'The id of the category. No other extension may use it.', defines: 'feature-category' },
    },
    children: named,
  }),
];

export const IMPORT = jsr('import', 'The id of an extension that must load first.', {
  closed: true,
  text: { refers: 'extension' },
  attributes: {
    ...VERSION_BOUNDS,
    version: { doc: 'This is not part of the standard, and is not checked. Use minVersion.', legacy: true },
    match: {
      doc: 'This is not part of the standard, and is not checked. Use minVersion and maxVersion.',
      legacy: true,
    },
  },
});

export const BUNDLE = jsr(
  'bundle',
  'The id (Bundle-SymbolicName) of a bundle or extension that this one needs.',
  {
    closed: true,
    text: { refers: 'extension' },
  },
);

const list = (name: string, doc: string, item: ElementSpec) =>
  jsr(name, doc, { closed: true, children: [item] });

export const EXTENSION = jsr('extension', 'The root of a JSR-198 extension manifest.', {
  closed: true,
  attributes: {
    id: required({
      doc: 'The id of the extension. Use letters, digits, dots, hyphens and underscores.',
      defines: 'extension',
    }),
    version: required(
      'Numbers with dots, such as 1.2.0. If several extensions have the same id, the latest version loads.',
    ),
    'esdk-version': required({ doc: 'The version of the extension SDK.', oneOf: ['1.0', '2.0'] }),
    'rsbundle-class': {
      doc: 'The resource bundle that has the texts for rskey and ${KEY}. For com/acme/Texts.properties, write com.acme.Texts.',
      refers: 'resource-bundle',
    },
    loader: {
      doc: 'Whether the extension shares its class loader with others.',
      oneOf: ['global', 'isolated'],
    },
  },
  children: [
    jsr('name', 'The name that the user sees.', { ...TRANSLATED, closed: true, required: true }),
    jsr('owner', 'Who makes the extension.', { ...TRANSLATED, closed: true }),
    list('dependencies', 'The extensions that this one needs.', IMPORT),
    list('required-bundles', 'The OSGi bundles that this extension needs.', BUNDLE),
    list(
      'classpaths',
      'More places to load classes from.',
      jsr('classpath', 'A jar or folder, relative to the extension.', { ...PLAIN, closed: true }),
    ),
    list(
      'platform-info',
      'What the extension needs from the IDE.',
      jsr('toolkit', 'The user interface toolkit.', { closed: true, text: { oneOf: ['swing', 'swt'] } }),
    ),
    HOOKS,
    TRIGGER_HOOKS,
    ...features,
  ],
});
