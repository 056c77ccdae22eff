// What keeps Java and the manifest in step, in the forms that each client can take.
import assert from 'node:assert/strict';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { applyEdits, manifest, NAMESPACES } from '../support/fixture.js';
import { triggers } from '../support/hooks.js';

const APP = 'src/META-INF/extension.xml';
const RUNNER = 'src/com/acme/Runner.java';
const FILES = {
  [APP]: manifest('com.acme', {
    body: triggers(`<actions xmlns="${NAMESPACES.JDEV}"><action id="run"/></actions>
      <controllers><controller class="com.acme.Runner"/><controller class="com.acme.Absent"/></controllers>`),
  }),
  'src/META-INF/MANIFEST.MF': 'Bundle-SymbolicName: com.acme\n',
  [RUNNER]: 'package com.acme; public class Runner { int id = Ide.findCmdID("run"); }',
};
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };
const CREATES = { workspaceEdit: { resourceOperations: ['create'] } };
const SHOWS = { showDocument: { support: true } };

function positionOf(text) {
  const lines = FILES[APP].slice(0, FILES[APP].indexOf(text) + 1).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const start = (capabilities) => Client.start(FILES, { capabilities });
function fixesIn(client) {
  const position = positionOf('Absent');
  return client.at('codeAction', APP, undefined, {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
}

afterEach(stopAllClients);

describe('Java and the manifest', () => {
  it('edits the manifest before a folder moves', async () => {
    const client = await start({});
    assert.equal(
      client.capabilities.workspace.fileOperations.willRename.filters[0].pattern.matches,
      undefined,
    );
    const { changes } = await client.request('workspace/willRenameFiles', {
      files: [{ oldUri: client.uri('src/com/acme'), newUri: client.uri('src/com/shop') }],
    });
    assert.equal(
      applyEdits(FILES[APP], changes[client.uri(APP)]),
      FILES[APP].replace('acme.Runner', 'shop.Runner'),
    );
  });

  it('asks to confirm the change of a string', async () => {
    const client = await start({
      workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
    });
    const { documentChanges, changeAnnotations } = await client.at('rename', APP, positionOf('run"'), {
      newName: 'walk',
    });
    assert.deepEqual(
      documentChanges.map(({ textDocument, edits }) => [
        textDocument.uri,
        changeAnnotations[edits[0].annotationId]?.needsConfirmation,
      ]),
      [
        [client.uri(APP), undefined],
        [client.uri(RUNNER), true],
      ],
    );
    assert.deepEqual(client.all('window/showMessage'), []);
  });

  it('leaves a string, and says so, where the client cannot ask', async () => {
    const client = await start({ workspace: { workspaceEdit: { documentChanges: true } } });
    const { changes } = await client.at('rename', APP, positionOf('run"'), { newName: 'walk' });
    assert.deepEqual(Object.keys(changes), [client.uri(APP)]);
    assertIncludes(client.all('window/showMessage')[0].message, 'were not changed', RUNNER);
  });

  it('opens a new class, after the edit of a code action or of a command', async () => {
    for (const textDocument of [LITERALS, {}]) {
      const client = await start({ textDocument, workspace: { ...CREATES, applyEdit: true }, window: SHOWS });
      const [fix] = await fixesIn(client);
      await client.request('workspace/executeCommand', fix.edit ? fix.command : fix);
      const { edit } = client.all('workspace/applyEdit')[0] ?? fix;
      const created = client.uri('src/com/acme/Absent.java');
      assert.deepEqual(
        edit.documentChanges.map(({ uri, textDocument }) => uri ?? textDocument.uri),
        [created, created, client.uri('src/META-INF/MANIFEST.MF')],
      );
      assert.deepEqual(client.all('window/showDocument'), [{ uri: created, takeFocus: true }]);
    }
  });

  it('sends nothing that the client has not said it can take', async () => {
    const [fix] = await fixesIn(await start({ textDocument: LITERALS, workspace: CREATES }));
    assert.deepEqual([fix.title, fix.command], ['Create src/com/acme/Absent.java', undefined]);
    const bare = await start({});
    assert.deepEqual(await fixesIn(bare), []);
    const highestKind = async (client) =>
      Math.max(...(await client.at('documentSymbol', APP)).map(({ kind }) => kind));
    assert.ok((await highestKind(bare)) <= 18);
    assert.equal(
      await highestKind(
        await start({ textDocument: { documentSymbol: { symbolKind: { valueSet: [24] } } } }),
      ),
      24,
    );
  });
});
