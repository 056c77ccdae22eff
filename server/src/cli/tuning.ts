import { setFlagsFromString } from 'node:v8';

/**
 * A command is over in a second, before V8's defaults pay off: without inlining its optimizer gets to the
 * hot functions sooner, and a young heap that grows at once is collected less often. Measured on V8 11
 * (Node 20) alone; later ones have a middle tier for this.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--semi-space-growth-factor=16');
}
