// A fixture is one string that holds a whole workspace:
//
//   //- app/extension.xml                  starts a file; `x.jar!/path` starts an entry of a jar
//   <extension id="app" ...>               `...` stands for the rest of a sound root, and a name
//     <import>gone$0</import>              `$0` is the cursor
//             ^^^^ code: some words        carets mark a range of the line above
//
// `xmlns="IDE"` and the like stand for the namespaces, `%{` for `${`, and `¶` removes the line break after it.
import { TextDocument } from 'vscode-languageserver-textdocument';

export const NAMESPACES = {
  JSR: 'http://jcp.org/jsr/198/extension-manifest',
  IDE: 'http://xmlns.oracle.com/ide/extension',
  JDEV: 'http://xmlns.oracle.com/jdeveloper/1013/extension',
  UPDATE: 'http://xmlns.oracle.com/jdeveloper/updatebundle',
};

// Stand-ins that keep their place while shorthands expand.
const [START, END, CURSOR] = ['\uE000', '\uE001', '\uE002'];

export function expand(text) {
  return text
    .replace(/(<extension[^<>]*?) \.\.\.(\/?)>/g, (_, tag, slash) => {
      const version = /\sversion=/.test(tag) ? '' : ' version="1.0"';
      return `${tag}${version} esdk-version="2.0" xmlns="JSR"><name>Sample</name>${slash && '</extension>'}`;
    })
    .replace(/"(JSR|IDE|JDEV|UPDATE)"/g, (_, name) => `"${NAMESPACES[name]}"`)
    .replaceAll('%{', '${')
    .replace(/¶\n?/g, '');
}

export function dedent(text) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(margin)).join('\n')}\n`;
}

export function parseFixture(fixture) {
  const result = { files: {}, marks: [], cursor: undefined };
  for (const part of dedent(fixture)
    .split(/^\/\/- /m)
    .slice(1)) {
    const [path, ...lines] = part.slice(0, -1).split('\n');
    const { marked, labels } = placeMarks(lines);
    const expanded = expand(marked.replace(/\$0(?!\d)/, CURSOR));
    const text = expanded.replace(/[\uE000-\uE002]/g, '');
    const document = TextDocument.create('', '', 0, text);
    const positionsOf = (marker) =>
      [...expanded.matchAll(new RegExp(marker, 'g'))].map(({ index }) =>
        document.positionAt(expanded.slice(0, index).replace(/[\uE000-\uE002]/g, '').length),
      );
    const ends = positionsOf(END);
    result.files[path] = text;
    result.marks.push(
      ...positionsOf(START).map((start, index) => ({
        path,
        range: { start, end: ends[index] },
        label: labels[index],
      })),
    );
    for (const position of positionsOf(CURSOR)) result.cursor = { path, position };
  }
  return result;
}

function placeMarks(lines) {
  const kept = [];
  for (const line of lines) {
    const [, gap, carets, label = ''] = /^( *)(\^+)(?: (.*))?$/.exec(line) ?? [];
    if (carets) kept.at(-1).marks.push({ start: gap.length, end: gap.length + carets.length, label });
    else kept.push({ line, marks: [] });
  }
  const mark = ({ line, marks }) =>
    [...line.split(''), '']
      .map((character, column) => {
        const here = (side, marker) => marker.repeat(marks.filter((found) => found[side] === column).length);
        return here('end', END) + here('start', START) + character;
      })
      .join('');
  return {
    marked: kept.map((entry) => `${mark(entry)}\n`).join(''),
    labels: kept.flatMap(({ marks }) =>
      marks.toSorted((a, b) => a.start - b.start).map(({ label }) => label),
    ),
  };
}

/** Takes a fixture, or paths and their contents. */
export const filesOf = (source) => (typeof source === 'string' ? parseFixture(source).files : source);

/** A sound manifest. */
export function manifest(id, { imports = [], body = '', version = '1.0' } = {}) {
  const list = imports.map((name) => `\n  <import>${name}</import>`).join('');
  return expand(
    `<extension id="${id}" version="${version}" ...>\n<dependencies>${list}\n</dependencies>${body}\n</extension>\n`,
  );
}

export function applyEdits(text, edits) {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}
