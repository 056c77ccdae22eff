import { IDE } from '../namespaces.js';
import { inNamespace, NODE_TYPE, PLAIN, TRANSLATED } from './spec.js';

const ide = inNamespace(IDE);
const nodeType = ide('node-type', 'The node type: the name of a Java class.', NODE_TYPE);
const elementName = ide('elem-name', 'The name of the root element, without prefix.', PLAIN);

const contentTypes = ide('extension-to-content-type', 'Says what kind of content files have.', {
  children: [
    ide('mapping', 'Gives one file extension a content type.', {
      attributes: {
        extension: 'The file extension.',
        content: { doc: 'The content type.', suggest: ['binary'] },
      },
    }),
  ],
});

export const NODE_RECOGNIZERS_HOOK = ide('node-recognizers-hook', 'Says which node type a file gets.', {
  children: [
    ide('url-recognizer', 'Rules that look at the location of a file.', {
      children: [
        ide(
          'file-extension',
          'Recognizes files by their file extension. If several match, the longest wins.',
          {
            children: [ide('extension', 'The file extension, with or without its dot.', PLAIN), nodeType],
          },
        ),
        ide('protocol', 'Recognizes every location with a URI scheme.', {
          children: [ide('protocol', 'The scheme, without its colon.', PLAIN), nodeType],
        }),
        ide('file-content-patterns', 'Recognizes files by the text that they start with.', {
          children: [
            ide('pattern', 'A regular expression to look for near the start of the file.', PLAIN),
            nodeType,
          ],
        }),
        contentTypes,
      ],
    }),
    ide('xml-recognizer', 'Rules that look at the start of an XML file.', {
      children: [
        ide('namespace', 'Recognizes a root element by namespace and name.', {
          children: [ide('uri', 'The namespace of the root element.', PLAIN), elementName, nodeType],
        }),
        ide('schema', 'Recognizes a root element by the schema that it names.', {
          children: [
            ide(
              'location',
              'The location that xsi:schemaLocation gives for the namespace of the root element.',
              PLAIN,
            ),
            ide('root-elem', 'The name of the root element, without prefix.', PLAIN),
            nodeType,
          ],
        }),
        ide('doctype', 'Recognizes a file by its doctype.', {
          children: [
            ide('public-id', 'The public identifier.', PLAIN),
            ide(
              'system-id',
              'The system identifier. It is used if the rule or the file has no public identifier.',
              PLAIN,
            ),
            nodeType,
          ],
        }),
        ide('root-elem', 'Recognizes a root element by name alone.', { children: [elementName, nodeType] }),
      ],
    }),
    contentTypes,
    ide('document-infos', 'Labels and icons of node types.', {
      children: [
        ide('document-info', 'How the IDE shows one node type.', {
          children: [
            nodeType,
            ide('label', 'The name that the user sees.', TRANSLATED),
            ide('icon', 'The icon, as res:/path.', TRANSLATED),
          ],
        }),
      ],
    }),
    ide('node-conversions', 'Lets the user rename a file so that its node type changes.', {
      children: [
        ide('node-conversion', 'Allows one change of node type.', {
          children: [
            ide('old-type', 'The node type before the rename.', NODE_TYPE),
            ide('new-type', 'The node type after it.', NODE_TYPE),
          ],
        }),
      ],
    }),
  ],
});
