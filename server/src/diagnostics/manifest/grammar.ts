// Elements and attributes against the vocabulary. Order never matters, and hooks are an open set.
import { nearMiss } from '../../base/near-miss.js';
import type { Binding } from '../../manifest/binding.js';
import { JSR, XSI } from '../../manifest/namespaces.js';
import { EXTENSION, IMPORT } from '../../manifest/vocabulary/index.js';
import type { ElementSpec, ValueSpec } from '../../manifest/vocabulary/spec.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { textAt, type TextFile } from '../../syntax/text-file.js';
import { attributeNameSpan, prefixOf, type XmlElement, type XmlValue } from '../../syntax/xml-tree.js';
import { changeTo, didYouMean, inWords, type Finding } from '../finding.js';
import { isMisspeltLabel, isSchemaHint } from '../safety.js';
import { misplaced } from './placement.js';

export function checkGrammar(file: TextFile, bindings: readonly Binding[]): Finding[] {
  const findings: Finding[] = [];
  for (const binding of bindings) {
    const { element, spec } = binding;
    const misfit = checkPlace(file, binding);
    if (misfit) findings.push(misfit);
    checkPrefixes(file, element, findings);
    if (!spec) continue;
    checkAttributes(file, element, spec, findings);
    if (spec === IMPORT) checkLegacyVersion(file, element, findings);
    if (spec.text?.oneOf) checkChoice(file, `<${element.name}>`, element.content, spec.text, findings);
    if (spec.children.some(({ required }) => required)) checkRequiredChildren(file, element, spec, findings);
  }
  return findings;
}

export function wrongNamespace(location: Finding['location'], name: string, namespace: string): Finding {
  return {
    code: 'wrong-namespace',
    location,
    message: `<${name}> is in the wrong namespace, so the IDE does not see it. Give it xmlns="${namespace}".`,
    remedies: [{ kind: 'set-namespace', namespace }],
  };
}

function checkPlace(file: TextFile, binding: Binding): Finding | undefined {
  const { element, spec, parent, belongsIn } = binding;
  if (spec?.namespace === element.namespace && !belongsIn) return undefined;
  const location = file.at(element.nameSpan);
  const { name } = element;
  if (belongsIn) return misplaced(file, binding);
  const outer = parent?.spec;
  // A child that shares its parent's mistake is put right with it.
  if (
    !outer ||
    (parent.element.namespace !== outer.namespace && parent.element.namespace === element.namespace)
  )
    return undefined;
  if (spec?.insistsOnNamespace) return wrongNamespace(location, name, spec.namespace);
  if (!outer.closed || element.namespace !== JSR) return undefined;
  if (spec) return { ...wrongNamespace(location, name, spec.namespace), code: 'unknown-element' };

  const allowed = childNames(outer);
  const meant = nearMiss(name, allowed);
  const advice =
    allowed.length > 0
      ? `Use ${inWords(
          allowed.map((child) => `<${child}>`),
          'or',
        )}.`
      : 'Remove it.';
  return {
    code: 'unknown-element',
    location,
    message: `<${name}> is not allowed in <${outer.name}>. ${didYouMean(meant, advice)}`,
    remedies:
      meant === undefined
        ? []
        : [{ kind: 'rename-element', name: meant, isSafe: isMisspeltLabel(element, meant) }],
  };
}

const childNames = (spec: ElementSpec): string[] =>
  spec.children.filter(({ namespace }) => namespace === spec.namespace).map(({ name }) => name);

function checkPrefixes(file: TextFile, element: XmlElement, findings: Finding[]): void {
  for (const attribute of element.attributes) {
    const prefix = prefixOf(attribute.name);
    if (prefix === undefined || prefix === 'xmlns' || element.namespaceOf(prefix) !== undefined) continue;
    const meant = prefix === 'xsi' ? XSI : undefined;
    findings.push({
      code: 'unbound-prefix',
      location: file.at(attributeNameSpan(attribute)),
      message: `The prefix "${prefix}" is not declared. Add xmlns:${prefix}="${meant ?? '…'}", or remove the attribute.`,
      remedies: meant
        ? [
            {
              kind: 'add-attribute',
              name: `xmlns:${prefix}`,
              value: meant,
              isSafe: isSchemaHint(attribute.name),
            },
          ]
        : [],
    });
  }
}

function checkAttributes(file: TextFile, element: XmlElement, spec: ElementSpec, findings: Finding[]): void {
  // A required attribute that is misspelt is one mistake, not an unknown and a missing one.
  let slips: Map<string, Finding> | undefined;
  for (const attribute of element.attributes) {
    const { name } = attribute;
    const known = spec.attributes.get(name);
    if (known) checkChoice(file, name, attribute, known, findings);
    if (known || name === 'xmlns' || name.includes(':')) continue;
    const nearest = nearMiss(name, currentAttributes(spec));
    const meant = nearest !== undefined && element.findAttribute(nearest) ? undefined : nearest;
    const location = file.at(attributeNameSpan(attribute));
    const message = `<${element.name}> has no attribute "${name}". ${didYouMean(meant, 'Remove it.')}`;
    const finding: Finding = {
      code: 'unknown-attribute',
      location,
      message,
      remedies: changeTo(meant, location),
    };
    if (meant !== undefined && spec.requiredAttributes.includes(meant))
      (slips ??= new Map()).set(meant, finding);
    // An import with its id in an attribute is told that it is empty.
    else if (spec.closed && !(spec === IMPORT && element.text === '')) findings.push(finding);
  }

  for (const name of spec.requiredAttributes) {
    if (element.findAttribute(name)) continue;
    const slip = slips?.get(name);
    const message = `<${element.name}> needs the attribute "${name}". ${slip ? `Did you mean "${name}" for "${textAt(slip.location)}"?` : 'Add it.'}`;
    const remedies = spec.attributes
      .get(name)
      ?.oneOf?.map((value) => ({ kind: 'add-attribute', name, value }) as const);
    findings.push({
      location: file.at(element.nameSpan),
      remedies,
      ...slip,
      code: 'missing-attribute',
      message,
    });
  }
}

function checkLegacyVersion(file: TextFile, element: XmlElement, findings: Finding[]): void {
  const legacy = element.findAttribute('version') ?? element.findAttribute('match');
  if (!legacy) return;
  findings.push({
    code: 'legacy-import-version',
    location: file.at(attributeNameSpan(legacy)),
    message: `"${legacy.name}" on an import is not checked. Use minVersion or maxVersion.`,
    remedies: [{ kind: 'use-min-version' }],
  });
}

const currentAttributes = ({ attributes }: ElementSpec): string[] =>
  [...attributes].flatMap(([name, { legacy }]) => (legacy ? [] : [name]));

function checkChoice(
  file: TextFile,
  what: string,
  value: XmlValue,
  { oneOf }: ValueSpec,
  findings: Finding[],
): void {
  if (!oneOf || oneOf.includes(value.value) || hasPlaceholder(value.value)) return;
  const location = file.at(value);
  findings.push({
    code: 'invalid-value',
    location,
    message: `"${value.value}" is not allowed for ${what}. Use ${inWords(
      oneOf.map((choice) => `"${choice}"`),
      'or',
    )}.`,
    remedies: oneOf.flatMap((choice) => changeTo(choice, location)),
  });
}

function checkRequiredChildren(
  file: TextFile,
  element: XmlElement,
  spec: ElementSpec,
  findings: Finding[],
): void {
  for (const { name, required } of spec.children) {
    const isOrMeans = (child: XmlElement) =>
      (spec !== EXTENSION || child.namespace === JSR) &&
      (child.name === name || nearMiss(child.name, childNames(spec)) === name);
    if (!required || element.children.some(isOrMeans)) continue;
    const message = `The ${element.name} has no <${name}>. Add one, so that the IDE can show it.`;
    findings.push({
      code: 'missing-element',
      location: file.at(element.nameSpan),
      message,
      remedies: name === 'name' ? [{ kind: 'add-child', name }] : [],
    });
  }
}
