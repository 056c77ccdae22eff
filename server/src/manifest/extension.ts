// What remains of a manifest once its tree is dropped.
import { groupBy } from '../base/collections.js';
import type { Unknown } from '../base/lookup.js';
import { toPlainWiring, type Requirement, type Wiring } from '../osgi/wiring.js';
import type { ProjectOutline } from '../project/project.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import type { Version } from '../versions/version.js';
import type { HookDeclarations, HookPlace } from './hook-declarations.js';
import type { StartUp } from './start-up.js';
import { RECOGNIZER_HOOKS } from './vocabulary/index.js';
import type { SymbolKind } from './vocabulary/spec.js';

export interface Dependency extends Requirement {
  /** The id, in the file where it is written. */
  readonly location: Location;
  /** The whole element or clause, where it can be edited. */
  readonly extent: Location | undefined;
  /** The placeholder in the project's own list, if the id is written elsewhere. */
  readonly via?: Location;
  /** An OSGi range is both. */
  readonly minAt?: Location;
  readonly maxAt?: Location;
  /** The names of its `attributes`. */
  readonly attributesAt?: ReadonlyMap<string, Location>;
}

/** A definition of, or a reference to, something with a name. */
export interface Mention extends Location {
  readonly kind: SymbolKind;
  /** With build placeholders filled. */
  readonly name: string;
  readonly isDefinition: boolean;
  /** In a hook that the vocabulary lacks: good for navigation, but too unsure for most warnings. */
  readonly isGuess: boolean;
  /** For a name that comes through a placeholder: where it is spelt out, or null if it is put together. */
  readonly literal?: Location | null;
  /** For the use of a hook. */
  readonly inheritsNamespace?: boolean;
  /** For the use of a hook: the list that it stands in, unless it is nested in another hook. */
  readonly place?: HookPlace;
  /** For a resource or a package. */
  readonly namesDescriptors?: boolean;
  /** For a key in a descriptor, which has a resource bundle of its own. */
  readonly resourceBundle?: string;
  /** For a placeholder. */
  readonly filled?: {
    readonly value: string | undefined;
    readonly origin: Location | 'settings' | undefined;
  };
}

export type BareMention = Pick<Mention, 'kind' | 'name' | 'isDefinition' | 'place'>;

export const isDeclaration = ({ kind, isDefinition }: BareMention): boolean =>
  isDefinition || kind === 'hook';

/** All that resolution looks at. It has no positions, so most edits leave it was. */
export interface ResolvableExtension {
  readonly uri: string;
  readonly origin: 'workspace' | 'platform';
  readonly isPacked: boolean;
  /** Empty if there is none; holds a placeholder if that is unknown. */
  readonly id: string;
  readonly version: Version;
  readonly bundleVersion: Version;
  /** A `Bundle-SymbolicName` that differs from the id, by which OSGi still finds it. */
  readonly alias?: string;
  /** Why it is invalid. */
  readonly defect?: string;
  /** Whether its jar is known to lack OSGi headers, which an OSGi release cannot do without. */
  readonly isNoBundle?: boolean;
  readonly dependencies: readonly Requirement[];
  /** Undefined from a snapshot of format version 1. */
  readonly wiring: Wiring | undefined;
}

/** What is known of any extension, even one from a snapshot. */
export interface Extension extends ResolvableExtension {
  /** As written; it may stand for a key. */
  readonly name: string;
  readonly resourceBundle: string | undefined;
  readonly classPath: readonly string[];
  readonly hookDeclarations: HookDeclarations;
  /** The mentions that say what it adds to the IDE: its definitions, and the hooks that it uses. */
  readonly declarations: readonly BareMention[];
  /** Of a platform, only the definitions and the names that the IDE's code may provide. A jar of the workspace parses again for these. */
  readonly mentions: readonly BareMention[];
  /** Parses again, so call it only where `declarations` shows a hook of interest. */
  readonly readTree: () => XmlElement | undefined;
  /** Reads an installed extension in full. */
  readonly parse?: () => ParsedExtension | undefined;
}

/** An extension whose text is at hand. */
export interface ParsedExtension extends Extension {
  readonly file: TextFile;
  /** The id's value, or else the root's name. */
  readonly idAt: Location;
  /** Whether its manifest can be trusted to say what it seems to. */
  readonly hasUsableManifest: boolean;
  readonly dependencies: readonly Dependency[];
  /** Set if the build makes a `Require-Bundle` that cannot be told. */
  readonly unknownList: Unknown | undefined;
  /** Whether it has elements or attributes that the built-in vocabulary lacks. */
  readonly hasUnknownNames: boolean;
  /** The URIs of the descriptors and accelerator files that it names. */
  readonly descriptors: readonly string[];
  /** False for a jar that merely lies in a folder, whose references are not checked. */
  readonly isCheckedInFull: boolean;
  readonly hasSymbolicName: boolean;
  /** A header beside which a first `Require-Bundle` can go. */
  readonly headerAt: Location | undefined;
  readonly runtime: RuntimeHeaders;
  readonly startUp: StartUp;
  /** Of packages. */
  readonly imports: readonly Dependency[];
  readonly declarations: readonly Mention[];
  readonly mentions: readonly Mention[];
  /** Undefined in a jar. */
  readonly project: ProjectOutline | undefined;
}

export const isParsed = (extension: ResolvableExtension): extension is ParsedExtension => 'file' in extension;

/** Undefined for one from a snapshot. */
export const parsedOf = (extension: Extension): ParsedExtension | undefined =>
  isParsed(extension) ? extension : extension.parse?.();

/** A jar or a listed name that satisfies dependencies, but is no extension. */
export interface Bundle {
  readonly id: string;
  readonly version: Version;
  readonly uri: string;
  /** Its jar could not be read, so it may be an extension, whose own version is unknown. */
  readonly isUnread?: boolean;
  /** Undefined where its headers are not at hand. */
  readonly wiring?: Wiring;
  /** Why Equinox refuses it. Only the workspace's bundles are looked at so closely. */
  readonly defect?: string;
}

/** Asking by id may spare opening jars. */
export interface BundleSet {
  withId(id: string): readonly Bundle[];
  all(): readonly Bundle[];
}

export function bundleSetOf(bundles: readonly Bundle[]): BundleSet {
  const byId = groupBy(bundles, ({ id }) => id);
  return { withId: (id) => byId.get(id) ?? [], all: () => bundles };
}

export const usesRecognizerHook = ({ declarations }: Extension): boolean =>
  declarations.some(({ kind, name }) => kind === 'hook' && RECOGNIZER_HOOKS.has(name));

export const isValidId = (id: string): boolean => /^[\w.-]+$/.test(id) || /^[\p{L}\p{N}_.-]+$/u.test(id);

/** Equal for two summaries that resolve alike. */
export function resolutionKey({
  id,
  version,
  bundleVersion,
  alias,
  defect,
  isNoBundle,
  dependencies,
  wiring,
}: ResolvableExtension): string {
  const needs = dependencies.map(({ id, list, optional, range, attributes }) => [
    id,
    list,
    optional,
    range,
    attributes,
  ]);
  return JSON.stringify(
    [id, version, bundleVersion, alias, defect, isNoBundle, needs, wiring && toPlainWiring(wiring)],
    (_, value: unknown) => {
      if (value instanceof Map) return [...value];
      return typeof value === 'bigint' ? String(value) : value;
    },
  );
}

export interface JavaRequirement {
  readonly release: number;
  readonly location: Location;
}

export interface RuntimeHeaders {
  /** The oldest Java that its execution environments allow. */
  readonly java: JavaRequirement | undefined;
  /** The entries of `Bundle-ClassPath`. Undefined without that header. */
  readonly classPath: readonly { readonly path: string; readonly location: Location }[] | undefined;
  /** Whether JDeveloper's build makes headers of the manifest's own elements. */
  readonly areMadeByJDeveloper: boolean;
}
