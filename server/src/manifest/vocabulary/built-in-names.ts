// Names that the IDE's code provides, so that no manifest declares them. The commonest come first.
import { hookKey } from '../namespaces.js';
import { KNOWN_HOOKS } from './index.js';
import type { SymbolKind } from './spec.js';

const MENUS = ['WINDOW', 'FILE', 'VIEW', 'HELP', 'EDIT'].map((name) => `javax.ide.${name}_MENU_ID`);

const PARAMETERS = {
  'context-has-element': ['element-class'],
  'context-has-node': ['node-class'],
  'context-has-view': ['view-class'],
  'on-extension-init': ['extension-id'],
  'project-has-techscope': ['technology-keys', 'match'],
  'dbnode-has-object-type': ['ObjectType'],
};

export const BUILT_IN_NAMES: ReadonlyMap<SymbolKind, readonly string[]> = new Map([
  ['hook', KNOWN_HOOKS.map(hookKey)],
  [
    'rule',
    [
      'always-enabled',
      'context-has-project',
      'context-has-workspace',
      'context-has-java-source-node',
      'on-single-selection',
      'on-multiple-selection',
    ],
  ],
  ['rule-type', Object.keys(PARAMETERS)],
  [
    'rule-parameter',
    Object.entries(PARAMETERS).flatMap(([type, names]) => names.map((name) => `${type} ${name}`)),
  ],
  ['menubar', ['javax.ide.view.MAIN_WINDOW_MENUBAR_ID']],
  ['toolbar', ['javax.ide.view.MAIN_WINDOW_TOOLBAR_ID']],
  ['menu', [...MENUS, 'Tools', 'Navigate', 'Build', 'Run']],
  ['site', ['navigator', 'editor', 'db_nav', 'explorer']],
  [
    'settings-page',
    ['/preferences', '/preferences/ceditor', '/preferences/environment', '/Project', '/Application'],
  ],
]);
