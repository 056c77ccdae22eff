// Tells the mentions of a class that load it from those that do not. The IDE runs with verification off, so
// an import, a constant, a catch, an annotation or a signature loads nothing.
import { appendTo } from '../syntax/collections.js';
import { isCapitalized, simpleNameOf, type JvmToken } from '../syntax/jvm-tokens.js';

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

/** The tokens that begin with the name of a class, or of a member that may be imported. */
export const namesThatLoad = (tokens: readonly JvmToken[], isKotlin: boolean): JvmToken[] =>
  new LoadFinder(tokens, isKotlin).find();

class LoadFinder {
  readonly #loading: JvmToken[] = [];
  /** By variable. Undefined is a type that we cannot tell, or that of a catch. */
  readonly #declaredTypes = new Map<string, (JvmToken | undefined)[]>();
  readonly #calledOn = new Set<string>();
  #index = 0;

  constructor(
    private readonly tokens: readonly JvmToken[],
    private readonly isKotlin: boolean,
  ) {}

  find(): JvmToken[] {
    for (; this.#index < this.tokens.length; this.#index++) {
      const token = this.#at(0);
      if (token.isName && this.#at(-1).text !== '.' && this.#at(-1).text !== '@') this.#visitName(token);
    }
    // Calling a method loads the declared type of the variable. Without scopes, a name must have just one type.
    for (const variable of this.#calledOn) {
      const [first, ...others] = this.#declaredTypes.get(variable) ?? [];
      if (first && others.every((other) => other?.text === first.text)) this.#loading.push(first);
    }
    return this.#loading.sort((a, b) => a.start - b.start);
  }

  #at(offset: number): JvmToken {
    const index = this.#index + offset;
    return (index >= 0 && this.tokens[index]) || NO_TOKEN;
  }

  #visitName(token: JvmToken): void {
    const { text } = token;
    const before = this.#at(-1).text;
    if (STARTS_HEADER.has(text) && before !== '::') this.#noteSupertypes();
    const isOperand = OPERATORS.has(before) || this.#at(1).text === '::' || this.#isCast();
    if (text.includes('.')) {
      const segments = text.split('.');
      if (isOperand || usesStaticMember(segments)) this.#loading.push(token);
      this.#noteCall(segments);
    } else {
      if (isOperand || this.#isBareCall()) this.#loading.push(token);
      if (this.isKotlin) this.#noteKotlinVariable();
      else this.#noteVariable();
    }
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
      if (isInList && next.isName && (text === ',' || STARTS_SUPERTYPES.has(text))) this.#loading.push(next);
    }
  }

  #isCast(): boolean {
    if (this.#at(-1).text !== '(' || this.#at(1).text !== ')') return false;
    const isArgument = this.#at(-2).isName && this.#at(-2).text !== 'return';
    const hasOperand = this.#at(2).isName || this.#at(2).text === '(';
    return !isArgument && hasOperand && !isConstant(simpleNameOf(this.#at(0).text));
  }

  /** Of a method that may be imported, or of a constructor in Kotlin. */
  #isBareCall(): boolean {
    if (this.#at(1).text !== '(') return false;
    if (this.isKotlin) return this.#at(-1).text !== 'fun';
    return !isCapitalized(this.#at(0).text) && !mayBeType(this.#at(-1));
  }

  #noteCall(segments: readonly string[]): void {
    const first = segments[0] === 'this' ? 1 : 0;
    const isCallOnVariable = segments.length === first + 2 && this.#at(1).text === '(';
    if (isCallOnVariable && !OF_OBJECT.has(segments[first + 1] ?? ''))
      this.#calledOn.add(segments[first] ?? '');
  }

  #noteVariable(): void {
    const type = this.#at(-1);
    const after = this.#at(1).text;
    if (after === '-' && this.#at(2).text === '>') return this.#declare(undefined);
    if (!ENDS_DECLARATION.has(after)) return;
    if (type.text === '>' || type.text === ']') this.#declare(undefined);
    else if (mayBeType(type)) this.#declare(type);
  }

  #noteKotlinVariable(): void {
    const before = this.#at(-1).text;
    if (this.#at(1).text === ':') this.#declare(this.#at(2));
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
