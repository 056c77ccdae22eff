// Written against release 0.1. It must compile and run as it stands, so add to it but never change it.
import {
  check,
  ConfigurationError,
  createRecognizerChain,
  ExtensionRegistry,
  loadRegistry,
  RecognizerChain,
  RecognizerError,
  recognizerHookHandlers,
  URIFactory,
} from 'jsr198-language-server';
import type * as Library from 'jsr198-language-server';

declare const console: { log(...values: unknown[]): void };

export type Exported = [
  [Library.Position, Library.Range, Library.Place, Library.ExtensionStatus, Library.DependencyStatus],
  [Library.DependencyReport, Library.ExtensionReport, Library.RegistryReport, Library.DiagnosticReport],
  [Library.Stage, Library.StageReport, Library.NodeTypeReport, Library.Severity, Library.DirectoryEntry],
  [Library.Logger, Library.ChainOptions, Library.LoadOptions, Library.RegistryOptions, Library.Candidate],
  [Library.Condition, Library.DocumentInfo, Library.NodeInfo, Library.Recognizer, Library.Rule],
  [Library.XmlHead, Library.RegisteredExtension, Library.ManifestElement, Library.HandlerContext],
  [Library.ElementHandler, Library.HookHandler, Library.Handlers, Library.Hook],
  [ConfigurationError, RecognizerError, URIFactory.DirectoryOption],
];

const settings: Library.Settings = {
  platforms: [],
  assumeProvided: ['oracle.*'],
  disabled: [],
  properties: {},
  exclude: [],
  fileTypes: {},
  severity: {},
};
export const labels: Record<keyof Library.Settings, string> = {
  platforms: '',
  assumeProvided: '',
  disabled: '',
  properties: '',
  exclude: '',
  fileTypes: '',
  severity: '',
};
const some: Partial<Library.Settings> = settings;

const empty: Library.CheckReport = {
  extensions: [],
  loadOrder: [],
  cycles: [],
  platforms: [],
  diagnostics: [],
};
const reports: Library.CheckReport[] = [
  empty,
  check({ sources: ['app'], settings }),
  check({ sources: ['app'], settings: some }),
];

const archive: Library.Archive = {
  entryNames: () => [],
  findEntry: () => undefined,
  read: () => new Uint8Array(),
};
const fileSystem: Library.FileSystem = {
  caseSensitive: true,
  readDirectory: () => [],
  readFile: () => undefined,
  readArchive: (_, use) => use(archive),
  realPath: (uri) => uri,
};

const chain: RecognizerChain = createRecognizerChain({ fileSystem });
const registry: ExtensionRegistry = loadRegistry({
  sources: ['app'],
  hookHandlers: recognizerHookHandlers(chain),
});
const node: Library.DocumentNode = chain.create('file:///a.jar');

const folders: string[] = ['/a'].map(URIFactory.newDirURI);
const toFolder: (path: string) => string = URIFactory.newDirURI;
const ofAnyValue: string = URIFactory.newDirURI(JSON.parse('"/b"'));
const ofAnyString = <Path extends string>(path: Path): string => URIFactory.newDirURI(path);
const parts: URIFactory.URIParts = { scheme: 'db', path: '/a b' };

console.log(
  reports.flatMap(({ loadOrder }) => loadOrder).join(),
  registry.getExtensions().length,
  node.nodeType,
);
console.log(...folders, ofAnyValue, toFolder('/c'), ofAnyString('/d'), URIFactory.newURIFromParts(parts));
