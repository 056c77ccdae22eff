// What one source says about the classes that it loads, before any name is looked up. It is plain data, since the
// cache keeps it.

export interface Outline {
  readonly packageName: string;
  readonly imports: readonly Import[];
  /** The top-level ones. */
  readonly classes: ReadonlyMap<string, SourceClass>;
  /** Without those that a `try` guards. */
  readonly loads: readonly Load[];
}

/** A dotted name. Only a look-up can tell which of its parts are packages, classes or fields. */
export interface Name {
  readonly parts: readonly string[];
  readonly start: number;
  /** Of each part. */
  readonly ends: readonly number[];
  /** The innermost class around it. */
  readonly within?: SourceClass;
  /** Set if this file declares the first part. */
  readonly declared?: Declaration;
}

export interface Import {
  readonly name: Name;
  /** What the code calls it. Undefined for a wildcard. */
  readonly alias: string | undefined;
  readonly isStatic: boolean;
}

export type Declaration = SourceClass | Variable | TypeParameter;

interface Declared {
  /** The innermost class around the declaration. What a class inside that one inherits comes first. */
  readonly within: SourceClass | undefined;
}

export interface SourceClass extends Declared {
  readonly kind: 'class';
  readonly supertypes: Name[];
  readonly types: Map<string, SourceClass>;
  readonly fields: Map<string, Variable>;
  /** The return type of each overload. */
  readonly methods: Map<string, (Name | undefined)[]>;
}

export interface Variable extends Declared {
  readonly kind: 'variable';
  /** Of an array, that of its elements. Undefined if it is primitive or not written. */
  readonly type?: Name;
  readonly dimensions: number;
  /** Whether it is final, and of a type that a constant can have. */
  readonly mayBeConstant: boolean;
  value?: Expression;
}

export interface TypeParameter extends Declared {
  readonly kind: 'type-parameter';
  /** Set if it has just one. */
  bound?: Name;
}

/** As much as it takes to tell a constant, or the type of what is cast. Undefined is any other expression. */
export type Expression =
  | { readonly kind: 'literal'; readonly value: boolean | number | undefined }
  | { readonly kind: 'name'; readonly name: Name }
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'instance'; readonly type: Name }
  | { readonly kind: 'field' | 'call'; readonly target: Expression; readonly member: string }
  | { readonly kind: 'own-call'; readonly name: Name }
  | undefined;

/** The compiler drops code whose condition is constant, and not as `needs` says. */
export interface Condition {
  readonly test: Expression;
  readonly needs: boolean;
  readonly outer: Condition | undefined;
}

export interface Load {
  /**
   * - `type`: `new`, a supertype, a cast and the like.
   * - `value`: a name in an expression, which may end in fields.
   * - `own-call`: a call with nothing before it, which may be of an imported method.
   */
  readonly kind: 'type' | 'value' | 'own-call';
  readonly name: Name;
  /** What is called on a value. */
  readonly method?: string;
  /** What is cast to a type. */
  readonly operand?: Expression;
  readonly condition?: Condition;
}
