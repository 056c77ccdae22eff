// `bundle.xml` and update centres: their own grammar, and what they say of extensions.
import { compareText, groupBy } from '../../base/collections.js';
import { NO_PLATFORM, unreadJarOf } from '../../classpath/class-index.js';
import type { Files } from '../../files/files.js';
import { bindByName } from '../../manifest/binding.js';
import type { Dependency, ParsedExtension } from '../../manifest/extension.js';
import type { Update, UpdateBundle } from '../../manifest/update-bundle.js';
import { updateRootOf } from '../../manifest/vocabulary/updates.js';
import type { Model } from '../../model/model.js';
import type { Target } from '../../model/target.js';
import { couldBecome, hasPlaceholder } from '../../project/placeholders.js';
import { textAt } from '../../syntax/text-file.js';
import type { XmlDocument } from '../../syntax/xml-tree.js';
import { isJarURI } from '../../uri/factory.js';
import { surelyDiffer } from '../../versions/version.js';
import { changeTo, inWords, relatedIf, type Finding } from '../finding.js';
import { checkGrammar } from '../manifest/grammar.js';
import { checkNames } from '../manifest/hook-content.js';
import { badValue, checkSyntax } from '../manifest/manifest.js';
import { checkOwnClass } from '../references/project-references.js';
import { checkLink } from '../registry/dependencies.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { onEachTarget, type TargetFinding } from '../targets.js';

export function checkUpdateFile(document: XmlDocument, { badValues }: UpdateBundle): Finding[] {
  const { file, root, fault } = document;
  if (fault || !root) return checkSyntax(document);
  const bindings = bindByName(root, updateRootOf(root));
  // A description may hold any markup.
  const named = bindings.filter(({ parent }) => !parent?.spec?.text);
  return [
    ...checkGrammar(file, bindings),
    ...named.flatMap((binding) => checkNames(file, binding)),
    ...badValues.map(badValue),
  ];
}

export function checkUpdateBundle(model: Model, updateBundle: UpdateBundle, files: Files): CheckResult[] {
  const { uri, updates, dependencies, isCentre } = updateBundle;
  // A centre serves many releases of the IDE, and lists what was released, not what is being written.
  if (isCentre) return [];
  const beside = model.extensionsBeside(uri);
  const isReleased = isJarURI(uri);
  const besideById = groupBy(beside, ({ id }) => id);
  // One beside the projects, rather than in one, is matched among all.
  const isAboveProjects = beside.length === 0 && !isReleased;
  const namesakesOf = ({ id }: Update) => {
    const candidates = isAboveProjects
      ? model.symbols.definers({ kind: 'extension', name: id })
      : besideById.get(id);
    return (candidates ?? []).filter((own) => own.id === id).sort((a, b) => compareText(a.uri, b.uri));
  };
  return [
    ...(isReleased ? checkEnclosed(model, updates, beside) : checkIds(updates, beside)),
    ...updates.flatMap((update) => checkVersion(update, namesakesOf(update))),
    ...updates.flatMap((update) => checkStartupHook(model, update, namesakesOf(update), files)),
    ...onEachTarget(model, (target) =>
      dependencies.flatMap((dependency) => checkRequirement(target, dependency)),
    ),
  ];
}

function checkStartupHook(
  model: Model,
  { startupHook }: Update,
  extensions: readonly ParsedExtension[],
  files: Files,
): CheckResult[] {
  const [extension] = extensions;
  if (!startupHook || !extension?.hasUsableManifest) return [];
  return checkOwnClass(model, model.scopeOf(extension, files), model.classIndexes(files), startupHook);
}

function checkRequirement(target: Target, dependency: Dependency): (TargetFinding | SkippedCheck)[] {
  const link = target.resolution.providers.link(dependency);
  if (link.assumption === 'ide') return [skipped('dependencies', NO_PLATFORM)];
  const isBounded = dependency.range.min ?? dependency.range.max;
  if (isBounded && link.bundle?.isUnread) return [skipped('dependencies', unreadJarOf(dependency.id))];
  return checkLink(target, dependency, link).map((finding) => ({
    ...finding,
    message: (on) => `Check for Updates will reject this update${on}. ${finding.message('')}`,
  }));
}

function checkEnclosed(
  model: Model,
  updates: readonly Update[],
  enclosed: readonly ParsedExtension[],
): CheckResult[] {
  if (enclosed.some(({ hasUsableManifest }) => !hasUsableManifest)) return [];
  const enclosedIds = new Set(enclosed.map(({ id }) => id));
  const lacking = updates.filter(({ id }) => !enclosedIds.has(id));
  if (lacking.length > 0 && model.unreadInput) return [skipped('identity', model.unreadInput)];
  const ids = inWords(Array.from(enclosedIds, (id) => `"${id}"`));
  const advice =
    enclosed.length > 0
      ? `It contains ${ids}. Make the ids the same.`
      : 'Put its jar at the root of the zip.';
  return lacking.map(({ id, idAt }) => ({
    code: 'invalid-release',
    location: idAt,
    message: `bundle.xml names "${id}", but the zip does not contain that extension. ${advice}`,
  }));
}

/** A download may hold other extensions too, so one update that fits the project is enough. */
function checkIds(updates: readonly Update[], inProject: readonly ParsedExtension[]): Finding[] {
  const [[update], [extension]] = [updates, inProject];
  const fits = ({ id }: Update) =>
    hasPlaceholder(id) || inProject.some((own) => !own.hasUsableManifest || couldBecome(own.id, id));
  if (!update || !extension || updates.some(fits)) return [];
  return [
    {
      code: 'update-mismatch',
      location: update.idAt,
      message: `This update is for "${update.id}", but the project's extension is "${extension.id}". Make them the same.`,
      related: relatedIf(extension.idAt, 'The extension of this project.'),
      remedies: hasPlaceholder(extension.id) ? [] : changeTo(extension.id, update.idAt),
    },
  ];
}

function checkVersion({ version, versionAt }: Update, namesakes: readonly ParsedExtension[]): Finding[] {
  const [extension] = namesakes;
  if (!version || !versionAt || !extension || !namesakes.every((own) => surelyDiffer(own.version, version)))
    return [];
  const canCopy = !extension.version.isOpen && !hasPlaceholder(textAt(versionAt));
  return [
    {
      code: 'update-mismatch',
      location: versionAt,
      message: `This update has version ${version.text}, but the manifest has ${extension.version.text}. Check for Updates will compare the wrong version. Make the versions the same.`,
      related: relatedIf(extension.idAt, 'The version in the manifest.'),
      remedies: canCopy ? changeTo(extension.version.text, versionAt) : [],
    },
  ];
}
