// What each hook under `triggers` makes the IDE start an extension for. docs/start-up.md says what each rests on.

export interface TriggerSpec {
  /** The path from the hook to each element that is an event of its own. Empty if the hook is one event. */
  readonly items: readonly string[];
  /** Such an element is an event only with one of these children. */
  readonly needs?: readonly string[];
  /** Where its name may stand, best first: a path of children, or an attribute after `@`. */
  readonly name?: readonly string[];
  /** Completes "Starts when …". The name follows. */
  readonly event: string;
  /** The name is the id of an action, which has a label elsewhere. */
  readonly namesAction?: boolean;
}

const runs = { event: 'the user runs', name: ['@id'], namesAction: true };

/**
 * By the hook's name. An empty list is for a hook that only leads to an action. Of a hook that is not here, it is
 * not known when it starts the extension.
 */
export const TRIGGER_SPECS: ReadonlyMap<string, readonly TriggerSpec[]> = new Map<string, TriggerSpec[]>([
  ['actions', [{ ...runs, items: ['action'], needs: ['command-class', 'controller-class'] }]],
  [
    'controllers',
    [
      { ...runs, items: ['controller', 'update-rules', 'update-rule', 'action'] },
      { ...runs, items: ['controller', 'update-rules', 'action'] },
    ],
  ],
  ['menu-hook', [{ ...runs, items: ['actions', 'action'], needs: ['invoke-class'] }]],
  [
    'settings-ui-hook',
    [{ items: ['page'], name: ['label', '@id'], event: 'the user opens the preference page' }],
  ],
  [
    'sqldev-navigator-hook',
    [
      {
        items: ['descriptor'],
        event: 'the user opens a connection that shows its navigator nodes',
      },
    ],
  ],
  [
    'sqldev-action-hook',
    [{ items: ['actionDescriptor'], event: 'the user runs one of its actions on a database object' }],
  ],
  [
    'dockable-factory-hook',
    [{ items: ['factory'], name: ['@id'], event: 'the IDE opens a window from its factory' }],
  ],
  [
    'singleton-provider-hook',
    [{ items: ['singleton'], name: ['@base-class'], event: 'code first uses the service' }],
  ],
  [
    'urlfilesystem-hook',
    ['fshelper', 'fsdecorator', 'streamfactory'].map((item) => ({
      items: [item],
      name: ['@protocol'],
      event: 'code first uses the protocol',
    })),
  ],
  [
    'on-project-open-hook',
    [{ items: ['hash-structure'], name: ['@key'], event: 'the user opens a project with the key' }],
  ],
  ['bridge-extension-hook', [{ items: [], event: 'both ends of its bridge have started' }]],
  ['gallery', [{ items: ['item'], name: ['description', 'name'], event: 'the user opens the wizard' }]],
  [
    'editors',
    ['editor', 'dynamic-editor'].map((item) => ({
      items: [item],
      name: ['@label', '@id', '@editor-class'],
      event: 'the user opens the editor',
    })),
  ],
  [
    'node-recognizers-hook',
    ['url-recognizer', 'xml-recognizer'].map((item) => ({
      items: [item],
      event: 'the user opens a file that it recognizes',
    })),
  ],
  ...['context-menu-hook', 'accelerator-hook', 'help', 'sqldev-viewer-hook'].map(
    (name): [string, TriggerSpec[]] => [name, []],
  ),
]);
