// Ant's conditions, as far as the files alone decide them. Undefined is "only the build can tell".
import type { XmlElement } from '../../syntax/xml-tree.js';
import { hasPlaceholder } from '../placeholders.js';
import { isTrue, type Task } from './task.js';

type Truth = boolean | undefined;

const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

function all(truths: readonly Truth[]): Truth {
  if (truths.includes(false)) return false;
  return truths.includes(undefined) ? undefined : true;
}

function known(text: string | undefined, test: (text: string) => Truth): Truth {
  return text === undefined || hasPlaceholder(text) ? undefined : test(text);
}

export function holds(condition: Task | undefined): Truth {
  switch (condition?.name) {
    case 'not':
      return not(holds(condition.children()[0]));
    case 'and':
      return all(condition.children().map(holds));
    case 'or':
      return not(all(condition.children().map((child) => not(holds(child)))));
    case 'isset':
      return known(condition.text('property'), (name) => condition.context.properties.isSet(name));
    case 'istrue':
      return known(condition.text('value'), isTrue);
    case 'isfalse':
      return not(known(condition.text('value'), isTrue));
    case 'equals':
      if (condition.element.attributes.length > 2) return undefined;
      return known(condition.text('arg1'), (first) =>
        known(condition.text('arg2'), (second) => first === second),
      );
    default:
      return undefined;
  }
}

export const isConditional = (element: XmlElement): boolean =>
  element.attributes.some(
    ({ name }) =>
      name.includes(':') && /^ant:(?:if|unless)$/.test(element.namespaceOf(name.split(':')[0] ?? '') ?? ''),
  );

/** By its `if:` and `unless:` attributes. */
export function taskRuns(task: Task): Truth {
  const truths = task.element.attributes.map(({ name }) => {
    const [prefix = '', test] = name.split(':');
    const namespace = test === undefined ? undefined : task.element.namespaceOf(prefix);
    if (namespace !== 'ant:if' && namespace !== 'ant:unless') return true;
    const truth = known(task.text(name), (text) => {
      if (test === 'set') return task.context.properties.isSet(text);
      return test === 'true' ? isTrue(text) : text === '';
    });
    return namespace === 'ant:if' ? truth : not(truth);
  });
  return all(truths);
}

/** By its `if` and `unless`, each of which is a truth value or the name of a property. */
export function targetRuns(target: Task): Truth {
  const test = (attribute: string, otherwise: boolean): Truth => {
    if (!target.written(attribute)?.text) return otherwise;
    return known(target.text(attribute), (text) => {
      if (/^(?:false|off|no)$/i.test(text)) return false;
      return isTrue(text) || target.context.properties.isSet(text);
    });
  };
  return all([test('if', true), not(test('unless', false))]);
}
