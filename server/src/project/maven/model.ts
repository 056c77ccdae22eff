import type { Layer } from './layers.js';
import type { Plugin } from './plugins.js';
import type { MavenProperties } from './properties.js';

/** A pom once Maven has merged it with its parents and profiles. */
export interface MavenModel {
  readonly root: string;
  /** `target`, as a rule. */
  readonly buildFolder: string;
  /** `target/classes`, as a rule. */
  readonly classesFolder: string;
  readonly layers: readonly Layer[];
  readonly packaging: string;
  readonly plugins: readonly Plugin[];
  readonly properties: MavenProperties;
}

export const pluginNamed = ({ plugins }: MavenModel, artifactId: string): Plugin | undefined =>
  plugins.find((plugin) => plugin.artifactId === artifactId);
