// The hooks that a manifest defines for others.
import { groupBy } from '../base/collections.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { parentOf, resolvePath } from '../uri/keys.js';
import type { Binding } from './binding.js';
import { hookKey } from './namespaces.js';

export const HOOK_PLACES = ['hooks', 'triggers'] as const;
export type HookPlace = (typeof HOOK_PLACES)[number];

export interface HookDeclaration {
  readonly key: string;
  /** Where it may be used. */
  readonly places: readonly HookPlace[];
  /** The URI of its schema. */
  readonly schema?: string;
}

/** By key. */
export type HookDeclarations = ReadonlyMap<string, readonly HookDeclaration[]>;

export const NO_HOOK_DECLARATIONS: HookDeclarations = new Map();

export const byHook = (declarations: readonly HookDeclaration[]): HookDeclarations =>
  declarations.length === 0 ? NO_HOOK_DECLARATIONS : groupBy(declarations, ({ key }) => key);

export const allOf = (declarations: HookDeclarations): HookDeclaration[] => [...declarations.values()].flat();

export function readHookDeclarations(manifest: string, bindings: readonly Binding[]): HookDeclaration[] {
  return bindings
    .filter(({ spec }) => spec?.attributes.has('tag-name'))
    .map(({ element }) => {
      const location = element.attribute('schema-location');
      return {
        key: hookKey({
          namespace: element.attribute('namespace') ?? '',
          name: element.attribute('tag-name') ?? '',
        }),
        places: placesOf(element),
        schema: location ? resolveBeside(manifest, location) : undefined,
      };
    });
}

function placesOf(handler: XmlElement): HookPlace[] {
  if (handler.name !== 'trigger-hook-handler') return ['hooks'];
  const isAlsoHook = ['register-as-hook', 'register-as-jdeveloper-hook'].some((name) =>
    /^(?:true|1)$/i.test(handler.attribute(name) ?? ''),
  );
  return isAlsoHook ? ['triggers', 'hooks'] : ['triggers'];
}

/** Of an address or an absolute path only the file's name counts, so that nothing is fetched from afar. */
export function resolveBeside(file: string, location: string): string {
  const isRelative = !/^(?:[/\\]|[a-z][\w+.-]*:)/i.test(location);
  return resolvePath(
    parentOf(file) ?? file,
    isRelative ? location : `./${location.replace(/.*[/\\:]/s, '')}`,
  );
}
