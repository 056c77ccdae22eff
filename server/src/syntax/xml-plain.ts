// Most manifests use only a small part of XML. A regular expression vouches for those at a tenth of the
// cost of saxes. It may refuse what is well-formed, but must never pass what is not.
import type { XmlDocument } from './xml-tree.js';

/** Longer texts could exhaust the stack of the regular expression. */
const MAX_LENGTH = 1 << 18;

// Surrogates are left to saxes, which checks that they come in pairs.
const ILLEGAL = '\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\ud800-\\udfff\\ufffe\\uffff';
const SPACE = '[ \\t\\r\\n]';
const NAME = '[A-Za-z_][\\w:.-]*';
const DECLARATION = `<\\?xml version="1\\.0"(?: encoding="[A-Za-z][\\w.-]*")? ?\\?>`;
const COMMENT = `<!--[^-${ILLEGAL}]*(?:-[^-${ILLEGAL}]+)*-->`;
const TEXT = `[^<&\\]${ILLEGAL}]*`;
const NOT_REPEATED = `(?![^>]*${SPACE}\\1=)`;
const ATTRIBUTE = `${SPACE}+(${NAME})="[^<>&"${ILLEGAL}]*"${NOT_REPEATED}`;
const MARKUP = `<${NAME}(?:${ATTRIBUTE}){0,32}${SPACE}*/?>|</${NAME}>|${COMMENT}|&(?:amp|lt|gt|quot|apos);`;

const BEFORE_ROOT = new RegExp(`^(?:${DECLARATION})?(?:${SPACE}|${COMMENT})*$`);
const ROOT = new RegExp(`^(?:(?:${MARKUP})${TEXT})*$`);
const AFTER_ROOT = new RegExp(`^(?:${SPACE}|${COMMENT})*$`);

/** The scan has seen to the nesting; this sees to all else. */
export function isPlainlyWellFormed({ file: { text }, root, fault }: XmlDocument): boolean {
  if (!root || fault || text.length > MAX_LENGTH) return false;
  return (
    BEFORE_ROOT.test(text.slice(0, root.start)) &&
    ROOT.test(text.slice(root.start, root.end)) &&
    AFTER_ROOT.test(text.slice(root.end))
  );
}
