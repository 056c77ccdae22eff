// @lezer/java refuses some sound Java. These rewrites get round that, and keep every offset.

/** The parser reserves them everywhere, though only a `module-info.java` does. */
const WORD_OF_MODULES =
  /(?<![\w$\x80-\uffff])(?:exports|opens|provides|requires|to|transitive|uses|with)(?![\w$\x80-\uffff])/g;
const MAY_BE_TYPE_ARGUMENTS = /<[\w\s$.,?&@[\]<>\x80-\uffff]*/g;

/** Takes code without comments and strings. */
export const asParserInput = (code: string): string =>
  code
    .replace(WORD_OF_MODULES, (word) => `_${word.slice(1)}`)
    .replace(MAY_BE_TYPE_ARGUMENTS, (text) => (text.includes('>>') ? withoutInnerTypeArguments(text) : text));

/** The parser takes the end of `A<B<C>>` for a shift. Type arguments load nothing, so `A<B   >` does as well. */
function withoutInnerTypeArguments(text: string): string {
  const characters = text.split('');
  let opened: number[] = [];
  for (const { 0: token, index } of text.matchAll(/<<|&&|[<>]/g)) {
    if (token === '<') {
      opened.push(index);
    } else if (token === '>') {
      const start = opened.pop();
      if (opened.length > 0 && text[index + 1] === '>') characters.fill(' ', start, index + 1);
    } else {
      opened = [];
    }
  }
  return characters.join('');
}
