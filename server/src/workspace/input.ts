import type { Settings } from '../../../shared/src/settings.js';
import { messageOf, readable, UnreadableError } from '../base/limits.js';
import { checkExtension } from '../diagnostics/check-extension.js';
import { unreadable, type Diagnostic, type Finding } from '../diagnostics/finding.js';
import { blameBackslashes } from '../diagnostics/releases/backslashes.js';
import { checkUpdateBundle } from '../diagnostics/releases/update-bundle.js';
import { toDiagnostics } from '../diagnostics/silencing.js';
import { isFinding, isSkipped, type SkippedCheck } from '../diagnostics/skipped-check.js';
import type { Files } from '../files/files.js';
import type { Logger } from '../files/logger.js';
import { resolutionKey } from '../manifest/extension.js';
import type { Model } from '../model/model.js';
import { textAt, type TextFile } from '../syntax/text-file.js';
import { isWithin, parentOf } from '../uri/keys.js';
import { carryOver } from './carry-over.js';
import type { Configuration } from './configuration.js';
import { NOTHING, readContextOf, readInput, unreadInput, type InputContents } from './input-reader.js';
import { isJarName } from './scan.js';

export type InputRole =
  | 'member'
  /** A copy that a build has made. */
  | 'output'
  /** A jar that a project keeps. */
  | 'library'
  /** Open, outside the workspace's folders, and with the id of an extension inside them. It is only checked. */
  | 'shadowed';

/** A manifest, jar or `bundle.xml`, and what it said when it was last read. */
export class Input {
  contents = NOTHING;
  role: InputRole = 'member';
  /** The checks that were skipped when it was last checked. */
  skippedChecks: readonly SkippedCheck[] = [];
  /** The saved revision of its file, when it was last read. */
  #savedRevision = 0;

  constructor(
    readonly uri: string,
    private readonly readingFiles: Files,
    private readonly checkingFiles: Files,
    private readonly logger: Logger,
  ) {}

  read(configuration: Configuration, skipsChecks = false): void {
    const { uri, readingFiles: files } = this;
    const lastGood = files.isOpen(uri) ? () => this.#lastGood() : undefined;
    const { properties, isNamed } = readContextOf(uri, files, configuration);
    try {
      this.contents = readInput(uri, { files, properties, isNamed, skipsChecks, lastGood });
    } catch (error) {
      this.contents = unreadInput(uri, this.#logFailure(error));
    }
    this.#savedRevision = files.savedRevision(uri);
  }

  /** The text to use while the buffer is malformed. After a save it is the saved text, since that gets built. */
  #lastGood(): TextFile | undefined {
    const { uri, readingFiles: files } = this;
    const { extension } = this.contents;
    const saved = readable(files.saved(uri));
    const isJustSaved = files.savedRevision(uri) !== this.#savedRevision;
    if (saved && (isJustSaved || saved.text === readable(files.text(uri))?.text)) return saved;
    return extension?.hasUsableManifest ? extension.file : saved;
  }

  changesResolutionOf(before: InputContents): boolean {
    const after = this.contents;
    // The classes in a jar are part of what other extensions are checked against.
    if (isJarName(this.uri) || after.bundles || before.bundles) return true;
    return registryKey(before) !== registryKey(after);
  }

  check(model: Model, severities: Settings['severity']): Diagnostic[] {
    let findings: Finding[];
    try {
      findings = this.#collectFindings(model);
    } catch (error) {
      findings = [unreadable(this.uri, this.#logFailure(error))];
    }
    return toDiagnostics(findings, this.uri, this.contents.manifest, severities);
  }

  #collectFindings(model: Model): Finding[] {
    const { findings, extension, draft, updateBundle } = this.contents;
    this.skippedChecks = [];
    if (this.role === 'output' || (this.role === 'library' && extension)) return [];
    if (this.contents.isKnownByNameOnly && !isNearExtension(model, this.uri)) return [];
    const malformed = new Set(
      findings.filter(({ code }) => code === 'xml-syntax').map(({ location }) => location.file.uri),
    );
    const results = [
      ...(extension ? checkExtension(model, extension, this.checkingFiles) : []),
      ...(updateBundle && malformed.size === 0
        ? checkUpdateBundle(model, updateBundle, this.checkingFiles)
        : []),
    ];
    this.skippedChecks = results.filter(isSkipped);
    // What a malformed descriptor seems to say is a guess.
    const malformedDescriptors = new Set(extension?.descriptors.filter((uri) => malformed.has(uri)));
    const found = results
      .filter(isFinding)
      .filter(({ location }) => !malformedDescriptors.has(location.file.uri));
    const all = [...findings, ...(draft && extension ? carryOver(found, extension.file, draft.file) : found)];
    for (const { related = [] } of all)
      for (const { location } of related) this.checkingFiles.dependOn(location.file.uri);
    return isJarName(this.uri) ? blameBackslashes(all, this.checkingFiles, this.uri) : all;
  }

  /** A fault of ours in one file must not cost the user the others. */
  #logFailure(error: unknown): UnreadableError {
    this.logger.error(`Failed on ${this.uri}: ${error instanceof Error ? error.stack : messageOf(error)}`);
    return new UnreadableError(`jsr198-ls failed on it (${messageOf(error)})`);
  }
}

/** In an extension's project, or in a folder above one. */
function isNearExtension(model: Model, uri: string): boolean {
  const folder = parentOf(uri.replace(/\/meta-inf(?=\/[^/]*$)/i, '')) ?? uri;
  if (model.extensionsBeside(uri).length > 0) return true;
  return [...model.symbols.owners].some((owner) => isWithin(owner.uri, folder));
}

function registryKey({ extension, updateBundle, unread }: InputContents): string {
  const identity = extension && [resolutionKey(extension), textAt(extension.idAt), extension.project?.root];
  return JSON.stringify([
    identity,
    updateBundle?.dependencies.map(({ id, range }) => [id, range.min?.text, range.max?.text]),
    unread,
  ]);
}
