// The resource bundle of a manifest, and the keys that it takes from there.
import { UnreadableError } from '../../base/limits.js';
import { ifFound, Unknown } from '../../base/lookup.js';
import { nearMiss } from '../../base/near-miss.js';
import { stringsInSource } from '../../java/source-strings.js';
import { summaryOfSource } from '../../java/source-summary.js';
import type { Mention } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import { findMalformedEscape } from '../../syntax/properties.js';
import type { Location } from '../../syntax/text-file.js';
import { nameOf, splitPath } from '../../uri/keys.js';
import { didYouMean, relatedIf, unreadable, type Finding } from '../finding.js';
import { skipped, type CheckResult } from '../skipped-check.js';
import { likelyClass, missingFile, misspelling } from './misspelling.js';
import { ownPath } from './ownership.js';

export function checkResourceBundle(scope: Scope, mention: Mention, model: Model): CheckResult[] {
  const bundle = scope.locate(mention);
  if (bundle instanceof Unknown) return [skipped('keys', bundle)];
  if (bundle) return checkReadable(scope, bundle.uri);
  const path = ownPath(model, scope, mention);
  if (path === undefined) return [];
  const meant = bundleInPackage(scope, path) ?? likelyClass(path, scope.ownFiles.tree.resourceBundles());
  const message = `The resource bundle "${mention.name}" was not found. ${didYouMean(meant, `Create ${path}.properties.`)}`;
  return [{ code: 'missing-resource-bundle', message, ...missingFile(mention, meant) }];
}

/** For a name that is that of a package. The shortest file is the one without a language. */
function bundleInPackage({ ownFiles }: Scope, folder: string): string | undefined {
  const [path] = [...ownFiles.tree.resources()]
    .filter((other) => other.endsWith('.properties') && splitPath(other)[0] === folder)
    .sort((a, b) => a.length - b.length);
  return path?.slice(0, -'.properties'.length).replaceAll('/', '.');
}

function checkReadable({ files }: Scope, uri: string): Finding[] {
  const file = uri.endsWith('.properties') ? files.text(uri) : undefined;
  if (file instanceof UnreadableError) return [unreadable(uri, file)];
  const escape = findMalformedEscape(file);
  const message =
    'Java cannot read this resource bundle: "\\u" needs four hexadecimal digits. Write "\\\\" for a backslash.';
  return escape ? [{ code: 'unreadable-source', location: escape, message }] : [];
}

export function checkKey(scope: Scope, mention: Mention, model: Model): CheckResult[] {
  const { name } = mention;
  const { resourceBundleName } = scope;
  const code = 'missing-resource-key';
  if (hasPlaceholder(name)) return [];
  const isInBraces = mention.file.text[mention.start - 1] === '{';
  if (resourceBundleName === undefined) {
    // Without a bundle, `${name}` is more likely a placeholder of a build that we do not know.
    const message = `The key "${name}" needs a resource bundle, but the extension has none. Add rsbundle-class to <extension>.`;
    return isInBraces ? [] : [{ code, location: mention, message }];
  }
  const bundle = scope.findResourceBundle();
  if (bundle instanceof Unknown) return [skipped('keys', bundle)];
  if (!bundle) {
    const isReported =
      ownPath(model, scope, { kind: 'resource-bundle', name: resourceBundleName }) !== undefined;
    return isReported
      ? []
      : [skipped('keys', new Unknown(`the resource bundle ${resourceBundleName} is not in the workspace`))];
  }
  if (bundle.properties instanceof Unknown) return [skipped('keys', bundle.properties)];

  const { visible: keys, hidden } = bundle.properties;
  if (keys.has(name) || isInResourceBundleClass(scope, name)) return [];
  const garbled = hidden.get(name);
  if (garbled) return [hiddenKey(garbled.key, mention)];
  const meant = nearMiss(name, scope.keyNames());
  const isUnsure = mention.isGuess || (isInBraces && looksLikeMacro(name, scope));
  if (isUnsure && meant === undefined) return [];
  const { location, remedies } = misspelling(mention, meant);
  return [
    {
      code,
      location,
      message: `${nameOf(bundle.uri)} has no key "${name}". ${didYouMean(meant, 'Add it.')}`,
      related: relatedIf(
        meant === undefined ? undefined : keys.get(meant)?.key,
        'A key with a similar name.',
      ),
      remedies: [...remedies, { kind: 'add-key', key: name, resourceBundle: bundle.uri }],
    },
  ];
}

/** On the bundle, and alike for every use, so that the one mistake gives one diagnostic. */
function hiddenKey(key: Location, use: Mention): Finding {
  const { file } = key;
  const isUtf16 = file.encoding?.signature === 'UTF-16';
  const cause = isUtf16
    ? 'This file is saved in UTF-16, so Java finds no key in it.'
    : `This file starts with a byte-order mark (BOM). Java reads it as part of the first key, and so does not find "${use.name}".`;
  return {
    code: 'missing-resource-key',
    location: isUtf16 ? file.at(file.lineAt(0)) : key,
    message: `${cause} Save the file as UTF-8 without a byte-order mark.`,
    related: relatedIf(use, 'The key is used here.'),
  };
}

/** Code can register macros, named like `RaptorPackagedLabel.TITLE`. A bundle may name its keys so, too. */
function looksLikeMacro(name: string, scope: Scope): boolean {
  const family = /^[A-Z][a-z]+[A-Z]\w*\.(?=[A-Z][A-Z\d_]*$)/.exec(name)?.[0];
  return family !== undefined && !scope.keyFamilies().has(family);
}

/** Java prefers a class to a properties file of the same name. One that build tools generate has no more keys. */
function isInResourceBundleClass({ ownFiles, resourceBundleName, files }: Scope, key: string): boolean {
  const uri = ownFiles.tree.sourceAt((resourceBundleName ?? '').replaceAll('.', '/'));
  if (uri === undefined) return false;
  const isBundle = ifFound(summaryOfSource(files, uri))?.supertypes.some((name) =>
    name.endsWith('ResourceBundle'),
  );
  return isBundle === true && ifFound(files.ask(stringsInSource, uri))?.has(key) === true;
}
