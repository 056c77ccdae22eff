// Usage: npm run bench [-- NAME...]. Prints a Markdown table, and fails if a measure misses its limit.
import { availableParallelism, cpus } from 'node:os';
import { growth } from './growth.js';
import * as largeWorkspaces from './large-workspaces.js';
import * as oneProject from './one-project.js';

// It adds more to each start of Node than some of these measures take.
delete process.env.NODE_EXTRA_CA_CERTS;

const MEASURES = { ...oneProject.MEASURES, ...largeWorkspaces.MEASURES, growth };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown !== undefined) {
  console.error(`There is no measure "${unknown}". Choose from: ${Object.keys(MEASURES).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log('| Measure | Result | Limit | Aim |\n| --- | --- | --- | --- |');
for (const measure of names) {
  for await (const { name, value, unit, limit, aim, detail } of MEASURES[measure]()) {
    const figure = (number) => (number === undefined ? '' : `${Number(number.toFixed(2))}${unit}`);
    const result = value === undefined ? detail : `**${figure(value)}**${detail ? ` (${detail})` : ''}`;
    console.log(
      `| ${name} | ${result} | ${figure(limit)}${value > limit ? ' MISSED' : ''} | ${figure(aim)} |`,
    );
    if (value > limit) process.exitCode = 1;
  }
}
