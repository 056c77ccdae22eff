import assert from 'node:assert/strict';
import { loadRegistry } from '../../server/src/index.js';
import { assertIncludes } from '../support/checks.js';
import { NAMESPACES } from '../support/fixture.js';
import { MemoryFileSystem, ROOT } from '../support/memory.js';

const WORKSPACE = `
  //- app/src/META-INF/extension.xml
  <extension id="app" ...><dependencies><import>base</import></dependencies>
    <trigger-hooks xmlns="IDE"><triggers><theme xmlns="urn:t" colour="red"/></triggers></trigger-hooks>
    <hooks><jdeveloper-hook xmlns="JDEV"><theme xmlns="urn:t" colour="pink"/></jdeveloper-hook></hooks>
  </extension>
  //- ext/base.jar!/META-INF/extension.xml
  <extension id="base" ...><dependencies><import>app</import></dependencies>
    <classpaths><classpath>../lib/a b.jar</classpath></classpaths>
    <trigger-hooks xmlns="IDE"><registry><trigger-hook-handler namespace="urn:t" tag-name="theme" handler-class="t.Handler"/></registry></trigger-hooks>
    <hooks><theme xmlns="urn:t" colour="blue"/></hooks>
  </extension>
  //- broken/extension.xml
  <extension id="broken" ...><dependencies><import>app</import><import>gone</import></dependencies>
    <hooks><theme xmlns="urn:t" colour="never"/></hooks>
  </extension>`;

const load = (options) =>
  loadRegistry({ fileSystem: new MemoryFileSystem(WORKSPACE), sources: [ROOT], ...options });

describe('the extension registry', () => {
  it('has only the extensions that load', () => {
    const registry = load();
    assert.deepEqual(
      [registry.getExtensions().map(({ id }) => id), registry.findExtension('broken')],
      [['base', 'app'], undefined],
    );
  });

  it('calls a handler as a method', () => {
    const counter = {
      namespace: 'urn:t',
      name: 'theme',
      count: 0,
      handle() {
        this.count++;
      },
    };
    load({ hookHandlers: [counter] });
    assert.equal(counter.count, 3);
  });

  it('knows who defines a hook, and its contributions in load order', () => {
    const registry = load();
    const { definedBy, handlerClass, contributions } = registry.getHook('urn:t', 'theme');
    assert.deepEqual([definedBy.id, handlerClass], ['base', 't.Handler']);
    assert.deepEqual(
      contributions.map(
        ({ extension, element, isTrigger }) => `${extension.id} ${element.attribute('colour')} ${isTrigger}`,
      ),
      ['base blue false', 'app red true', 'app pink false'],
    );
    assert.deepEqual(
      [registry.getHook('urn:other', 'theme'), registry.getHook(NAMESPACES.JSR, 'menu-hook').contributions],
      [undefined, []],
    );
  });

  it('runs handlers in load order, goes on after one that throws, and gives its notices last', () => {
    const events = [];
    const errors = [];
    const handle = (element, { extension }) => {
      if (element.attribute('colour') === 'red') throw new Error('too loud');
      events.push(`${element.attribute('colour')} of ${extension.id}`);
    };
    load({
      logger: { warn: () => undefined, error: (message) => errors.push(message) },
      rootHandler: (root) => events.push(`root ${root.attribute('id')}`),
      hookHandlers: [{ namespace: 'urn:t', name: 'theme', handle }],
      onCycle: (cycle) => events.push(`cycle ${cycle.map(({ id }) => id)}`),
      onUnsatisfied: ({ id }, needs) => events.push(`${id} lacks ${needs.map((need) => need.id)}`),
    });
    assert.deepEqual(events, [
      'root base',
      'blue of base',
      'root app',
      'pink of app',
      'cycle app,base,app',
      'broken lacks gone',
    ]);
    assertIncludes(errors.join('\n'), '"gone" was not found', '<theme> failed on app: too loud');
  });

  it('gives install roots and class paths', () => {
    const registry = load();
    const [base, app] = registry.getExtensions();
    assert.equal(registry.getInstallRoot(base), `${ROOT}/ext/base/`);
    assert.deepEqual(registry.getClassPath(base), [`jar:${ROOT}/ext/base.jar!/`, `${ROOT}/lib/a%20b.jar`]);
    assert.deepEqual(registry.getClassPath(app), [`${ROOT}/app/src/`]);
  });

  it('lets the caller find the sources and disable extensions', () => {
    const statusOfBase = (options) => load(options).findExtension('base') !== undefined;
    assert.equal(
      statusOfBase({ sources: () => [`${ROOT}/ext/base.jar`, `${ROOT}/app/src/META-INF/extension.xml`] }),
      true,
    );
    assert.equal(statusOfBase({ sources: () => [`${ROOT}/ext/base.jar`] }), false);
    assert.equal(statusOfBase({ isEnabled: (id, version) => `${id} ${version}` !== 'app 1.0' }), false);
  });
});
