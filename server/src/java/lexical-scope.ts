// The variables and types that a place in Java source can name, as far as its own file declares them.
import { appendTo } from '../base/collections.js';
import type { Name, SourceClass, TypeParameter, Variable } from './outline.js';
import {
  childOfKind,
  childrenOfKind,
  definedBy,
  dimensionsOf,
  dottedTextOf,
  hasModifier,
  partsOf,
  typesIn,
  type Node,
} from './syntax-tree.js';

const CLASS_DECLARATION = /^(?:Class|Interface|Enum|Record|AnnotationType)Declaration$/;

export const declaresClass = ({ kind }: Node): boolean => CLASS_DECLARATION.test(kind);

export const newClass = (within: SourceClass | undefined): SourceClass => ({
  kind: 'class',
  within,
  supertypes: [],
  types: new Map(),
  fields: new Map(),
  methods: new Map(),
});

export const supertypesIn = (declaration: Node): Node[] =>
  declaration.children
    .filter(({ kind }) => /^(?:Superclass|SuperInterfaces|ExtendsInterfaces)$/.test(kind))
    .flatMap((clause) => typesIn(childOfKind(clause, 'InterfaceTypeList') ?? clause));

export function membersOf(declaration: Node): Node[] {
  const body = declaration.children.find(({ kind }) => kind.endsWith('Body'));
  return (body?.children ?? []).flatMap((member) =>
    member.kind === 'EnumBodyDeclarations' ? member.children : member,
  );
}

export class LexicalScope {
  constructor(
    readonly outer?: LexicalScope,
    readonly within: SourceClass | undefined = outer?.within,
    readonly variables = new Map<string, Variable>(),
    readonly types = new Map<string, SourceClass | TypeParameter>(),
  ) {}

  variable(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.outer?.variable(name);
  }

  type(name: string): SourceClass | TypeParameter | undefined {
    return this.types.get(name) ?? this.outer?.type(name);
  }

  typeName(node: Node | undefined): Name | undefined {
    const parts = partsOf(node);
    return parts && this.name(parts, this.type(parts[0]?.text ?? ''));
  }

  /** In an expression, a variable comes before a type of the same name. */
  valueName(node: Node | undefined): Name | undefined {
    const parts = partsOf(node);
    const first = parts?.[0]?.text ?? '';
    return parts && this.name(parts, this.variable(first) ?? this.type(first));
  }

  name(parts: readonly Node[], declared?: Name['declared']): Name {
    const [texts, ends] = [parts.map(({ text }) => text), parts.map(({ end }) => end)];
    return { parts: texts, start: parts[0]?.start ?? 0, ends, within: this.within, declared };
  }

  /** For one whose type is not written, or tells nothing new. */
  declareUntyped(name: string): void {
    this.variables.set(name, { kind: 'variable', within: this.within, dimensions: 0, mayBeConstant: false });
  }

  /** `declarator` has the name, and `declaration` the type. They are one node for a parameter. */
  declareVariable(declaration: Node, declarator = declaration): Variable {
    const [type] = typesIn(declaration);
    const isVariadic = declaration.kind === 'SpreadParameter';
    const isFinal = declaration.kind === 'ConstantDeclaration' || hasModifier(declaration, 'final');
    const variable: Variable = {
      kind: 'variable',
      within: this.within,
      type: this.typeName(type),
      dimensions: dimensionsOf(type) + dimensionsOf(declarator) + Number(isVariadic),
      mayBeConstant:
        isFinal &&
        childOfKind(declarator, 'AssignOp') !== undefined &&
        /^(?:|var|(?:java\.lang\.)?String)$/.test(dottedTextOf(type)),
    };
    this.variables.set(definedBy(declarator), variable);
    return variable;
  }

  withTypeParametersOf(declaration: Node): LexicalScope {
    const scope = new LexicalScope(this);
    const parameters = childrenOfKind(childOfKind(declaration, 'TypeParameters'), 'TypeParameter').map(
      (node) => {
        const parameter: TypeParameter = { kind: 'type-parameter', within: this.within };
        scope.types.set(definedBy(node), parameter);
        return { parameter, bounds: typesIn(childOfKind(node, 'TypeBound')) };
      },
    );
    for (const { parameter, bounds } of parameters) {
      const bound = bounds.length === 1 ? scope.typeName(bounds[0]) : undefined;
      if (bound?.declared?.kind !== 'type-parameter') parameter.bound = bound;
    }
    return scope;
  }

  /** The scope of a class's body. Its members can be named before they are declared, so this fills them in. */
  enterClass(declaration: Node, own: SourceClass): LexicalScope {
    const members = membersOf(declaration);
    for (const member of members.filter(declaresClass)) own.types.set(definedBy(member), newClass(own));
    const scope = new LexicalScope(this, own, own.fields, new Map(own.types));
    for (const component of childOfKind(declaration, 'RecordHeader')?.children ?? []) {
      const { type } = scope.declareVariable(component);
      appendTo(own.methods, definedBy(component), type);
    }
    for (const member of members) {
      if (member.kind === 'EnumConstant') scope.declareUntyped(definedBy(member));
      if (member.kind === 'MethodDeclaration')
        appendTo(
          own.methods,
          definedBy(member),
          scope.withTypeParametersOf(member).typeName(typesIn(member)[0]),
        );
      for (const declarator of childrenOfKind(member, 'VariableDeclarator'))
        scope.declareVariable(member, declarator);
    }
    return scope;
  }
}
