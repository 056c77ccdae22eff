// Hover text on when an extension starts, and on whether a hook has to wait for that.

import { isHook, type Binding } from '../manifest/binding.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { isUnderTriggers } from '../manifest/start-up.js';
import type { Model } from '../model/model.js';
import { isEagerEverywhere, startOf, type Phrase } from '../model/start-up.js';
import { linkTo, type Block, type Inline } from './markup.js';

export function describeStart(model: Model, extension: ParsedExtension): Block[] {
  const toInline = (phrase: Phrase): Inline =>
    typeof phrase === 'string' ? phrase : linkTo(phrase.text, phrase.location);
  const sentences = startOf(model, model.current(extension))?.sentences ?? [];
  const line = sentences.flatMap((sentence, index) => [
    ...(index > 0 ? [' '] : []),
    ...sentence.map(toInline),
  ]);
  return line.length > 0 ? [line] : [];
}

/** Nothing for an element that is no hook. */
export function describeActivity(model: Model, binding: Binding): Block[] {
  if (!isHook(binding)) return [];
  if (isEagerEverywhere(model)) return [['Active from start-up: this IDE starts all extensions at once.']];
  if (!isUnderTriggers(binding))
    return [
      ['Active only after the extension has started. Hover over the extension’s id to see when it starts.'],
    ];
  const { name } = binding.element;
  if (name === 'sqldev-viewer-hook') return [['This hook cannot be a trigger. Move it into <hooks>.']];
  const note =
    name === 'context-menu-hook'
      ? ' Its listener, if it has one, is called only after the extension has started.'
      : '';
  return [[`Active from start-up, before the extension has started.${note}`]];
}
