// Every diagnostic. The reference page and the settings schema are generated from this, and its examples are tests.
import type { CatalogueEntry } from './catalogue-entry.js';
import { MANIFEST_CODES } from './manifest/codes.js';
import { REFERENCE_CODES } from './references/codes.js';
import { REGISTRY_CODES } from './registry/codes.js';
import { RELEASE_CODES } from './releases/codes.js';
import { RUNNING_CODES } from './running/codes.js';

export const FAMILIES = {
  Manifest: MANIFEST_CODES,
  Registry: REGISTRY_CODES,
  References: REFERENCE_CODES,
  Releases: RELEASE_CODES,
  Running: RUNNING_CODES,
};

export type Code =
  | keyof typeof MANIFEST_CODES
  | keyof typeof REGISTRY_CODES
  | keyof typeof REFERENCE_CODES
  | keyof typeof RELEASE_CODES
  | keyof typeof RUNNING_CODES;

export const CATALOGUE: Readonly<Record<Code, CatalogueEntry>> = {
  ...MANIFEST_CODES,
  ...REGISTRY_CODES,
  ...REFERENCE_CODES,
  ...RELEASE_CODES,
  ...RUNNING_CODES,
};

export const isCode = (text: string): text is Code => Object.hasOwn(CATALOGUE, text);
