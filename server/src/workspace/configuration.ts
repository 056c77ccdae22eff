// The settings of all roots together.
import { DEFAULT_SETTINGS, SETTINGS_FILE, type Settings } from '../../../shared/src/settings.js';
import { UnreadableError } from '../base/limits.js';
import type { FileSystem } from '../files/file-system.js';
import type { Files } from '../files/files.js';
import { isJarURI } from '../uri/factory.js';
import {
  ancestorsOf,
  childOf,
  containerOf,
  isWithin,
  nameOf,
  parentOf,
  pathFrom,
  resolvePath,
} from '../uri/keys.js';
import { unescapePath } from '../uri/parts.js';
import { parseSettingsFile, readSettings } from './settings.js';

/** Settings from an editor, flags or a program, not yet validated. They override the file. */
interface Overrides {
  readonly values: unknown;
  /** What their paths are relative to. */
  readonly base: string;
}

export interface Root {
  readonly uri: string;
  /** A manifest or a jar, given in place of a folder. */
  readonly isFile?: boolean;
  readonly overrides?: Overrides;
}

export interface Setup {
  readonly roots: readonly Root[];
  /** For the roots that have none of their own, and for when there is no root. */
  readonly overrides?: Overrides;
  /** Read in place of each root's `jsr198.json`. */
  readonly settingsFile?: string;
}

/** With `platforms` as URIs. */
export interface RootSettings extends Settings {
  readonly root: Root;
  /** What `exclude` is relative to. */
  readonly excludeBase: string;
}

interface Host {
  /** What `~` stands for. */
  readonly home?: string;
  readonly fileSystem: FileSystem;
}

export class Configuration {
  readonly problems = new Set<string>();
  /** Where settings were looked for. */
  readonly fileUris: string[] = [];
  readonly roots: readonly RootSettings[];

  /** The settings that shape the one registry, gathered from all roots. */
  readonly shared: Pick<
    Settings,
    'platforms' | 'assumeProvided' | 'assumeInstalled' | 'disabled' | 'fileTypes'
  >;
  readonly #fallback: RootSettings;
  readonly #namedFiles: ReadonlySet<string>;

  constructor(
    private readonly files: Files,
    private readonly setup: Setup,
    private readonly host: Host,
  ) {
    this.roots = setup.roots.map((root) => this.#read(root));
    this.#namedFiles = new Set(setup.roots.filter(({ isFile }) => isFile).map(({ uri }) => uri));
    this.#fallback = this.roots[0] ?? this.#read(undefined);
    const all = this.roots.length > 0 ? this.roots : [this.#fallback];
    const gather = (key: 'platforms' | 'assumeProvided' | 'assumeInstalled' | 'disabled') => {
      // A root that keeps the default must not undo what another has narrowed.
      const changed = all.filter((settings) => settings[key] !== DEFAULT_SETTINGS[key]);
      return changed.length > 0
        ? [...new Set(changed.flatMap((settings) => settings[key]))]
        : DEFAULT_SETTINGS[key];
    };
    this.shared = {
      platforms: gather('platforms'),
      assumeProvided: gather('assumeProvided'),
      assumeInstalled: gather('assumeInstalled'),
      disabled: gather('disabled'),
      fileTypes: Object.fromEntries(all.toReversed().flatMap(({ fileTypes }) => Object.entries(fileTypes))),
    };
  }

  /** Equal for two configurations that have the same effect. */
  get key(): string {
    return JSON.stringify([this.roots, this.#fallback]);
  }

  /** The settings of the innermost root around `uri`. */
  rootOf(uri: string): RootSettings | undefined {
    const file = containerOf(uri);
    return this.roots
      .filter(({ root }) => isWithin(file, root.uri))
      .sort((a, b) => b.root.uri.length - a.root.uri.length)[0];
  }

  at(uri: string): Settings {
    return this.roots.length < 2 ? this.#fallback : (this.rootOf(uri) ?? this.#fallback);
  }

  /** Whether the user gave it, or the archive that it is in, in place of a folder. */
  isNamed(uri: string): boolean {
    return this.#namedFiles.has(containerOf(uri));
  }

  /** The settings file that applies to `uri`, whether or not it exists. */
  settingsFileAt(uri: string): string | undefined {
    const folder = this.#folderAround(uri);
    return folder === undefined ? this.setup.settingsFile : this.#settingsFileFor(folder);
  }

  /** Short, for showing to the user. */
  displayName(uri: string): string {
    const file = containerOf(uri).replace(/#.*/, '');
    const folder = isJarURI(uri) ? undefined : this.#folderAround(file);
    return folder === undefined ? nameOf(file) : pathFrom(folder, file);
  }

  #folderAround(uri: string): string | undefined {
    const root = this.rootOf(uri)?.root;
    return root?.isFile ? undefined : root?.uri;
  }

  /** The folder's own, or else the nearest above it in the same repository. */
  #settingsFileFor(folder: string): string {
    if (this.setup.settingsFile !== undefined) return this.setup.settingsFile;
    const own = childOf(folder, SETTINGS_FILE);
    if (this.files.text(own)) return own;
    // Not through `files`, which would have every folder above watched.
    const has = (place: string, name: string) =>
      this.host.fileSystem.realPath(childOf(place, name)) !== undefined;
    const top = [folder, ...ancestorsOf(folder)].find(
      (place) => has(place, SETTINGS_FILE) || has(place, '.git'),
    );
    return top !== undefined && has(top, SETTINGS_FILE) ? childOf(top, SETTINGS_FILE) : own;
  }

  #read(root: Root | undefined): RootSettings {
    const folder = root?.isFile ? parentOf(root.uri) : root?.uri;
    const uri = folder === undefined ? this.setup.settingsFile : this.#settingsFileFor(folder);
    const fileBase = (uri && parentOf(uri)) ?? '';
    const overrides = root?.overrides ?? this.setup.overrides;
    const fromFile = uri === undefined ? {} : this.#withPlatformUris(this.#readFile(uri), fileBase);
    const given = overrides
      ? this.#withPlatformUris(
          readSettings(overrides.values, this.#problemReporterFor('Settings')),
          overrides.base,
        )
      : {};
    return {
      ...DEFAULT_SETTINGS,
      ...fromFile,
      ...given,
      properties: { ...fromFile.properties, ...given.properties },
      fileTypes: { ...fromFile.fileTypes, ...given.fileTypes },
      severity: { ...fromFile.severity, ...given.severity },
      root: { uri: root?.uri ?? '', isFile: root?.isFile },
      excludeBase: given.exclude ? (folder ?? '') : fileBase,
    };
  }

  #readFile(uri: string): Partial<Settings> {
    const reportProblem = this.#problemReporterFor(displayPath(uri));
    const file = this.files.text(uri);
    this.fileUris.push(uri);
    if (file instanceof UnreadableError) reportProblem(file.message);
    else if (file) return readSettings(parseSettingsFile(file, reportProblem), reportProblem);
    else if (this.setup.settingsFile) reportProblem('there is no such file');
    return {};
  }

  #withPlatformUris(settings: Partial<Settings>, base: string): Partial<Settings> {
    const locate = (path: string): string[] => {
      if (!/^~[/\\]/.test(path)) return [resolvePath(base, path.replace('${workspaceFolder}', '.'))];
      if (this.host.home !== undefined) return [resolvePath(this.host.home, path.slice(2))];
      this.problems.add(
        `The installation path "${path}" starts with ~, but this user has no home folder. Write the full path.`,
      );
      return [];
    };
    return settings.platforms ? { ...settings, platforms: settings.platforms.flatMap(locate) } : settings;
  }

  #problemReporterFor(where: string): (problem: string) => void {
    return (problem) => this.problems.add(`${where}: ${problem}.`);
  }
}

/** For messages. */
export const displayPath = (uri: string): string =>
  unescapePath(uri).replace(/^file:\/\/(?:\/(?=[a-z]:))?/, '');
