// What a request is about: a file, the extensions that it belongs to, and the names at the cursor.
import { readable, withinLimits } from '../base/limits.js';
import { bindByName, bindManifest } from '../manifest/binding.js';
import { descriptorRootOf } from '../manifest/descriptors.js';
import { parsedOf, type Dependency, type Mention, type ParsedExtension } from '../manifest/extension.js';
import type { UpdateBundle } from '../manifest/update-bundle.js';
import { updateRootOf } from '../manifest/vocabulary/updates.js';
import type { Model } from '../model/model.js';
import type { Vocabulary } from '../model/vocabulary.js';
import { isManifestName } from '../recognizer/built-in.js';
import { parseProperties } from '../syntax/properties.js';
import { touches, type Location, type TextFile } from '../syntax/text-file.js';
import type { XmlDocument } from '../syntax/xml-tree.js';
import { parseXml } from '../syntax/xml.js';
import { isJarURI } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { belongsToWorkspace } from '../workspace/coverage.js';
import { isManifest, readContextOf, readLooseManifest } from '../workspace/input-reader.js';
import type { Workspace } from '../workspace/workspace.js';
import type { OpenManifest, OpenMarkup } from './open-markup.js';
import { typedValueAt } from './terms.js';

export type MentionOwner = ParsedExtension | UpdateBundle;

export const isExtension = (owner: MentionOwner): owner is ParsedExtension => 'file' in owner;

/** A name under the cursor. */
export interface NameAtCursor {
  readonly owner: MentionOwner;
  readonly mention: Mention;
  /** Where it stands in this document. */
  readonly location: Location;
}

/** The files besides manifests in which an extension can name something. */
const COMPANION = /\.(?:xml|properties|mf)$/i;

export class Document {
  readonly model: Model;
  readonly manifest: OpenManifest | undefined;
  readonly owners: readonly MentionOwner[];
  readonly markup: OpenMarkup | undefined;
  readonly vocabulary: Vocabulary;

  private constructor(
    readonly workspace: Workspace,
    readonly file: TextFile,
  ) {
    this.model = workspace.model;
    this.vocabulary = this.model.vocabulary();
    this.manifest = this.#readManifest();
    this.owners = this.manifest ? [this.manifest.extension] : this.#findOwners();
    this.markup = this.manifest ?? this.#readUpdates() ?? this.#readDescriptor();
  }

  /** Undefined for a file that is neither open nor indexed, which no request may read. */
  static open(workspace: Workspace, uri: string): Document | undefined {
    const file = belongsToWorkspace(workspace, uri) ? readable(workspace.model.files.text(uri)) : undefined;
    return file && new Document(workspace, file);
  }

  /** Narrowest first: a key may stand inside a resource path, and a placeholder for an id. */
  namesAt(offset: number): NameAtCursor[] {
    const isHere = (location: Location | 'settings' | null | undefined): location is Location =>
      typeof location === 'object' && location?.file.uri === this.file.uri && touches(location, offset);
    const subjects = this.owners.flatMap((owner) => [
      ...owner.mentions.flatMap((mention) => {
        const location = [mention, mention.literal, mention.filled?.origin].find(isHere);
        return location ? [{ owner, mention, location }] : [];
      }),
      ...this.#keyDefinedAt(owner, offset),
    ]);
    const typed = this.manifest && subjects.length === 0 ? typedValueAt(this.manifest, offset) : undefined;
    if (this.manifest && typed) return [{ owner: this.manifest.extension, mention: typed, location: typed }];
    const width = ({ location }: NameAtCursor) => location.end - location.start;
    return subjects.sort((a, b) => width(a) - width(b));
  }

  /** The dependencies that are written in this file. */
  get dependencies(): { owner: MentionOwner; dependency: Dependency }[] {
    return this.owners.flatMap((owner) =>
      owner.dependencies
        .filter(({ location }) => location.file.uri === this.file.uri)
        .map((dependency) => ({ owner, dependency })),
    );
  }

  #readManifest(): OpenManifest | undefined {
    const { model, file, workspace } = this;
    const { uri, text } = file;
    const [known] = model.targets.flatMap(({ resolution }) => resolution.entryAt(uri)?.extension ?? []);
    const isNamed = isManifestName(nameOf(uri));
    if (!known && !isNamed && !uri.startsWith('untitled:')) return undefined;
    const xml = readable(withinLimits(() => parseXml(file)));
    if (!xml) return undefined;
    const context = readContextOf(uri, model.files, workspace.configuration);
    const isOurs = known !== undefined || (isNamed && isJustBegun(xml)) || isManifest(xml);
    if (!isOurs) return undefined;
    // The model lacks a manifest that is excluded, new, or changed while indexing is under way.
    const parsed = known && parsedOf(known);
    const indexed = parsed && model.current(parsed);
    const extension =
      indexed?.file.text === text || isJarURI(uri) ? indexed : readLooseManifest(xml, context).extension;
    if (!extension) return undefined;
    return { xml, bindings: xml.root ? bindManifest(xml.root, this.vocabulary.findHook) : [], extension };
  }

  #readUpdates(): OpenMarkup | undefined {
    const { uri } = this.file;
    const xml = this.model.updateBundles.has(uri)
      ? readable(this.model.files.parsed(uri, parseXml))
      : undefined;
    return xml?.root && { xml, bindings: bindByName(xml.root, updateRootOf(xml.root)), extension: undefined };
  }

  #readDescriptor(): OpenMarkup | undefined {
    const extension = this.owners
      .filter(isExtension)
      .find(({ descriptors }) => descriptors.includes(this.file.uri));
    const xml = extension && readable(this.model.files.parsed(this.file.uri, parseXml));
    return xml?.root && { xml, bindings: bindByName(xml.root, descriptorRootOf(xml.root)), extension };
  }

  #findOwners(): MentionOwner[] {
    const { model } = this;
    const { uri } = this.file;
    const updateBundle = model.updateBundles.get(uri);
    if (updateBundle || !COMPANION.test(uri)) return updateBundle ? [updateBundle] : [];
    const inProject = isJarURI(uri) ? [] : model.extensionsBeside(uri);
    // A build file that several projects share lies outside them all.
    const namesSomethingHere = ({ mentions }: ParsedExtension) =>
      mentions.some(({ file, literal, filled }) =>
        [file, literal?.file, typeof filled?.origin === 'object' && filled.origin.file].includes(this.file),
      );
    const owners = inProject.length > 0 ? inProject : [...model.symbols.owners].filter(namesSomethingHere);
    return owners.map((extension) => model.current(extension));
  }

  #keyDefinedAt(owner: MentionOwner, offset: number): NameAtCursor[] {
    const { uri } = this.file;
    if (!uri.endsWith('.properties') || !isExtension(owner)) return [];
    const scope = this.model
      .scopeOf(owner)
      .all.find(({ resourceBundleFiles }) => resourceBundleFiles.includes(uri));
    if (!scope) return [];
    return [...(readable(this.model.files.parsed(uri, parseProperties)) ?? [])]
      .filter(([, { key }]) => touches(key, offset))
      .map(([name, { key }]) => ({
        owner,
        location: key,
        mention: {
          ...key,
          kind: 'key',
          name,
          isDefinition: true,
          isGuess: false,
          resourceBundle: scope.resourceBundleName,
        },
      }));
  }
}

/** Nothing is typed yet, or just the start of the root's name. */
function isJustBegun({ root, fault }: XmlDocument): boolean {
  if (!root) return true;
  return fault !== undefined && 'extension'.startsWith(root.name) && root.attributes.length === 0;
}
