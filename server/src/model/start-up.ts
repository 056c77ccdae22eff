// When an extension starts: by its own triggers, by those of its dependants, or by other means.

import { groupBy, remembered } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { isIdeBundle } from '../java/ide-names.js';
import type { Mention, ParsedExtension } from '../manifest/extension.js';
import { triggersOf, type NamedPlace, type StartEvent } from '../manifest/start-events.js';
import type { StartUp } from '../manifest/start-up.js';
import { couldBecome, hasPlaceholder } from '../project/placeholders.js';
import type { Entry } from '../registry/entry.js';
import type { Location } from '../syntax/text-file.js';
import type { Model } from './model.js';
import type { Target } from './target.js';

/** Past this many extensions, dependants are not followed, so that a long chain costs no more than a short one. */
const MAX_FOLLOWED = 20;
const MAX_NAMED = 5;
const MAX_EVENTS = 12;
const USER = 'the user ';

/** A piece of a sentence. One with a place is a link. */
export type Phrase =
  string | { readonly text: string; readonly location: Location; readonly isName: boolean };

export interface Start {
  readonly sentences: readonly (readonly Phrase[])[];
  /** Each as a text of its own: all of its own events, and the first few that it has from its dependants. */
  readonly events: readonly { readonly text: string; readonly location: Location }[];
}

/** Whether every installation is known to start all extensions with the IDE. */
export const isEagerEverywhere = ({ targets }: { readonly targets: readonly Target[] }): boolean =>
  targets.every(({ platform }) => platform?.contents.facts.lazy === false);

/** The id of the feature whose start would start it. */
export function featureOf(model: Model, { id, startUp }: ParsedExtension): string | undefined {
  return startUp.feature ?? model.primary.declarations.featureByMember().get(id);
}

export function startupHookOf(model: Model, { id, uri }: ParsedExtension): Mention | undefined {
  return model
    .updateBundlesFor(uri)
    .flatMap(({ updates }) => updates)
    .find((update) => update.startupHook && (hasPlaceholder(update.id) || couldBecome(id, update.id)))
    ?.startupHook;
}

const loadedDependantsOf = ({ dependants }: Entry): Entry[] =>
  dependants.filter(({ status }) => status === 'loaded');

export type EventFinder = (extension: ParsedExtension) => readonly StartEvent[];

/** It remembers labels, so it serves one request. */
export const eventFinderFor = (model: Model): EventFinder =>
  lazyBy((extension: ParsedExtension) => readEvents(model, extension));

/** Undefined for one that loads on none of the targets. */
export function startOf(
  model: Model,
  extension: ParsedExtension,
  targets: readonly Target[] = model.targets,
  eventsOf = eventFinderFor(model),
): Start | undefined {
  const entry = targets
    .map(({ resolution }) => resolution.entryAt(extension.uri))
    .find((one) => one?.status === 'loaded');
  if (!entry) return undefined;
  if (isEagerEverywhere({ targets }))
    return { sentences: [['Starts with the IDE, which does not wait for triggers.']], events: [] };

  const own = eventsOf(extension);
  const inherited = inheritedEventsOf(model, entry, eventsOf);
  const { unknown: unknownTriggers, waitingItems } = triggersOf(extension);
  const [feature, startupHook] = [featureOf(model, extension), startupHookOf(model, extension)];
  const mayStart = own.length + inherited.length + unknownTriggers.length > 0;

  const sentences: Phrase[][] = [];
  if (own.length > 0) sentences.push(['Starts when ', ...listEvents(own), '.']);
  for (const { dependant, events } of inherited.slice(0, MAX_NAMED)) {
    const when = events.length > 0 ? [' That starts when ', ...listEvents(events), '.'] : [];
    sentences.push([
      `${sentences.length > 0 ? 'It also starts' : 'Starts'} with ${dependant}, which needs it.`,
      ...when,
    ]);
  }
  if (inherited.length > MAX_NAMED)
    sentences.push([`It also starts with ${inherited.length - MAX_NAMED} more that need it.`]);
  if (unknownTriggers.length > 0) sentences.push(describeUnknown(unknownTriggers, sentences.length > 0));
  // Without an installation, it may be meant for a release that starts everything.
  const where = targets.some(({ platform }) => platform)
    ? ''
    : ' in SQL Developer 4, JDeveloper 12 and later';
  if (!mayStart)
    sentences.push([`${(feature ?? startupHook) ? 'No trigger' : 'Nothing'} starts it${where}.`]);
  sentences.push(...describeWaiting(extension.startUp, mayStart));
  if (waitingItems.length > 0) sentences.push(describeWaitingItems(model, extension, waitingItems));
  if (feature !== undefined) sentences.push([describeFeature(feature, extension.id)]);
  if (startupHook) {
    const link = { text: 'post-startup-hook', location: startupHook, isName: false };
    sentences.push(['Its ', link, ' can start it once, after Check for Updates has installed it.']);
  }
  if (extension.startUp.reloadsIfUsed && (mayStart || startupHook))
    sentences.push([
      'After its first start, reload-if-used starts it every time the IDE starts. Test it with a fresh profile.',
    ]);

  const events = [...own, ...inherited.flatMap(({ events: theirs }) => theirs).slice(0, MAX_EVENTS)];
  return {
    sentences,
    events: events.map(({ event, name, location }) => ({
      text: name ? `${event} "${name}"` : event,
      location,
    })),
  };
}

/** Gives a name as the user sees it. */
function labellerFor(model: Model, extension: ParsedExtension): (name: string) => string {
  const scope = lazy(() => model.scopeOf(extension));
  const resolve = (name: string) => (hasPlaceholder(name) ? scope().resolveText(name) : name);
  // A label marks the letter of its keyboard shortcut with "&".
  return (name) => resolve(name).replace(/&(\S)/, '$1').replace(/\s+/g, ' ').trim();
}

/** With their labels, and each once. */
function readEvents(model: Model, extension: ParsedExtension): StartEvent[] {
  const labelOf = labellerFor(model, extension);
  const byText = new Map<string, StartEvent>();
  for (const written of triggersOf(extension).events) {
    const name = written.name && labelOf(written.name);
    remembered(byText, `${written.event} ${name}`, () => ({ ...written, name }));
  }
  return [...byText.values()];
}

/** For each direct dependant, the events that start it or any extension that needs it in turn. */
function inheritedEventsOf(
  model: Model,
  entry: Entry,
  eventsOf: EventFinder,
): { dependant: string; events: StartEvent[] }[] {
  const dependants = loadedDependantsOf(entry).filter((dependant) => dependant !== entry);
  return dependants.map((dependant, index) => {
    const reached = new Set(index < MAX_NAMED ? [dependant] : []);
    for (const next of reached) {
      for (const further of next.dependants.slice(0, MAX_FOLLOWED))
        if (further.status === 'loaded' && further !== entry && reached.size < MAX_FOLLOWED)
          reached.add(further);
    }
    const inWorkspace = [...reached].flatMap(({ extension }) => model.symbols.get(extension.uri) ?? []);
    return {
      dependant: dependant.extension.id,
      events: inWorkspace.flatMap((other) => eventsOf(other)),
    };
  });
}

/** As in "the user runs A or B, or opens the preference page C". */
function listEvents(events: readonly StartEvent[]): Phrase[] {
  const isOfUser = ({ event }: StartEvent) => Number(event.startsWith(USER));
  const shown = events.toSorted((a, b) => isOfUser(b) - isOfUser(a)).slice(0, MAX_EVENTS);
  const groups = [...groupBy(shown, ({ event }) => event)];
  const phrases = groups.flatMap(([event, members], index): Phrase[] => {
    const text = index > 0 && event.startsWith(USER) ? event.slice(USER.length) : event;
    const names = members.flatMap(({ name, location }) =>
      name ? [{ text: name, location, isName: true }] : [],
    );
    const [{ location }] = members as [StartEvent];
    const parts = names.length > 0 ? [`${text} `, ...joined(names)] : [{ text, location, isName: false }];
    return index > 0 ? [', or ', ...parts] : parts;
  });
  const rest = events.length - MAX_EVENTS;
  return rest > 0 ? [...phrases, `, or on ${rest} more event${rest > 1 ? 's' : ''}`] : phrases;
}

/** "a, b or c" */
function joined(items: readonly Phrase[]): Phrase[] {
  return items.flatMap((item, index) =>
    index === 0 ? [item] : [index < items.length - 1 ? ', ' : ' or ', item],
  );
}

function describeUnknown(triggers: readonly NamedPlace[], hasOthers: boolean): Phrase[] {
  const firsts = [...groupBy(triggers, ({ name }) => name).values()].flatMap((namesakes) =>
    namesakes.slice(0, 1),
  );
  const links = firsts
    .slice(0, MAX_EVENTS)
    .map(({ name, location }) => ({ text: name, location, isName: false }));
  return ['Its ', ...joined(links), ` may start it${hasOthers ? ' too' : ''}, but it is not known when.`];
}

function describeWaitingItems(
  model: Model,
  extension: ParsedExtension,
  items: readonly NamedPlace[],
): Phrase[] {
  const labelOf = labellerFor(model, extension);
  const links = items
    .slice(0, MAX_EVENTS)
    .map(({ name, location }) => ({ text: labelOf(name), location, isName: true }));
  return [
    'No menu shows ',
    ...joined(links),
    ' before the start, because the menu item is under <hooks>. To show it as soon as the IDE opens, move the menu into <triggers>.',
  ];
}

function describeWaiting({ addins, waitingHooks }: StartUp, mayStart: boolean): Phrase[][] {
  const count = (number: number, noun: string) => (number === 1 ? noun : `${number} ${noun}s`);
  const parts = [
    addins.length > 0 && count(addins.length, 'addin'),
    waitingHooks > 0 && count(waitingHooks, 'hook'),
  ];
  const waiting = parts.filter(Boolean).join(' and ');
  const verb = addins.length + waitingHooks > 1 ? 'are' : 'is';
  return waiting
    ? [
        [
          `${mayStart ? 'Until then its' : 'Its'} ${waiting} ${verb} inactive${mayStart ? '' : ' until it starts'}.`,
        ],
      ]
    : [];
}

function describeFeature(feature: string, id: string): string {
  const member = `It is a member of the feature ${feature}, and may start with that feature.`;
  return /^(?:ide-core|sqldeveloper)$/.test(feature) && !isIdeBundle(id)
    ? `${member} This works for Oracle's own extensions, but reportedly not for others.`
    : member;
}

export function startAsText({ sentences }: Start): string {
  const asText = (phrase: Phrase) => {
    if (typeof phrase === 'string') return phrase;
    return phrase.isName ? `"${phrase.text}"` : phrase.text;
  };
  return sentences.map((sentence) => sentence.map(asText).join('')).join(' ');
}
