// The least that any checker must do: list the folders, read the manifests and properties, and run saxes.
const { readdirSync, readFileSync } = require('node:fs');
const { SaxesParser } = require('saxes');

let elements = 0;
const folders = [process.argv[2]];
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) folders.push(path);
    else if (entry.name === 'MANIFEST.MF' || entry.name.endsWith('.properties')) readFileSync(path, 'utf8');
    else if (entry.name === 'extension.xml') {
      const parser = new SaxesParser();
      parser.on('opentag', () => elements++);
      parser.write(readFileSync(path, 'utf8')).close();
    }
  }
}
console.log(elements);
