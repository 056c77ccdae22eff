import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { Client, stopAllClients } from '../support/client.js';
import { runJson } from '../support/disk.js';
import { IDE_WITH_CONTROLLER } from '../support/new-extension.js';

afterEach(stopAllClients);

describe('the requests for a new extension', () => {
  it('write a project, and give the class path that the command line gives', async () => {
    const client = await Client.start(IDE_WITH_CONTROLLER);
    const { root } = client;
    const params = { uri: client.uri('p'), id: 'a.b', build: 'maven', platform: join(root, 'ide') };
    assert.deepEqual(await client.request('jsr198/newExtension', params), {
      manifest: client.uri('p/src/main/resources/META-INF/extension.xml'),
    });
    assertIncludes((await client.request('jsr198/newExtension', params)).problem, 'already has');

    client.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: [{ uri: client.uri('p'), name: 'p' }], removed: [] },
    });
    const report = await client.request('jsr198/classPath', { uri: client.uri('p') });
    assert.deepEqual(report.jars, [join(root, 'ide/ide/extensions/oracle.ide.jar')]);
    assert.deepEqual(report, runJson(root, ['classpath', 'p']));
    assertIncludes(
      (await client.request('jsr198/classPath', { uri: client.uri('q') })).problem,
      'no extension',
    );
  });

  it('name what is wrong, and write nothing', async () => {
    const client = await Client.start({});
    const uri = client.uri('p');
    for (const [params, cause] of [
      [{ uri }, 'needs an "id"'],
      [{ uri, id: 'a.b', build: 'gradle' }, 'ant or maven'],
      [{ uri, id: 'a.class' }, 'keyword'],
      [{ uri, id: 'a.b', platform: client.root }, 'not an installation'],
      [{ uri: 'untitled:p', id: 'a.b' }, 'not a folder on this machine'],
    ])
      assertIncludes((await client.request('jsr198/newExtension', params)).problem, cause);
    assert.ok(!existsSync(join(client.root, 'p')));
    assert.equal((await client.request('jsr198/classPath', { uri })).needsInstallation, true);
  });
});
