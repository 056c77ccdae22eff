// `bundle.xml`, which describes a download, and an update centre, which lists downloads.
import type { XmlElement } from '../../syntax/xml-tree.js';
import { UPDATE, UPDATE_BUNDLE, UPDATE_CENTRE } from '../namespaces.js';
import { CLASS, inNamespace, PLAIN, required, VERSION_BOUNDS, type ElementSpec } from './spec.js';

const element = inNamespace(UPDATE);

const update = element('update', 'One extension that Check for Updates can install.', {
  attributes: {
    id: required({ doc: 'The id of the extension.', refers: 'extension' }),
    type: 'What kind of update this is.',
  },
  children: [
    element('name', 'The name that the user sees.', { ...PLAIN, required: true }),
    element('version', 'The version of the extension: digits and dots.', { ...PLAIN, required: true }),
    element('author', 'Who makes it.', PLAIN),
    element('author-url', 'The web page of the author.', PLAIN),
    element('description', 'What the extension does. The text may have markup.', PLAIN),
    element('category', 'The heading that it is listed under.', PLAIN),
    element('category-id', 'The id of that heading.', PLAIN),
    element('bundle-url', 'The address of the zip to download.', PLAIN),
    element('post-startup-hook', 'A class to run at the first start after it is installed.', CLASS),
    element(
      'destination',
      'The folder to unpack the zip into. The default is the folder of the extensions.',
      {
        text: { suggest: ['${oracle.home}', '${oracle.mw.home}'] },
      },
    ),
    element('requirements', 'What the IDE must have before this can be installed.', {
      children: [
        element(
          'requires-extension',
          'An extension that must be installed. The version is that of the extension, not of the product.',
          {
            attributes: {
              id: required({ doc: 'The id of that extension.', refers: 'extension' }),
              ...VERSION_BOUNDS,
            },
          },
        ),
        element('requires-agreement', 'A licence that the user must accept.', {
          attributes: { url: required('The address of its text.') },
        }),
      ],
    }),
  ],
});

const listing = { attributes: { version: 'The version of the format.' }, children: [update] };

const ROOTS = [
  inNamespace(UPDATE_BUNDLE)('update-bundle', 'Describes a download for Check for Updates.', listing),
  inNamespace(UPDATE_BUNDLE)('bundle', 'Describes a download that has several updates.', listing),
  inNamespace(UPDATE_CENTRE)(
    'updates',
    'An update centre: the downloads that Check for Updates offers.',
    listing,
  ),
];

export const updateRootOf = (root: XmlElement | undefined): ElementSpec | undefined =>
  ROOTS.find(({ name }) => name === root?.name);

export const isUpdateCentre = (root: XmlElement | undefined): boolean =>
  root?.name === 'updates' && root.namespace === UPDATE_CENTRE;
