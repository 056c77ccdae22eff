// Every outermost element declares its namespace, so that a snippet is right wherever it lands.
import type { Binding } from '../../manifest/binding.js';
import { IDE, JDEV, JSR, SQLDEV } from '../../manifest/namespaces.js';
import { EXTENSION, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { Suggestion } from './item.js';

export const NEW_MANIFEST: Suggestion = {
  label: 'extension',
  kind: 'snippet',
  detail: 'A new manifest',
  snippet: `<extension xmlns="${JSR}" id="\${1:com.example.sample}" version="\${2:1.0.0}" esdk-version="2.0">
\t<name>\${3:Sample}</name>
\t<owner>\${4:Example}</owner>
\t<trigger-hooks xmlns="${IDE}">
\t\t<triggers>
\t\t\t$0
\t\t</triggers>
\t</trigger-hooks>
</extension>`,
};

const actionWithController = (prefix: string) => `<actions xmlns="${JDEV}">
\t<action id="\${1:${prefix}.myAction}">
\t\t<properties>
\t\t\t<property name="Name">\${2:My Action}</property>
\t\t</properties>
\t</action>
</actions>
<controllers xmlns="${IDE}">
\t<controller class="\${3:${prefix}.MyController}">
\t\t<update-rules>
\t\t\t<update-rule rule="\${4:always-enabled}">
\t\t\t\t<action id="\${1:${prefix}.myAction}"/>
\t\t\t</update-rule>
\t\t</update-rules>
\t</controller>
</controllers>`;

/** `prefix` starts the default names. */
const triggerSnippets = (prefix: string) => [
  {
    label: 'action with controller and menu item',
    detail: 'An action, the controller class that runs it, and an item in the View menu',
    snippet: `${actionWithController(prefix)}
<menu-hook xmlns="${JSR}">
\t<menus>
\t\t<menubar id="javax.ide.view.MAIN_WINDOW_MENUBAR_ID">
\t\t\t<menu id="\${5:javax.ide.VIEW_MENU_ID}">
\t\t\t\t<section id="\${6:${prefix}.section}">
\t\t\t\t\t<item action-ref="\${1:${prefix}.myAction}"/>
\t\t\t\t</section>
\t\t\t</menu>
\t\t</menubar>
\t</menus>
</menu-hook>`,
  },
  {
    label: 'action in a context menu',
    detail: 'An action, the controller class that runs it, and an item in a context menu',
    snippet: `${actionWithController(prefix)}
<context-menu-hook xmlns="${IDE}" rule="\${4:always-enabled}">
\t<site idref="\${5:editor}"/>
\t<menu>
\t\t<section xmlns="${JSR}" id="\${6:${prefix}.section}">
\t\t\t<item action-ref="\${1:${prefix}.myAction}"/>
\t\t</section>
\t</menu>
</context-menu-hook>`,
  },
  {
    label: 'dockable window',
    detail: 'The factory of a window that docks beside the editors',
    snippet: `<dockable-factory-hook xmlns="${IDE}">
\t<factory id="\${1:MY_WINDOW}" class="\${2:${prefix}.MyDockableFactory}"/>
</dockable-factory-hook>`,
  },
  {
    label: 'navigator descriptor',
    detail: 'Adds nodes to the Connections navigator',
    snippet: `<sqldev-navigator-hook xmlns="${SQLDEV}sqldev-navigator">
\t<descriptor>\${1:/${prefix.replaceAll('.', '/')}/navigator.xml}</descriptor>
</sqldev-navigator-hook>`,
  },
  {
    label: 'preference page',
    detail: 'A page in the preferences',
    snippet: `<settings-ui-hook xmlns="${IDE}">
\t<page id="\${1:${prefix}.preferences}" parent-idref="/preferences">
\t\t<label>\${2:My Preferences}</label>
\t\t<traversable-class>\${3:${prefix}.MyPreferencePanel}</traversable-class>
\t</page>
</settings-ui-hook>`,
  },
  {
    label: 'recognizer for a file extension',
    detail: 'Tells the IDE which node type (file type) a file extension has',
    snippet: `<node-recognizers-hook xmlns="${IDE}">
\t<url-recognizer>
\t\t<file-extension>
\t\t\t<extension>\${1:.sample}</extension>
\t\t\t<node-type>\${2:${prefix}.MyNode}</node-type>
\t\t</file-extension>
\t</url-recognizer>
</node-recognizers-hook>`,
  },
];

export function snippetsIn({ spec, element }: Binding, extensionId: string): Suggestion[] {
  const needsWrapper = spec === EXTENSION && !element.child('trigger-hooks');
  if (spec !== TRIGGERS && !needsWrapper) return [];
  const wrap = (hooks: string) =>
    `<trigger-hooks xmlns="${IDE}">\n\t<triggers>\n${hooks.replace(/^/gm, '\t\t')}\n\t</triggers>\n</trigger-hooks>`;
  return triggerSnippets(/^[\w.]+$/.test(extensionId) ? extensionId : 'com.example').map((suggestion) => ({
    ...suggestion,
    kind: 'snippet',
    snippet: needsWrapper ? wrap(suggestion.snippet) : suggestion.snippet,
  }));
}
