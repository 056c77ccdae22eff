// The seven stages and their order. Each reads the file's head only if the name does not decide.
import type { Stage, StageReport } from '../../../shared/src/reports.js';
import { messageOf } from '../base/limits.js';
import type { Logger } from '../files/logger.js';
import {
  builtInTypeByName,
  builtInTypeBySignature,
  DEFAULT_NODE,
  isManifestName,
  isUpdateBundleName,
  XML_NODE,
} from './built-in.js';
import { describeCondition, type RuleTable } from './rule-table.js';
import type { Candidate, Declaration, Recognizer, Rule } from './types.js';

/** What has been registered with a chain. */
export interface Registrations {
  readonly logger: Logger;
  readonly rules: RuleTable;
  readonly custom: { readonly extensions: readonly string[]; readonly recognizer: Recognizer }[];
  readonly lowPriority: Recognizer[];
  readonly javaRecognizers: (Declaration & { readonly className: string })[];
  readonly fileTypes: ReadonlyMap<string, string>;
  /** With the loaders that have yet to run. */
  readonly xmlExtensions: Map<string, (() => void)[]>;
  defaultRecognizer: Recognizer | undefined;
}

interface Match {
  readonly nodeType: string;
  readonly because: string;
  readonly rule?: Rule;
  readonly recognizer?: Recognizer;
}

export interface Verdict extends Match {
  readonly stage: Stage;
  readonly steps: StageReport[];
}

interface Attempt {
  readonly known: Registrations;
  readonly file: Candidate;
  /** Longest first. */
  readonly extensions: readonly string[];
  readonly note: (outcome: StageReport['outcome'], detail: string) => void;
}

/** A match, or why there is none. */
type StageFunction = (attempt: Attempt) => Match | string;

const STAGES: Readonly<Record<Stage, StageFunction>> = {
  custom(attempt) {
    const { known, extensions, note } = attempt;
    for (const { className, declaredBy } of known.javaRecognizers) {
      note(
        'not-evaluated',
        `the Java recognizer ${className} of ${declaredBy} was skipped, because only the IDE can run it`,
      );
    }
    const registered = known.custom.filter((entry) =>
      entry.extensions.some((key) => extensions.includes(key)),
    );
    return (
      firstAnswer(
        attempt,
        registered.map(({ recognizer }) => recognizer),
      ) ?? 'no recognizer is registered for this file extension'
    );
  },

  user({ known, extensions }) {
    for (const extension of extensions) {
      const nodeType = known.fileTypes.get(extension);
      if (nodeType !== undefined) return { nodeType, because: `the fileTypes setting for ${extension}` };
    }
    return 'the fileTypes setting does not have this file extension';
  },

  xml(attempt) {
    if (!isXml(attempt)) return 'this file extension is not treated as XML';
    const { known, file, extensions } = attempt;
    for (const extension of extensions) {
      for (const load of known.xmlExtensions.get(extension)?.splice(0) ?? [])
        contain(attempt, `the loader for ${extension}`, load);
    }
    const head = file.xml();
    if (!head) return 'no root element was found in its first 64 KB';
    return (
      fromRule(known.rules.matchXml(file.name, head)) ?? `no rule matches the root element <${head.name}>`
    );
  },

  url(attempt) {
    const { known, file } = attempt;
    const byName = fromRule(known.rules.matchName(file));
    if (byName) return byName;
    const builtIn = builtInTypeByName(file.name);
    if (builtIn !== undefined) return { nodeType: builtIn, because: 'its name' };
    const byContent = fromRule(known.rules.matchContent(file));
    if (byContent) return byContent;
    if (isXml(attempt)) return { nodeType: XML_NODE, because: 'XML that no rule matches' };
    return 'no protocol, file extension or pattern matches';
  },

  'low-priority': (attempt) => firstAnswer(attempt, attempt.known.lowPriority) ?? 'no recognizer matches it',

  signature({ file }) {
    const head = file.head();
    const nodeType = head && builtInTypeBySignature(head);
    if (nodeType) return { nodeType, because: 'its first bytes' };
    return head ? 'its first bytes are not those of a known file type' : 'its content is not available';
  },

  default(attempt) {
    const { defaultRecognizer } = attempt.known;
    return firstAnswer(attempt, defaultRecognizer ? [defaultRecognizer] : []) ?? FALLBACK;
  },
};

const FALLBACK: Match = { nodeType: DEFAULT_NODE, because: 'nothing else matches it' };
const ORDER = Object.keys(STAGES) as Stage[];

export function runStages(known: Registrations, file: Candidate, stages: readonly Stage[] = ORDER): Verdict {
  const steps: StageReport[] = [];
  const extensions = known.rules.extensionsOf(file.name);
  for (const stage of stages) {
    const note: Attempt['note'] = (outcome, detail) => steps.push({ stage, outcome, detail });
    const result = STAGES[stage]({ known, file, extensions, note });
    if (typeof result === 'string') {
      note('no-match', result);
    } else {
      note('matched', result.because);
      return { ...result, stage, steps };
    }
  }
  return { ...FALLBACK, stage: 'default', steps };
}

function isXml({ known, file: { name }, extensions }: Attempt): boolean {
  return (
    extensions.some((extension) => known.xmlExtensions.has(extension)) ||
    isManifestName(name) ||
    isUpdateBundleName(name)
  );
}

function fromRule(rule: Rule | undefined): Match | undefined {
  if (!rule) return undefined;
  const because =
    describeCondition(rule) + (rule.declaredBy === undefined ? '' : `, declared by ${rule.declaredBy}`);
  return { nodeType: rule.nodeType, because, rule };
}

function firstAnswer(attempt: Attempt, recognizers: readonly Recognizer[]): Match | undefined {
  for (const recognizer of recognizers) {
    const because =
      recognizer.name === undefined ? 'a registered recognizer' : `the recognizer ${recognizer.name}`;
    const nodeType = contain(attempt, because, () => recognizer.recognize(attempt.file));
    if (nodeType) return { nodeType, because, recognizer };
  }
  return undefined;
}

function contain<T>({ known, file, note }: Attempt, what: string, run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    known.logger.error(`Skipped ${what}, which failed on ${file.uri}: ${messageOf(error)}`);
    note('failed', `${what} failed: ${messageOf(error)}`);
    return undefined;
  }
}
