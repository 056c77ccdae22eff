import assert from 'node:assert/strict';
import { LiveWorkspace } from '../support/checks.js';
import { uriOf } from '../support/memory.js';

describe('the outline of a descriptor', () => {
  const namesIn = (items) =>
    items.map(({ name, children }) => (children.length > 0 ? { [name]: namesIn(children) } : name));
  function outlineOf(text) {
    const { analysis } = new LiveWorkspace(`
      //- src/META-INF/extension.xml
      <extension id="a" ...><hooks><accelerator-hook xmlns="IDE"><file>p/d.xml</file></accelerator-hook></hooks></extension>
      //- src/p/d.xml
      ${text}`);
    return namesIn(analysis.outline(uriOf('src/p/d.xml')).result);
  }

  it('has the types of a navigator', () =>
    assert.deepEqual(
      outlineOf(
        '<navigator><objectType id="JOB"><folder/><node><childType id="STEP"/></node></objectType></navigator>',
      ),
      [{ navigator: [{ JOB: ['STEP'] }] }],
    ));

  it('has menu items by their titles', () =>
    assert.deepEqual(
      outlineOf('<items><item><title><![CDATA[Count rows]]></title><sql>x</sql></item></items>'),
      [{ items: ['Count rows'] }],
    ));

  it('has shortcuts by their actions', () =>
    assert.deepEqual(outlineOf('<context><preset name="Default"><map action="a.run"/></preset></context>'), [
      { context: [{ Default: ['a.run'] }] },
    ]));
});
