// What holds at one place in Java source: its scope, its guards, and the conditions under which it is compiled.
import { expressionOf, mayBeConstant } from './expressions.js';
import type { CodePlace } from './guards.js';
import { LexicalScope } from './lexical-scope.js';
import type { Condition, Name } from './outline.js';
import { definedBy, hasModifier, type Node } from './syntax-tree.js';

const JUMPS = /^(?:Return|Throw|Break|Continue|Yield)Statement$/;

export interface Place extends CodePlace {
  readonly scope: LexicalScope;
  readonly condition?: Condition;
  /** Of the method around it. */
  readonly returnType?: Name;
}

export const inNewScope = (place: Place): Place => ({ ...place, scope: new LexicalScope(place.scope) });

export function endsInJump(node: Node | undefined): boolean {
  return node?.kind === 'Block' ? endsInJump(node.children.at(-1)) : JUMPS.test(node?.kind ?? '');
}

export function onlyIf(node: Node | undefined, needs: boolean, place: Place): Place {
  const test = expressionOf(node, place.scope);
  return mayBeConstant(test) ? { ...place, condition: { test, needs, outer: place.condition } } : place;
}

/** A class or a method that is not open to other code may be a helper of guarded code. */
export function insideOf(declaration: Node, place: Place): Place {
  const isOpen = hasModifier(declaration, 'public') || hasModifier(declaration, 'protected');
  const helper = definedBy(declaration);
  return isOpen || helper === '' ? place : { ...place, helpers: [...place.helpers, helper] };
}
