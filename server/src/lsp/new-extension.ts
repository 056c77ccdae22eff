import { join } from 'node:path';
import { BUILD_TOOLS } from '../../../shared/src/new-extension.js';
import type { NewExtensionParams, ResultOf } from '../../../shared/src/protocol.js';
import { ConfigurationError } from '../host/configuration-error.js';
import { pathOf, uriOf } from '../host/disk.js';
import { inspectPlatform } from '../host/find-platforms.js';
import { createExtension } from '../host/new-extension.js';

const isOptionalText = (value: unknown): boolean => value === undefined || typeof value === 'string';

export function newExtension(
  uri: string,
  { id, name, build = 'ant', platform }: NewExtensionParams,
): ResultOf<'jsr198/newExtension'> {
  if (typeof id !== 'string' || !BUILD_TOOLS.includes(build) || ![name, platform].every(isOptionalText))
    return {
      problem:
        'The request needs an "id". Its "name" and "platform" are strings, and its "build" is ant or maven.',
    };
  const folder = pathOf(uri);
  if (folder === undefined) return { problem: `${uri} is not a folder on this machine.` };
  const found = platform === undefined ? undefined : inspectPlatform(uriOf(platform));
  if (found && 'problem' in found) return { problem: `Cannot use ${platform}: ${found.problem}.` };
  try {
    const platforms = found ? [found.path] : [];
    const { manifest } = createExtension({ folder, id, name, build, platforms, installation: found?.path });
    return { manifest: uriOf(join(folder, manifest)) };
  } catch (error) {
    if (error instanceof ConfigurationError) return { problem: error.message };
    throw error;
  }
}
