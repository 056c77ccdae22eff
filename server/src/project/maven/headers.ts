// Which plugins write the jar's headers.
import type { Unknown } from '../../base/lookup.js';
import { childOf } from '../../uri/keys.js';
import type { BuildReader } from '../build-reader.js';
import { allUnknown, mayBeBundle, type WrittenHeaders } from '../headers.js';
import { Placeholders } from '../placeholders.js';
import {
  fromOneOf,
  manifestEntriesOf,
  manifestFileOf,
  manifestInClasses,
  manifestsInResources,
} from './archiver.js';
import { bndHeaders } from './bnd.js';
import { pluginNamed, type MavenModel } from './model.js';
import type { Plugin } from './plugins.js';
import { afterShading } from './shade.js';
import { notFollowed, type Doubts } from './steps.js';

export function headersOfMaven(reader: BuildReader, model: MavenModel, doubts: Doubts): WrittenHeaders {
  if (doubts.jar) return allUnknown('maven', doubts.jar.reason);
  return afterShading(model, headersAsPacked(reader, model, doubts.files));
}

function headersAsPacked(reader: BuildReader, model: MavenModel, doubt: Unknown | undefined): WrittenHeaders {
  const [jar, bnd] = [pluginNamed(model, 'maven-jar-plugin'), pluginNamed(model, 'maven-bundle-plugin')];
  const archivedBy = (plugin: Plugin | undefined) =>
    plugin ? [manifestEntriesOf(model, plugin), manifestFileOf(reader, model, plugin, doubt)] : [];
  const unknownFor = (plugin: Plugin) => allUnknown('maven', notFollowed(plugin).reason);
  const executions = bnd?.executions.filter(({ goals }) => goals.some(isWritingGoal)) ?? [];

  if (!bnd || (model.packaging === 'jar' && executions.length === 0)) {
    const headers = fromOneOf(archivedBy(jar));
    if (bnd && !mayBeBundle(headers))
      return allUnknown('maven', 'maven-bundle-plugin runs only when it is called by hand');
    return headers;
  }
  if (bnd.setting('classifier') || executions.some(({ isSure }) => !isSure)) return unknownFor(bnd);
  if (jar?.executions.some(({ goals }) => goals.includes('jar'))) return unknownFor(jar);

  if (model.packaging === 'bundle' || executions.some(({ goals }) => goals.includes('bundle'))) {
    // The jar plugin packs in the phase package, and would undo an earlier run.
    if (model.packaging === 'jar' && executions.some(({ phase = 'package' }) => phase !== 'package'))
      return unknownFor(bnd);
    const asWritten = new Placeholders(reader.expansion, { define: () => undefined });
    const inResources = manifestsInResources(reader, model).map((uri) =>
      withUnknownValues(reader.headersIn(uri, 'maven', asWritten)),
    );
    const copied = doubt && allUnknown('maven', doubt.reason);
    return bndHeaders(
      reader,
      model,
      bnd,
      fromOneOf([...archivedBy(bnd), ...archivedBy(jar), ...inResources, copied]),
    );
  }

  // The goal `manifest` only writes a file, which the jar plugin must be told to pack.
  const [folder, file] = [bnd.setting('manifestLocation'), jar?.setting('archive', 'manifestFile')];
  const written = folder ? childOf(model.properties.path(folder), 'MANIFEST.MF') : manifestInClasses(model);
  const isInTime = executions.every(({ phase }) => !/^(?:package|verify|install|deploy)$/.test(phase ?? ''));
  const isPacked = jar && file?.isSure && model.properties.path(file) === written;
  if (!isPacked || !isInTime || doubt || manifestsInResources(reader, model).length > 0)
    return unknownFor(bnd);
  return bndHeaders(reader, model, bnd, manifestEntriesOf(model, jar));
}

const isWritingGoal = (goal: string): boolean => goal === 'bundle' || goal === 'manifest';

/** The plugin merges a MANIFEST.MF among the resources without being told to, in some of its releases. */
function withUnknownValues(headers: WrittenHeaders): WrittenHeaders {
  const unknown = allUnknown('maven', 'bnd may merge the MANIFEST.MF from the resources into its own');
  return { ...unknown, get: (name) => headers.get(name) && unknown.get(name) };
}
