import { likelyId } from '../base/near-miss.js';
import { didYouMean } from '../diagnostics/finding.js';
import { isParsed, parsedOf } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { startAsText, startOf } from '../model/start-up.js';
import type { Target } from '../model/target.js';
import { blocks, type Entry, type Link, type Loadable } from '../registry/entry.js';
import {
  describeFailure,
  describeLink,
  failedProviderOf,
  idAndVersion,
  whyNotLoaded,
} from '../registry/explain.js';
import { distinctLinks } from '../registry/report.js';
import { UsageError, type Command } from './arguments.js';
import { describeLocation } from './format-text.js';
import { STATUS_COLOURS } from './list.js';
import { openModel } from './open.js';
import { paint, printable, shortPath } from './terminal.js';

export const why: Command = {
  usage: 'ID [DIR...]',
  summary: 'Explain why an extension loads or not, and what needs it',
  formats: ['text'],
  run({ operands: [id, ...folders], options }) {
    if (id === undefined)
      throw new UsageError('The id is missing. For example: jsr198-ls why com.acme.reports');
    const model = openModel(folders, options);
    const answers = model.targets.map((target) => explain(model, target, id));
    if (!answers.some(({ isKnown }) => isKnown)) {
      const meant = likelyId(id, model.primary.resolution.providers.ids());
      throw new UsageError(
        `Unknown id "${id}": nothing provides or needs it. ${didYouMean(meant, 'Run jsr198-ls list to see the ids.')}`,
      );
    }
    return {
      hasFailed: !answers.every(({ isThere }) => isThere),
      lines: answers.flatMap(({ lines }) => ['', ...lines]).slice(1),
    };
  },
};

function explain(
  model: Model,
  target: Target,
  id: string,
): { lines: string[]; isKnown: boolean; isThere: boolean } {
  const { name, resolution } = target;
  const rivals = resolution.entries.filter(({ extension }) => extension.id === id);
  const needers = resolution.entries.flatMap((entry) =>
    distinctLinks(entry).flatMap((link) => (link.requirement.id === id ? [{ entry, link }] : [])),
  );
  const link = resolution.providers.link({ id, list: 'Require-Bundle', range: {}, optional: false });
  const lines = [
    ...(name === undefined ? [] : [paint('bold', `On ${name}:`)]),
    ...(rivals.length > 0
      ? rivals.flatMap((entry) =>
          describeEntry(entry, resolution.loadOrder.length, startText(model, target, entry)),
        )
      : [printable(describeLink(link))]),
    needers.length > 0 ? 'It is needed by:' : 'Nothing needs it.',
    ...needers.map(({ entry, link: need }) =>
      printable(
        `  ${idAndVersion(entry.extension)}${need.requirement.optional ? ' (optional)' : ''}: ${entry.status}`,
      ),
    ),
  ];
  return {
    lines,
    isKnown: rivals.length + needers.length > 0 || link.bundle !== undefined,
    isThere: !blocks(link),
  };
}

function startText(model: Model, target: Target, { extension }: Entry): string | undefined {
  const parsed = parsedOf(extension);
  const start = parsed && startOf(model, parsed, [target]);
  return start && startAsText(start);
}

function describeEntry(entry: Entry, loadedCount: number, start: string | undefined): string[] {
  const { extension, status, rank } = entry;
  const verdict =
    rank < 0 ? `does not load (${status})` : `loads (number ${rank + 1} of ${loadedCount} in the load order)`;
  const lines = [
    `${paint('bold', idAndVersion(extension))} ${paint(STATUS_COLOURS[status], verdict)}`,
    paint('dim', `  at ${shortPath(extension.uri)}`),
  ];
  if (entry.blocker) lines.push(...traceFailure(entry));
  else if (rank < 0) lines.push(printable(`  because ${whyNotLoaded(entry)}`));
  if (entry.cycleGroup) lines.push('  It is part of a dependency cycle.');
  if (start) lines.push(printable(start));
  const links = distinctLinks(entry);
  return [
    ...lines,
    ...(links.length > 0 ? ['It needs:'] : []),
    ...links.map((link) => printable(`  ${describeLink(link)}`)),
  ];
}

/** Each step down to the root cause. */
function traceFailure(start: Entry): string[] {
  const lines: string[] = [];
  const where = ({ extension, links, imports }: Loadable, link: Link): string => {
    const written = isParsed(extension) ? [...extension.dependencies, ...extension.imports] : [];
    const location = written[[...links, ...imports].indexOf(link)]?.location;
    return location ? describeLocation(location) : shortPath(extension.uri);
  };
  for (let entry: Loadable | undefined = start; entry?.blocker;) {
    const { link, root }: NonNullable<Entry['blocker']> = entry.blocker;
    lines.push(
      printable(`  because ${entry.extension.id} needs ${describeFailure(link)}`),
      paint('dim', `    at ${where(entry, link)}`),
    );
    entry = root === entry ? undefined : failedProviderOf(link);
  }
  return lines;
}
