import type { ResultOf } from '../../../shared/src/protocol.js';
import { compileClassPathOf } from '../features/compile-class-path.js';
import type { Model } from '../model/model.js';
import { pathOf } from './disk.js';

/** With paths in place of URIs, as a compiler takes them. */
export function reportClassPath(model: Model, within?: string): ResultOf<'jsr198/classPath'> {
  const result = compileClassPathOf(model, within);
  if ('problem' in result) return result;
  return { ...result, jars: result.jars.flatMap((uri) => pathOf(uri) ?? []), notes: [...result.notes] };
}
