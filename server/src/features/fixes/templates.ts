// The first text of a new class or descriptor.
import { simpleNameOf } from '../../java/names.js';
import type { BaseType } from '../../manifest/vocabulary/base-types.js';
import type { XmlElement } from '../../syntax/xml-tree.js';

interface ClassTemplate {
  /** Under `oracle.ide`, unless they start with `java`. */
  readonly imports: readonly string[];
  readonly heritage: string;
  /** Signatures, each with the statement that makes it compile. */
  readonly methods: readonly (readonly [signature: string, body?: string])[];
}

const CLASSES: Record<BaseType, ClassTemplate> = {
  Addin: { imports: ['Addin'], heritage: 'implements Addin', methods: [['void initialize()']] },
  Command: {
    imports: ['Ide', 'controller.Command'],
    heritage: 'extends Command',
    methods: [['int doit()', 'return OK;']],
  },
  ContextMenuListener: {
    imports: ['Context', 'controller.ContextMenu', 'controller.ContextMenuListener'],
    heritage: 'implements ContextMenuListener',
    methods: [
      ['void menuWillShow(ContextMenu menu)'],
      ['void menuWillHide(ContextMenu menu)'],
      ['boolean handleDefaultAction(Context context)', 'return false;'],
    ],
  },
  Controller: {
    imports: ['Context', 'controller.Controller', 'controller.IdeAction'],
    heritage: 'implements Controller',
    methods: [
      ['boolean handleEvent(IdeAction action, Context context)', 'return false;'],
      ['boolean update(IdeAction action, Context context)', 'return true;'],
    ],
  },
  DefaultTraversablePanel: {
    imports: ['panels.DefaultTraversablePanel', 'panels.TraversableContext'],
    heritage: 'extends DefaultTraversablePanel',
    methods: [['void onEntry(TraversableContext context)'], ['void onExit(TraversableContext context)']],
  },
  DockableFactory: {
    imports: ['docking.Dockable', 'docking.DockableFactory', 'layout.ViewId'],
    heritage: 'implements DockableFactory',
    methods: [['void install()'], ['Dockable getDockable(ViewId id)', 'return null;']],
  },
  Editor: {
    imports: ['java.awt.Component', 'editor.Editor', 'model.UpdateMessage'],
    heritage: 'extends Editor',
    methods: [
      ['void open()'],
      ['Component getGUI()', 'return null;'],
      ['void update(Object subject, UpdateMessage message)'],
    ],
  },
  Node: { imports: ['model.TextNode'], heritage: 'extends TextNode', methods: [] },
  Wizard: {
    imports: ['Context', 'wizard.Wizard'],
    heritage: 'extends Wizard',
    methods: [
      ['String getShortLabel()', 'return getClass().getSimpleName();'],
      ['boolean isAvailable(Context context)', 'return true;'],
      ['boolean invoke(Context context)', 'return false;'],
    ],
  },
};

const member = (head: string, body: string | undefined): string =>
  `  public ${head} {\n${body === undefined ? '' : `    ${body}\n`}  }\n`;

/** `element` is the one that names the class. */
export function classText(
  packageName: string,
  name: string,
  base: BaseType | undefined,
  element: XmlElement | undefined,
): string {
  const { imports = [], heritage = '', methods = [] } = base ? CLASSES[base] : {};
  const types = imports.map((type) => (type.startsWith('java') ? type : `oracle.ide.${type}`));
  // A type with the name of the new class cannot be imported, and is written in full.
  const namesake = [...types, 'java.lang.Object', 'java.lang.Override', 'java.lang.String'].find(
    (type) => simpleNameOf(type) === name,
  );
  const qualify = (code: string) =>
    namesake ? code.replace(new RegExp(`\\b${name}\\b`, 'g'), namesake) : code;
  const members = methods.map(([signature, body]) => qualify(`  @Override\n${member(signature, body)}`));
  if (base === 'Command') {
    // Such a string is also one of Java's.
    const action = JSON.stringify(element?.parent?.attribute('id') ?? name);
    members.unshift(member(`${name}()`, `super(${qualify('Ide')}.findOrCreateCmdID(${action}));`));
  }
  const parts = [
    `package ${packageName};\n`,
    types
      .filter((type) => type !== namesake)
      .map((type) => `import ${type};\n`)
      .join(''),
    `public class ${name} ${heritage && `${qualify(heritage)} `}{\n${members.join('\n')}}\n`,
  ];
  return parts.filter(Boolean).join('\n');
}

const DESCRIPTORS = new Map([
  ['sqldev-navigator-hook', '<navigator>\n</navigator>\n'],
  ['sqldev-action-hook', '<items>\n</items>\n'],
  ['accelerator-hook', '<context scope="global">\n</context>\n'],
]);

export function descriptorText(element: XmlElement | undefined): string | undefined {
  const root = DESCRIPTORS.get(element?.parent?.name ?? '');
  return root && `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}
