import type { NodeTypeReport } from '../../../shared/src/reports.js';
import type { Logger } from '../files/logger.js';
import { newURI, replacePathPart } from '../uri/factory.js';
import { parseURI } from '../uri/parts.js';
import { BUILT_IN_RULES, BUILT_IN_TYPES, DEFAULT_NODE, XML_EXTENSIONS } from './built-in.js';
import { candidateFor } from './candidate.js';
import { isXmlCondition, RuleTable, type Conflict } from './rule-table.js';
import { runStages, type Registrations, type Verdict } from './stages.js';
import {
  RecognizerError,
  type Candidate,
  type Declaration,
  type DocumentInfo,
  type DocumentNode,
  type NodeInfo,
  type Recognizer,
  type Rule,
  type XmlHead,
} from './types.js';

/** @internal */
export interface ChainParts {
  readonly readHead: (uri: string) => Uint8Array | undefined;
  /** From a relative path to its URI. */
  readonly locate?: (path: string) => string;
  readonly caseSensitive: boolean;
  readonly logger: Logger;
  readonly fileTypes?: Readonly<Record<string, string>>;
}

/** Says which node type a file gets. For the same key, the first registration wins. `createRecognizerChain` makes one. */
export class RecognizerChain {
  readonly #readHead: ChainParts['readHead'];
  readonly #locate: ChainParts['locate'];
  readonly #known: Registrations;
  readonly #contentTypes = new Map<string, string>();
  readonly #documentInfos = new Map<string, DocumentInfo>();
  readonly #nodeInfos = new Map<string, NodeInfo>();
  readonly #conversions = new Set<string>();

  /** @internal */
  static of(parts: ChainParts): RecognizerChain {
    return new RecognizerChain(parts);
  }

  private constructor({ readHead, locate, caseSensitive, logger, fileTypes = {} }: ChainParts) {
    this.#locate = locate;
    const rules = new RuleTable(caseSensitive);
    this.#readHead = readHead;
    this.#known = {
      logger,
      rules,
      custom: [],
      lowPriority: [],
      javaRecognizers: [],
      fileTypes: new Map(
        Object.entries(fileTypes).map(([extension, type]) => [rules.extensionKey(extension), type]),
      ),
      xmlExtensions: new Map(XML_EXTENSIONS.map((extension) => [extension, []])),
      defaultRecognizer: undefined,
    };
    for (const rule of BUILT_IN_RULES) rules.add(rule);
  }

  recognize(uri: string, { explain = false, defaultNodeType = '' } = {}): NodeTypeReport {
    const file = this.#candidate(uri);
    const verdict = this.#runStages(file);
    const { stage, rule, steps } = verdict;
    const nodeType = stage === 'default' && defaultNodeType ? defaultNodeType : verdict.nodeType;
    const { label = null, icon = null } = this.getDocumentInfo(nodeType) ?? {};
    const [declared] = this.#known.rules
      .extensionsOf(file.name)
      .flatMap((key) => this.#contentTypes.get(key) ?? []);
    const contentType = declared ?? (BUILT_IN_TYPES.get(nodeType)?.signatures ? 'binary' : null);
    const origin = { declaredBy: rule?.declaredBy ?? null, rule: rule?.place ?? null };
    return { uri: file.uri, nodeType, stage, label, contentType, ...origin, icon, ...(explain && { steps }) };
  }

  /** The registered recognizer or the built-in stage that decides. Undefined if it comes to the default. */
  findRecognizer(uri: string): Recognizer | undefined {
    const { stage, recognizer } = this.#runStages(this.#candidate(uri));
    if (stage === 'default') return undefined;
    const recognize = (file: Candidate) => {
      const verdict = runStages(this.#known, file, [stage]);
      return verdict.stage === stage ? verdict.nodeType : undefined;
    };
    return recognizer ?? { name: stage, recognize };
  }

  /** With `nodeType` left out, the file is recognized. A type of null gives no node, as in Java. */
  create(uri: string, nodeType?: string): DocumentNode;
  create(uri: string, nodeType: string | null): DocumentNode | null;
  create(uri: string, nodeType?: string | null): DocumentNode | null {
    if (nodeType === null) return null;
    const file = this.#candidate(uri);
    const { recognizer, nodeType: recognized } = this.#runStages(file);
    const type = nodeType ?? recognized;
    return (
      recognizer?.create?.(file.uri, type) ??
      this.#nodeInfos.get(type)?.create?.(file.uri) ?? { uri: file.uri, nodeType: type }
    );
  }

  /**
   * The URI to rename to: `newUri`, with the old file extension if it has no known one.
   * @throws RecognizerError if the name will not do.
   */
  validate(newUri: string, oldUri: string): string {
    const [before, after] = [this.#candidate(oldUri), this.#candidate(newUri)];
    const { recognizer } = this.#runStages(before);
    if (recognizer?.validate) return recognizer.validate(after.uri, before.uri);
    if (after.name.trim() === '') throw new RecognizerError('Enter a name.');
    const illegal = /[\\:*?"<>|\p{Cc}]/u.exec(after.name)?.[0];
    if (illegal) throw new RecognizerError(`A file name cannot contain ${JSON.stringify(illegal)}.`);
    // In `com.acme.core`, what follows the last dot is no file extension.
    const hasExtension =
      after.name.includes('.') &&
      (this.#runStages(after).stage !== 'default' || this.canConvert(before.uri, after.uri));
    const uri = hasExtension
      ? after.uri
      : newURI(replacePathPart(after.uri, parseURI(after.uri).path + this.#extensionOf(before)));
    const refusal = this.objectToRename(before.uri, uri);
    if (refusal) throw new RecognizerError(refusal);
    return uri;
  }

  /** Whether a rename keeps the node type, or changes it as a registered conversion allows. */
  canConvert(oldUri: string, newUri: string): boolean {
    return this.objectToRename(oldUri, newUri) === undefined;
  }

  /** Asked only for files with one of these file extensions, and before all rules. */
  registerRecognizer(extensions: string | readonly string[], recognizer: Recognizer): void {
    this.#known.custom.push({
      extensions: [extensions].flat().map((extension) => this.#key(extension)),
      recognizer,
    });
  }

  /** Asked for every file that no rule claims. */
  registerLowPriorityRecognizer(recognizer: Recognizer): void {
    this.#known.lowPriority.push(recognizer);
  }

  get defaultRecognizer(): Recognizer {
    return this.#known.defaultRecognizer ?? { name: 'default', recognize: () => DEFAULT_NODE };
  }

  set defaultRecognizer(recognizer: Recognizer) {
    this.#known.defaultRecognizer = recognizer;
  }

  /** @throws Error for a content pattern that is no regular expression. */
  addRule(rule: Rule): void {
    this.#known.rules.add(rule);
    if (isXmlCondition(rule)) rule.extensions?.forEach((extension) => this.treatExtensionAsXml(extension));
  }

  /** `loader` runs once, when the first such file reaches the XML stage. */
  treatExtensionAsXml(extension: string, loader?: () => Iterable<NodeInfo>): void {
    const loaders = this.#known.xmlExtensions.get(this.#key(extension)) ?? [];
    this.#known.xmlExtensions.set(this.#key(extension), loaders);
    if (loader) loaders.push(() => [...loader()].forEach((info) => this.registerNodeInfo(info)));
  }

  isXmlExtension(extension: string): boolean {
    return this.#known.xmlExtensions.has(this.#key(extension));
  }

  registerNodeInfo(info: NodeInfo): void {
    const { nodeType, label, icon } = info;
    keepFirst(this.#nodeInfos, nodeType, info);
    if (label ?? icon) this.registerDocumentInfo(nodeType, { label, icon });
    for (const condition of info.conditions) this.addRule({ ...condition, nodeType });
  }

  findNodeInfo(nodeType: string): NodeInfo | undefined {
    return this.#nodeInfos.get(nodeType);
  }

  registerDocumentInfo(nodeType: string, info: DocumentInfo): void {
    keepFirst(this.#documentInfos, nodeType, info);
  }

  getDocumentInfo(nodeType: string): DocumentInfo | undefined {
    const label = BUILT_IN_TYPES.get(nodeType)?.label;
    return this.#documentInfos.get(nodeType) ?? (label === undefined ? undefined : { label });
  }

  registerConversion(oldNodeType: string, newNodeType: string): void {
    this.#conversions.add(`${oldNodeType}\n${newNodeType}`);
  }

  mapExtensionToContentType(extension: string, contentType: string): void {
    keepFirst(this.#contentTypes, this.#key(extension), contentType);
  }

  getContentTypeForExtension(extension: string): string | undefined {
    return this.#contentTypes.get(this.#key(extension));
  }

  getNodeTypeForExtension(extension: string): string | undefined {
    return (
      this.#known.fileTypes.get(this.#key(extension)) ?? this.#known.rules.forExtension(extension)?.nodeType
    );
  }

  /** Each file extension that has a node type or a content type of its own. */
  getFileTypes(): { extension: string; nodeType?: string; contentType?: string }[] {
    const { rules, fileTypes } = this.#known;
    const ruled = rules
      .rules('extension')
      .flatMap((rule) => (rule.kind === 'extension' ? this.#key(rule.extension) : []));
    return [...new Set([...fileTypes.keys(), ...ruled, ...this.#contentTypes.keys()])]
      .sort()
      .map((extension) => ({
        extension,
        nodeType: this.getNodeTypeForExtension(extension),
        contentType: this.getContentTypeForExtension(extension),
      }));
  }

  /** @internal The XML stage alone, for a file that is parsed already. */
  nodeTypeOfRoot(name: string, head: XmlHead): string | undefined {
    return this.#known.rules.matchXml(name, head)?.nodeType;
  }

  #runStages(file: Candidate): Verdict {
    return runStages(this.#known, file);
  }

  /** @internal */
  declaredNodeTypes(): string[] {
    return this.#known.rules.all.flatMap(({ nodeType, declaredBy }) =>
      declaredBy === undefined ? [] : [nodeType],
    );
  }

  /** @internal */
  conflictsOf(extensionId: string): readonly Conflict[] {
    return this.#known.rules.conflicts.get(extensionId) ?? [];
  }

  /** @internal */
  noteJavaRecognizer(className: string, declaration: Declaration): void {
    this.#known.javaRecognizers.push({ className, ...declaration });
  }

  /** @internal Works before and after the rename, with the content under whichever name has it. */
  objectToRename(oldUri: string, newUri: string): string | undefined {
    const [from, to] = [this.#candidate(oldUri), this.#candidate(newUri)];
    const head = () => from.head() ?? to.head();
    const [before, after] = [
      this.#runStages(candidateFor(from.uri, head)),
      this.#runStages(candidateFor(to.uri, head)),
    ];
    if (before.nodeType === after.nodeType) return undefined;
    const isAllowed =
      after.recognizer?.canConvert?.(from.uri, to.uri) ??
      this.#conversions.has(`${before.nodeType}\n${after.nodeType}`);
    if (isAllowed) return undefined;
    return `Renaming ${from.name} to ${to.name} changes its node type from ${before.nodeType} to ${after.nodeType}, and no conversion allows that.`;
  }

  /** As written: the longest that is registered, or else the last. */
  #extensionOf({ name }: Candidate): string {
    const { rules, custom } = this.#known;
    const isRegistered = (key: string) =>
      this.getNodeTypeForExtension(key) ?? custom.some(({ extensions }) => extensions.includes(key));
    const length = rules.extensionsOf(name).find(isRegistered)?.length;
    return length ? name.slice(-length) : (/(?<=.)\.[^.]+$/.exec(name)?.[0] ?? '');
  }

  #candidate(spec: string): Candidate {
    const isRelative = !/^(?:[/\\]|[a-z][a-z\d+.-]*:)/i.test(spec);
    const uri = isRelative && this.#locate ? this.#locate(spec) : newURI(spec, { assumeFile: true });
    return candidateFor(uri, () => this.#readHead(uri));
  }

  #key(extension: string): string {
    return this.#known.rules.extensionKey(extension);
  }
}

function keepFirst<Value>(map: Map<string, Value>, key: string, value: Value): void {
  if (!map.has(key)) map.set(key, value);
}
