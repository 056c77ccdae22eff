// SARIF 2.1.0.
import type { Severity } from '../../../shared/src/settings.js';
import { CATALOGUE } from '../diagnostics/catalogue.js';
import type { Diagnostic } from '../diagnostics/finding.js';
import { uriOf } from '../host/disk.js';
import { PRODUCT } from '../host/product.js';
import { placeOf, type Location } from '../syntax/text-file.js';
import { childOf, containerOf, isWithin } from '../uri/keys.js';
import { withPlaceInArchive } from './format-text.js';

const LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

/** In a SARIF message, brackets make a link and braces a placeholder. */
const toMessage = (text: string) => ({ text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') });

/** GitHub needs a region on every result, though the lines of an entry mean nothing in its archive. */
const START_OF_FILE = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };

export function toSarif(diagnostics: readonly Diagnostic[]) {
  const base = childOf(uriOf('.'), '');
  const codes = Object.keys(CATALOGUE);
  const physicalLocation = (location: Location) => {
    const { uri, range } = placeOf(location);
    const file = containerOf(uri);
    const region = {
      startLine: range.start.line + 1,
      startColumn: range.start.character + 1,
      endLine: range.end.line + 1,
      endColumn: range.end.character + 1,
    };
    return {
      artifactLocation: isWithin(file, base)
        ? { uri: file.slice(base.length), uriBaseId: 'SRCROOT' }
        : { uri: file },
      region: file === uri ? region : START_OF_FILE,
    };
  };
  const rules = Object.entries(CATALOGUE).map(([id, { severity, explanation, effect, advice }]) => {
    const withoutLinks = (markdown: string) => toMessage(markdown.replace(/\[(.*?)\]\(.*?\)/g, '$1'));
    return {
      id,
      shortDescription: toMessage(id.replaceAll('-', ' ')),
      fullDescription: withoutLinks(explanation),
      help: withoutLinks(`${explanation} ${effect} ${advice}`),
      defaultConfiguration: { level: LEVELS[severity] },
    };
  });
  const results = diagnostics.map(({ code, severity, message, location, related = [] }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: toMessage(withPlaceInArchive(message, location)),
    locations: [{ physicalLocation: physicalLocation(location) }],
    relatedLocations: related.map((item, id) => ({
      id,
      physicalLocation: physicalLocation(item.location),
      message: toMessage(withPlaceInArchive(item.message, item.location)),
    })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { ...PRODUCT, rules } },
        originalUriBaseIds: { SRCROOT: { uri: base } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
