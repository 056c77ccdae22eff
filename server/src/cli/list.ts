import type { ExtensionStatus } from '../../../shared/src/reports.js';
import { appendTo } from '../base/collections.js';
import { inWords } from '../diagnostics/finding.js';
import type { Model } from '../model/model.js';
import { outcomesOf, reportRegistry } from '../model/report.js';
import { blocks, type Entry } from '../registry/entry.js';
import { displayId, whyNotLoaded } from '../registry/explain.js';
import { distinctLinks, listingOrder } from '../registry/report.js';
import type { Command } from './arguments.js';
import { openModel } from './open.js';
import { paint, plural, shortPath, table, toJson, type Cell, type Colour } from './terminal.js';

export const STATUS_COLOURS: Record<ExtensionStatus, Colour> = {
  loaded: 'green',
  unsatisfied: 'red',
  invalid: 'red',
  disabled: 'dim',
  superseded: 'dim',
};

export const list: Command = {
  usage: '[DIR...]',
  summary: 'List extensions in load order, then those that do not load',
  formats: ['text', 'json'],
  options: ['all'],
  run({ operands, options, format }) {
    const model = openModel(operands, options);
    if (format === 'json') return { lines: [toJson(reportRegistry(model))] };
    const entries = listingOrder(model.primary.resolution);
    const shown = entries.filter(({ extension }) => options.all ?? extension.origin === 'workspace');
    const heading = [
      '#',
      'Extension',
      'Version',
      ...model.targets.map(({ name }) => name ?? 'Status'),
      'Manifest',
    ];
    const [first = '', ...rows] = table([heading, ...shown.map((entry) => rowOf(model, entry))]);
    const lines = [
      first,
      ...shown.flatMap((entry, index) => [rows[index] ?? '', ...reasonsOf(model, entry)]),
    ];
    const hidden = entries.length - shown.length;
    if (hidden > 0)
      lines.push(
        '',
        paint(
          'dim',
          `${plural(hidden, 'extension')} of ${model.primary.name} not shown. Use --all to see the whole list.`,
        ),
      );
    return { lines };
  },
};

function rowOf({ targets }: Model, { extension, rank }: Entry): Cell[] {
  const statuses = targets.map(({ resolution }): Cell => {
    const status = resolution.entryAt(extension.uri)?.status;
    return status ? [STATUS_COLOURS[status], status] : '';
  });
  return [
    rank < 0 ? '-' : String(rank + 1),
    displayId(extension),
    extension.version.text,
    ...statuses,
    ['dim', shortPath(extension.uri)],
  ];
}

function reasonsOf(model: Model, { extension }: Entry): string[] {
  const platformsByReason = new Map<string, string[]>();
  for (const { platform = '', entry } of outcomesOf(model, extension.uri)) {
    const others = distinctLinks(entry).filter(
      (link) => blocks(link) && link.requirement.id !== entry.blocker?.link.requirement.id,
    );
    const also =
      entry.blocker && others.length > 0
        ? `. Other failing dependencies: ${inWords(others.map(({ requirement }) => requirement.id))}`
        : '';
    const reason = whyNotLoaded(entry);
    if (reason !== undefined) appendTo(platformsByReason, reason + also, platform);
  }
  return Array.from(platformsByReason, ([reason, platforms]) =>
    paint(
      'dim',
      `     ${model.targets.length > 1 ? `on ${inWords(platforms)}: ` : ''}does not load because ${reason}`,
    ),
  );
}
