// Counts what makes an installation slow to read, so that a generated one can be held against a real one.
import { unzipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const isDescribing = (name) => /^meta-inf\/(?:manifest\.mf|extension\.xml)$/i.test(name);

export function shapeOf(root) {
  const paths = readdirSync(root, { recursive: true }).map((path) => join(root, path));
  const lists = paths.filter((path) => path.endsWith('bundles.info'));
  const lines = lists.flatMap((path) => readFileSync(path, 'utf8').split('\n'));
  const listed = new Set(lines.flatMap((line) => line.split(',').slice(2, 3)));
  const listedJars = new Set([...listed].map((path) => join(root, 'configuration', path)));
  const shape = {
    jars: 0,
    'listed bundles': listed.size,
    'of them missing': [...listedJars].filter((path) => !existsSync(path)).length,
    extensions: 0,
    'KB of extension.xml': 0,
    'schemas in extensions': 0,
    'KB of listed headers': 0,
    'classes in listed jars': 0,
    classes: 0,
  };
  for (const path of paths.filter((path) => path.endsWith('.jar'))) {
    const entries = entriesOf(path);
    const count = (suffix) => entries.filter(({ name }) => name.endsWith(suffix)).length;
    const kilobytesOf = (suffix) =>
      (entries.find(({ name }) => isDescribing(name) && name.endsWith(suffix))?.originalSize ?? 0) / 1000;
    shape.jars++;
    shape.classes += count('.class');
    if (kilobytesOf('.xml') > 0) {
      shape.extensions++;
      shape['KB of extension.xml'] += kilobytesOf('.xml');
      shape['schemas in extensions'] += count('.xsd');
    }
    if (listedJars.has(path)) {
      shape['KB of listed headers'] += kilobytesOf('.MF');
      shape['classes in listed jars'] += count('.class');
    }
  }
  return shape;
}

function entriesOf(jar) {
  const entries = [];
  const noteAndSkip = (entry) => {
    entries.push(entry);
    return false;
  };
  unzipSync(readFileSync(jar), { filter: noteAndSkip });
  return entries;
}
