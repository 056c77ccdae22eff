import { finish } from '../host/open-workspace.js';
import { reportCheck, reportUnchecked } from '../workspace/report.js';
import { UsageError, type Command } from './arguments.js';
import { toGitHub } from './format-github.js';
import { toSarif } from './format-sarif.js';
import { toText } from './format-text.js';
import { openFolders } from './open.js';
import { complain, plural, toJson, withProgress } from './terminal.js';

export const check: Command = {
  formats: ['text', 'json', 'sarif', 'github'],
  options: ['max-warnings'],
  run({ operands, options, format }) {
    const limit = options['max-warnings'];
    if (limit !== undefined && !/^\d+$/.test(limit))
      throw new UsageError(`--max-warnings needs a whole number, not "${limit}".`);
    const workspace = openFolders(operands, options);
    withProgress((onProgress) => finish(workspace.check(), onProgress));

    const diagnostics = workspace.diagnostics.all();
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
    const hasTooMany = warnings > Number(limit ?? Infinity);
    if (hasTooMany)
      complain(`Found ${plural(warnings, 'warning')}, more than the ${limit} that --max-warnings allows.`);
    const hasFailed = hasTooMany || diagnostics.some(({ severity }) => severity === 'error');

    if (format === 'text')
      return { hasFailed, lines: toText(diagnostics, reportUnchecked(workspace), workspace.model) };
    if (format === 'github') return { hasFailed, lines: diagnostics.map(toGitHub) };
    return { hasFailed, lines: [toJson(format === 'sarif' ? toSarif(diagnostics) : reportCheck(workspace))] };
  },
};
