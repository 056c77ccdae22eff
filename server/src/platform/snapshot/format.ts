// Teams commit snapshots, so every released version of this format must stay readable. Each version has only added
// to the one before, so one schema reads them all.

import { factsSchema } from '../facts.js';
import { bundleSchema, extensionSchema, wiringSchema, type Library, type TypeOf } from '../jar-record.js';

export const FORMAT = 'jsr198-platform';
export const FORMAT_VERSION = 3;

/**
 * The names of its classes. Alone, they stand for an export without a version. In a list, the version follows,
 * unless the package is exported in a way that only the bundle's wiring can tell.
 */
const packageSchema = (v: Library) => v.union([v.string(), v.tuple([v.string(), v.optional(v.string())])]);

const classesSchema = (v: Library) =>
  v.object({
    /** Why it may have more. */
    unread: v.optional(v.string()),
    /** The IDE's own packages that it has, but keeps to itself. */
    private: v.optional(v.array(v.string())),
    packages: v.record(v.string(), packageSchema(v)),
  });

/** Names and values only: no snapshot holds the documentation of a schema. */
const valueSchema = (v: Library) =>
  v.object({
    /** A kind of name. */
    refers: v.optional(v.string()),
    values: v.optional(v.array(v.string())),
    expected: v.optional(v.boolean()),
  });

const elementSchema = (v: Library) =>
  v.object({
    name: v.string(),
    /** Absent if it is that of the hook. */
    namespace: v.optional(v.string()),
    attributes: v.optional(v.record(v.string(), valueSchema(v))),
    text: v.optional(valueSchema(v)),
    /** As indexes of elements. */
    children: v.optional(v.array(v.number())),
    /** Why it may have more attributes and children. */
    unread: v.optional(v.string()),
  });

/** One description of a hook, from a schema or from uses. The hook is its first element. */
const hookSchema = (v: Library) =>
  v.object({
    hook: v.string(),
    /** Its rank among the descriptions of that hook. */
    account: v.number(),
    /** The id of the added extension that it is learnt from. */
    from: v.optional(v.string()),
    elements: v.array(elementSchema(v)),
  });

const storedExtensionSchema = (v: Library) =>
  v.object({
    ...extensionSchema(v).entries,
    /** Of its jar, from the installation's root. */
    path: v.string(),
    /** Its recognizer hooks as XML, with their texts filled in. */
    recognizers: v.optional(v.string()),
  });

/** The list is id and version, for a bundle without a record. Format version 2 has the wiring there too. */
const storedBundleSchema = (v: Library) =>
  v.union([
    v.tuple([v.string(), v.string(), v.optional(v.union([v.literal('unread'), wiringSchema(v)]))]),
    bundleSchema(v),
  ]);

export const snapshotSchema = (v: Library) =>
  v.object({
    format: v.literal(FORMAT),
    formatVersion: v.number(),
    ...factsSchema(v).entries,
    extensions: v.array(storedExtensionSchema(v)),
    bundles: v.array(storedBundleSchema(v)),
    hooks: v.optional(v.array(hookSchema(v))),
    /** A pair is the id of an added extension, and a type that is learnt from it. */
    objectTypes: v.optional(v.array(v.union([v.string(), v.tuple([v.string(), v.string()])]))),
    /** By the path of an extension, by the id and version of a plain bundle, and for `boot`. */
    classes: v.optional(v.record(v.string(), classesSchema(v))),
  });

export type Snapshot = TypeOf<typeof snapshotSchema>;
export type StoredExtension = TypeOf<typeof storedExtensionSchema>;
export type StoredBundle = TypeOf<typeof storedBundleSchema>;
export type StoredClasses = TypeOf<typeof classesSchema>;
export type StoredPackage = TypeOf<typeof packageSchema>;
export type StoredHook = TypeOf<typeof hookSchema>;
export type StoredElement = TypeOf<typeof elementSchema>;
export type StoredValue = TypeOf<typeof valueSchema>;
