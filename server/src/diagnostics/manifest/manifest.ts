// The checks that need nothing but one manifest and the files of its project.
import { UnreadableError } from '../../base/limits.js';
import { JSR } from '../../manifest/namespaces.js';
import type { ManifestReading } from '../../manifest/read-extension.js';
import type { BadValue } from '../../manifest/values.js';
import type { Refusal } from '../../osgi/refusals.js';
import { REQUIRED_BUNDLES_PROPERTY } from '../../project/ant/index.js';
import type { Project } from '../../project/project.js';
import { isBareAmpersand, isPlainAmpersand } from '../../syntax/ampersands.js';
import type { JarManifest } from '../../syntax/jar-manifest.js';
import { textAt } from '../../syntax/text-file.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import { changeTo, relatedIf, unreadable, type Finding, type Remedy } from '../finding.js';
import { checkRuleCircles } from '../references/rules.js';
import { hasOneReadingAsLine, isPunctuation } from '../safety.js';
import { checkGrammar, wrongNamespace } from './grammar.js';

const BAD_VALUES: Record<BadValue['problem'], (text: string) => Pick<Finding, 'code' | 'message'>> = {
  id: (text) => ({
    code: 'invalid-id',
    message: `"${text}" is not a valid id. Use only letters, digits, ".", "-" and "_".`,
  }),
  version: (text) => ({
    code: 'invalid-version',
    message: `"${text}" is not a valid version. Use only digits and dots, as in 1.2.0.`,
  }),
  'unfilled-id': (text) => ({
    code: 'invalid-id',
    message: `The id is still the placeholder "${text}". Make the build replace it.`,
  }),
  'unfilled-version': (text) => ({
    code: 'invalid-version',
    message: `The version is still the placeholder "${text}". Make the build replace it.`,
  }),
  range: (text) => ({
    code: 'invalid-version',
    message: `"${text}" is not an OSGi version range. Write a minimum such as "1.2.0", or a range in quotes such as "[1.2,2)".`,
  }),
  'empty-range': () => ({
    code: 'invalid-value',
    message: 'No version fits between this minimum and maximum. Lower the minimum, or raise the maximum.',
  }),
  empty: (name) => ({
    code: 'invalid-value',
    message: `<${name}> is empty. Write the id of an extension between its tags, or remove it.`,
  }),
};

export function checkManifest(reading: ManifestReading): Finding[] {
  const { document, project, headers } = reading.input;
  const malformed = new Set(project?.documents.filter(({ fault }) => fault).map(({ file }) => file));
  if (headers.manifest?.faults.length) malformed.add(headers.manifest.file);
  return [
    ...(checkDocument(document) ?? [
      ...checkGrammar(document.file, reading.bindings),
      ...checkRuleCircles(document.file, reading.bindings),
      ...checkValues(reading),
    ]),
    ...(headers.manifest ? checkBundleManifest(headers.manifest) : []),
    ...reading.refusals.map((refusal) => invalidHeader(refusal, !malformed.has(refusal.location.file))),
    ...reading.descriptors.flatMap(({ uri, document: descriptor }) =>
      descriptor instanceof UnreadableError ? [unreadable(uri, descriptor)] : checkSyntax(descriptor),
    ),
    ...(project ? checkBuildFiles(project) : []),
  ];
}

export function checkSyntax({ file, fault, doctype }: XmlDocument): Finding[] {
  if (!fault) return [];
  const location = file.at(fault);
  const { endTag } = fault;
  const remedies: Remedy[] = [];
  if (isBareAmpersand(location))
    remedies.push({ kind: 'escape-ampersand', isSafe: isPlainAmpersand(location, doctype) });
  if (endTag)
    remedies.push({
      kind: 'replace',
      title: `Change to </${endTag.expected}>`,
      location: file.at(endTag),
      text: endTag.expected,
    });
  return [{ code: 'xml-syntax', location, message: fault.message, remedies }];
}

/** A fault that makes the rest of this file a guess. */
function checkDocument(document: XmlDocument): Finding[] | undefined {
  const { file, root, fault } = document;
  if (fault || !root) return checkSyntax(document);
  const location = file.at(root.nameSpan);
  if (root.namespace !== JSR) return [wrongNamespace(location, root.name, JSR)];
  if (root.name === 'extension') return undefined;
  const message = `The root must be <extension>, not <${root.name}>. Rename it.`;
  return [
    { code: 'unknown-element', location, message, remedies: [{ kind: 'rename-element', name: 'extension' }] },
  ];
}

export function badValue({ problem, text, location, origin }: BadValue): Finding {
  return { ...BAD_VALUES[problem](text), location, related: relatedIf(origin, 'The value comes from here.') };
}

function checkValues({
  input,
  badValues,
  extension: { id, alias, idAt },
  aliasAt,
}: ManifestReading): Finding[] {
  // What a malformed build file seems to say is a guess.
  const isSure = ({ location }: BadValue) =>
    !input.project?.documents.some(({ file, fault }) => fault && file === location.file);
  const findings = badValues.filter(isSure).map(badValue);
  if (alias !== undefined && aliasAt) {
    findings.push({
      code: 'bundle-name-mismatch',
      location: aliasAt,
      message: `Bundle-SymbolicName is "${alias}", but the extension's id is "${id}". Make them the same.`,
      related: relatedIf(idAt, 'The id of the extension.'),
      remedies: changeTo(id, aliasAt),
    });
  }
  return findings;
}

/** In a malformed file, a comma may seem stray only because the line after it was misread. */
function invalidHeader(refusal: Refusal, isWellFormed: boolean): Finding {
  const { header, location, origin, message, advice, replacement: text } = refusal;
  const title = text === '' ? `Remove "${textAt(location)}"` : `Change to ${text}`;
  return {
    code: 'invalid-header',
    location,
    message: `${message} in ${header}. The extension will not load. ${advice}`,
    related: relatedIf(origin, 'The text comes from here.'),
    remedies:
      text === undefined
        ? []
        : [{ kind: 'replace', title, location, text, isSafe: isWellFormed && isPunctuation(location, text) }],
  };
}

function checkBundleManifest({ file, faults, dropped }: JarManifest): Finding[] {
  const findings = faults.map(({ message, replacement: text, ...span }): Finding => {
    const location = file.at(span);
    const remedies: Remedy[] =
      text === undefined
        ? []
        : [
            {
              kind: 'replace',
              title: 'Add the space',
              location,
              text,
              isSafe: hasOneReadingAsLine(location),
            },
          ];
    return { code: 'bundle-manifest-syntax', location, message, remedies };
  });
  if (dropped) {
    const location = file.at({ start: file.text.length, end: file.text.length });
    findings.push({
      code: 'header-ignored',
      location: file.at(dropped.span),
      message: `The file does not end with a line break, so Java ignores this ${dropped.name} header. Add a line break after it.`,
      remedies: [{ kind: 'replace', title: 'Add the final line break', location, text: file.lineBreak }],
    });
  }
  return findings;
}

function checkBuildFiles({ documents, unreadable: failures, placeholders }: Project): Finding[] {
  const { overflow } = placeholders.expansion;
  // The syntax of build files is other tools' business, unless our dependencies are read from them.
  const holdsDependencies = ({ file: { text } }: XmlDocument) =>
    text.includes('Require-Bundle') || text.includes(REQUIRED_BUNDLES_PROPERTY);
  return [
    ...documents.filter((document) => document.fault && holdsDependencies(document)).flatMap(checkSyntax),
    ...failures.map(({ uri, error }) => unreadable(uri, error)),
    ...(overflow ? [unreadable(overflow.file.uri, overflow.error)] : []),
  ];
}
