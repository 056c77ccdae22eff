// What resolution took on trust.
import { Unknown } from '../../base/lookup.js';
import type { ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { NO_PLATFORM } from '../../model/unknowns.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { ASSUMPTIONS } from '../../registry/explain.js';
import { gapIn, type Gap } from '../skipped-check.js';

export function findAssumptions(model: Model, extension: ParsedExtension): Gap[] {
  const { id, version, uri } = extension;
  const isUnnamed = hasPlaceholder(id) || (version.parts.length === 0 && hasPlaceholder(version.text));
  const gaps = isUnnamed ? [gapIn('identity', BY_BUILD)] : [];
  for (const { resolution, unknowns, platform } of model.targets) {
    const isOld = platform?.contents.lacksDetails;
    if (isOld && extension.declarations.some(({ kind }) => kind === 'hook')) gaps.push(gapIn('hooks', isOld));
    const { links = [], imports = [] } = resolution.entryAt(uri) ?? {};
    const reasons = {
      runtime: BY_RUNTIME,
      installed: BY_SETTING,
      ide: NO_PLATFORM,
      'unknown-id': extension.unknownList ?? BY_BUILD,
      'unread-source': unknowns.ids ?? model.unreadSource ?? BY_BUILD,
    };
    for (const { assumption } of links)
      if (assumption && assumption !== 'library') gaps.push(gapIn('dependencies', reasons[assumption]));
    for (const { assumption } of imports) {
      if (assumption === 'runtime') gaps.push(gapIn('packages', BY_RUNTIME));
      else if (assumption) gaps.push(gapIn('packages', unknowns.packages ?? BY_BUILD));
    }
  }
  return gaps;
}

const BY_RUNTIME = new Unknown(ASSUMPTIONS.runtime);
const BY_SETTING = new Unknown('an extension is assumed to be installed');
const BY_BUILD = new Unknown('only the build can fill a placeholder');
