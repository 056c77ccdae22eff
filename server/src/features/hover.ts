import { readable, withinLimits } from '../base/limits.js';
import type { ValueSpec } from '../manifest/vocabulary/spec.js';
import { touches, type Location } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { attributeNameSpan } from '../syntax/xml-tree.js';
import { nameOf } from '../uri/keys.js';
import { isXmlFile } from './destination.js';
import type { Document, NameAtCursor } from './document.js';
import { describeDependency, describeExtension, describeLinkLine } from './hover-registry.js';
import { describeActivity } from './hover-start-up.js';
import { describeSymbol } from './hover-symbols.js';
import { code, linkTo, section, strong, type Block } from './markup.js';
import type { OpenManifest } from './open-markup.js';
import { termAt } from './terms.js';

export interface Hover {
  readonly location: Location;
  readonly blocks: readonly Block[];
}

/** Several parts may describe one place. The first of them decides the range. */
export function hover(document: Document, offset: number): Hover | undefined {
  const { manifest } = document;
  const names = document.namesAt(offset);
  const parts = [
    ...onSymbols(document, names),
    ...onDependencies(document, names, offset),
    ...onVocabulary(document, offset),
    ...onHook(document, offset),
    ...(manifest ? onRoot(document, manifest, names, offset) : onClaimedRoot(document, offset)),
  ].filter(({ blocks }) => blocks.length > 0);
  return parts[0] && { location: parts[0].location, blocks: parts.flatMap(({ blocks }) => blocks) };
}

function onSymbols({ workspace }: Document, names: readonly NameAtCursor[]): Hover[] {
  // A shared build file has the same name once for each project that uses it.
  const own = names.filter(({ owner }) => owner === names[0]?.owner);
  const isDescribedElsewhere = ({ owner, mention }: NameAtCursor) =>
    mention.kind === 'extension' &&
    (mention.isDefinition || owner.dependencies.some(({ id }) => id === mention.name));
  const byName = new Map(
    own
      .filter((subject) => !isDescribedElsewhere(subject))
      .map((subject) => [`${subject.mention.kind} ${subject.mention.name}`, subject]),
  );
  return Array.from(byName.values(), (subject) => ({
    location: subject.location,
    blocks: describeSymbol(workspace, subject),
  }));
}

function onDependencies(
  { workspace, file, owners, model }: Document,
  names: readonly NameAtCursor[],
  offset: number,
): Hover[] {
  const isHere = (location: Location | undefined): location is Location =>
    location?.file.uri === file.uri && touches(location, offset);
  for (const owner of owners) {
    const found = owner.dependencies.flatMap((dependency) => {
      const location = [dependency.location, dependency.via, dependency.extent].find(isHere);
      return location ? [{ dependency, location }] : [];
    });
    const [first] = found;
    if (!first) continue;
    // Two elements that touch are not one placeholder that stands for several.
    if (found.length === 1 || !names.some(({ mention }) => mention.kind === 'placeholder')) {
      return [
        { location: first.location, blocks: describeDependency(workspace, first.dependency, owner.uri) },
      ];
    }
    const links = found.map(({ dependency }) => model.primary.resolution.providers.link(dependency));
    return [
      {
        location: first.location,
        blocks: section('This placeholder stands for', links, (link) => describeLinkLine(workspace, link)),
      },
    ];
  }
  return [];
}

function onRoot(
  { workspace, file }: Document,
  { xml: { root }, extension }: OpenManifest,
  names: readonly NameAtCursor[],
  offset: number,
): Hover[] {
  if (!root || offset < root.start || offset >= root.tagEnd) return [];
  const isOnId = touches(extension.idAt, offset);
  const isOnOther =
    names.length > 0 ||
    root.attributes.some(
      (attribute) => attribute.name !== 'id' && touches(attributeNameSpan(attribute), offset),
    );
  if (!isOnId && isOnOther) return [];
  return [
    {
      location: isOnId ? extension.idAt : file.at(root.nameSpan),
      blocks: describeExtension(workspace, extension),
    },
  ];
}

function onVocabulary({ file, markup, manifest }: Document, offset: number): Hover[] {
  const term = markup && termAt(markup, offset);
  // The name of a manifest's root shows the extension itself.
  if (!term || term.span.start === manifest?.xml.root?.nameSpan.start) return [];
  const { name, span, doc, value, definedAt } = term;
  if (!doc && !definedAt) return [];
  const isRequired = value?.required ?? value?.expected;
  const line = [
    strong(name),
    `${isRequired ? ' (required)' : ''}${doc ? `: ${doc}` : ''}`,
    choicesOf(value, definedAt !== undefined),
  ];
  const schema = definedAt ? [['Described in ', linkTo(nameOf(definedAt.file.uri), definedAt), '.']] : [];
  return [{ location: file.at(span), blocks: [line, ...schema] }];
}

function onHook({ model, file, manifest }: Document, offset: number): Hover[] {
  const binding = manifest?.bindings.find(({ element }) => touches(element.nameSpan, offset));
  return binding
    ? [{ location: file.at(binding.element.nameSpan), blocks: describeActivity(model, binding) }]
    : [];
}

function choicesOf({ oneOf = [], suggest = [] }: ValueSpec = {}, isFromSchema: boolean): string {
  if (oneOf.length > 0) return ` Allowed values: ${oneOf.join(', ')}.`;
  return isFromSchema && suggest.length > 0 ? ` Values: ${suggest.join(', ')}.` : '';
}

/** Silent on XML that no extension claims: other tools have things to say there. */
function onClaimedRoot({ model, file }: Document, offset: number): Hover[] {
  const root = isXmlFile(file)
    ? readable(withinLimits(() => scanXml(file, { rootOnly: true })))?.root
    : undefined;
  if (!root || offset < root.start || offset >= root.tagEnd) return [];
  const {
    nodeType,
    label,
    declaredBy,
    rule,
    steps = [],
  } = model.primary.chain.recognize(file.uri, { explain: true });
  if (declaredBy === null) return [];
  const blocks: Block[] = [
    [...(label ? [strong(label), ' — '] : []), 'node type ', code(nodeType)],
    [
      `Recognized by its ${steps.at(-1)?.detail}`,
      ...(rule ? [' (', { link: 'rule', uri: rule.uri, line: rule.range.start.line + 1 }, ')'] : []),
      '.',
    ],
    ...steps.filter(({ outcome }) => outcome === 'not-evaluated').map(({ detail }) => [`Note: ${detail}.`]),
  ];
  return [{ location: file.at(root.nameSpan), blocks }];
}
