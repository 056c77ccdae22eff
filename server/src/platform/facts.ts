// What is known of an installation as a whole, as plain JSON. A snapshot starts with it.

import type { Library, TypeOf } from './jar-record.js';

/** A fact that older snapshots lack is optional. */
export const factsSchema = (v: Library) =>
  v.object({
    /** Product and version where known, else the folder's name. */
    name: v.string(),
    /** Whether every bundle that it installs could be read. */
    complete: v.boolean(),
    /** Why it may have bundles that we know nothing of. */
    unlisted: v.optional(v.string()),
    /** Whether it has the lists of an OSGi framework, as releases from SQL Developer 4 on do. */
    osgi: v.optional(v.boolean()),
    /** The ids that it lists, but has no jar for and runs without. */
    notInstalled: v.optional(v.array(v.string())),
    /** The oldest release of Java that it runs on. */
    lowestJava: v.optional(v.number()),
    /** Whether it starts an extension only when one of its triggers is used. */
    lazy: v.optional(v.boolean()),
  });

export type InstallationFacts = TypeOf<typeof factsSchema>;
