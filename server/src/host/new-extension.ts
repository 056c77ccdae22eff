// A small working extension with its build, from the templates.
import { userInfo } from 'node:os';
import { isAbsolute, relative, sep } from 'node:path';
import {
  defaultNameOf,
  problemWithId,
  problemWithName,
  type BuildTool,
} from '../../../shared/src/new-extension.js';
import { SETTINGS_FILE } from '../../../shared/src/settings.js';
import { readable } from '../base/limits.js';
import { attempt } from '../files/read.js';
import { isOfIde } from '../java/ide-names.js';
import { packageOf } from '../java/names.js';
import { ConfigurationError } from './configuration-error.js';
import { createFiles } from './create-files.js';
import { homeFolder } from './home.js';
import { fillTemplate } from './templates.js';

/** Its paths are absolute. */
export interface NewExtension {
  readonly folder: string;
  readonly id: string;
  readonly name: string | undefined;
  readonly build: BuildTool;
  /** The installations and snapshots to check against. */
  readonly platforms: readonly string[];
  /** The root of the one to compile against. */
  readonly installation: string | undefined;
}

/** Its paths are from the folder. */
export interface CreatedExtension {
  readonly files: readonly string[];
  readonly manifest: string;
  readonly buildCommand: string;
  readonly zip: string;
  /** The file in which the user has yet to set `ide.home`. */
  readonly lacksIdeHome: string | undefined;
}

const LAYOUTS = {
  ant: {
    command: 'ant',
    /** The first has `ide.home`. */
    buildFiles: ['build.properties', 'build.xml'],
    sources: 'src',
    resources: 'src',
    output: 'dist',
    versionPlaceholder: '@version@',
    defaultIdeHome: '',
  },
  maven: {
    command: 'mvn package',
    buildFiles: ['pom.xml', 'assembly.xml'],
    sources: 'src/main/java',
    resources: 'src/main/resources',
    output: 'target',
    versionPlaceholder: '${project.version}',
    // Without an absolute path, Maven refuses the pom before that can say what is missing.
    defaultIdeHome: '${user.home}/sqldeveloper',
  },
} as const satisfies Record<BuildTool, unknown>;

/** @throws ConfigurationError */
export function createExtension(request: NewExtension): CreatedExtension {
  const { folder, id, name = defaultNameOf(id), build, platforms, installation } = request;
  const problem = problemWithId(id) ?? problemWithName(name);
  if (problem) throw new ConfigurationError(problem);
  if (isOfIde(id))
    throw new ConfigurationError(
      `The id "${id}" is in a package that belongs to the IDE. Choose your own, such as com.acme.reports.`,
    );

  const { command, buildFiles, sources, resources, output, versionPlaceholder, defaultIdeHome } =
    LAYOUTS[build];
  const packagePath = id.replaceAll('.', '/');
  const manifest = `${resources}/META-INF/extension.xml`;
  const ideHome = installation && toIdeHome(installation);
  const values = {
    id,
    name: name.trim(),
    owner: defaultNameOf(id.split('.', 2).join('.')),
    group: packageOf(id) || id,
    packagePath,
    sources,
    resources,
    versionPlaceholder,
    zip: `${output}/${id}.zip`,
    ideHome: ideHome ?? defaultIdeHome,
    platforms: JSON.stringify(platforms.map((path) => toPlatformSetting(folder, path))),
  };
  // The manifest comes last, so that an editor that watches the folder finds all that it names.
  const templatesByPath: [path: string, template: string][] = [
    [SETTINGS_FILE, SETTINGS_FILE],
    ...[...buildFiles, 'README.md'].map((file): [string, string] => [file, `${build}/${file}`]),
    ['.gitignore', `${build}/gitignore`],
    ['.vscode/tasks.json', `${build}/tasks.json`],
    ['.vscode/launch.json', 'launch.json'],
    [`${sources}/${packagePath}/HelloController.java`, 'HelloController.java'],
    [`${resources}/${packagePath}/Resources.properties`, 'Resources.properties'],
    ['bundle.xml', 'bundle.xml'],
    [manifest, 'extension.xml'],
  ];
  const texts = new Map(templatesByPath.map(([path, template]) => [path, fillTemplate(template, values)]));
  createFiles(folder, texts);
  return {
    files: [...texts.keys()],
    manifest,
    buildCommand: command,
    zip: values.zip,
    lacksIdeHome: ideHome === undefined ? buildFiles[0] : undefined,
  };
}

// Both settings go under version control, so they leave out what differs from one user to the next.

function toPlatformSetting(project: string, path: string): string {
  return startingWith('.', project, path) ?? startingWith('~', homeFolder(), path) ?? withSlashes(path);
}

/** Undefined for a path that the build would take for more than text. */
function toIdeHome(path: string): string | undefined {
  if (/\$[${]/.test(path)) return undefined;
  // Java asks the system for the home folder, whatever HOME says.
  const home = readable(attempt(() => userInfo().homedir));
  return startingWith('${user.home}', home, path) ?? withSlashes(path);
}

/** Undefined unless `path` is within the folder that `symbol` stands for. */
function startingWith(symbol: string, folder: string | undefined, path: string): string | undefined {
  const rest = folder ? relative(folder, path) : '..';
  return rest.split(sep)[0] === '..' || isAbsolute(rest) ? undefined : `${symbol}/${withSlashes(rest)}`;
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/');
