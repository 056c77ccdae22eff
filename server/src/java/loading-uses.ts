// Tells the mentions of a class that load it from those that do not. The IDE runs with verification off, so
// an import, a constant, a catch, an annotation or a signature loads nothing.
import { appendTo } from '../base/collections.js';
import { isCapitalized, simpleNameOf } from './names.js';
import type { JvmToken } from './tokens.js';

const OPERATORS = new Set(['new', 'instanceof', 'as', 'is']);
const STARTS_HEADER = new Set(['class', 'interface', 'enum', 'record', 'object']);
const ENDS_HEADER = new Set(['{', ';', 'permits', 'fun']);
const STARTS_SUPERTYPES = new Set(['extends', 'implements', ':']);
const ENDS_DECLARATION = new Set(['=', ';', ',', ')', ':']);
/** The compiler may call these on `Object`, whatever the type of the variable. */
const OF_OBJECT = new Set(['equals', 'hashCode', 'toString', 'getClass', 'notify', 'notifyAll', 'wait']);
const NOT_A_TYPE = new Set(['return', 'throw', 'new', 'else', 'case', 'yield', 'assert', 'in', 'val']);
const NO_TOKEN: JvmToken = { text: '', start: 0, isName: false };

const isConstant = (name: string): boolean => isCapitalized(name) && name === name.toUpperCase();
const mayBeType = ({ text, isName }: JvmToken): boolean => isName && !NOT_A_TYPE.has(text);

/** The first of each token that begins with the name of a class, or of a member that may be imported. */
export const namesThatLoad = (tokens: readonly JvmToken[], isKotlin: boolean): JvmToken[] =>
  new LoadFinder(tokens, isKotlin).find();

class LoadFinder {
  readonly #loading = new Map<string, JvmToken>();
  /** By variable. Undefined is a type that we cannot tell, or that of a catch. */
  readonly #declaredTypes = new Map<string, (JvmToken | undefined)[]>();
  readonly #calledOn = new Set<string>();
  #index = 0;

  constructor(
    private readonly tokens: readonly JvmToken[],
    private readonly isKotlin: boolean,
  ) {}

  find(): JvmToken[] {
    let before = '';
    this.tokens.forEach((token, index) => {
      this.#index = index;
      if (token.isName && before !== '.' && before !== '@') this.#visitName(token, before, this.#at(1).text);
      before = token.text;
    });
    // Calling a method loads the declared type of the variable. Without scopes, a name must have just one type.
    for (const variable of this.#calledOn) {
      const [first, ...others] = this.#declaredTypes.get(variable) ?? [];
      if (first && others.every((other) => other?.text === first.text)) this.#noteLoad(first);
    }
    return [...this.#loading.values()].sort((a, b) => a.start - b.start);
  }

  #at(offset: number): JvmToken {
    const index = this.#index + offset;
    return (index >= 0 && this.tokens[index]) || NO_TOKEN;
  }

  #noteLoad(token: JvmToken): void {
    const known = this.#loading.get(token.text);
    if (!known || token.start < known.start) this.#loading.set(token.text, token);
  }

  #visitName(token: JvmToken, before: string, after: string): void {
    const { text } = token;
    if (STARTS_HEADER.has(text) && before !== '::') this.#noteSupertypes();
    const isInBrackets = before === '(' && after === ')';
    if (OPERATORS.has(before) || after === '::' || (isInBrackets && this.#isCast())) this.#noteLoad(token);

    if (text.includes('.')) {
      const segments = text.split('.');
      if (usesStaticMember(segments)) this.#noteLoad(token);
      if (after === '(') this.#noteCall(segments);
      return;
    }
    if (after === '(' && this.#isImportableCall()) this.#noteLoad(token);
    if (this.isKotlin) this.#noteKotlinVariable(before, after);
    else if (ENDS_DECLARATION.has(after)) this.#noteVariable();
    else if (after === '-' && this.#at(2).text === '>') this.#declare(undefined);
  }

  #noteSupertypes(): void {
    let brackets = 0;
    let isInList = false;
    for (let ahead = 1; this.#at(ahead) !== NO_TOKEN; ahead++) {
      const { text } = this.#at(ahead);
      if (ENDS_HEADER.has(text) || STARTS_HEADER.has(text)) return;
      if (text === '<' || text === '(') brackets++;
      if (text === '>' || text === ')') brackets--;
      if (brackets !== 0) continue;
      isInList ||= STARTS_SUPERTYPES.has(text);
      const next = this.#at(ahead + 1);
      if (isInList && next.isName && (text === ',' || STARTS_SUPERTYPES.has(text))) this.#noteLoad(next);
    }
  }

  #isCast(): boolean {
    const isArgument = this.#at(-2).isName && this.#at(-2).text !== 'return';
    const hasOperand = this.#at(2).isName || this.#at(2).text === '(';
    return !isArgument && hasOperand && !isConstant(simpleNameOf(this.#at(0).text));
  }

  /** Of a method that may be imported, or of a constructor in Kotlin. */
  #isImportableCall(): boolean {
    if (this.isKotlin) return this.#at(-1).text !== 'fun';
    return !isCapitalized(this.#at(0).text) && !mayBeType(this.#at(-1));
  }

  #noteCall(segments: readonly string[]): void {
    const first = segments[0] === 'this' ? 1 : 0;
    const isOnVariable = segments.length === first + 2;
    if (isOnVariable && !OF_OBJECT.has(segments[first + 1] ?? '')) this.#calledOn.add(segments[first] ?? '');
  }

  #noteVariable(): void {
    const type = this.#at(-1);

    if (type.text === '>' || type.text === ']') this.#declare(undefined);
    else if (mayBeType(type)) this.#declare(type);
  }

  #noteKotlinVariable(before: string, after: string): void {
    if (after === ':') this.#declare(this.#at(2));
    else if (before === 'val' || before === 'var') this.#declare(undefined);
  }

  #declare(type: JvmToken | undefined): void {
    const isInCatch =
      this.#at(-2).text === '|' || [-2, -3, -4].some((offset) => this.#at(offset).text === 'catch');
    appendTo(this.#declaredTypes, this.#at(0).text, isInCatch ? undefined : type);
  }
}

function usesStaticMember(segments: readonly string[]): boolean {
  const className = segments.findIndex(isCapitalized);
  if (className < 0) return false;
  const members = segments.slice(className + 1);
  return !members.some(isConstant) && !members.every(isCapitalized);
}
