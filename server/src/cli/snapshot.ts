import { readable } from '../base/limits.js';
import { writeSnapshot } from '../platform/snapshot/writer.js';
import { UsageError, type Command } from './arguments.js';
import { open } from './open.js';
import { complain } from './terminal.js';

export const snapshot: Command = {
  usage: 'DIR',
  summary: 'Print a description of an installation, for use as a platform',
  formats: ['json'],
  run({ operands, options }) {
    const given = operands.length > 0 ? operands : (options.platform ?? ['.']);
    if (given.length > 1) throw new UsageError('snapshot takes one installation.');
    const { model } = open([], { platform: [...given] });
    const { platform } = model.primary;
    if (!platform) throw new UsageError('snapshot needs an installation.');
    // It cannot be taken anew without its installation.
    const stored = readable(model.files.text(platform.uri));
    if (stored) return { lines: [stored.text.trimEnd()] };
    const { complete, unlisted } = platform.contents.facts;
    if (unlisted) complain(`The snapshot is incomplete, since ${unlisted}.`);
    else if (!complete) complain('Some of the bundles that this installation lists could not be read.');
    return { lines: [writeSnapshot(platform, (extension, text) => model.resolveText(extension, text))] };
  },
};
