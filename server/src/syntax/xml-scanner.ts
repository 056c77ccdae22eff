// Builds a tree with offsets from any text. saxes gives no positions and cannot recover, so it only
// checks well-formedness. This scanner notes the faults that saxes would report far from their cause.
import { MAX_DEPTH, MAX_ELEMENTS, tooDeep, UnreadableError } from '../base/limits.js';
import { isSpace, trimSpan } from './mapped-text.js';
import type { Fault, Span, TextFile } from './text-file.js';
import { mapXmlText, readDoctype } from './xml-text.js';
import { XmlElement, type Doctype, type XmlDocument, type XmlValue } from './xml-tree.js';

const NAME = /[\w:\u00b7-\uffff][\w:.\u00b7-\uffff-]*/y;
const PLAIN_VALUE = /="[^\s<&"]*"(?=[\s/>])/y;
const DOCTYPE_TOKEN = /<!--|["'[\]>]/g;
const UNQUOTED_END = /[\s<>]|\/>|$/g;
const OPEN_VALUE_END = /[\r\n<>]|\/>|$/g;
const [GREATER, SLASH, LESS, EQUALS] = [62, 47, 60, 61];

export interface ScannedXml extends XmlDocument {
  /** Where the fault became certain. */
  readonly faultSeenAt: number;
}

/** @throws UnreadableError past a limit. */
export function scanXml(file: TextFile, { rootOnly = false } = {}): ScannedXml {
  const scanner = new Scanner(file, rootOnly);
  scanner.run();
  return scanner;
}

class Scanner implements ScannedXml {
  root: XmlElement | undefined;
  doctype: Doctype | undefined;
  readonly comments: Span[] = [];
  fault: Fault | undefined;
  faultSeenAt = Infinity;
  private readonly text: string;
  private position = 0;
  private open: XmlElement | undefined;
  private depth = 0;
  private count = 0;

  constructor(
    readonly file: TextFile,
    private readonly rootOnly: boolean,
  ) {
    this.text = file.text;
  }

  run(): void {
    const { text } = this;
    for (let start = text.indexOf('<'); start >= 0; start = text.indexOf('<', this.position)) {
      const next = text[start + 1];
      if (next === '/') this.endTag(start);
      else if (next === '?') this.skip(start, '<?', '?>', 'processing instruction');
      else if (next === '!') this.declaration(start);
      else this.startTag(start);
      if (this.rootOnly && this.root) return;
    }
    this.position = text.length;
    this.abandonUpTo(undefined, text.length);
  }

  private declaration(start: number): void {
    if (this.text.startsWith('<!--', start)) {
      this.skip(start, '<!--', '-->', 'comment');
      this.comments.push({ start, end: this.position });
    } else if (this.text.startsWith('<![CDATA[', start)) {
      this.skip(start, '<![CDATA[', ']]>', 'CDATA section');
    } else if (!this.root && !this.doctype && this.text.startsWith('<!DOCTYPE', start)) {
      this.position = this.findDoctypeEnd(start);
      const rest = this.text.slice(this.position);
      const body = this.rootOnly ? (/<[^!?<][^<>]*>/.exec(rest)?.[0] ?? '') : rest;
      this.doctype = readDoctype(this.text.slice(start, this.position), body);
      const { circular } = this.doctype;
      const at = circular === undefined ? -1 : this.text.indexOf(`&${circular};`, start);
      if (at >= 0)
        this.report(
          { start: at, end: at + `&${circular};`.length },
          `The entity "${circular}" contains itself. Remove this reference.`,
        );
    } else {
      this.position = start + 2;
    }
  }

  private findDoctypeEnd(start: number): number {
    let isInSubset = false;
    DOCTYPE_TOKEN.lastIndex = start;
    for (let token; (token = DOCTYPE_TOKEN.exec(this.text)?.[0]);) {
      if (token === '>' && !isInSubset) return DOCTYPE_TOKEN.lastIndex;
      if (token === '[' || token === ']') isInSubset = token === '[';
      else if (token !== '>') {
        const close = this.text.indexOf(token === '<!--' ? '-->' : token, DOCTYPE_TOKEN.lastIndex);
        if (close < 0) break;
        DOCTYPE_TOKEN.lastIndex = close + 1;
      }
    }
    return start + '<!DOCTYPE'.length;
  }

  private skip(start: number, opener: string, closer: string, what: string): void {
    const close = this.text.indexOf(closer, start + opener.length);
    this.position = close < 0 ? this.text.length : close + closer.length;
    if (close < 0)
      this.report({ start, end: start + opener.length }, `This ${what} never ends. Add "${closer}".`);
  }

  private startTag(start: number): void {
    this.position = start + 1;
    const name = this.readName();
    if (!name)
      return this.report({ start, end: start + 1 }, 'XML does not allow a plain "<" in text. Write "&lt;".');
    if (++this.count > MAX_ELEMENTS)
      throw new UnreadableError(`it has more than the limit of ${MAX_ELEMENTS} elements`);
    const element = new XmlElement(name, start, this.open ?? this.root);
    const isOpen = this.readAttributes(element);
    element.tagEnd = element.contentEnd = element.end = this.position;
    this.bindNamespaces(element);
    // What follows a root that closed too early still belongs to it.
    element.parent?.addChild(element);
    this.root ??= element;
    if (!isOpen) return;
    this.open = element;
    if (++this.depth > MAX_DEPTH) throw tooDeep('elements');
  }

  /** Returns whether content follows. */
  private readAttributes(element: XmlElement): boolean {
    const { text } = this;
    for (;;) {
      const lastTyped = this.position;
      const code = this.skipSpace();
      if (code === GREATER || (code === SLASH && text.charCodeAt(this.position + 1) === GREATER)) {
        this.position += code === GREATER ? 1 : 2;
        return code === GREATER;
      }
      if (code === LESS || this.position >= text.length) {
        this.report(element.nameSpan, `The tag <${element.qualifiedName} does not end. Add ">" or "/>".`);
        this.position = lastTyped;
        return element.parent === undefined;
      }
      const nameStart = this.position;
      const name = this.readName();
      if (!name) this.position++;
      else if (!this.readPlainAttribute(element, name, nameStart))
        this.readAttribute(element, name, nameStart);
    }
  }

  /** The common case, in one step. */
  private readPlainAttribute(element: XmlElement, name: string, nameStart: number): boolean {
    PLAIN_VALUE.lastIndex = this.position;
    if (!PLAIN_VALUE.test(this.text)) return false;
    const start = this.position + '="'.length;
    const end = (this.position = PLAIN_VALUE.lastIndex) - 1;
    element.addAttribute({
      name,
      value: this.text.slice(start, end),
      start,
      end,
      nameStart,
      outerEnd: end + 1,
    });
    return true;
  }

  private readAttribute(element: XmlElement, name: string, nameStart: number): void {
    const { text } = this;
    const nameEnd = this.position;
    let span = { start: nameEnd, end: nameEnd };
    if (this.skipSpace() !== EQUALS) {
      this.report(
        { start: nameStart, end: nameEnd },
        `The attribute "${name}" has no value. Write ${name}="…".`,
      );
      this.position = nameEnd;
    } else {
      this.position++;
      this.skipSpace();
      const start = this.position;
      const quote = text[start];
      if (quote === '"' || quote === "'") {
        span = { start: start + 1, end: this.readQuoted(quote, name) };
      } else {
        span = { start, end: (this.position = this.search(UNQUOTED_END, start)) };
        this.report(
          { start: nameStart, end: span.end },
          `The value of "${name}" has no quotes. Put it in quotes.`,
        );
      }
    }
    const { value, start, end } = this.valueOf(span.start, span.end);
    element.addAttribute({ name, value, start, end, nameStart, outerEnd: this.position });
  }

  /** Returns the end of the value. */
  private readQuoted(quote: string, name: string): number {
    const { text } = this;
    const opening = this.position;
    const close = text.indexOf(quote, opening + 1);
    const follower = text.charCodeAt(close + 1);
    const endsWell = close >= 0 && (isSpace(follower) || follower === GREATER || follower === SLASH);
    const less = close < 0 ? -1 : text.slice(opening, close).indexOf('<');
    // In `a="1 b="2"`, the quote that seems to close `a` opens `b`.
    if (close >= 0 && (endsWell || (less < 0 && text[close - 1] !== '='))) {
      this.position = close + 1;
      const start = opening + less;
      if (less >= 0)
        this.report({ start, end: start + 1 }, 'An attribute value cannot contain "<". Write "&lt;".');
      return close;
    }
    const end = (this.position = this.search(
      close >= 0 && less < 0 ? UNQUOTED_END : OPEN_VALUE_END,
      opening + 1,
    ));
    this.report({ start: opening, end }, `The value of "${name}" has no closing quote. Add ${quote}.`);
    return end;
  }

  private bindNamespaces(element: XmlElement): void {
    element.defaultNamespace = element.parent?.defaultNamespace ?? '';
    for (const { name, value } of element.attributes) {
      if (name === 'xmlns') element.defaultNamespace = value;
      else if (name.startsWith('xmlns:'))
        (element.prefixes ??= new Map()).set(name.slice('xmlns:'.length), value);
    }
    const { prefix } = element;
    const namespace = prefix === undefined ? element.defaultNamespace : element.namespaceOf(prefix);
    element.namespace = namespace ?? '';
    if (namespace === undefined) {
      this.report(
        element.nameSpan,
        `The prefix "${prefix}" is not declared. Add xmlns:${prefix}="…", or remove it.`,
      );
    }
  }

  private endTag(start: number): void {
    const expected = this.open?.qualifiedName ?? '';
    const nameEnd = start + 2 + expected.length;
    if (this.open && this.text.charCodeAt(nameEnd) === GREATER && this.text.startsWith(expected, start + 2)) {
      return this.close(start, (this.position = nameEnd + 1), expected);
    }
    this.position = start + 2;
    const name = this.readName();
    const span = { start, end: this.position };
    if (this.skipSpace() === GREATER) span.end = ++this.position;
    else this.report(span, `The end tag </${name} does not end. Add ">".`);
    const { open } = this;
    let match = open;
    for (let left = this.depth; match && match.qualifiedName !== name;)
      match = --left > 0 ? match.parent : undefined;
    if (match) {
      this.abandonUpTo(match, start);
    } else if (
      open &&
      (open.children.length === 0 || !open.children.some((child) => child.qualifiedName === name))
    ) {
      this.report(span, `</${name}> does not match the start tag. Write </${open.qualifiedName}>.`, {
        start: start + 2,
        end: start + 2 + name.length,
        expected,
      });
    } else {
      return this.report(span, `</${name}> has no start tag. Remove it.`);
    }
    this.close(start, span.end, name);
  }

  private abandonUpTo(ancestor: XmlElement | undefined, end: number): void {
    while (this.open && this.open !== ancestor) {
      const { qualifiedName: name, nameSpan } = this.open;
      this.report(nameSpan, `<${name}> is not closed. Add </${name}>, or end the tag with "/>".`);
      this.open.isUnclosed = true;
      this.close(end, end);
    }
  }

  private close(contentEnd: number, end: number, endName = ''): void {
    const element = this.open;
    if (!element) return;
    element.contentEnd = contentEnd;
    element.end = end;
    element.endNameLength = endName.length;
    if (element.children.length === 0) element.content = this.valueOf(element.tagEnd, contentEnd);
    this.open = --this.depth > 0 ? element.parent : undefined;
  }

  private valueOf(from: number, to: number): XmlValue {
    const { start, end } = trimSpan(this.text, from, to);
    const raw = this.text.slice(start, end);
    const isPlain = !raw.includes('&') && !raw.includes('<');
    return { value: isPlain ? raw : mapXmlText(this.file, { start, end }, this.doctype).text, start, end };
  }

  private readName(): string {
    const start = (NAME.lastIndex = this.position);
    if (NAME.test(this.text)) this.position = NAME.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** Returns the next character's code. */
  private skipSpace(): number {
    let code;
    while (isSpace((code = this.text.charCodeAt(this.position)))) this.position++;
    return code;
  }

  private search(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  private report({ start, end }: Span, message: string, endTag?: Fault['endTag']): void {
    if (this.fault) return;
    this.fault = { start, end, message, ...(endTag && { endTag }) };
    this.faultSeenAt = this.position;
  }
}
