// Finds the places in Java source that make the JVM load a class. The IDE runs with verification off, so an import,
// a catch, an annotation or a signature loads nothing.
import type { BareCode } from './bare-code.js';
import { expressionOf, valueNameOf } from './expressions.js';
import { catchesMissingClass, guardTest } from './guards.js';
import { declaresClass, LexicalScope, membersOf, newClass, supertypesIn } from './lexical-scope.js';
import type { Import, Load, Name, Outline, SourceClass } from './outline.js';
import { endsInJump, inNewScope, insideOf, onlyIf, type Place } from './place.js';
import {
  childOfKind,
  childrenOfKind,
  definedBy,
  dottedTextOf,
  parseJava,
  partsOf,
  typesIn,
  withoutBrackets,
  type Node,
} from './syntax-tree.js';

/** Besides annotations, labels are constants, and the IDE runs with assertions off. */
const LOADS_NOTHING = new Set([
  'Modifiers',
  'Annotation',
  'MarkerAnnotation',
  'AnnotationTypeElementDeclaration',
  'SwitchLabel',
  'AssertStatement',
  'PackageDeclaration',
  'ImportDeclaration',
]);

/** @throws UnreadableError */
export function outlineOfJava(code: BareCode): Outline {
  const program = parseJava(code);
  const scope = new LexicalScope();
  const classes = new Map(
    program.children.filter(declaresClass).map((node) => [definedBy(node), newClass(undefined)]),
  );
  classes.forEach((own, name) => scope.types.set(name, own));
  const finder = new LoadFinder();
  for (const node of program.children.filter(declaresClass))
    finder.visitClass(node, classes.get(definedBy(node)), { scope, isGuarded: false, helpers: [] });
  return {
    packageName: dottedTextOf(childOfKind(program, 'PackageDeclaration')?.children.at(-1)),
    imports: childrenOfKind(program, 'ImportDeclaration').map((node) => importOf(node, scope)),
    classes,
    loads: finder.unguardedLoads(),
  };
}

function importOf(node: Node, scope: LexicalScope): Import {
  const name = scope.name(node.children.flatMap((child) => partsOf(child) ?? []));
  const alias = childOfKind(node, 'Asterisk') ? undefined : name.parts.at(-1);
  return { name, alias, isStatic: childOfKind(node, 'static') !== undefined };
}

const isFunction = (node: Node | undefined): boolean =>
  ['LambdaExpression', 'MethodReference'].includes(withoutBrackets(node)?.kind ?? '');

class LoadFinder {
  readonly #loads: { readonly load: Load; readonly place: Place }[] = [];
  readonly #mentions: { readonly helper: string; readonly place: Place }[] = [];

  unguardedLoads(): Load[] {
    const isGuarded = guardTest(this.#mentions);
    return this.#loads.filter(({ place }) => !isGuarded(place)).map(({ load }) => load);
  }

  /** Takes a declaration, or a `new` or an enum constant with a body. */
  visitClass(node: Node, declared: SourceClass | undefined, around: Place): void {
    const own = declared ?? newClass(around.scope.within);
    const outer = {
      ...(declared ? insideOf(node, around) : around),
      scope: around.scope.withTypeParametersOf(node),
    };
    for (const type of [...supertypesIn(node), ...typesIn(node)]) {
      const name = outer.scope.typeName(type);
      if (name) own.supertypes.push(name);
      if (declared) this.#note('type', name, outer);
    }
    if (node.kind === 'EnumDeclaration')
      own.supertypes.push({ parts: ['java', 'lang', 'Enum'], start: 0, ends: [] });
    const place = { ...outer, scope: outer.scope.enterClass(node, own) };
    for (const member of membersOf(node)) {
      if (declaresClass(member)) this.visitClass(member, own.types.get(definedBy(member)), place);
      else this.#visit(member, place);
    }
  }

  #note(
    kind: Load['kind'],
    name: Name | undefined,
    place: Place,
    more?: Pick<Load, 'method' | 'operand'>,
  ): void {
    if (!name) return;
    this.#loads.push({ load: { kind, name, condition: place.condition, ...more }, place });
    if (name.declared?.kind !== 'variable')
      for (const helper of name.parts) this.#mentions.push({ helper, place });
  }

  #visitAll(nodes: readonly (Node | undefined)[], place: Place): void {
    for (const node of nodes) if (node) this.#visit(node, place);
  }

  #visit(node: Node, place: Place): void {
    const { kind, children } = node;
    const { scope } = place;
    if (LOADS_NOTHING.has(kind)) return;
    switch (kind) {
      case 'Block':
      case 'ConstructorBody':
      case 'SwitchBlock':
        return this.#visitBlock(children, inNewScope(place));
      case 'MethodDeclaration':
      case 'ConstructorDeclaration': {
        const inner = scope.withTypeParametersOf(node);
        const returnType = inner.typeName(typesIn(node)[0]);
        return this.#visitAll(children, { ...insideOf(node, place), scope: inner, returnType });
      }
      case 'FormalParameter':
      case 'SpreadParameter':
        scope.declareVariable(node, childOfKind(node, 'VariableDeclarator'));
        return;
      case 'FieldDeclaration':
      case 'ConstantDeclaration':
      case 'LocalVariableDeclaration':
        return this.#visitVariables(node, place);
      case 'TypePattern':
        // Its true scope follows the flow. A wider one can only hide a use.
        this.#note('type', scope.typeName(typesIn(node)[0]), place);
        return scope.declareUntyped(definedBy(node));
      case 'CatchFormalParameter':
        return scope.declareUntyped(definedBy(node));
      case 'CatchClause':
        return this.#visitAll(children, inNewScope(place));
      case 'TryStatement':
      case 'TryWithResourcesStatement':
        return this.#visitTry(node, place);
      case 'Resource':
        return this.#visitResource(node, place);
      case 'ForStatement':
      case 'EnhancedForStatement':
        return this.#visitFor(node, place);
      case 'IfStatement':
        return this.#visitBranches(children[1], children[2], children[4], place);
      case 'TernaryExpression':
        return this.#visitBranches(children[0], children[2], children[3], place);
      case 'BinaryExpression': {
        const [left, operator, right] = children;
        if (operator?.text === '&&') return this.#visitBranches(left, right, undefined, place);
        if (operator?.text === '||') return this.#visitBranches(left, undefined, right, place);
        break;
      }
      case 'SwitchStatement':
      case 'SwitchExpression':
        this.#note('value', valueNameOf(children[1], scope), place, { method: 'ordinal' });
        break;
      case 'ReturnStatement':
        if (isFunction(children[1])) this.#note('type', place.returnType, place);
        break;
      case 'AssignmentExpression': {
        const { declared, parts } = valueNameOf(children[0], scope) ?? {};
        if (declared?.kind === 'variable' && parts?.length === 1 && isFunction(children[2]))
          this.#note('type', declared.type, place);
        break;
      }
      case 'LambdaExpression':
        return this.#visitLambda(node, { ...inNewScope(place), returnType: undefined });
      case 'ClassLiteral':
      case 'InstanceofExpression':
      case 'ArrayCreationExpression':
        this.#note('type', scope.typeName(typesIn(node)[0]), place);
        break;
      case 'CastExpression':
        return this.#visitCast(node, place);
      case 'ObjectCreationExpression':
      case 'EnumConstant':
        // In `outer.new Inner()`, the name is that of a member of `outer`.
        if (children[0]?.kind === 'new') this.#note('type', scope.typeName(typesIn(node)[0]), place);
        this.#visitAll(
          children.filter((child) => child.kind !== 'ClassBody'),
          place,
        );
        if (childOfKind(node, 'ClassBody')) this.visitClass(node, undefined, place);
        return;
      case 'MethodInvocation':
      case 'MethodReference':
        return this.#visitCall(node, place);
      case 'Identifier':
      case 'FieldAccess': {
        const name = valueNameOf(node, scope);
        this.#note('value', name, place);
        return partsOf(node) ? undefined : this.#visitAll(children.slice(0, 1), place);
      }
    }
    this.#visitAll(children, place);
  }

  #visitBlock(statements: readonly Node[], start: Place): void {
    let place = start;
    for (const node of statements) {
      const { kind, children } = node;
      if (declaresClass(node)) {
        const local = newClass(place.scope.within);
        place.scope.types.set(definedBy(node), local);
        this.visitClass(node, local, place);
      } else {
        this.#visit(node, place);
      }
      if (kind === 'SwitchLabel') place = start;
      if (kind === 'IfStatement' && endsInJump(children[2])) place = onlyIf(children[1], false, place);
      if (kind === 'IfStatement' && endsInJump(children[4])) place = onlyIf(children[1], true, place);
    }
  }

  #visitBranches(
    test: Node | undefined,
    ifTrue: Node | undefined,
    ifFalse: Node | undefined,
    place: Place,
  ): void {
    if (test) this.#visit(test, place);
    if (ifTrue) this.#visit(ifTrue, onlyIf(test, true, place));
    if (ifFalse) this.#visit(ifFalse, onlyIf(test, false, place));
  }

  #visitVariables(declaration: Node, place: Place): void {
    const { scope } = place;
    for (const declarator of childrenOfKind(declaration, 'VariableDeclarator')) {
      const variable =
        declaration.kind === 'LocalVariableDeclaration'
          ? scope.declareVariable(declaration, declarator)
          : scope.variable(definedBy(declarator));
      const value = declarator.children.at(-1);
      if (!variable || !value || !childOfKind(declarator, 'AssignOp')) continue;
      if (variable.mayBeConstant) variable.value = expressionOf(value, scope);
      if (value.kind === 'ArrayInitializer' || isFunction(value)) this.#note('type', variable.type, place);
      this.#visit(value, place);
    }
  }

  #visitTry({ children }: Node, place: Place): void {
    const handlers = children.filter(({ kind }) => kind === 'CatchClause' || kind === 'FinallyClause');
    const caught = handlers.flatMap((handler) => typesIn(childOfKind(handler.children[1], 'CatchType')));
    const isGuarded = place.isGuarded || caught.map(dottedTextOf).some(catchesMissingClass);
    this.#visitAll(children.slice(0, children.length - handlers.length), { ...inNewScope(place), isGuarded });
    this.#visitAll(handlers, place);
  }

  #visitResource(node: Node, place: Place): void {
    const { scope } = place;
    const defined = childOfKind(node, 'Definition');
    const name = defined
      ? scope.name([defined], scope.declareVariable(node))
      : valueNameOf(node.children[0], scope);
    this.#note('value', name, place, { method: 'close' });
    this.#visitAll(node.children.slice(-1), place);
  }

  #visitFor({ kind, children: [, head, body] }: Node, around: Place): void {
    const place = inNewScope(around);
    if (head) this.#visit(head, place);
    if (head && kind === 'EnhancedForStatement') place.scope.declareVariable(head);
    if (body) this.#visit(body, place);
  }

  /** Linking a lambda loads the types of its parameters. */
  #visitLambda({ children: [parameters, body] }: Node, place: Place): void {
    for (const parameter of parameters?.kind === 'Definition' ? [parameters] : (parameters?.children ?? [])) {
      if (parameter.kind === 'Definition') place.scope.declareUntyped(parameter.text);
      else this.#note('type', place.scope.typeName(typesIn(parameter)[0]), place);
    }
    this.#visitAll([parameters, body], place);
  }

  #visitCast(node: Node, place: Place): void {
    const { scope } = place;
    const operand = node.children.at(-1);
    // The parser takes `(NAME) + 1` for a cast.
    const isSum = /^[-+]/.test(firstTextOf(operand));
    for (const type of typesIn(node)) {
      if (isSum) this.#note('value', scope.valueName(type), place);
      else if (withoutBrackets(operand)?.kind !== 'null')
        this.#note('type', scope.typeName(type), place, { operand: expressionOf(operand, scope) });
    }
    if (operand) this.#visit(operand, place);
  }

  #visitCall(node: Node, place: Place): void {
    const { scope } = place;
    const [target] = node.children;
    const method = childOfKind(node, 'MethodName')?.children[0] ?? node.children.at(-1);
    if (!target || !method) return;
    this.#mentions.push({ helper: method.text, place });
    if (target.kind === 'MethodName') this.#note('own-call', scope.name([method]), place);
    else if (method.kind === 'new') this.#note('type', scope.typeName(target), place);
    else if (!childOfKind(node, 'super'))
      this.#note('value', valueNameOf(target, scope), place, { method: method.text });
    const isName = target.kind === 'MethodName' || partsOf(target) !== undefined;
    this.#visitAll([isName ? undefined : target, childOfKind(node, 'ArgumentList')], place);
  }
}

function firstTextOf(node: Node | undefined): string {
  return node?.children[0] && node.children[0].start === node.start
    ? firstTextOf(node.children[0])
    : (node?.text ?? '');
}
