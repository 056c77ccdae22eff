import type { ExtensionReport, RegistryReport } from '../../../shared/src/reports.js';
import { isParsed } from '../manifest/extension.js';
import type { Entry } from '../registry/entry.js';
import { whyNotLoaded } from '../registry/explain.js';
import { listingOrder, reportExtension } from '../registry/report.js';
import { placeOf } from '../syntax/text-file.js';
import type { Model } from './model.js';
import { eventFinderFor, startAsText, startOf, type EventFinder } from './start-up.js';

export interface PlatformOutcome {
  /** Undefined when no platform is set. */
  readonly platform: string | undefined;
  readonly entry: Entry;
  readonly loadedCount: number;
}

/** What became of one extension on each target that has it. */
export function outcomesOf({ targets }: Model, uri: string): PlatformOutcome[] {
  return targets.flatMap(({ name, resolution }) => {
    const entry = resolution.entryAt(uri);
    return entry ? [{ platform: name, entry, loadedCount: resolution.loadOrder.length }] : [];
  });
}

function reportStart(
  model: Model,
  { extension, isLibrary }: Entry,
  eventsOf: EventFinder,
): Pick<ExtensionReport, 'startsWhen'> {
  const start =
    !isLibrary && isParsed(extension) ? startOf(model, extension, model.targets, eventsOf) : undefined;
  if (!start) return {};
  const events = start.events.map(({ text, location }) => ({ ...placeOf(location), text }));
  return { startsWhen: { text: startAsText(start), events } };
}

/** To tell when each extension starts, its manifest and its labels must be read again. */
export function reportRegistry(model: Model, { withStart = true } = {}): RegistryReport {
  const { resolution, platform } = model.primary;
  const ids = (entries: readonly Entry[]) => entries.map(({ extension }) => extension.id);
  const eventsOf = eventFinderFor(model);
  const report = (entry: Entry): ExtensionReport => {
    const extension = { ...reportExtension(entry), ...(withStart && reportStart(model, entry, eventsOf)) };
    if (!platform || extension.origin === 'platform') return extension;
    const platforms = outcomesOf(model, extension.uri).map(({ platform: name = '', entry: there }) => {
      const reason = whyNotLoaded(there);
      return { name, status: there.status, ...(reason && { reason }) };
    });
    return { ...extension, platforms };
  };
  return {
    extensions: listingOrder(resolution).map(report),
    loadOrder: ids(resolution.loadOrder),
    cycles: resolution.cycles.map(ids),
    platforms: model.targets.flatMap(({ name = '', platform: installed }) =>
      installed ? [{ name, uri: installed.uri, complete: installed.contents.facts.complete }] : [],
    ),
  };
}
