import { delimiter } from 'node:path';
import { reportClassPath } from '../host/class-path-report.js';
import { ConfigurationError } from '../host/configuration-error.js';
import { UsageError, type Command } from './arguments.js';
import { open } from './open.js';
import { complain, printable, toJson } from './terminal.js';

export const classpath: Command = {
  usage: '[DIR]',
  summary: "Print the installation's jars that javac needs",
  formats: ['text', 'json'],
  run({ operands: [folder = '.', ...others], options, format }) {
    if (others.length > 0) throw new UsageError('Too many folders. Give classpath only one.');
    const report = reportClassPath(open([folder], options, { skipsChecks: true }).model);
    if ('problem' in report) {
      const advice = report.needsInstallation ? ' Give the folder of an installation with --platform.' : '';
      throw new ConfigurationError(report.problem + advice);
    }
    if (format === 'json') return { lines: [toJson(report)] };

    const unfit = report.jars.find((path) => path.includes(delimiter) || printable(path) !== path);
    if (unfit !== undefined)
      throw new ConfigurationError(
        `Cannot print the class path as one line: ${unfit} contains "${delimiter}" or a control character. Use --format json.`,
      );
    for (const note of report.notes) complain(`The class path may be incomplete. ${note}`);
    return { lines: [report.jars.join(delimiter)] };
  },
};
