// What resolution took on trust.
import { Unknown } from '../../base/lookup.js';
import { NO_PLATFORM } from '../../classpath/class-index.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { ASSUMPTIONS } from '../../registry/explain.js';
import { skipped, type SkippedCheck } from '../skipped-check.js';

export function findAssumptions(model: Model, extension: ParsedExtension): SkippedCheck[] {
  const { id, version, uri } = extension;
  const isUnnamed = hasPlaceholder(id) || (version.parts.length === 0 && hasPlaceholder(version.text));
  const skippedChecks = isUnnamed ? [skipped('identity', extension.project?.rewritingStep ?? BY_BUILD)] : [];
  for (const { resolution, unknowns, platform } of model.targets) {
    const unknownContent = platform?.contents.unknown.hookContent;
    if (unknownContent && extension.declarations.some(({ kind }) => kind === 'hook'))
      skippedChecks.push(skipped('hooks', unknownContent));
    const { links = [], imports = [] } = resolution.entryAt(uri) ?? {};
    const reasons = {
      runtime: BY_RUNTIME,
      installed: BY_SETTING,
      ide: NO_PLATFORM,
      'unknown-id': extension.unknownList ?? BY_BUILD,
      'unread-source': unknowns.ids ?? model.unreadInput ?? BY_BUILD,
    };
    for (const { assumption } of links)
      if (assumption && assumption !== 'library')
        skippedChecks.push(skipped('dependencies', reasons[assumption]));
    for (const { assumption } of imports) {
      if (assumption === 'runtime') skippedChecks.push(skipped('packages', BY_RUNTIME));
      else if (assumption) skippedChecks.push(skipped('packages', unknowns.packages ?? BY_BUILD));
    }
  }
  return skippedChecks;
}

const BY_RUNTIME = new Unknown(ASSUMPTIONS.runtime);
const BY_SETTING = new Unknown('the setting assumeInstalled says that users have a required extension');
const BY_BUILD = new Unknown('only the build knows the value of a placeholder');
