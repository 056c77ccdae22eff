import type { Edit } from '../edits.js';

export interface NewFile {
  readonly uri: string;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly creates?: NewFile;
}
