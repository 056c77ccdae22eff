import assert from 'node:assert/strict';
import { codesOf, report } from '../support/checks.js';
import { manifest } from '../support/fixture.js';

const APP = { 'app/src/META-INF/extension.xml': manifest('app') };

describe('a bundle.xml that does not show what it is', () => {
  for (const text of ['', '\r\n', '<?xml version="1.0"?>', '<!-- later -->', '<update-bundle xmlns="htt'])
    it(`is malformed if it holds ${JSON.stringify(text)}`, () =>
      assert.deepEqual(codesOf(report({ ...APP, 'app/bundle.xml': text })), ['xml-syntax']));

  it('is reported if it cannot be read', () =>
    assert.deepEqual(codesOf(report({ ...APP, 'app/bundle.xml': new Error('permission is denied') })), [
      'unreadable-source',
    ]));

  it('is reported above the projects, and when it is named', () => {
    assert.deepEqual(codesOf(report({ ...APP, 'META-INF/bundle.xml': '' })), ['xml-syntax']);
    assert.deepEqual(codesOf(report({ 'bundle.xml': '' }, {}, 'bundle.xml')), ['xml-syntax']);
  });

  it('is left alone where it may be that of another product', () =>
    assert.deepEqual(codesOf(report({ ...APP, 'web/bundle.xml': '', 'app/bundle.xml': '<beans>' })), []));
});
