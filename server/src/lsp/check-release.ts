// A jar or zip is checked apart from the workspace, which most often has the source of the same extension.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ErrorCodes, ResponseError } from 'vscode-languageserver/node';
import type { ResultOf } from '../../../shared/src/protocol.js';
import { describeSkippedChecks } from '../diagnostics/skipped-check.js';
import { disk } from '../host/disk.js';
import { openJarCache } from '../host/jar-cache.js';
import { isArchive } from '../uri/factory.js';
import { nameOf } from '../uri/keys.js';
import { belongsToWorkspace } from '../workspace/coverage.js';
import { describeLoading } from '../workspace/describe-loading.js';
import { reportCheck } from '../workspace/report.js';
import { Workspace } from '../workspace/workspace.js';
import type { RequestContext } from './request-context.js';
import { SLICE_MS } from './scheduler.js';

export async function checkRelease(
  { workspace, messages, uris }: RequestContext,
  uri: string,
): Promise<ResultOf<'jsr198/checkRelease'>> {
  if (!isArchive(uri) || !belongsToWorkspace(workspace, uri) || !disk.realPath(uri))
    throw new ResponseError(ErrorCodes.InvalidParams, `${nameOf(uri)} is not a jar or zip in the workspace.`);
  const { configuration } = workspace;
  const values = { ...configuration.shared, severity: configuration.at(uri).severity };
  const release = new Workspace({ fileSystem: disk, logger: messages, openJarCache });
  release.configure({
    roots: [{ uri, isFile: true }],
    overrides: { values, base: uri },
  });
  await inSlices(release.index());
  await inSlices(release.check());

  const report = reportCheck(release);

  const openable = <Item extends { uri: string }>(item: Item): Item => ({
    ...item,
    uri: uris.openable(item.uri),
  });
  return {
    ...report,
    diagnostics: report.diagnostics.map((diagnostic) => ({
      ...openable(diagnostic),
      related: diagnostic.related.map(openable),
    })),
    summary: [describeLoading(release.model), ...describeSkippedChecks(report.unchecked)],
  };
}

async function inSlices(steps: Iterator<unknown>): Promise<void> {
  for (let deadline = performance.now() + SLICE_MS; !steps.next().done;) {
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}
