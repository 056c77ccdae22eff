import type { TextFile } from '../syntax/text-file.js';
import { scanXml } from '../syntax/xml-scanner.js';
import { bindManifest } from './binding.js';
import type { Mention } from './extension.js';
import { readMentions } from './mentions.js';
import { readStartUp, type StartUp } from './start-up.js';
import { ValueReader } from './values.js';

/** Of a jar that only lies in the workspace. Its own checks do not look at these, so they are read on first use. */
export class DeferredParts {
  #mentions: readonly Mention[] | undefined;
  #startUp: StartUp | undefined;

  /** `known` are the mentions of the id and the dependencies. */
  constructor(
    private readonly manifest: TextFile,
    private readonly known: readonly Mention[],
  ) {}

  get mentions(): readonly Mention[] {
    if (this.#mentions) return this.#mentions;
    const reader = new ValueReader(scanXml(this.manifest), undefined);
    readMentions(reader, reader.document.root ? bindManifest(reader.document.root) : []);
    return (this.#mentions = [...this.known, ...reader.mentions]);
  }

  get startUp(): StartUp {
    if (this.#startUp) return this.#startUp;
    const { root } = scanXml(this.manifest);
    return (this.#startUp = readStartUp(this.manifest, root, root ? bindManifest(root) : []));
  }
}
