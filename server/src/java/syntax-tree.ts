// Java source as a tree. The node kinds are those of @lezer/java.
import { lazyFor } from '../base/lazy.js';
import { tooDeep, UnreadableError } from '../base/limits.js';
import libraries from '../late-libraries.cjs';
import type { BareCode } from './bare-code.js';
import { asParserInput } from './parser-input.js';

/** Each `+` of a long string and each `else if` is one level. */
const MAX_DEPTH = 800;
const PUNCTUATION = new Set(['(', ')', '{', '}', '[', ']', '.', ',', ';', ':']);
const TYPES = new Set([
  'TypeName',
  'ScopedTypeName',
  'GenericType',
  'ArrayType',
  'AnnotatedType',
  'PrimitiveType',
]);

export interface Node {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
  /** Set for a node with no children. */
  text: string;
  /** Without punctuation. */
  readonly children: Node[];
}

/** @throws UnreadableError */
export function parseJava({ text, isSound, sourceOffsetOf }: BareCode): Node {
  if (!isSound) throw new UnreadableError('it has a comment or a string that is not closed');
  const cursor = parseStrictly(text).cursor();
  const convert = (depth: number): Node => {
    if (depth > MAX_DEPTH) throw tooDeep('expressions', MAX_DEPTH);
    if (cursor.type.isError) throw doesNotParse();
    const { name: kind, from, to } = cursor;
    const node: Node = { kind, start: sourceOffsetOf(from), end: sourceOffsetOf(to), text: '', children: [] };
    if (cursor.firstChild()) {
      do if (!PUNCTUATION.has(cursor.name)) node.children.push(convert(depth + 1));
      while (cursor.nextSibling());
      cursor.parent();
    } else {
      node.text = text.slice(from, to);
    }
    return node;
  };
  return convert(0);
}

const doesNotParse = () =>
  new UnreadableError('it has a syntax error, or syntax that this tool does not know');

type Parser = ReturnType<typeof libraries.java>['parser'];

const strictFormOf = lazyFor((parser: Parser) => parser.configure({ strict: true }));

function parseStrictly(text: string) {
  const parser = strictFormOf(libraries.java().parser);
  try {
    return parser.parse(asParserInput(text));
  } catch {
    throw doesNotParse();
  }
}

export const childOfKind = (node: Node | undefined, kind: string): Node | undefined =>
  node?.children.find((child) => child.kind === kind);

export const childrenOfKind = (node: Node | undefined, kind: string): Node[] =>
  node?.children.filter((child) => child.kind === kind) ?? [];

export const typesIn = (node: Node | undefined): Node[] =>
  node?.children.filter(({ kind }) => TYPES.has(kind)) ?? [];

export const definedBy = (node: Node): string =>
  (childOfKind(node, 'Definition') ?? childOfKind(node, 'Identifier'))?.text ?? '';

export const hasModifier = (node: Node, modifier: string): boolean =>
  childOfKind(childOfKind(node, 'Modifiers'), modifier) !== undefined;

export function withoutBrackets(node: Node | undefined): Node | undefined {
  return node?.kind === 'ParenthesizedExpression' ? withoutBrackets(node.children[0]) : node;
}

/** The parts of a dotted name, or of a type without its arguments and dimensions. */
export function partsOf(node: Node | undefined): Node[] | undefined {
  switch (node?.kind) {
    case 'Identifier':
    case 'TypeName':
      return [node];
    case 'GenericType':
    case 'ArrayType':
    case 'AnnotatedType':
      return partsOf(typesIn(node)[0]);
    case 'ScopedIdentifier':
    case 'ScopedTypeName':
    case 'FieldAccess': {
      const [before, last] = [partsOf(node.children[0]), partsOf(node.children.at(-1))];
      return before && last && !childOfKind(node, 'super') ? [...before, ...last] : undefined;
    }
    default:
      return undefined;
  }
}

export const dottedTextOf = (node: Node | undefined): string =>
  (partsOf(node) ?? []).map(({ text }) => text).join('.');

export function dimensionsOf(node: Node | undefined): number {
  const own = childrenOfKind(node, 'Dimension').length;
  return node?.kind === 'ArrayType' ? own + dimensionsOf(node.children[0]) : own;
}
