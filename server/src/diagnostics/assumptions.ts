// What resolution took on trust.
import { Unknown } from '../files/lookup.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { NO_PLATFORM } from '../model/unknowns.js';
import { hasPlaceholder } from '../project/placeholders.js';
import { ASSUMPTIONS } from '../registry/explain.js';
import { gapIn, type Gap } from './gaps.js';

export function findAssumptions(model: Model, extension: ParsedExtension): Gap[] {
  const { id, version, uri } = extension;
  const isUnnamed = hasPlaceholder(id) || (version.parts.length === 0 && hasPlaceholder(version.text));
  const gaps = isUnnamed ? [gapIn('identity', BY_BUILD)] : [];
  for (const { resolution, unknowns, platform } of model.targets) {
    const isOld = platform?.contents.lacksDetails;
    if (isOld && extension.declarations.some(({ kind }) => kind === 'hook')) gaps.push(gapIn('hooks', isOld));
    const { links = [], imports = [] } = resolution.entryAt(uri) ?? {};
    for (const { assumption } of links) {
      if (assumption === 'runtime') gaps.push(gapIn('dependencies', BY_RUNTIME));
      if (assumption === 'installed') gaps.push(gapIn('dependencies', BY_SETTING));
      if (assumption === 'ide') gaps.push(gapIn('dependencies', NO_PLATFORM));
      if (assumption === 'unknown-id') gaps.push(gapIn('dependencies', extension.unknownList ?? BY_BUILD));
      if (assumption === 'unread-source')
        gaps.push(gapIn('dependencies', unknowns.ids ?? model.unreadSource ?? BY_BUILD));
    }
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
