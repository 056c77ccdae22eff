// From the tree of an expression to the little that an outline keeps of it.
import type { LexicalScope } from './lexical-scope.js';
import type { Expression, Name } from './outline.js';
import { childOfKind, dottedTextOf, partsOf, typesIn, withoutBrackets, type Node } from './syntax-tree.js';

export function expressionOf(written: Node | undefined, scope: LexicalScope): Expression {
  const node = withoutBrackets(written);
  if (!node) return undefined;
  const { kind, text, children } = node;
  switch (kind) {
    case 'BooleanLiteral':
      return { kind: 'literal', value: text === 'true' };
    case 'IntegerLiteral':
      return { kind: 'literal', value: /^(?:0|[1-9]\d{0,8})$/.test(text) ? Number(text) : undefined };
    case 'FloatingPointLiteral':
    case 'StringLiteral':
      return { kind: 'literal', value: undefined };
    case 'this':
      return { kind: 'instance', type: scope.name([node], scope.within) };
    case 'ObjectCreationExpression':
      return instanceOf(scope.typeName(typesIn(node)[0]));
    case 'CastExpression':
      return /^(?:|String)$/.test(dottedTextOf(children[0]))
        ? { kind: 'operation', operator: 'cast', operands: [expressionOf(children.at(-1), scope)] }
        : instanceOf(scope.typeName(children[0]));
    case 'Identifier':
    case 'FieldAccess':
    case 'ArrayAccess': {
      const name = valueNameOf(node, scope);
      if (name) return { kind: 'name', name };
      if (kind !== 'FieldAccess') return undefined;
      return { kind: 'field', target: expressionOf(children[0], scope), member: children.at(-1)?.text ?? '' };
    }
    case 'MethodInvocation': {
      const method = childOfKind(node, 'MethodName');
      if (method === children[0]) return { kind: 'own-call', name: scope.name(method?.children ?? []) };
      return {
        kind: 'call',
        target: expressionOf(children[0], scope),
        member: method?.children[0]?.text ?? '',
      };
    }
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'TernaryExpression': {
      const operands = children
        .filter((child) => !isOperator(child))
        .map((child) => expressionOf(child, scope));
      return { kind: 'operation', operator: children.find(isOperator)?.text ?? '', operands };
    }
    default:
      return undefined;
  }
}

const isOperator = ({ kind }: Node): boolean => kind.endsWith('Op');
const instanceOf = (type: Name | undefined): Expression => type && { kind: 'instance', type };

/** Also takes `this.field` and `array[index]` as names of variables. */
export function valueNameOf(written: Node | undefined, scope: LexicalScope): Name | undefined {
  const node = withoutBrackets(written);
  if (!node) return undefined;
  if (partsOf(node)) return scope.valueName(node);
  const [target, member] = node.children;
  if (node.kind === 'FieldAccess' && target?.kind === 'this' && member) {
    const field = scope.within?.fields.get(member.text);
    return field && scope.name([member], field);
  }
  if (node.kind !== 'FieldAccess' && node.kind !== 'ArrayAccess') return undefined;
  const name = valueNameOf(target, scope);
  if (name?.declared?.kind !== 'variable') return undefined;
  if (node.kind === 'FieldAccess')
    return member && { ...name, parts: [...name.parts, member.text], ends: [...name.ends, member.end] };
  const { declared } = name;
  return name.parts.length === 1
    ? { ...name, declared: { ...declared, dimensions: declared.dimensions - 1 } }
    : undefined;
}

/** False where the file alone shows that it is not, which spares the outline most conditions. */
export function mayBeConstant(expression: Expression): boolean {
  switch (expression?.kind) {
    case 'literal':
      return true;
    case 'name': {
      const { declared, parts } = expression.name;
      return declared?.kind !== 'variable' || (declared.mayBeConstant && parts.length === 1);
    }
    case 'operation':
      // The compiler also drops what depends on `x && false`.
      return ['&&', '||'].includes(expression.operator)
        ? expression.operands.some(mayBeConstant)
        : expression.operands.every(mayBeConstant);
    default:
      return false;
  }
}
