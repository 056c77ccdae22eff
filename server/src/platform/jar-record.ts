// What is known of one jar of an installation, as plain JSON. The cache and snapshots both keep this record.
//
// To add a fact, add it here and in record-jar.ts, which does not compile without it. Make it optional, since older
// snapshots lack it, and take its absence for unknown.
import type * as Valibot from 'valibot';
import type libraries from '../late-libraries.cjs';
import { HOOK_PLACES } from '../manifest/hook-declarations.js';
import { REQUIREMENT_LISTS } from '../osgi/wiring.js';

/** The schemas are functions of the library, so that it is loaded only when a snapshot is read. */
export type Library = ReturnType<typeof libraries.valibot>;
export type TypeOf<Schema extends (v: Library) => Valibot.GenericSchema> = Valibot.InferOutput<
  ReturnType<Schema>
>;

/** With every key written out, even where its value is undefined. */
export type Complete<Record> = { [Key in keyof Required<Record>]: Record[Key] };

const attributes = (v: Library) => v.optional(v.record(v.string(), v.string()));
const namesByKey = (v: Library) => v.record(v.string(), v.array(v.string()));

/** A bare id is mandatory and takes any version. */
const requirementSchema = (v: Library) =>
  v.union([
    v.string(),
    v.object({
      id: v.string(),
      min: v.optional(v.string()),
      max: v.optional(v.string()),
      excludesMin: v.optional(v.boolean()),
      excludesMax: v.optional(v.boolean()),
      optional: v.optional(v.boolean()),
      reexports: v.optional(v.boolean()),
      attributes: attributes(v),
    }),
  ]);

/** A bare name has no version. */
const exportSchema = (v: Library) =>
  v.union([v.string(), v.object({ name: v.string(), version: v.string(), attributes: attributes(v) })]);

export const wiringSchema = (v: Library) =>
  v.object({
    attributes: attributes(v),
    /** Of a plain bundle. An extension has these among its dependencies. */
    requires: v.optional(v.array(requirementSchema(v))),
    imports: v.optional(v.array(requirementSchema(v))),
    exports: v.optional(v.array(exportSchema(v))),
    /** A snapshot has the classes in place of these two. */
    classPath: v.optional(v.array(v.string())),
    classPathIncludes: v.optional(namesByKey(v)),
  });

export const bundleSchema = (v: Library) =>
  v.object({
    id: v.string(),
    version: v.string(),
    /** The entry that says so: `MANIFEST.MF` or `extension.xml`, in the letter case that it has. */
    entry: v.optional(v.string()),
    /** Of NetBeans. */
    isModule: v.optional(v.boolean()),
    wiring: v.optional(wiringSchema(v)),
  });

export const extensionSchema = (v: Library) => {
  const place = v.picklist(HOOK_PLACES);
  return v.object({
    ...bundleSchema(v).entries,
    bundleVersion: v.optional(v.string()),
    name: v.string(),
    alias: v.optional(v.string()),
    defect: v.optional(v.string()),
    resourceBundle: v.optional(v.string()),
    /** Its `classpath` elements. */
    classPath: v.optional(v.array(v.string())),
    dependencies: v.record(v.picklist(REQUIREMENT_LISTS), v.array(requirementSchema(v))),
    /** Both by the kind of name. */
    defines: namesByKey(v),
    uses: namesByKey(v),
    /** The hooks among its `uses`, by where they stand. */
    placedHooks: v.optional(v.record(place, v.array(v.string()))),
    /** Each hook that it defines, and where that may be used. */
    hookPlaces: v.optional(v.array(v.tupleWithRest([v.string()], place))),
    /** For each of those, the entry that holds its schema, or an empty text. */
    hookSchemas: v.optional(v.array(v.string())),
  });
};

export type RequirementRecord = TypeOf<typeof requirementSchema>;
export type ExportRecord = TypeOf<typeof exportSchema>;
export type WiringRecord = TypeOf<typeof wiringSchema>;
export type BundleRecord = TypeOf<typeof bundleSchema>;
export type ExtensionRecord = TypeOf<typeof extensionSchema>;
export type JarRecord = BundleRecord | ExtensionRecord;

export const isExtensionRecord = (record: JarRecord): record is ExtensionRecord => 'dependencies' in record;
