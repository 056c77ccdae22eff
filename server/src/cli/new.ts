import { resolve } from 'node:path';
import { BUILD_TOOLS } from '../../../shared/src/new-extension.js';
import { SETTINGS_FILE } from '../../../shared/src/settings.js';
import { compareText } from '../base/collections.js';
import { inWords } from '../diagnostics/finding.js';
import { isInstallation } from '../features/compile-class-path.js';
import { pathOf } from '../host/disk.js';
import { createExtension } from '../host/new-extension.js';
import { uninterrupted } from '../host/signals.js';
import type { Platform } from '../platform/platform.js';
import { UsageError, type Command } from './arguments.js';
import { open } from './open.js';
import { complain, paint, printable } from './terminal.js';

export const newExtension: Command = {
  usage: 'DIR --id ID',
  summary: 'Create a small working extension, with its build files',
  formats: ['text'],
  options: ['id', 'name', 'build'],
  ignoresSettings: true,
  run({ operands: [folder, ...others], options: { id, name, build: tool = 'ant', platform } }) {
    if (!folder)
      throw new UsageError('The folder is missing. For example: jsr198-ls new reports --id com.acme.reports');
    if (others.length > 0)
      throw new UsageError('Too many folders. Give only one, and put quotes around a name with spaces.');
    if (id === undefined) throw new UsageError('The id is missing. For example: --id com.acme.reports');
    const build = BUILD_TOOLS.find((known) => known === tool);
    if (!build) throw new UsageError(`Unknown build tool "${tool}". Use ${inWords(BUILD_TOOLS, 'or')}.`);

    const platforms = platform ? open([], { platform }).model.targets.flatMap((on) => on.platform ?? []) : [];
    const installation = platforms.find(isInstallation);
    const { files, buildCommand, zip, lacksIdeHome } = uninterrupted(() =>
      createExtension({
        folder: resolve(folder),
        id,
        name,
        build,
        platforms: platforms.map(placeOf),
        installation: installation && placeOf(installation),
      }),
    );
    for (const { name: old } of platforms.filter(({ contents }) => contents.facts.osgi === false))
      complain(`${old} seems to be older than SQL Developer 4. If so, it will not start this extension.`);
    const steps = [
      ...(lacksIdeHome ? [`Set ide.home in ${lacksIdeHome} to the folder of your installation.`] : []),
      ...(platforms.length > 0 ? [] : [`Add that folder to "platforms" in ${SETTINGS_FILE}.`]),
      buildCommand,
      `jsr198-ls check ${zip}`,
    ];
    return {
      lines: [
        printable(`Created ${id} in ${folder}:`),
        ...files.toSorted(compareText).map((path) => paint('dim', `  ${path}`)),
        '',
        'Next, in that folder:',
        ...steps.map((step) => `  ${step}`),
      ],
    };
  },
};

const placeOf = ({ uri }: Platform): string => pathOf(uri) ?? uri;
