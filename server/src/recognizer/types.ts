import type { Place } from '../../../shared/src/reports.js';

/** The start of an XML file, up to the root's start tag. */
export interface XmlHead {
  readonly namespace: string;
  readonly name: string;
  /** The one paired with the root's namespace, or `noNamespaceSchemaLocation`. */
  readonly schemaLocation?: string;
  readonly publicId?: string;
  readonly systemId?: string;
}

/** A file being recognized. All stages share one read of its head, made on first need. */
export interface Candidate {
  readonly uri: string;
  readonly name: string;
  /** At most 64 KB; undefined if the file cannot be read. */
  head(): Uint8Array | undefined;
  xml(): XmlHead | undefined;
}

export interface DocumentNode {
  readonly uri: string;
  readonly nodeType: string;
}

export interface Recognizer {
  /** For explanations and logs. */
  readonly name?: string;
  /** A node type, or undefined to pass. */
  recognize(file: Candidate): string | undefined;
  // These replace the chain's behaviour for the files that this recognizes.
  create?(uri: string, nodeType: string): DocumentNode;
  validate?(newUri: string, oldUri: string): string;
  canConvert?(oldUri: string, newUri: string): boolean;
}

export type Condition =
  | { readonly kind: 'protocol'; readonly protocol: string }
  | { readonly kind: 'extension'; readonly extension: string }
  | { readonly kind: 'content'; readonly pattern: string }
  | XmlCondition;

/** An absent `element` matches any root. `extensions` limits the rule to such files, and treats them as XML. */
export type XmlCondition = { readonly extensions?: readonly string[] } & (
  | { readonly kind: 'schema'; readonly location: string; readonly element?: string }
  | { readonly kind: 'namespace'; readonly namespace: string; readonly element?: string }
  | { readonly kind: 'doctype'; readonly publicId?: string; readonly systemId?: string }
  | { readonly kind: 'root'; readonly element: string }
);

export interface Declaration {
  /** The id of an extension. */
  readonly declaredBy?: string;
  readonly place?: Place | null;
}

export type Rule = Condition & Declaration & { readonly nodeType: string };

export interface DocumentInfo {
  readonly label?: string;
  readonly icon?: string;
}

/** All about one node type, registered at once. */
export interface NodeInfo extends DocumentInfo {
  readonly nodeType: string;
  readonly conditions: readonly Condition[];
  create?(uri: string): DocumentNode;
}

/** Its message is fit to show to a user. */
export class RecognizerError extends Error {}
