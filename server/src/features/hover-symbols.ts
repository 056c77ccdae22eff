// Hover text for the other names in a manifest.
import { ifFound, Unknown } from '../base/lookup.js';
import { parsedOf, type Extension, type Mention } from '../manifest/extension.js';
import { labelElementOf, writtenTextOf } from '../manifest/labels.js';
import { describeKind, isGlobalKind } from '../manifest/vocabulary/spec.js';
import { exportersOfClass } from '../model/classes.js';
import type { Model } from '../model/model.js';
import { idAndVersion } from '../registry/explain.js';
import { shortNameOf } from '../symbols/symbol-index.js';
import type { Location } from '../syntax/text-file.js';
import { elementAt } from '../syntax/xml-tree.js';
import type { Workspace } from '../workspace/workspace.js';
import { isExtension, type NameAtCursor } from './document.js';
import { code, linkTo, type Block, type Inline, type Line } from './markup.js';
import { declarationsIn, definersOf, definitionsOf } from './navigation.js';

const MAX_DEFINERS = 10;

export function describeSymbol(workspace: Workspace, subject: NameAtCursor): Block[] {
  const { model } = workspace;
  const { owner, mention } = subject;
  const { kind, name } = mention;
  const link = (location: Location): Inline =>
    linkTo(workspace.configuration.displayName(location.file.uri), location);
  if (kind === 'placeholder') return describePlaceholder(mention, link);
  if (isGlobalKind(kind)) return describeGlobal(model, subject);

  const isOwn = isExtension(owner) && ifFound(model.scopeOf(owner).locate(mention));
  const holders = kind === 'class' && !isOwn ? exportersOfClass(model.classIndexes(), name) : [];
  if (holders.length > 0)
    return holders.map(({ holder, platform }) => [
      'The class ',
      code(name),
      ' is in the bundle ',
      code(holder.id),
      platform ? ` of ${platform}.` : '.',
    ]);
  const [definition] = definitionsOf(model, subject);
  const bundle =
    kind === 'key' && isExtension(owner)
      ? model.scopeOf(owner).around(mention).resourceBundle?.properties
      : undefined;
  if (bundle instanceof Unknown)
    return [['The text of the key ', code(name), ` is not known, because ${bundle.reason}.`]];
  const text = bundle?.visible.get(name)?.value.text;
  if (text !== undefined && definition)
    return [[code(text)], ['The text of the key ', code(name), ' in ', link(definition), '.']];

  return definition ? [[`The ${describeKind(kind)} `, code(name), ' is in ', link(definition), '.']] : [];
}

function describePlaceholder({ name, filled }: Mention, link: (location: Location) => Inline): Block[] {
  const origin = filled?.origin;
  if (filled?.value === undefined) {
    return [
      [
        'The placeholder ',
        code(name),
        ' gets its value during the build. To check with a value, add it to the ',
        code('properties'),
        ' setting.',
      ],
    ];
  }
  const from: Line =
    origin === 'settings'
      ? ['the ', code('properties'), ' setting']
      : [origin ? link(origin) : 'the build tool'];
  return [['The placeholder ', code(name), ' is ', code(filled.value), ', from ', ...from, '.']];
}

function describeGlobal(model: Model, { owner, mention }: NameAtCursor): Block[] {
  const { kind } = mention;
  const name = shortNameOf(mention);
  const subject: Line = [`The ${describeKind(kind)} `, code(name)];
  const definers = definersOf(model, { owner, mention }).slice(0, MAX_DEFINERS);
  if (definers.length === 0) {
    if (model.targets.some((target) => target.declarations.names(kind).has(mention.name)))
      return [[...subject, ' is provided by the IDE.']];
    // Using a section makes it.
    return kind === 'section' ? [] : [[...subject, ' is not declared in any manifest that was read.']];
  }
  return definers.map((definer) => {
    const [declaration] = declarationsIn(model, definer, mention);
    const by = declaration ? linkTo(idAndVersion(definer), declaration) : idAndVersion(definer);
    return [
      ...subject,
      ...(declaration ? detailsOf(model, definer, declaration) : []),
      ' is declared by ',
      by,
      '.',
    ];
  });
}

/** An action's label, a rule's type, a hook's handler. */
function detailsOf(model: Model, definer: Extension, declaration: Location): Line {
  const parsed = declaration.file.uri === definer.uri ? parsedOf(definer) : undefined;
  const element = parsed && elementAt(model.current(parsed).readTree(), declaration.start);
  if (!element) return [];
  const label = labelElementOf(element) ?? element.child('name');
  if (label) return [', labelled ', code(model.resolveText(definer, writtenTextOf(label))), ','];
  const [type, handler] = [
    element.attribute('type'),
    element.attribute('handler-class') ?? element.attribute('class'),
  ];
  if (type) return [', of type ', code(type), ','];
  if (handler) return [', handled by ', code(handler), ','];
  return element.name === 'composite-rule' ? [', made of other rules,'] : [];
}
