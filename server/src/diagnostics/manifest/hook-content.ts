// Misspelt names inside hooks. What is known of a hook is never all there is, so only a likely slip is reported.
import { lazyBy, lazyFor } from '../../base/lazy.js';
import { Unknown } from '../../base/lookup.js';
import { likelyTypo, Names } from '../../base/near-miss.js';
import {
  bindManifest,
  findBuiltInHook,
  hasUnknownName,
  isHook,
  isPlainAttribute,
  type Binding,
} from '../../manifest/binding.js';
import { hookKey, JSR } from '../../manifest/namespaces.js';
import { HOOKS } from '../../manifest/vocabulary/index.js';
import type { ElementSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { Scope } from '../../symbols/scope.js';
import type { TextFile } from '../../syntax/text-file.js';
import { attributeNameSpan, type XmlAttribute, type XmlElement } from '../../syntax/xml-tree.js';
import { changeTo, gather, type Finding } from '../finding.js';
import { skipped, type CheckResult } from '../skipped-check.js';
import { misplaced } from './placement.js';

export function checkHookContent(model: Model, { extension, files }: Scope): CheckResult[] {
  const root = extension.hasUnknownNames ? extension.readTree() : undefined;
  if (!root) return [];
  // To learn about a hook takes its schema and all its uses, so only those are asked about that need it.
  const doubtful = new Set(bindManifest(root).filter(hasUnknownName).flatMap(keysAround));
  const { findHook } = model.vocabulary(files);
  const bindings = bindManifest(root, (key) => (doubtful.has(key) ? findHook(key) : findBuiltInHook(key)));
  return gather(bindings, (binding) => [
    ...checkPlace(model, extension.file, binding),
    ...checkNames(extension.file, binding),
    ...(binding.spec?.unread ? [skipped('hooks', binding.spec.unread)] : []),
  ]);
}

/** Any of them may be a hook. */
const keysAround = ({ element, parent }: Binding): string[] => [
  hookKey(element),
  ...(parent ? keysAround(parent) : []),
];

/** The built-in hooks have had these checks. */
function checkPlace(model: Model, file: TextFile, binding: Binding): CheckResult[] {
  const { element, spec, belongsIn } = binding;
  const key = hookKey(element);
  if (spec && belongsIn === HOOKS && !findBuiltInHook(hookKey(spec)))
    return [misplaced(file, binding, model.primary.declarations.placesOf(key))];
  const isUndescribed =
    !spec &&
    isHook(binding) &&
    element.children.length + element.attributes.filter(isPlainAttribute).length > 0;
  const isKnown = model.targets.some((target) => target.declarations.names('hook').has(key));
  return isUndescribed && isKnown
    ? [skipped('hooks', new Unknown(`no schema was found for the content of <${element.name}>`))]
    : [];
}

export function checkNames(file: TextFile, binding: Binding): Finding[] {
  const { element, spec } = binding;
  if (!spec) return checkElement(file, binding);
  // A closed element has had its attributes checked, and the rest of a schema may have any name.
  if (spec.closed || spec.unread) return [];
  return element.attributes
    .filter((attribute) => isPlainAttribute(attribute) && !spec.attributes.has(attribute.name))
    .flatMap((attribute) => checkAttribute(file, element, spec, attribute));
}

/** By namespace, or of all for undefined. */
const childNamesOf = lazyFor(({ children }: ElementSpec) =>
  lazyBy((wanted: string | undefined) => {
    const inNamespace = children.filter(({ namespace }) => wanted === undefined || namespace === wanted);
    return new Names(inNamespace.map(({ name }) => name));
  }),
);

const attributeNamesOf = lazyFor(({ attributes }: ElementSpec) => new Names(attributes.keys()));

function checkElement(file: TextFile, { element, parent }: Binding): Finding[] {
  const outer = parent?.spec;
  // Hooks themselves, and the closed grammar, have checks of their own.
  if (!outer || outer.holdsHooks || (outer.closed && element.namespace === JSR)) return [];
  if (outer.unread) return [];
  const isOfItsOwn = !element.inheritsNamespace || outer.closed;
  const known = childNamesOf(outer)(isOfItsOwn ? element.namespace : undefined);
  const meant = known.has(element.name) ? undefined : likelyTypo(element.name, known);
  // As `rules` holds `rule`.
  if (meant === undefined || element.child(meant)) return [];
  return [
    {
      code: 'unknown-element',
      location: file.at(element.nameSpan),
      message: `Unknown element <${element.name}> in <${outer.name}>. Did you mean "${meant}"?`,
      remedies: [{ kind: 'rename-element', name: meant }],
    },
  ];
}

function checkAttribute(
  file: TextFile,
  element: XmlElement,
  spec: ElementSpec,
  attribute: XmlAttribute,
): Finding[] {
  const meant = likelyTypo(attribute.name, attributeNamesOf(spec));
  // A required one that is misspelt has been reported as missing.
  if (meant === undefined || element.findAttribute(meant) || spec.requiredAttributes.includes(meant))
    return [];
  const location = file.at(attributeNameSpan(attribute));
  const message = `<${element.name}> has no attribute "${attribute.name}". Did you mean "${meant}"?`;
  return [{ code: 'unknown-attribute', location, message, remedies: changeTo(meant, location) }];
}
