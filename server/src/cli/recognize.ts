import type { NodeTypeReport } from '../../../shared/src/reports.js';
import { readBytes } from '../files/read.js';
import { ConfigurationError } from '../host/configuration-error.js';
import { disk, uriOf } from '../host/disk.js';
import { toRoot } from '../host/open-workspace.js';
import { newJarURI } from '../uri/factory.js';
import { containerOf } from '../uri/keys.js';
import { UsageError, type Command } from './arguments.js';
import { open } from './open.js';
import { paint, printable, shortPath, toJson } from './terminal.js';

export const recognize: Command = {
  usage: 'FILE...',
  summary: 'Print the node type (file type) that the IDE gives each file',
  formats: ['text', 'json'],
  options: ['root', 'explain'],
  run({ operands, options, format }) {
    if (operands.length === 0)
      throw new UsageError('The file is missing. For example: jsr198-ls recognize report.xml');
    const uris = operands.map(locate);
    const { chain } = open(options.root ?? ['.'], options).model.primary;
    const reports = uris.map((uri) => chain.recognize(uri, { explain: options.explain }));
    return { lines: format === 'json' ? [toJson(reports)] : reports.flatMap(describe) };
  },
};

/** Takes a path, a URI, or `a.jar!/entry`. */
function locate(operand: string): string {
  const [, archive, entry] = /^(?!jar:)(.*?\.(?:jar|zip))!\/(.*)$/i.exec(operand) ?? [];
  const uri = archive === undefined ? uriOf(operand) : newJarURI(uriOf(archive), entry);
  const file = containerOf(uri);
  const isFolder = file.startsWith('file:') && !toRoot(disk, file === uri ? operand : file).isFile;
  if (isFolder)
    throw new ConfigurationError(
      `${operand} is a folder, not a file. Give a file. Use --root for the folder with your extensions.`,
    );
  if (file !== uri && !readBytes(disk, uri, 1))
    throw new ConfigurationError(`Cannot read ${operand}: the archive has no such file.`);
  return uri;
}

function describe({ uri, nodeType, stage, label, declaredBy, rule, steps = [] }: NodeTypeReport): string[] {
  const details = [label, `stage ${stage}`, declaredBy && `declared by ${declaredBy}`]
    .filter(Boolean)
    .join(', ');
  return [
    `${printable(shortPath(uri))}: ${paint('bold', nodeType)} ${paint('dim', `(${details})`)}`,
    ...steps.map((step) =>
      paint(
        step.outcome === 'matched' ? 'green' : 'dim',
        `  ${step.stage.padEnd(12)}  ${step.outcome.padEnd(13)}  ${step.detail}`,
      ),
    ),
    ...(rule && steps.length > 0
      ? [printable(`  The rule is at ${shortPath(rule.uri)}:${rule.range.start.line + 1}`)]
      : []),
  ];
}
