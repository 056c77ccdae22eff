// What a missing class is called now, if it was renamed or moved while no editor told us.
import { lazyFor } from '../../base/lazy.js';
import { readable } from '../../base/limits.js';
import { ifFound } from '../../base/lookup.js';
import { languageOf } from '../../java/bare-code.js';
import { packageOf, simpleNameOf, topLevelClassOf } from '../../java/names.js';
import { declares, isSource } from '../../java/source-files.js';
import { summaryOfSource, type SourceSummary } from '../../java/source-summary.js';
import { tokenizeJvm } from '../../java/tokens.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { baseTypeAt } from '../../manifest/vocabulary/base-types.js';
import type { Model } from '../../model/model.js';
import { nameOf } from '../../uri/keys.js';
import { isBundleManifest, isXmlFile } from '../destination.js';
import { writeValue } from '../edits.js';
import { elementIn } from '../parses.js';
import type { Fix } from './fix.js';

interface OwnClass {
  readonly name: string;
  readonly uri: string;
  readonly summary: SourceSummary;
}

/** It takes the one class of the project that fits the place, and only if nothing else points that way. */
export function changeToRenamedClass(model: Model, extension: ParsedExtension, mention: Mention): Fix[] {
  const outer = topLevelClassOf(mention.name);
  if (mention.kind !== 'class' || mention.literal === null || outer === undefined) return [];
  const nested = mention.name.slice(outer.length);
  const classes = classesOf(model, extension);
  const fitting =
    nested === ''
      ? unnamed(model, extension, derivedFrom(classes, baseNameAt(mention)))
      : classes.filter(({ summary }) => declares(summary, nested.slice(1).replaceAll('.', '$')));
  const narrowings = [
    fitting.filter(({ name }) => simpleNameOf(name) === simpleNameOf(outer)),
    fitting.filter(({ name }) => packageOf(name) === packageOf(outer)),
    fitting,
  ];
  const [only, ...others] = narrowings.find(({ length }) => length > 0) ?? [];
  if (!only || others.length > 0 || only.name === outer) return [];
  const name = only.name + nested;
  return [
    { title: `Change to "${name}"`, edits: [writeValue(mention.literal ?? mention, name, mention.name)] },
  ];
}

function classesOf(model: Model, extension: ParsedExtension): OwnClass[] {
  return model.scopeOf(extension).ownFiles.tree.entries.flatMap(({ uri }) => {
    const summary = isSource(uri) ? ifFound(summaryOfSource(model.files, uri)) : undefined;
    const stem = nameOf(uri).replace(/\.\w+$/, '');
    if (!summary?.topLevelTypes.has(stem) || summary.packageName === '') return [];
    return [{ name: `${summary.packageName}.${stem}`, uri, summary }];
  });
}

/** The simple name of what the class in this place must extend or implement. */
export function baseNameAt({ file, start }: Mention): string | undefined {
  const element = isXmlFile(file) ? elementIn(file, start) : undefined;
  if (isBundleManifest(file) || element?.name === 'Bundle-Activator') return 'BundleActivator';
  if (element?.name === 'post-startup-hook') return 'PostStartupHook';
  return element && baseTypeAt(element, start);
}

/** Also through other classes of the project. */
function derivedFrom(classes: readonly OwnClass[], base: string | undefined): OwnClass[] {
  const bases = new Set(base === undefined ? [] : [base]);
  const derived = new Set<OwnClass>();
  // The set grows as we go.
  for (const name of bases) {
    for (const own of classes.filter(({ summary }) => summary.supertypes.includes(name))) {
      derived.add(own);
      bases.add(simpleNameOf(own.name));
    }
  }
  return [...derived];
}

/** Those that the IDE could make an object of, but that nothing tells it about. */
function unnamed(model: Model, extension: ParsedExtension, classes: readonly OwnClass[]): OwnClass[] {
  const owners = [extension, ...model.updateBundlesFor(extension.uri)];
  const isNamed = ({ name }: OwnClass) => owners.some((owner) => namesIn(owner).has(name));
  const isConcrete = ({ uri, name }: OwnClass) => {
    const words = tokenizeJvm(readable(model.files.text(uri))?.text ?? '', languageOf(uri)).map(
      ({ text }) => text,
    );
    const head = words.slice(0, words.indexOf(simpleNameOf(name)));
    return !head.includes('abstract') && !head.includes('interface');
  };
  return classes.filter((own) => !isNamed(own) && isConcrete(own));
}

const namesIn = lazyFor(
  ({ mentions }: { readonly mentions: readonly Mention[] }) => new Set(mentions.map(({ name }) => name)),
);
