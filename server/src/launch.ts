#!/usr/bin/env node
// The executable. It runs the bundle of main.ts from the bytecode that the build cached, which halves
// start-up. V8 ignores a cache from another version, and compiles the source as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'main.cjs');
const cache = join(__dirname, 'main.cache');
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const main = new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext() as (
  load: NodeJS.Require,
) => void;
main(require);
