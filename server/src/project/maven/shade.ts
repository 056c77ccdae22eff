// The Shade plugin packs the jar anew, with the first manifest and any entries that it is given.
import { Unknown } from '../../base/lookup.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { allUnknown, type WrittenHeaders } from '../headers.js';
import { entryIn } from './archiver.js';
import { select, type PomPart } from './layers.js';
import { pluginNamed, type MavenModel } from './model.js';
import { notFollowed } from './steps.js';

/** With any of these, the plain jar stays beside the shaded one, and either may ship. */
const OTHER_JAR_SETTINGS = ['shadedArtifactAttached', 'outputFile', 'finalName', 'skip'];
const KNOWN_TRANSFORMER = /\.(?:Manifest|Services|ApacheLicense|ApacheNotice)ResourceTransformer$/;
const RELOCATED_HEADER = /^(?:Export|Import)-Package$/;

export function afterShading(model: MavenModel, headers: WrittenHeaders): WrittenHeaders {
  const plugin = pluginNamed(model, 'maven-shade-plugin');
  const [execution, ...others] = plugin?.executions ?? [];
  if (!plugin || !execution) return headers;
  const doubt = notFollowed(plugin);
  const { configurations } = execution;
  const lists = select(configurations, 'transformers');
  const transformers = select(lists, 'transformer');
  const classOf = ({ element }: PomPart) => element.attribute('implementation') ?? '';
  const forManifest = transformers.filter((part) => classOf(part).includes('.Manifest'));
  const isPlain =
    others.length === 0 &&
    execution.isSure &&
    execution.goals.includes('shade') &&
    (execution.phase ?? 'package') === 'package' &&
    lists.length <= 1 &&
    forManifest.length <= 1 &&
    transformers.every((part) => KNOWN_TRANSFORMER.test(classOf(part))) &&
    OTHER_JAR_SETTINGS.every((name) => select(configurations, name).every(isOff));
  if (!isPlain) return allUnknown(headers.maker, doubt.reason);

  const mayDropManifest =
    select(configurations, 'artifactSet', 'includes').length > 0 ||
    select(configurations, 'filters')
      .flatMap(({ element }) => descendantsOf(element))
      .some(({ name, text }) => name === 'include' || (name === 'exclude' && /(?:\*|MF|\/)$/.test(text)));
  const relocates = select(configurations, 'relocations').length > 0;
  return {
    ...headers,
    get(name) {
      if (relocates && RELOCATED_HEADER.test(name)) return doubt;
      const entry = entryIn(model, select(forManifest, 'manifestEntries'), name);
      if (entry) return entry;
      return mayDropManifest
        ? new Unknown(`a filter of the Shade plugin may drop ${name}`)
        : headers.get(name);
    },
  };
}

const isOff = ({ element }: PomPart): boolean => element.text === 'false';
