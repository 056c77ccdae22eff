// Gives an action to a controller under `triggers`.

import { simpleNameOf } from '../../java/names.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import { IDE } from '../../manifest/namespaces.js';
import { TRIGGER_HOOKS, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { Model } from '../../model/model.js';
import { splitPath } from '../../uri/keys.js';
import { indentUnitOf, xmlAttribute } from '../edits.js';
import { treeOf } from '../parses.js';
import { addUnder } from './element-fixes.js';
import type { Fix } from './fix.js';
import { isPackageName, newClassFile, requireIdeEdits } from './new-files.js';

/** One fix for each controller that is there, and one that makes a new controller. */
export function handleAction(model: Model, extension: ParsedExtension, id: string): Fix[] {
  const { file } = extension;
  const root = treeOf(file).root;
  if (!root) return [];
  const tag = (prefix: string, name: string, attribute = '') =>
    `<${prefix}${name}${attribute && ` ${attribute}`}>`;
  const nested = (prefix: string, name: string, attribute: string, lines: readonly string[]) => [
    tag(prefix, name, attribute),
    ...lines.map((line) => indentUnitOf(file) + line),
    `</${prefix}${name}>`,
  ];
  const updateRule = (prefix: string) =>
    nested(prefix, 'update-rule', 'rule="always-enabled"', [
      `<${prefix}action ${xmlAttribute(file, 'id', id)}/>`,
    ]);

  const toExisting = root
    .select('trigger-hooks', 'triggers', 'controllers', 'controller')
    .flatMap((controller) => {
      const name = controller.attribute('class');
      const edit = addUnder(file, controller, [{ namespace: IDE, name: 'update-rules' }], ({ prefix }) =>
        updateRule(prefix),
      );
      return name ? [{ title: `Let ${name} handle "${id}"`, edits: [edit] }] : [];
    });

  const name = newControllerName(model, extension, id);
  const creates = name === undefined ? undefined : newClassFile(model, extension, name, 'Controller');
  if (name === undefined || !creates) return toExisting;
  const edit = addUnder(
    file,
    root,
    [TRIGGER_HOOKS, TRIGGERS, { namespace: IDE, name: 'controllers' }],
    ({ prefix }) =>
      nested(
        prefix,
        'controller',
        xmlAttribute(file, 'class', name),
        nested(prefix, 'update-rules', '', updateRule(prefix)),
      ),
  );
  const edits = [edit, ...requireIdeEdits(model, extension)];
  return [...toExisting, { title: `Create the controller ${name} for "${id}"`, edits, creates }];
}

/** Named after the action, in the package of the id, or else in that of the project's first source. */
function newControllerName(model: Model, extension: ParsedExtension, action: string): string | undefined {
  const { tree } = model.scopeOf(extension).ownFiles;
  const folders = [...tree.classes()].map((path) => splitPath(path)[0].replaceAll('/', '.'));
  const packageName = [folders.includes(extension.id) ? extension.id : folders[0], extension.id].find(
    (name) => name !== undefined && isPackageName(name),
  );
  const words = simpleNameOf(action).match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];
  const stem = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()).join('');
  return packageName && `${packageName}.${stem || 'Action'}Controller`;
}
