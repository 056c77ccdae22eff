// Who has a class, on one platform: the workspace's projects and jars, the platform's bundles, or the launcher.
import { compareText, remembered } from '../base/collections.js';
import { lazy } from '../base/lazy.js';
import { andThen, firstFound, firstOf, ifFound, Unknown, type Lookup } from '../base/lookup.js';
import { isOfIde } from '../java/ide-names.js';
import { topLevelClassesOf } from '../java/tokens.js';
import type { Bundle, Extension, ParsedExtension } from '../manifest/extension.js';
import type { Target } from '../model/target.js';
import { NO_PLATFORM } from '../model/unknowns.js';
import {
  ANY_VERSION,
  exportTest,
  isRuntimePackage,
  packageOf,
  type Requirement,
  type Wiring,
} from '../osgi/wiring.js';
import { SYSTEM_BUNDLE } from '../registry/providers.js';
import { isJarURI } from '../uri/factory.js';
import { ownClassFinder, type WorkspaceView } from './own-classes.js';
import { findThrough, type BundleGraph, type ClassHolder, type ExportedClass } from './visibility.js';

type Subject = Extension | Bundle;

export class ClassIndex implements BundleGraph {
  readonly #holders = new Map<Subject, ClassHolder>();
  readonly #providers = new Map<Requirement, ClassHolder[]>();
  readonly #exporters = new Map<string, ClassHolder[]>();

  constructor(
    private readonly target: Target,
    private readonly workspace: WorkspaceView,
  ) {}

  /** Whether `extension` can load a class of another, or of its own. */
  findFrom(extension: ParsedExtension, className: string): Lookup<true> {
    const { wiring } = extension;
    if (isRuntimePackage(packageOf(className)) || packageOf(className) === SERVED_TO_ALL) return true;
    const found = firstOf<unknown>(
      () => this.#holderOf(extension).find(className),
      () => wiring && findThrough(this, wiring, className),
      () => this.#findOnBootPath(className),
    );
    return andThen(found, () => true);
  }

  /** Tells packages from classes by looking them up. `user` may have the class itself, and keep it private. */
  topLevelClassOf(name: string, user?: ParsedExtension): string {
    const possible = topLevelClassesOf(name);
    if (possible.length < 2) return possible[0] ?? name;
    const exists = (className: string) =>
      (user && this.findFrom(user, className) === true) || this.holdersOf(className).length > 0;
    const isPackage = (packageName: string) =>
      this.exportersOf(packageName).length > 0 || this.target.platform?.privacyOf(packageName);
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
      holder.isInstalled ? holder.find(className) : undefined,
    );
    return found instanceof Unknown ? found : undefined;
  }

  /** The bundles that have the class and export its package. */
  holdersOf(className: string): ExportedClass[] {
    return this.exportersOf(packageOf(className)).flatMap((holder) => {
      const uri = ifFound(holder.find(className));
      return uri === undefined ? [] : [{ holder, uri }];
    });
  }

  /** Anywhere on the platform, whether or not a bundle may load it. */
  findOnPlatform(className: string): Lookup<string> {
    const { platform, unknowns } = this.target;
    const name = packageOf(className);
    const found = firstOf(
      () => firstFound(this.exportersOf(name), (holder) => holder.find(className)),
      () => unknowns.packages,
      () => this.#findOnBootPath(className),
    );
    return found ?? platform?.privacyOf(name);
  }

  providersOf(requirement: Requirement): ClassHolder[] {
    return remembered(this.#providers, requirement, () => {
      const { providers } = this.target.resolution;
      const { id } = requirement;
      const { provider, assumption } = providers.link({
        ...requirement,
        range: ANY_VERSION,
        attributes: undefined,
      });
      const subjects = provider
        ? [provider.extension]
        : providers.bundles(id === SYSTEM_BUNDLE ? FRAMEWORK : id);
      if (subjects.length > 0) return subjects.map((subject) => this.#holderOf(subject));
      if (assumption === 'ide') return [unknownHolder(id, (className) => this.#unlessOwnSource(className))];
      return id === SYSTEM_BUNDLE ? [] : [unknownHolder(id, () => new Unknown(`${id} is not at hand`))];
    });
  }

  exportersOf(packageName: string): ClassHolder[] {
    return remembered(this.#exporters, packageName, () => {
      const { target } = this;
      const { layout } = this.workspace;
      // A project whose build works out its exports may export any, so those that have the package are asked.
      const owners = layout.foldersOf(packageName.replaceAll('.', '/')).flatMap((folder) => folder.owners);
      const subjects = new Set([
        ...target.resolution.providers.exporters().subjectsOf(packageName),
        ...owners.flatMap(({ uri }) => target.resolution.entryAt(uri)?.extension ?? []),
      ]);
      const isInForce = (subject: Subject) => target.resolution.entryAt(subject.uri)?.winner === undefined;
      const holders = [...subjects].filter(isInForce).map((subject) => this.#holderOf(subject));
      return holders.filter((holder) => holder.exports(packageName)).sort((a, b) => compareText(a.id, b.id));
    });
  }

  #findOnBootPath(className: string): Lookup<string> {
    const { platform } = this.target;
    if (!platform) return this.#unlessOwnSource(className);
    return platform.contents.lacksDetails ?? platform.contents.details.bootClasses()?.find(className);
  }

  /** An IDE that we cannot see may have any class, but hardly one whose source is here. */
  #unlessOwnSource(className: string): Unknown | undefined {
    const isHere = !isOfIde(className) && this.holdersOf(className).some(({ uri }) => !isJarURI(uri));
    return isHere ? undefined : NO_PLATFORM;
  }

  #holderOf(subject: Subject): ClassHolder {
    return remembered(this.#holders, subject, () => {
      const { platform } = this.target;
      const { wiring } = subject;
      if (!wiring) {
        const unread =
          platform?.contents.lacksDetails ?? new Unknown(`the jar of ${subject.id} cannot be read`);
        return unknownHolder(subject.id, () => unread);
      }
      const find = lazy(() => this.#finderFor(subject, wiring));
      const isInstalled =
        'origin' in subject
          ? subject.origin === 'platform'
          : platform?.contents.bundles.withId(subject.id).includes(subject);
      return {
        id: subject.id,
        isInstalled,
        wiring,
        exports: exportTest(wiring),
        find: (className) => find()(className),
      };
    });
  }

  #finderFor(subject: Subject, wiring: Wiring): ClassHolder['find'] {
    const { platform } = this.target;
    const installed = platform?.contents.details.classesOf(subject);
    if (installed) return (className) => installed.find(className);
    return ownClassFinder(this.workspace, platform, subject, wiring);
  }
}

/** The IDE's class loader hook finds its XML parser for every bundle. */
const SERVED_TO_ALL = 'oracle.xml.jaxp';
const FRAMEWORK = 'org.eclipse.osgi';

function unknownHolder(id: string, find: (className: string) => Unknown | undefined): ClassHolder {
  return { id, wiring: new Unknown(`${id} is not at hand`), exports: () => false, find };
}
