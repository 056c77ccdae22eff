import { hasPlaceholder, type Placeholders, type PlaceholderUse } from '../project/placeholders.js';
import type { MappedText } from '../syntax/mapped-text.js';
import type { Location, Span } from '../syntax/text-file.js';
import type { XmlDocument, XmlValue } from '../syntax/xml-tree.js';
import { mapValue } from '../syntax/xml.js';
import { parseUnfinishedVersion, parseVersion, unknownVersion, type Version } from '../versions/version.js';
import type { Mention } from './extension.js';
import type { SymbolKind } from './vocabulary/spec.js';

/** A value that cannot be used. */
export interface BadValue {
  readonly problem: 'id' | 'version' | 'range' | 'empty-range' | 'empty' | 'unfilled-id' | 'unfilled-version';
  readonly text: string;
  readonly location: Location;
  /** Where a placeholder got it from. */
  readonly origin: Location | undefined;
}

/** Reads the values of one extension, and keeps the mentions and bad values that it meets. */
export class ValueReader {
  readonly mentions: Mention[] = [];
  readonly badValues: BadValue[] = [];

  /** There are no placeholders in a jar, whose build is over. */
  constructor(
    readonly document: XmlDocument,
    readonly placeholders: Placeholders | undefined,
  ) {}

  read(value: XmlValue): MappedText {
    return this.fill(mapValue(this.document, value));
  }

  /** `withDoubtful` is for a text that makes no sense as it stands. */
  fill(written: MappedText, { withDoubtful = false } = {}): MappedText {
    const { placeholders } = this;
    if (!placeholders) return written;
    const uses = placeholders.find(written.text, { withDoubtful });
    for (const use of uses) this.notePlaceholder(written, use);
    return uses.length === 0 ? written : placeholders.fill(written, uses).trim();
  }

  notePlaceholder(written: MappedText, use: PlaceholderUse, placeholders = this.placeholders): void {
    if (!placeholders) return;
    this.mentions.push({
      ...written.locate(use.start, use.end),
      kind: 'placeholder',
      name: use.token,
      isDefinition: false,
      isGuess: false,
      filled: placeholders.explain(use),
    });
  }

  /** For a name that is written in the manifest as it is. */
  note(kind: SymbolKind, name: string, span: Span, role: MentionRole, details?: Partial<Mention>): void {
    this.mentions.push(Object.assign(mentionAt(this.document.file.at(span), kind, name, role), details));
  }

  /** Notes a part of `text`, by default all of it. */
  mention(
    kind: SymbolKind,
    text: MappedText,
    role: MentionRole = 'reference',
    from = 0,
    to = text.text.length,
  ): void {
    const mention = mentionAt(text.locate(from, to), kind, text.text.slice(from, to), role);
    const literal = text.isFilled ? text.literal(from, to) : mention;
    const isInPlace = literal?.file === mention.file && literal.start === mention.start;
    this.mentions.push(isInPlace ? mention : { ...mention, literal: literal ?? null });
  }

  reject(problem: BadValue['problem'], text: MappedText, start = 0, end = text.text.length): void {
    const location = text.locate(start, end);
    const origin = text.isFilled ? text.literal(start, end) : undefined;
    const isElsewhere = origin?.file !== location.file || origin.start !== location.start;
    this.badValues.push({
      problem,
      text: text.text.slice(start, end),
      location,
      origin: isElsewhere ? origin : undefined,
    });
  }

  /** Of the extension or update itself, which is what a step that rewrites the file is after. */
  readOwnVersion(value: XmlValue): Version {
    return this.placeholders?.substitution.rewrites ? unknownVersion('${version}') : this.readVersion(value);
  }

  /** An invalid version counts as unknown. */
  readVersion(value: XmlValue): Version {
    const filled = this.fill(mapValue(this.document, value), { withDoubtful: !parseVersion(value.value) });
    const { text } = filled;
    const version = parseVersion(text) ?? (this.placeholders && parseUnfinishedVersion(text));
    if (version) return version;
    this.reject(hasPlaceholder(text) ? 'unfilled-version' : 'version', filled);
    return unknownVersion(text);
  }
}

type MentionRole = 'definition' | 'reference' | 'guess';

function mentionAt(
  { file, start, end }: Location,
  kind: SymbolKind,
  name: string,
  role: MentionRole,
): Mention {
  const isDefinition = role === 'definition';
  return { file, start, end, kind, name, isDefinition, isGuess: role === 'guess' };
}
