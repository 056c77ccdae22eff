// Inlay hints and the code lens.
import { shortName } from '../../../shared/src/short-name.js';
import { STATUS_WORDS } from '../../../shared/src/status-words.js';
import { outcomesOf } from '../model/report.js';
import { foundVersion } from '../registry/explain.js';
import type { Location } from '../syntax/text-file.js';
import type { Document } from './document.js';
import { oneLine } from './markup.js';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

export interface Lens {
  readonly location: Location;
  readonly title: string;
}

const MAX_HINT = 40;

export function inlayHints({ model, dependencies, markup, file }: Document): InlayHint[] {
  const hints = new Map<number, string>();
  for (const { dependency } of dependencies) {
    const version = foundVersion(model.primary.resolution.providers.link(dependency))?.text;
    if (version) hints.set((dependency.extent ?? dependency.location).end, version);
  }
  const scope = markup?.extension && model.scopeOf(markup.extension);
  for (const mention of scope?.extension.mentions ?? []) {
    const { kind, name, end } = mention;
    if (kind !== 'key' || mention.file.uri !== file.uri) continue;
    const text = scope?.around(mention).keys?.get(name)?.value.text;
    if (text) hints.set(/[}"']/.test(file.text[end] ?? '') ? end + 1 : end, text);
  }
  return Array.from(hints, ([offset, text]) => ({ offset, label: oneLine(text, MAX_HINT) })).sort(
    (a, b) => a.offset - b.offset,
  );
}

export function codeLens({ model, manifest, file }: Document): Lens | undefined {
  const outcomes = outcomesOf(model, file.uri);
  const [root, first] = [manifest?.xml.root, outcomes[0]];
  if (!root || !first) return undefined;
  const { status, dependants } = first.entry;
  const on = first.platform === undefined ? '' : ` on ${shortName(first.platform)}`;
  const loadsOn = outcomes.filter(({ entry }) => entry.status === 'loaded').length;
  const parts = [
    status === 'loaded'
      ? `Loads${on || ' (not checked against an installation)'}`
      : `Does not load${on}: ${STATUS_WORDS[status]}`,
    ...(outcomes.length > 1 ? [`loads on ${loadsOn} of ${outcomes.length} installations`] : []),
    ...(dependants.length > 0
      ? [`needed by ${dependants.length} extension${dependants.length === 1 ? '' : 's'}`]
      : []),
  ];
  return { location: file.at(root.nameSpan), title: parts.join(' · ') };
}
