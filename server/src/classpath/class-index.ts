// Who has a class, on one platform: the workspace's projects and jars, the platform's bundles, or the launcher.
import { compareText, remembered } from '../base/collections.js';
import { lazy, lazyBy } from '../base/lazy.js';
import { andThen, firstFound, firstOf, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import type { ClassFinder } from '../java/class-use.js';
import { isOfIde } from '../java/ide-names.js';
import { packageOf, topLevelClassesOf } from '../java/names.js';
import type { Bundle, Extension, ParsedExtension } from '../manifest/extension.js';
import { ANY_VERSION, exportTest, isRuntimePackage, type Requirement } from '../osgi/wiring.js';
import { FRAMEWORK, SYSTEM_BUNDLE } from '../registry/providers.js';
import type { Resolution } from '../registry/resolution.js';
import { isJarURI } from '../uri/factory.js';
import type { CodeSetting } from './extension-files.js';
import { ownClassPathOf, type WorkspaceView } from './own-classes.js';
import { installedClassPathOf, privacyOf, type PlatformClasses } from './platform-classes.js';
import { findThrough, type BundleGraph, type ClassHolder, type ExportedClass } from './visibility.js';

export const NO_PLATFORM = new Unknown('no installation is set');

/** A snapshot keeps no file names, and not every jar is named after its id. */
export const unreadJarOf = (id: string): Unknown =>
  new Unknown(`cannot read ${id === 'oracle.ide' ? 'oracle.ide.jar' : `the jar of ${id}`}`);

/** The workspace's bundles, resolved against one platform or none. */
export interface ClassSetting {
  readonly resolution: Resolution;
  readonly platform: PlatformClasses | undefined;
  /** Set unless all that could export a package has been read. */
  readonly unknownPackages: Unknown | undefined;
}

export class ClassIndex implements BundleGraph, CodeSetting {
  readonly #holders = new Map<Extension | Bundle, ClassHolder>();
  readonly #providers = new Map<Requirement, ClassHolder[]>();
  readonly #locators = new Map<ParsedExtension, (className: string) => Lookup<string>>();
  readonly #exporters = new Map<string, ClassHolder[]>();

  constructor(
    private readonly setting: ClassSetting,
    private readonly workspace: WorkspaceView,
  ) {}

  /** Whether `extension` can load a class of another, or of its own. */
  findFrom(extension: ParsedExtension, className: string): Lookup<true> {
    const isForAll = isRuntimePackage(packageOf(className)) || packageOf(className) === SERVED_TO_ALL;
    return isForAll || andThen(this.#locateFrom(extension, className), () => true);
  }

  finderFor(extension: ParsedExtension): ClassFinder {
    const isOfJdk = (className: string) => isRuntimePackage(packageOf(className));
    const locate = lazyBy((className: string) =>
      firstOf(
        () => this.#locateFrom(extension, className),
        () => this.holdersOf(className)[0]?.uri,
      ),
    );
    const exists = (className: string) => typeof locate(className) === 'string';
    const topLevelClassOf = lazyBy((name: string) => {
      const usual = topLevelClassesOf(name);
      if (usual[0] !== undefined && isOfJdk(usual[0])) return usual[0];
      // The usual spellings come first only because that spares look-ups.
      const parts = name.split('.');
      const all = parts.slice(1).map((_, index) => parts.slice(0, index + 2).join('.'));
      const found = [...usual.filter((possible) => possible.includes('.')), ...all].find(exists);
      if (found !== undefined || usual.length === 0) return found;
      // To name an absent class well may take every jar, and only one of the IDE is ever reported.
      return isOfIde(name) ? this.topLevelClassOf(name, extension) : usual[0];
    });
    return { locate, topLevelClassOf, isOfJdk };
  }

  multiReleaseVersion(): number | undefined {
    const [framework] = this.setting.resolution.providers.bundles(FRAMEWORK);
    const [major = Infinity, minor = 0] = framework?.version.parts ?? [];
    // Equinox reads them from 3.13 on.
    return major > 3 || minor >= 13 ? (this.setting.platform?.lowestJava ?? USUAL_JAVA) : undefined;
  }

  /** Tells packages from classes by looking them up. `user` may have the class itself, and keep it private. */
  topLevelClassOf(name: string, user?: ParsedExtension): string {
    const possible = topLevelClassesOf(name);
    if (possible.length < 2) return possible[0] ?? name;
    const exists = (className: string) =>
      (user && this.findFrom(user, className) === true) || this.holdersOf(className).length > 0;
    const isPackage = (packageName: string) =>
      this.exportersOf(packageName).length > 0 || this.#privacyOf(packageName);
    return (
      possible.find(exists) ??
      possible.findLast((className) => isPackage(packageOf(className))) ??
      possible[0] ??
      name
    );
  }

  /** Set if a bundle exports the package of a class, but its classes are not at hand. */
  unreadExporterOf(className: string): Unknown | undefined {
    const found = firstFound(this.exportersOf(packageOf(className)), (holder) =>
      holder.isInstalled ? holder.classes().find(className) : undefined,
    );
    return found instanceof Unknown ? found : undefined;
  }

  /** The bundles that have the class and export its package. */
  holdersOf(className: string): ExportedClass[] {
    return this.exportersOf(packageOf(className)).flatMap((holder) => {
      const uri = ifFound(holder.classes().find(className));
      return uri === undefined ? [] : [{ holder, uri }];
    });
  }

  /** Anywhere on the platform, whether or not a bundle may load it. */
  findOnPlatform(className: string): Lookup<string> {
    const name = packageOf(className);
    const found = firstOf(
      () => firstFound(this.exportersOf(name), (holder) => holder.classes().find(className)),
      () => this.setting.unknownPackages,
      () => this.#findOnBootPath(className),
    );
    return found ?? this.#privacyOf(name);
  }

  providersOf(requirement: Requirement): ClassHolder[] {
    return remembered(this.#providers, requirement, () => {
      const { providers } = this.setting.resolution;
      const { id } = requirement;
      const { provider, assumption } = providers.link({
        ...requirement,
        range: ANY_VERSION,
        attributes: undefined,
      });
      const candidates = provider
        ? [provider.extension]
        : providers.bundles(id === SYSTEM_BUNDLE ? FRAMEWORK : id);
      if (candidates.length > 0) return candidates.map((candidate) => this.#holderOf(candidate));
      if (assumption === 'ide') return [unknownHolder(id, (className) => this.#unlessOwnSource(className))];
      return id === SYSTEM_BUNDLE
        ? []
        : [unknownHolder(id, () => new Unknown(`the bundle ${id} was not found`))];
    });
  }

  exportersOf(packageName: string): ClassHolder[] {
    return remembered(this.#exporters, packageName, () => {
      const { resolution } = this.setting;
      const { layout } = this.workspace;
      // A project whose build works out its exports may export any, so those that have the package are asked.
      const owners = layout.foldersOf(packageName.replaceAll('.', '/')).flatMap((folder) => folder.owners);
      const candidates = new Set([
        ...resolution.providers.exporters().bundlesExporting(packageName),
        ...owners.flatMap(({ uri }) => resolution.entryAt(uri)?.extension ?? []),
      ]);
      const isInForce = (candidate: Extension | Bundle) =>
        resolution.entryAt(candidate.uri)?.winner === undefined;
      const holders = [...candidates].filter(isInForce).map((candidate) => this.#holderOf(candidate));
      return holders.filter((holder) => holder.exports(packageName)).sort((a, b) => compareText(a.id, b.id));
    });
  }

  #locateFrom(extension: ParsedExtension, className: string): Lookup<string> {
    const locate = remembered(this.#locators, extension, () =>
      lazyBy((name: string) => this.#searchFrom(extension, name)),
    );
    return locate(className);
  }

  #searchFrom(extension: ParsedExtension, className: string): Lookup<string> {
    const { wiring } = extension;
    return firstOf(
      () => this.#holderOf(extension).classes().find(className),
      () => wiring && findThrough(this, wiring, className),
      () => this.#findOnBootPath(className),
    );
  }

  #privacyOf(packageName: string): Unknown | undefined {
    return this.setting.platform && privacyOf(this.setting.platform, packageName);
  }

  #findOnBootPath(className: string): Lookup<string> {
    const { platform } = this.setting;
    return platform ? platform.boot().find(className) : this.#unlessOwnSource(className);
  }

  /** An IDE that we cannot see may have any class, but hardly one whose source is here. */
  #unlessOwnSource(className: string): Unknown | undefined {
    const isHere = !isOfIde(className) && this.holdersOf(className).some(({ uri }) => !isJarURI(uri));
    return isHere ? undefined : NO_PLATFORM;
  }

  #holderOf(candidate: Extension | Bundle): ClassHolder {
    return remembered(this.#holders, candidate, () => {
      const { id, wiring } = candidate;
      if (!wiring) {
        const unread = installedClassPathOf(candidate)?.unread ?? unreadJarOf(id);
        return unknownHolder(id, () => unread);
      }
      const classes = lazy(
        () =>
          installedClassPathOf(candidate) ??
          ownClassPathOf(this.workspace, this.setting.platform, candidate, wiring),
      );
      return { id, isInstalled: 'classes' in candidate, wiring, exports: exportTest(wiring), classes };
    });
  }
}

/** The IDE's class loader hook finds its XML parser for every bundle. */
const SERVED_TO_ALL = 'oracle.xml.jaxp';
/** What the current releases run on, for where no installation tells. */
const USUAL_JAVA = 17;

function unknownHolder(id: string, find: (className: string) => Unknown | undefined): ClassHolder {
  return {
    id,
    wiring: new Unknown(`the bundle ${id} was not found`),
    exports: () => false,
    classes: () => ({ find }),
  };
}
