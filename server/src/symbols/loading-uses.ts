// Tells the mentions of a class that load it from those that do not. The IDE runs with verification off, so
// an import, a constant, a catch, an annotation or a signature loads nothing.
import { appendTo } from '../syntax/collections.js';
import type { JvmToken } from '../syntax/jvm-tokens.js';

const OPERATORS = new Set(['new', 'instanceof', 'as', 'is']);
const ENDS_DECLARATION = new Set(['=', ';', ',', ')', ':']);
/** The compiler may call these on `Object`, whatever the type of the variable. */
const OF_OBJECT = new Set(['equals', 'hashCode', 'toString', 'getClass', 'notify', 'notifyAll', 'wait']);
const NOT_A_TYPE = new Set(['return', 'throw', 'new', 'else', 'case', 'yield', 'assert', 'in', 'val']);

const isName = (text: string): boolean => /^[\p{L}_$]/u.test(text);
const isCapitalized = (text: string): boolean => /^\p{Lu}/u.test(text);
const isConstant = (text: string): boolean => /^\p{Lu}[^\p{Ll}]*$/u.test(text);

/** The tokens that begin with the name of a class, or of a member that may be imported. */
export function namesThatLoad(tokens: readonly JvmToken[], isKotlin: boolean): JvmToken[] {
  const textAt = (index: number) => tokens[index]?.text ?? '';
  const loading: JvmToken[] = [];
  const typesOf = new Map<string, (JvmToken | undefined)[]>();
  const calledOn = new Set<string>();
  let header: { brackets: number; isAfterKeyword: boolean } | undefined;

  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    const [before, after] = [textAt(index - 1), textAt(index + 1)];
    if (
      ['class', 'interface', 'enum', 'record', 'object'].includes(text) &&
      before !== '::' &&
      before !== '.'
    )
      header = { brackets: 0, isAfterKeyword: false };
    else if (text === '{' || text === ';' || text === 'permits' || text === 'fun') header = undefined;
    else if (header && (text === '<' || text === '(')) header.brackets++;
    else if (header && (text === '>' || text === ')')) header.brackets--;
    else if (header?.brackets === 0 && ['extends', 'implements', ':'].includes(text))
      header.isAfterKeyword = true;
    if (!isName(text) || before === '.' || before === '@') continue;

    const segments = text.split('.');
    const isSupertype =
      header?.isAfterKeyword && header.brackets === 0 && ['extends', 'implements', ':', ','].includes(before);
    const isCast =
      before === '(' &&
      after === ')' &&
      !isName(textAt(index - 2).replace(/^return$/, '')) &&
      /^[\p{L}_$(]/u.test(textAt(index + 2));
    if (
      isSupertype ||
      OPERATORS.has(before) ||
      after === '::' ||
      (isCast && !isConstant(segments.at(-1) ?? '')) ||
      isMemberUse(segments, before, after, isKotlin)
    )
      loading.push(token);

    const [receiver = '', method = ''] = segments[0] === 'this' ? segments.slice(1) : segments;
    if (after === '(' && method !== '' && method === segments.at(-1) && !OF_OBJECT.has(method))
      calledOn.add(receiver);
    if (segments.length === 1) noteDeclaration(tokens, index, isKotlin, typesOf);
  }

  // Calling a method loads the declared type of the variable. Without scopes, a name must have just one type.
  for (const variable of calledOn) {
    const [first, ...others] = typesOf.get(variable) ?? [];
    if (first && others.every((other) => other?.text === first.text)) loading.push(first);
  }
  return loading.sort((a, b) => a.start - b.start);
}

function isMemberUse(segments: readonly string[], before: string, after: string, isKotlin: boolean): boolean {
  const [only = ''] = segments;
  // A call of a method that may be imported, or of a constructor in Kotlin.
  if (segments.length === 1)
    return (
      after === '(' &&
      (isKotlin ? before !== 'fun' : !isCapitalized(only) && (!isName(before) || NOT_A_TYPE.has(before)))
    );
  const className = segments.findIndex(isCapitalized);
  const members = className < 0 ? [] : segments.slice(className + 1);
  return members.length > 0 && !members.some(isConstant) && !members.every(isCapitalized);
}

/** An undefined type is one that we cannot tell, or that of a catch. */
function noteDeclaration(
  tokens: readonly JvmToken[],
  index: number,
  isKotlin: boolean,
  typesOf: Map<string, (JvmToken | undefined)[]>,
): void {
  const textAt = (offset: number) => tokens[index + offset]?.text ?? '';
  const isInCatch = [-2, -3, -4].some((offset) => textAt(offset) === 'catch') || textAt(-2) === '|';
  if (isKotlin) {
    if (textAt(1) === ':' || textAt(-1) === 'val' || textAt(-1) === 'var')
      appendTo(typesOf, textAt(0), textAt(1) === ':' && !isInCatch ? tokens[index + 2] : undefined);
    return;
  }
  const isLambdaParameter = textAt(1) === '-' && textAt(2) === '>';
  const hasType = isName(textAt(-1)) && !NOT_A_TYPE.has(textAt(-1));
  if (isLambdaParameter || ((textAt(-1) === '>' || textAt(-1) === ']') && ENDS_DECLARATION.has(textAt(1))))
    appendTo(typesOf, textAt(0), undefined);
  else if (hasType && ENDS_DECLARATION.has(textAt(1)))
    appendTo(typesOf, textAt(0), isInCatch ? undefined : tokens[index - 1]);
}
