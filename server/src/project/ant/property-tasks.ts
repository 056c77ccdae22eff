// The tasks that define properties.
import { Unknown } from '../../base/lookup.js';
import { parentOf } from '../../uri/keys.js';
import { isKnownPath } from '../build-reader.js';
import { withUnknownValue, type Definition } from '../placeholders.js';
import { holds } from './conditions.js';
import type { Task } from './task.js';

const DEFINING_ANY = new Set(['xmlproperty', 'hostinfo']);
/** They can change a property that is set. */
const OVERRIDING = new Set(['var', 'local']);
const BUILT_IN_RESULTS = new Map([
  ['tstamp', ['DSTAMP', 'TSTAMP', 'TODAY']],
  ['buildnumber', ['build.number']],
]);

export function defineProperties(task: Task): void {
  const { properties, isSure } = task.context;
  if (task.name === 'property' && task.written('name')) return define(task, 'name', valueOf(task), isSure);
  if (task.name === 'property' || task.name === 'loadproperties') return load(task);
  if (task.name === 'condition') return defineByCondition(task);
  if (task.name === 'dirname') return define(task, 'property', directoryOf(task), isSure);
  if (DEFINING_ANY.has(task.name)) return properties.loseTrack(task.text('prefix'));
  if (OVERRIDING.has(task.name)) return properties.override(task.text('name') ?? '', unknownAt(task), false);
  if (task.name === 'propertycopy')
    return properties.override(task.text('name') ?? task.text('property') ?? '', unknownAt(task), false);
  const prefix = prefixOf(task);
  for (const name of BUILT_IN_RESULTS.get(task.name) ?? [])
    properties.define(prefix + name, unknownAt(task), isSure);
  defineResults(task, task.name === 'tstamp' ? prefix : '');
}

const unknownAt = ({ location }: Task): Definition => ({ value: undefined, origin: location });

const prefixOf = (task: Task): string => task.text('prefix')?.replace(/\.?$/, '.') ?? '';

function define(task: Task, attribute: string, definition: Definition, isSure: boolean, prefix = ''): void {
  const { properties } = task.context;
  const name = prefix + (task.text(attribute) ?? '');
  const unknownPart = name.search(/[$@]\{/);
  if (unknownPart >= 0) properties.loseTrack(name.slice(0, unknownPart));
  else if (task.isOn('override')) properties.override(name, withUnknownValue(definition), false);
  else properties.define(name, definition, isSure);
}

/** Also of an `antcall`'s parameter. */
export function valueOf(task: Task): Definition {
  const location = task.isOn('relative') ? undefined : task.path('location');
  if (location !== undefined && isKnownPath(location)) return { value: location, origin: task.location };
  return task.definition('value') ?? task.definition() ?? unknownAt(task);
}

function directoryOf(task: Task): Definition {
  const { base, properties } = task.context;
  const file = task.path('file') ?? base;
  // Ant takes an unset property for a file name, and Oracle's kit relies on that.
  const lone = /^\$\{([^{}]*)\}$/.exec(task.text('file') ?? '')?.[1];
  const isKnown = isKnownPath(file) || (lone !== undefined && properties.isSet(lone) === false);
  return isKnown ? { value: parentOf(file), origin: task.location } : unknownAt(task);
}

function defineByCondition(task: Task): void {
  const { isSure } = task.context;
  const truth = holds(task.children()[0]);
  const otherwise = task.definition('else');
  if (truth === undefined) define(task, 'property', unknownAt(task), isSure && otherwise !== undefined);
  else if (truth)
    define(task, 'property', task.definition('value') ?? { value: 'true', origin: task.location }, isSure);
  else if (otherwise) define(task, 'property', otherwise, isSure);
}

/** Any task may put its result into a property, as `exec` does with `outputproperty`. */
function defineResults(task: Task, prefix: string): void {
  for (const { name } of task.element.attributes) {
    if (/property$/i.test(name) && !READS_PROPERTY.has(task.name))
      define(task, name, unknownAt(task), false, prefix);
  }
  for (const child of task.children()) defineResults(child, prefix);
}

const READS_PROPERTY = new Set(['isset', 'replacefilter']);

function load(task: Task): void {
  const { reader, properties, isSure, isWritten } = task.context;
  const environment = task.text('environment');
  if (environment !== undefined) return properties.loseTrack(environment.replace(/\.?$/, '.'));
  const prefix = prefixOf(task);
  const uri = task.path('file') ?? task.path('srcfile');
  const isPlainFile =
    uri !== undefined &&
    isKnownPath(uri) &&
    !isWritten(uri) &&
    !uri.endsWith('.xml') &&
    task.children().length === 0;
  const loaded = isPlainFile ? reader.properties(uri) : undefined;
  if (!isPlainFile || loaded instanceof Unknown) return properties.loseTrack(prefix.replace(/[$@]\{.*/s, ''));
  // The values of one file may refer to each other in any order.
  const within = properties.current(loaded?.size);
  for (const [key, { value }] of loaded ?? []) {
    const isPlain = !value.text.includes(prefix === '' ? '$$' : '$');
    properties.define(prefix + key, isPlain ? { value, within } : withUnknownValue({ value }), isSure);
  }
}
