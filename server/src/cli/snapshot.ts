import { readable } from '../base/limits.js';
import { writeSnapshot } from '../platform/snapshot/writer.js';
import { UsageError, type Command } from './arguments.js';
import { open } from './open.js';
import { complain } from './terminal.js';

export const snapshot: Command = {
  usage: 'DIR',
  summary: 'Print a snapshot: a file for --platform in place of the installation',
  formats: ['json'],
  run({ operands, options }) {
    const given = operands.length > 0 ? operands : (options.platform ?? ['.']);
    if (given.length > 1) throw new UsageError('Too many installations. Give snapshot only one.');
    const { model } = open([], { platform: [...given] });
    const { platform } = model.primary;
    if (!platform)
      throw new UsageError('The installation is missing. For example: jsr198-ls snapshot ~/sqldeveloper');
    // It cannot be taken anew without its installation.
    const stored = readable(model.files.text(platform.uri));
    if (stored) return { lines: [stored.text.trimEnd()] };
    const { complete, unlisted } = platform.contents.facts;
    if (unlisted) complain(`The snapshot is incomplete, because ${unlisted}.`);
    else if (!complete)
      complain(
        'The snapshot is incomplete, because some jars of the installation are missing or cannot be read.',
      );
    return { lines: [writeSnapshot(platform, (extension, text) => model.resolveText(extension, text))] };
  },
};
