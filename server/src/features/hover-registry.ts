// Hover text for an extension and for one dependency.
import { STATUS_WORDS } from '../../../shared/src/status-words.js';
import { ifFound } from '../base/lookup.js';
import { findThrough } from '../classpath/visibility.js';
import { checkExtension } from '../diagnostics/check-extension.js';
import { describeSkippedChecks, isSkipped, skipped } from '../diagnostics/skipped-check.js';
import { parsedOf, type Dependency, type Extension, type ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { outcomesOf } from '../model/report.js';
import { blocks, type Entry, type Link } from '../registry/entry.js';
import { describeOutcome, displayId, whyNotLoaded } from '../registry/explain.js';
import { distinctLinks } from '../registry/report.js';
import { describeRange } from '../versions/version.js';
import type { Workspace } from '../workspace/workspace.js';
import { describeStart } from './hover-start-up.js';
import { code, linkTo, section, strong, type Block, type Inline, type Line } from './markup.js';

const MAX_DEPENDANTS = 20;
const MAX_CLASSES = 30;

export function describeStatus(entry: Entry, loadedCount: number): string {
  if (entry.rank < 0) return `does not load because ${whyNotLoaded(entry)}`;
  return `loads (number ${entry.rank + 1} of ${loadedCount} in the load order)${entry.cycleGroup ? ', but is in a dependency cycle' : ''}`;
}

function linkToExtension(
  workspace: Workspace,
  extension: Extension,
  text = workspace.configuration.displayName(extension.uri),
): Inline {
  const parsed = parsedOf(extension);
  return linkTo(text, parsed ? workspace.model.current(parsed).idAt : extension.uri.replace(/#.*/, ''));
}

export function describeExtension(workspace: Workspace, extension: ParsedExtension): Block[] {
  const { model } = workspace;
  const name = model.resolveText(extension, extension.name).trim();
  const title: Line = [
    ...(name ? [strong(name), ' — '] : []),
    code(displayId(extension)),
    ` ${extension.version.text}`,
  ];
  const outcomes = outcomesOf(model, extension.uri);
  const entry = outcomes[0]?.entry;
  if (!entry)
    return [
      title,
      [
        'This file is not counted as one of your extensions. It is excluded, is build output, is a copy of an extension that is already provided, or is outside the workspace.',
      ],
    ];

  const statuses = outcomes.map(({ platform, entry: there, loadedCount }): Line => {
    const lacking =
      outcomes.length > 1
        ? distinctLinks(there)
            .filter(blocks)
            .map(({ requirement }) => requirement.id)
        : [];
    const also = lacking.length > 1 ? `. All failing dependencies: ${lacking.join(', ')}` : '';
    return [
      platform === undefined ? 'It ' : `On ${platform} it `,
      `${describeStatus(there, loadedCount)}${also}.`,
    ];
  });
  const links = distinctLinks(entry);
  const assumed = links.filter(({ assumption }) => assumption === 'ide');
  const dependant = ({ extension: other, status }: Entry): Line => [
    linkToExtension(workspace, other, displayId(other)),
    ` ${other.version.text}, ${STATUS_WORDS[status]}`,
  ];
  const isChecked = extension.origin === 'workspace' && !entry.isLibrary;
  const skippedChecks = isChecked
    ? [
        ...Array.from(model.unreadFolders, (unknown) => skipped('sources', unknown)),
        ...checkExtension(model, extension, model.files).filter(isSkipped),
      ]
    : [];
  return [
    title,
    ...statuses,
    ...describeStart(model, extension),
    ...describeSkippedChecks(skippedChecks).map((line) => [line]),
    ...section(
      'Depends on',
      links.filter((link) => !assumed.includes(link)),
      (link) => describeLinkLine(workspace, link),
    ),
    ...(assumed.length > 0
      ? [
          [
            strong('Not checked'),
            ', because no installation is set. These are expected to come from the IDE: ',
            ...assumed.flatMap(({ requirement }, index) => [index > 0 ? ', ' : '', code(requirement.id)]),
          ],
        ]
      : []),
    ...section('Needed by', entry.dependants, dependant, MAX_DEPENDANTS),
  ];
}

export function describeLinkLine(workspace: Workspace, link: Link): Line {
  const { id, optional } = link.requirement;
  return [code(id), optional ? ' (optional) is ' : ' is ', ...describeProvision(workspace, link)];
}

function describeProvision(workspace: Workspace, link: Link): Line {
  const { provider, bundle } = link;
  const source = provider
    ? linkToExtension(workspace, provider.extension)
    : bundle && linkTo(workspace.configuration.displayName(bundle.uri), bundle.uri);
  return source ? [describeOutcome(link), ', from ', source] : [describeOutcome(link)];
}

export function describeDependency(workspace: Workspace, dependency: Dependency, owner: string): Block[] {
  const { model } = workspace;
  const { id, range, optional } = dependency;
  const outcomes = model.targets.map(({ name, resolution }) => ({
    name,
    link: resolution.providers.link(dependency, resolution.entryAt(owner)),
  }));
  const provider = outcomes[0]?.link.provider?.extension;
  const name = provider && model.resolveText(provider, provider.name).trim();
  return [
    [...(name ? [strong(name), ' — '] : []), code(id)],
    [`${optional ? 'Optional' : 'Required'}: ${describeRange(range)}.`],
    ...outcomes.map(({ name: platform, link }) => [
      platform === undefined ? 'It is ' : `On ${platform} it is `,
      ...describeProvision(workspace, link),
      '.',
    ]),
    ...section(
      'Classes that your code uses from it',
      classesUsedThrough(model, dependency, owner),
      (className) => [code(className)],
      MAX_CLASSES,
    ),
  ];
}

function classesUsedThrough(model: Model, dependency: Dependency, owner: string): string[] {
  const extension = dependency.list === 'Require-Bundle' ? model.symbols.get(owner) : undefined;
  const index = model.classIndexes().get(model.primary);
  if (!extension || !index) return [];
  const wiring = { requires: [dependency], imports: [], openImports: [] };
  const isThrough = (name: string) => ifFound(findThrough(index, wiring, name));
  const names = new Set(
    model
      .scopeOf(extension)
      .ownFiles.readUses(index)
      .uses.flatMap(({ candidates, loads }) => candidates.filter((name) => isThrough(name) && loads(name))),
  );
  return [...names].sort();
}
