// The declarative rules, in the order in which they came. The first that matches wins.
import { appendTo } from '../base/collections.js';
import libraries from '../late-libraries.cjs';
import { decodeLeniently } from '../syntax/decode.js';
import { schemeOf } from '../uri/keys.js';
import type { Candidate, Condition, Rule, XmlCondition, XmlHead } from './types.js';

const XML_PRECEDENCE = ['schema', 'namespace', 'doctype', 'root'] as const;

export interface Conflict {
  readonly winner: Rule;
  readonly loser: Rule;
}

/** Puts a dot in front if there is none. */
const sanitizeExtension = (extension: string): string =>
  extension.startsWith('.') ? extension : `.${extension}`;

export class RuleTable {
  /** Between rules of two extensions that claim the same key for different node types, by the loser's id. */
  readonly conflicts = new Map<string | undefined, Conflict[]>();
  readonly #byKind = new Map<Rule['kind'], Rule[]>();
  readonly #byKey = new Map<string, Rule[]>();
  readonly #patterns = new Map<string, { test(text: string): boolean }>();

  constructor(private readonly caseSensitive: boolean) {}

  /** The form in which file extensions are compared. */
  extensionKey(extension: string): string {
    return this.#fold(sanitizeExtension(extension));
  }

  /** The file extensions that a name has, longest first. */
  extensionsOf(name: string): string[] {
    const folded = this.#fold(name);
    const extensions: string[] = [];
    for (let dot = folded.indexOf('.'); dot >= 0; dot = folded.indexOf('.', dot + 1))
      extensions.push(folded.slice(dot));
    return extensions;
  }

  /** @throws SyntaxError for a content pattern that is no regular expression. */
  add(rule: Rule): void {
    if (rule.kind === 'doctype' && !rule.publicId && !rule.systemId) return;
    // RE2 reads Java's syntax and runs in linear time, so no manifest can make us hang.
    if (rule.kind === 'content')
      this.#patterns.set(rule.pattern, libraries.re2().RE2JS.compile(rule.pattern));
    const key = this.#keyOf(rule);
    const winner = this.#byKey.get(key)?.find((earlier) => this.#overlap(earlier, rule));
    const isBetweenExtensions =
      winner?.declaredBy && rule.declaredBy && winner.declaredBy !== rule.declaredBy;
    if (isBetweenExtensions && winner.nodeType !== rule.nodeType)
      appendTo(this.conflicts, rule.declaredBy, { winner, loser: rule });
    appendTo(this.#byKey, key, rule);
    appendTo(this.#byKind, rule.kind, rule);
  }

  get all(): Rule[] {
    return [...this.#byKind.values()].flat();
  }

  rules(kind: Rule['kind']): readonly Rule[] {
    return this.#byKind.get(kind) ?? [];
  }

  forExtension(extension: string): Rule | undefined {
    return this.#byKey.get(this.#keyOf({ kind: 'extension', extension }))?.[0];
  }

  matchName({ uri, name }: Candidate): Rule | undefined {
    const byProtocol = this.#byKey.get(this.#keyOf({ kind: 'protocol', protocol: schemeOf(uri) }))?.[0];
    return (
      byProtocol ?? this.extensionsOf(name).flatMap((extension) => this.forExtension(extension) ?? [])[0]
    );
  }

  matchContent(file: Candidate): Rule | undefined {
    const head = this.#patterns.size > 0 ? file.head() : undefined;
    if (!head) return undefined;
    const text = decodeLeniently(head);
    return this.rules('content').find(
      (rule) => rule.kind === 'content' && this.#patterns.get(rule.pattern)?.test(text),
    );
  }

  matchXml(name: string, head: XmlHead): Rule | undefined {
    const appliesToName = ({ extensions }: XmlCondition) =>
      !extensions || extensions.some((extension) => this.#fold(name).endsWith(this.extensionKey(extension)));
    for (const kind of XML_PRECEDENCE) {
      const found = this.rules(kind).filter(
        (rule) => isXmlCondition(rule) && matches(rule, head) && appliesToName(rule),
      );
      // A rule that names the element beats one for a whole namespace or schema.
      const rule = found.find((match) => 'element' in match && match.element) ?? found[0];
      if (rule) return rule;
    }
    return undefined;
  }

  #fold(name: string): string {
    return this.caseSensitive ? name : name.toLowerCase();
  }

  #keyOf(condition: Condition): string {
    if (condition.kind === 'extension') return `extension ${this.extensionKey(condition.extension)}`;
    if (condition.kind === 'protocol')
      return `protocol ${condition.protocol.toLowerCase().replace(/:$/, '')}`;
    return describeCondition(condition);
  }

  #overlap(a: Rule, b: Rule): boolean {
    if (!isXmlCondition(a) || !isXmlCondition(b) || !a.extensions) return true;
    const keys = a.extensions.map((extension) => this.extensionKey(extension));
    // A rule for all XML files is still useful if an earlier one claims only a special suffix.
    return (b.extensions ?? ['.xml']).some((extension) => keys.includes(this.extensionKey(extension)));
  }
}

export function isXmlCondition<T extends Condition>(condition: T): condition is T & XmlCondition {
  return XML_PRECEDENCE.some((kind) => kind === condition.kind);
}

function matches(condition: XmlCondition, head: XmlHead): boolean {
  if (condition.kind === 'doctype') {
    if (condition.publicId && head.publicId) return condition.publicId === head.publicId;
    return condition.systemId !== undefined && condition.systemId === head.systemId;
  }
  if (condition.element && condition.element !== head.name) return false;
  if (condition.kind === 'schema') return condition.location === head.schemaLocation;
  return condition.kind === 'root' || condition.namespace === head.namespace;
}

export function describeCondition(condition: Condition): string {
  const root =
    'element' in condition && condition.element ? `root element <${condition.element}>` : 'any root element';
  switch (condition.kind) {
    case 'protocol':
      return `protocol ${condition.protocol}`;
    case 'extension':
      return `file extension ${sanitizeExtension(condition.extension)}`;
    case 'content':
      return `content pattern ${condition.pattern}`;
    case 'schema':
      return `${root} with the schema ${condition.location}`;
    case 'namespace':
      return `${root} in ${condition.namespace || 'no namespace'}`;
    case 'doctype':
      return `doctype ${condition.publicId || condition.systemId}`;
    case 'root':
      return root;
  }
}
