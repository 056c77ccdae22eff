// SQL Developer's hooks. Each has a namespace of its own.
import { SQLDEV } from '../namespaces.js';
import { CLASS, inNamespace, type ElementSpec, type ValueSpec } from './spec.js';

const inPackage: ValueSpec = {
  doc: 'A package in the jar. The IDE reads all XML files in it.',
  refers: 'package',
  namesDescriptors: true,
};
const inFile: ValueSpec = {
  doc: 'The path of the file in the jar.',
  refers: 'resource',
  namesDescriptors: true,
};

function hook(
  area: string,
  name: string,
  doc: string,
  childrenIn: (element: ReturnType<typeof inNamespace>) => ElementSpec[],
): ElementSpec {
  const element = inNamespace(`${SQLDEV}sqldev-${area}`);
  return element(name, doc, { children: childrenIn(element) });
}

export const SQLDEV_HOOKS = [
  hook('actions', 'sqldev-action-hook', 'Adds actions on database objects, described in XML.', (element) => [
    element('actionDescriptor', 'Names the XML files that describe them.', {
      attributes: { package: inPackage, file: inFile },
    }),
  ]),
  hook('viewers', 'sqldev-viewer-hook', 'Adds tabs to the viewers of database objects.', (element) => [
    element('viewerDescriptor', 'Names the XML files that describe them.', {
      attributes: { package: inPackage },
    }),
  ]),
  hook('navigator', 'sqldev-navigator-hook', 'Adds nodes to the Connections navigator.', (element) => [
    element('descriptor', 'The path of the XML file in the jar that describes the nodes.', {
      text: inFile,
      attributes: { navigatorType: 'Another navigator to add them to.' },
    }),
  ]),
  hook('reports', 'sqldev-reports-hook', 'Adds reports.', (element) => [
    element('report', 'Names the XML files with the reports.', { attributes: { package: inPackage } }),
  ]),
  hook('worksheet', 'sqldev-worksheet-hook', 'Adds actions to the SQL worksheet.', (element) => [
    element('provider', 'The class that provides them.', CLASS),
  ]),
  hook('snippet', 'sqldev-snippet-hook', 'Adds code snippets.', (element) => [
    element('snippet', 'Names the XML file with the snippets.', { attributes: { file: inFile } }),
  ]),
];
