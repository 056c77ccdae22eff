// Usage: npm run bench [-- NAME...]. Prints a Markdown table, and fails if a measure misses its limit.
import { availableParallelism, cpus } from 'node:os';
import { MEASURES } from './measures.js';

// It adds more to each start of Node than some of these measures take.
delete process.env.NODE_EXTRA_CA_CERTS;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log('| Measure | Result | Limit | Aim |\n| --- | --- | --- | --- |');
for (const measure of names) {
  for (const { name, value, unit, must, aim, detail } of await MEASURES[measure]()) {
    const figure = (number) => (number === undefined ? '' : `${Number(number.toFixed(2))}${unit}`);
    const result = value === undefined ? detail : `**${figure(value)}**${detail ? ` (${detail})` : ''}`;
    console.log(`| ${name} | ${result} | ${figure(must)}${value > must ? ' MISSED' : ''} | ${figure(aim)} |`);
    if (value > must) process.exitCode = 1;
  }
}
