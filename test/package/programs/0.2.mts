// Written against release 0.2. It must compile and run as it stands, so add to it but never change it.
import { check, createRecognizerChain, URIFactory } from 'jsr198-language-server';
import type {
  Archive,
  CheckKind,
  CheckReport,
  DocumentNode,
  Settings,
  UncheckedReport,
} from 'jsr198-language-server';

declare const console: { log(...values: unknown[]): void };

const settings: Settings = {
  platforms: [],
  assumeProvided: ['oracle.*'],
  assumeInstalled: ['org.other'],
  disabled: [],
  properties: {},
  exclude: [],
  fileTypes: {},
  severity: {},
};
const installed: Settings['assumeInstalled'] = settings.assumeInstalled.map((id) => id.toUpperCase());
const narrow: Pick<Settings, 'assumeInstalled'> = { assumeInstalled: installed };
// @ts-expect-error A setting keeps its type.
export const wrong: Partial<Settings> = { assumeInstalled: 1 };

const report: CheckReport = check({ sources: ['app'], settings });
const kindsIn = ({ unchecked }: CheckReport): CheckKind[] => unchecked.map((gap) => gap.check);
const gaps: UncheckedReport[] = check({ sources: ['app'], settings: narrow }).unchecked;
const cleared: CheckReport = { ...report, unchecked: [] };
const library: true | undefined = report.extensions[0]?.library;

export const archive: Archive = {
  entryNames: () => [],
  findEntry: () => undefined,
  read: () => new Uint8Array(),
  open: () => ({ ...archive, size: 0 }),
};

const node: DocumentNode | null = createRecognizerChain().create('file:///a.jar', null);
const folders: (string | null)[] = ['/a', null].map(URIFactory.newDirURI);
const folder: string = URIFactory.newDirURI('/b');
// @ts-expect-error No path gives no folder.
const none: string = URIFactory.newDirURI(null);

console.log(...installed, ...kindsIn(report), gaps.length, cleared.unchecked.length, library);
console.log(node, ...folders, folder, none);
