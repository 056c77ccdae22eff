import { isWithin } from '../../uri/keys.js';
import { toJavaTarget, type JavaTarget } from '../java-target.js';
import { MappedText } from '../../syntax/mapped-text.js';
import type { Archive } from './archives.js';
import type { Task } from './task.js';

export interface Compilation {
  readonly destination: string | undefined;
  readonly target: JavaTarget | undefined;
}

export const compilationOf = (javac: Task): Compilation => ({
  destination: javac.path('destdir'),
  target: targetOf(javac),
});

function targetOf(javac: Task): JavaTarget | undefined {
  const placeholders = javac.context.properties.current();
  const options = javac.children('compilerarg').map((arg) => arg.text('value') ?? arg.text('line') ?? '');
  if (options.some((option) => /-release|-target|\$\{/.test(option))) return undefined;
  const written = javac.written('release') ?? javac.written('target');
  if (written) return toJavaTarget(placeholders.fill(written));
  const { value, within } = placeholders.lookup(DEFAULT_TARGET, `\${${DEFAULT_TARGET}}`) ?? {};
  return value instanceof MappedText ? toJavaTarget(within?.fill(value) ?? value) : undefined;
}

const DEFAULT_TARGET = 'ant.build.javac.target';

/** Tests and tools are compiled too, so only what goes into the jar counts. */
export function javaTargetOf(compilations: readonly Compilation[], jar: Archive): JavaTarget | undefined {
  const [first, ...others] = compilations
    .filter(({ destination }) => destination && jar.folders.some((folder) => isWithin(folder, destination)))
    .map(({ target }) => target);
  return others.every((other) => other?.release === first?.release) ? first : undefined;
}
