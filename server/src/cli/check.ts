import { findPlatforms } from '../host/find-platforms.js';
import { finish } from '../host/open-workspace.js';
import { reportCheck, reportUnchecked } from '../workspace/report.js';
import type { Workspace } from '../workspace/workspace.js';
import { UsageError, type Command } from './arguments.js';
import { applyFixes, diffFixes } from './fix.js';
import { toGitHub } from './format-github.js';
import { toSarif } from './format-sarif.js';
import { toText } from './format-text.js';
import { openFolders } from './open.js';
import { complain, toJson, withProgress } from './terminal.js';

export const check: Command = {
  usage: '[DIR...]',
  summary: 'Find problems in extensions, jars and zips',
  formats: ['text', 'json', 'sarif', 'github'],
  options: ['max-warnings', 'fix', 'diff'],
  run({ operands, options, format }) {
    const limit = options['max-warnings'];
    if (limit !== undefined && !/^\d+$/.test(limit))
      throw new UsageError(`--max-warnings needs a whole number, not "${limit}".`);
    if (options.diff && format !== 'text')
      throw new UsageError(`--diff cannot be used with --format ${format}: it always prints a patch.`);
    const workspace = openFolders(operands, options);
    withProgress((onProgress) => finish(workspace.check(), onProgress));
    suggestPlatform(workspace);
    if (options.diff) return diffFixes(workspace);
    const fixing = options.fix ? applyFixes(workspace) : { lines: [], couldNotWrite: false };
    // Standard output is for a program to read, in the other formats.
    if (format !== 'text') for (const line of fixing.lines) process.stderr.write(`${line}\n`);

    const diagnostics = workspace.diagnostics.all();
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
    const hasTooMany = warnings > Number(limit ?? Infinity);
    if (hasTooMany) complain(`Too many warnings: found ${warnings}, but --max-warnings allows ${limit}.`);
    const hasFailed = hasTooMany || diagnostics.some(({ severity }) => severity === 'error');

    const outcome = { hasFailed, couldNotWrite: fixing.couldNotWrite };
    if (format === 'text')
      return {
        ...outcome,
        lines: [...fixing.lines, ...toText(diagnostics, reportUnchecked(workspace), workspace.model)],
      };
    if (format === 'github') return { ...outcome, lines: diagnostics.map(toGitHub) };
    return {
      ...outcome,
      lines: [toJson(format === 'sarif' ? toSarif(diagnostics) : reportCheck(workspace))],
    };
  },
};

function suggestPlatform(workspace: Workspace): void {
  const [found] = workspace.model.primary.platform ? [] : findPlatforms(workspace);
  if (found)
    complain(`No installation is set. To check against ${found.name}, add --platform "${found.path}".`);
}
