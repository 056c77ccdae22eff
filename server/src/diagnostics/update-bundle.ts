import type { ParsedExtension } from '../manifest/extension.js';
import type { Update, UpdateBundle } from '../manifest/update-bundle.js';
import type { Model } from '../model/model.js';
import { couldBecome, hasPlaceholder } from '../project/placeholders.js';
import { compareText } from '../syntax/collections.js';
import { textAt } from '../syntax/text-file.js';
import { surelyDiffer } from '../versions/version.js';
import { checkLink } from './dependencies.js';
import { changeTo, relatedIf, type Finding } from './finding.js';
import type { Observation } from './gaps.js';
import { onEachTarget } from './targets.js';

export function checkUpdateBundle(model: Model, { uri, updates, dependencies }: UpdateBundle): Observation[] {
  const inProject = (model.packages.projectAround(uri)?.owners ?? []).flatMap(
    (owner) => model.symbols.get(owner.uri) ?? [],
  );
  return [
    ...checkIds(updates, inProject),
    ...updates.flatMap((update) => {
      // One beside the projects, rather than in one, is matched by id.
      const candidates =
        inProject.length > 0 ? inProject : model.symbols.definers({ kind: 'extension', name: update.id });
      return checkVersion(
        update,
        candidates.filter(({ id }) => id === update.id).sort((a, b) => compareText(a.uri, b.uri)),
      );
    }),
    ...onEachTarget(model, (target) =>
      dependencies.flatMap((dependency) =>
        checkLink(target, dependency, target.resolution.providers.link(dependency)),
      ),
    ),
  ];
}

/** A download may hold other extensions too, so one update that fits the project is enough. */
function checkIds(updates: readonly Update[], inProject: readonly ParsedExtension[]): Finding[] {
  const [[update], [extension]] = [updates, inProject];
  const fits = ({ id }: Update) =>
    hasPlaceholder(id) || inProject.some((own) => !own.isLegible || couldBecome(own.id, id));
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
      message: `This update says ${version.text}, but the manifest says ${extension.version.text}. Make them the same, or Check for Updates compares the wrong version.`,
      related: relatedIf(extension.idAt, 'The manifest.'),
      remedies: canCopy ? changeTo(extension.version.text, versionAt) : [],
    },
  ];
}
