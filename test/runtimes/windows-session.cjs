// Runs under Windows' Node, which in Wine cannot use Unix pipes: so this side starts the server and talks to it.
// Arguments: the executable, a workspace, and the file to write what happened to.
const { spawn } = require('node:child_process');
const { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { pathToFileURL } = require('node:url');
const { createMessageConnection, StreamMessageReader, StreamMessageWriter } = require('vscode-jsonrpc/node');

const [executable, root, output] = process.argv.slice(2);
const work = join(root, 'work');
const server = spawn(process.execPath, [executable, '--stdio']);
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const published = new Map();
connection.onNotification(
  'textDocument/publishDiagnostics',
  ({ uri, diagnostics }) => void published.set(uri, diagnostics),
);
connection.listen();

/** The codes, once they are the expected ones or patience has run out. */
async function codes(...expected) {
  const current = () =>
    [...published.values()]
      .flat()
      .map(({ code }) => code)
      .sort();
  await connection.sendRequest('jsr198/registry');
  for (let tries = 0; tries < 200 && String(current()) !== String(expected); tries++) await sleep(100);
  return current();
}

function outcomeOf(change) {
  try {
    change();
    return 'done';
  } catch (error) {
    return error.code;
  }
}

async function session() {
  const seen = {};
  const manifest = join(work, 'app', 'src', 'META-INF', 'extension.xml');
  const textDocument = { uri: pathToFileURL(manifest).href };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(work).href,
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'xml', version: 1, text: readFileSync(manifest, 'utf8') },
  });
  const definitions = await connection.sendRequest('textDocument/definition', {
    textDocument,
    position: { line: 2, character: 12 },
  });
  seen.definition = definitions[0]?.uri;
  seen.atFirst = await codes();

  const jar = join(work, 'lib', 'target', 'dist', 'lib.jar');
  const built = readFileSync(jar);
  seen.clean = outcomeOf(() => rmSync(join(work, 'lib', 'target'), { recursive: true }));
  seen.afterClean = await codes('unsatisfied-dependency');
  seen.build = outcomeOf(() => {
    mkdirSync(join(jar, '..'), { recursive: true });
    writeFileSync(jar, built);
  });
  seen.afterBuild = await codes();
  seen.move = outcomeOf(() => renameSync(join(work, 'lib'), join(work, 'moved')));
  seen.undeploy = outcomeOf(() => rmSync(join(root, 'ide', 'dropins'), { recursive: true }));
  seen.afterUndeploy = await codes('unsatisfied-dependency');

  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  seen.exit = await new Promise((resolve) => server.on('exit', resolve));
  return seen;
}

session()
  .catch((error) => ({ error: error.stack }))
  .then((seen) => {
    writeFileSync(output, JSON.stringify(seen));
    server.kill();
    process.exit();
  });
