// From what a user wrote to settings. A bad key or value is reported and left out; the rest is used.
import type { ParseError } from 'jsonc-parser';
import { DEFAULT_SETTINGS, SEVERITIES, type Settings } from '../../../shared/src/settings.js';
import { isRecord } from '../base/collections.js';
import { nearMiss } from '../base/near-miss.js';
import { CATALOGUE, isCode } from '../diagnostics/catalogue.js';
import libraries from '../late-libraries.cjs';
import { parseDisabled } from '../registry/policy.js';
import type { TextFile } from '../syntax/text-file.js';
import { expandBraces, MAX_GLOB_CHOICES } from './exclusions.js';

type ReportProblem = (problem: string) => void;
/** What is wrong with one item of a list, or one entry of an object. */
type ItemCheck = (value: string, key: string) => string | undefined;

const LEVELS: readonly string[] = [...SEVERITIES, 'off'];
/** For the schema and for the editor's own use. */
const FOREIGN_KEYS = new Set(['$schema', 'trace']);

const notEmpty: ItemCheck = (value) => (value.trim() === '' ? 'is empty' : undefined);

const ITEM_CHECKS: Record<keyof Settings, ItemCheck> = {
  platforms: notEmpty,
  assumeProvided: notEmpty,
  assumeInstalled: notEmpty,
  exclude: (value, key) =>
    expandBraces(value)
      ? notEmpty(value, key)
      : `expands to more than the limit of ${MAX_GLOB_CHOICES} patterns`,
  fileTypes: notEmpty,
  properties: () => undefined,
  disabled: (value) => (parseDisabled(value) ? undefined : 'must be an id, or id@range with a semver range'),
  severity(value, code) {
    if (isCode(code))
      return LEVELS.includes(value) ? undefined : `is "${value}", not one of ${LEVELS.join(', ')}`;
    return `is not a diagnostic code${suggest(code, Object.keys(CATALOGUE))}`;
  },
};

const isKey = (key: string): key is keyof Settings => Object.hasOwn(ITEM_CHECKS, key);

function suggest(name: string, known: readonly string[]): string {
  const meant = nearMiss(name, known);
  return meant === undefined ? '' : ` (did you mean "${meant}"?)`;
}

/** Comments and trailing commas are allowed. */
export function parseSettingsFile(file: TextFile, reportProblem: ReportProblem): unknown {
  const { parse, printParseErrorCode } = libraries.jsonc();
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    reportProblem('it is nested too deeply');
  }
  const [error] = errors;
  if (error) {
    const words = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    reportProblem(`line ${file.positionAt(error.offset).line + 1} is not valid JSON: ${words}`);
  }
  return value;
}

export function readSettings(written: unknown, reportProblem: ReportProblem): Partial<Settings> {
  if (written === undefined || written === null) return {};
  // Lua cannot tell an empty object from an empty list.
  const isEmptyList = (value: unknown) => Array.isArray(value) && value.length === 0;
  if (!isRecord(written)) {
    if (!isEmptyList(written)) reportProblem('the settings must be an object');
    return {};
  }
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(written)) {
    if (FOREIGN_KEYS.has(key) || value === null || value === undefined) continue;
    if (!isKey(key)) {
      reportProblem(`"${key}" is not a setting${suggest(key, Object.keys(ITEM_CHECKS))}`);
      continue;
    }
    const isValid = (item: unknown, name: string): boolean => {
      const problem = typeof item === 'string' ? ITEM_CHECKS[key](item, name) : 'is not a string';
      if (problem) reportProblem(`${name ? `"${name}"` : JSON.stringify(item)} in "${key}" ${problem}`);
      return !problem;
    };
    if (Array.isArray(DEFAULT_SETTINGS[key])) {
      if (Array.isArray(value)) settings[key] = value.filter((item) => isValid(item, ''));
      else reportProblem(`"${key}" must be a list of strings`);
    } else if (isRecord(value)) {
      settings[key] = Object.fromEntries(Object.entries(value).filter(([name, item]) => isValid(item, name)));
    } else if (!isEmptyList(value)) {
      reportProblem(`"${key}" must be an object`);
    }
  }
  return settings;
}
