// What users of the library see of extensions and their manifests.
import type { DependencyReport, Place } from '../../../shared/src/reports.js';
import type { Logger } from '../files/logger.js';

export interface RegisteredExtension {
  readonly id: string;
  readonly version: string;
  readonly name: string;
  /** Of its manifest. */
  readonly uri: string;
  readonly origin: 'workspace' | 'platform';
  readonly dependencies: readonly DependencyReport[];
}

/** Names are local; text and values are trimmed. */
export interface ManifestElement {
  readonly namespace: string;
  readonly name: string;
  readonly text: string;
  readonly children: readonly ManifestElement[];
  attribute(name: string): string | undefined;
  child(name: string): ManifestElement | undefined;
  /** The descendants at the end of a path of names. */
  select(...path: string[]): ManifestElement[];
}

export interface HandlerContext {
  readonly extension: RegisteredExtension;
  readonly logger: Logger;
  /** Fills build placeholders and `${KEY}`; what is unknown stays as written. */
  resolveText(text: string): string;
  /** Null for an extension from a snapshot. */
  locate(element: ManifestElement): Place | null;
}

export type ElementHandler = (element: ManifestElement, context: HandlerContext) => void;

export interface HookHandler {
  readonly namespace: string;
  readonly name: string;
  readonly handle: ElementHandler;
}

export interface Handlers {
  /** Gets the root element of each manifest, before its hooks. */
  readonly rootHandler?: ElementHandler;
  readonly hookHandlers?: readonly HookHandler[];
}

export interface Hook {
  readonly namespace: string;
  readonly name: string;
  /** Undefined for a hook that the IDE's own code or a registered handler defines. */
  readonly definedBy: RegisteredExtension | undefined;
  readonly handlerClass: string | undefined;
  /** In load order. */
  readonly contributions: readonly {
    readonly extension: RegisteredExtension;
    readonly element: ManifestElement;
    /** Whether it is active before its extension loads. */
    readonly isTrigger: boolean;
  }[];
}
