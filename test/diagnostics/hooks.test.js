import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toMarkdown, toPlainText } from '../../server/src/features/markup.js';
import { assertIncludes, checkDiagnostics, codesOf, LiveWorkspace, report } from '../support/checks.js';
import { folderWith, PROJECT, run } from '../support/disk.js';
import { expand, manifest, parseFixture } from '../support/fixture.js';
import {
  COMMON_SCHEMA,
  declaration,
  EXPORT_SCHEMA,
  exportHook,
  EXPORTING_IDE,
  schema,
  triggers,
} from '../support/hooks.js';
import { pathOf } from '../support/memory.js';

const APP = 'app/src/META-INF/extension.xml';
const app = (body) => ({ [APP]: manifest('app', { body: expand(body) }) });
const said = ({ diagnostics }) =>
  diagnostics.map(({ code, message }) => `${code} ${/Did you mean "(.*?)"/.exec(message)?.[1] ?? ''}`.trim());
const platform = (path) => ({ 'jsr198.json': `{ "platforms": ["${path}"] }` });
const INSTALLED = { ...EXPORTING_IDE, ...platform('ide') };
const IN_WORKSPACE = {
  'x/META-INF/extension.xml': manifest('x', { body: declaration() }),
  'x/META-INF/export.xsd': EXPORT_SCHEMA,
  'x/META-INF/common.xsd': COMMON_SCHEMA,
};

describe('inside a built-in hook', () => {
  it('a name that is one edit from a known one is reported, at any depth', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="app" ...><trigger-hooks xmlns="IDE"><triggers>
        <settings-ui-hook><page id="P" Parent-Idref="/preferences">
                                       ^^^^^^^^^^^^ unknown-attribute: "parent-idref"
          <lable>P</lable><help-topic>other</help-topic>
           ^^^^^ unknown-element: "label"
        </page></settings-ui-hook>
        <controllers><controller clas="a.B"/></controllers>
                                 ^^^^ missing-attribute: "class"
        </triggers><ruels/></trigger-hooks></extension>
                    ^^^^^ unknown-element: "rules"`));

  it('is silent on a plural, on an attribute beside its neighbour, and on a wrapper', () => {
    const hooks =
      '<settings-ui-hook><pages/><page id="P" parent-idref="/a" parent-idrf="/b"/><pager><page id="Q"/></pager></settings-ui-hook>';
    assert.deepEqual(said(report(app(triggers(hooks)))), []);
  });

  it('a misspelt definition is one mistake', () => {
    const files = {
      ...INSTALLED,
      ...app(triggers('<context-menu-hook rule="mine"/>', '<rules><rul id="mine" type="has-kind"/></rules>')),
    };
    assert.deepEqual(said(report(files)), ['unknown-element rule']);
  });

  it('what every manifest gives is required', () => {
    const hooks =
      '<actions xmlns="JDEV"><action/></actions><settings-ui-hook><page/></settings-ui-hook><context-menu-hook><site/></context-menu-hook>';
    const { diagnostics } = report(app(triggers(hooks, '<rules><rule/></rules>')));
    assert.deepEqual(
      diagnostics.map(({ message }) =>
        /<(\w+)> needs the attribute "(\w+)"/.exec(message).slice(1).join('@'),
      ),
      ['rule@id', 'rule@type', 'action@id', 'page@id', 'site@idref'],
    );
  });

  it('a known hook does not belong in jdeveloper-hook, unless it may work there', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="app" ...><hooks><jdeveloper-hook xmlns="JDEV"><editors/><debugger-hook/><actions/>
        <sqldev-navigator-hook/>
         ^^^^^^^^^^^^^^^^^^^^^ misplaced-element: Move it out into <hooks>, and give it xmlns
        <menu-hook xmlns="JSR"/>
         ^^^^^^^^^ misplaced-element: Move it out into <hooks>.
        <controllers xmlns="IDE"/><own-hook xmlns="urn:own"/>
        <accelerator-hook xmlns="IDE"><fiel/></accelerator-hook>
                                       ^^^^ unknown-element: "file"
      </jdeveloper-hook></hooks></extension>`));

  it('a hook may stand in jdeveloper-hook where it is registered for that, or the installation has it there', () => {
    const nested = (hook) => `<hooks><jdeveloper-hook xmlns="JDEV">${hook}</jdeveloper-hook></hooks>`;
    const messagesFor = (hook, body) =>
      report({
        ...app(nested(hook)),
        ...platform('ide'),
        'ide/configuration/bundles.info': 'oracle.ide,12.2.0,../oracle.ide.jar,4,false\n',
        'ide/oracle.ide.jar!/META-INF/extension.xml': manifest('oracle.ide', { body: expand(body) }),
      }).diagnostics.map(({ message }) => message);
    const declared = (flag) =>
      `<trigger-hooks xmlns="IDE"><registry><trigger-hook-handler tag-name="x-hook" namespace="urn:x" handler-class="x.X" register-as-jdeveloper-hook="${flag}"/></registry></trigger-hooks>`;
    const [own, menu] = ['<x-hook xmlns="urn:x"/>', '<menu-hook xmlns="JSR"/>'];
    assert.deepEqual(
      [messagesFor(own, declared(false)), messagesFor(own, declared(true)), messagesFor(menu, nested(menu))],
      [['<x-hook> does not belong inside <jdeveloper-hook>. Move it out into <triggers>.'], [], []],
    );
  });

  it('a circle of rules is reported once', () =>
    checkDiagnostics(`
      //- extension.xml
      <extension id="app" ...><trigger-hooks xmlns="IDE"><rules>
        <composite-rule id="me"><not><rule-reference id="me"/></not></composite-rule>
                                                         ^^ unknown-rule: refers to itself
        <composite-rule id="a"><or><rule-reference id="b"/></or></composite-rule>
                                                       ^ unknown-rule: through "b"
        <composite-rule id="b"><or><rule-reference id="a"/></or></composite-rule>
        <composite-rule id="c"><or><rule-reference id="a"/></or></composite-rule>
      </rules></trigger-hooks></extension>`));

  it('an id is a slip only if neither the workspace nor the code has it', () => {
    const hooks =
      '<context-menu-hook><site idref="navigator; editr"/></context-menu-hook><settings-ui-hook><page id="Mine" parent-idref="/preferences"/><page id="Sub" parent-idref="/preferences/Mien"/></settings-ui-hook>';
    assert.deepEqual(said(report(app(triggers(hooks)))), [
      'unknown-id editor',
      'unknown-id /preferences/Mine',
    ]);
    assert.deepEqual(
      said(
        report({ ...app(triggers(hooks)), 'app/src/a/Views.java': 'String[] ids = { "editr", "Mien" };' }),
      ),
      [],
    );
  });

  it('an icon and a misspelt package are looked up in the project', () => {
    const hooks =
      '<controllers><controller class="amce.Main"/><controller class="other.Main"/></controllers><feature-hook xmlns="JSR"><iconpath>/acme/gone.png</iconpath></feature-hook>';
    assert.deepEqual(said(report({ ...app(triggers(hooks)), 'app/src/acme/Main.java': '' })), [
      'missing-class acme.Main',
      'missing-resource',
    ]);
  });
});

describe('a misplaced element', () => {
  for (const [body, home] of [
    ['<trigger-hooks xmlns="IDE"><controllers/></trigger-hooks>', 'triggers'],
    ['<menu-hook/><trigger-hooks xmlns="IDE"/>', 'hooks'],
    ['<hooks><rules/></hooks>', 'trigger-hooks'],
    [triggers('<rules/>'), 'trigger-hooks'],
    [`<hooks>${exportHook('')}</hooks>`, 'triggers'],
    ['<hooks xmlns:e="urn:export"><e:export-hook><e:exporter/></e:export-hook></hooks>', 'triggers'],
    [exportHook(''), 'triggers'],
  ]) {
    it(`${body} is sent to <${home}>, by the message and by the first fix`, () => {
      const live = new LiveWorkspace({ ...INSTALLED, ...app(body) });
      const [{ uri, range, code, message }] = live.report().diagnostics;
      const [fix] = live.analysis.fixes(uri, range)[0].fixes;
      assert.deepEqual(
        [code, /Move it into <(.*?)>/.exec(message)[1], fix.title],
        ['misplaced-element', home, `Move into <${home}>`],
      );
      live.apply(fix.edits);
      assert.deepEqual(live.report().diagnostics, []);
    });
  }

  it('is in place under hooks if it is registered as one', () => {
    const definer = { 'x/extension.xml': manifest('x', { body: declaration('register-as-hook="true"') }) };
    assert.deepEqual(said(report({ ...definer, ...app(`<hooks>${exportHook('')}</hooks>`) })), []);
  });
});

const TYPOS = exportHook(
  '<exporter sufix="csv" qoutes="x"><captoin/><caption rskye="K"/><exporter><encodnig/></exporter><priority/></exporter><printr/>',
);
const IN_SCHEMA = [
  'unknown-attribute suffix',
  'unknown-attribute quotes',
  'unknown-element caption',
  'unknown-attribute rskey',
  'unknown-element encoding',
  'unknown-element printer',
];

describe('a schema', () => {
  it('gives names through includes, base types, groups and substitution, from a platform or the workspace', () => {
    for (const definer of [INSTALLED, IN_WORKSPACE])
      assert.deepEqual(said(report({ ...definer, ...app(triggers(TYPOS)) })), IN_SCHEMA);
  });

  it('is followed as it is typed', () => {
    const live = new LiveWorkspace({
      ...IN_WORKSPACE,
      ...app(triggers(exportHook('<exporter sufix="csv"/>'))),
    });
    assert.deepEqual(codesOf(live.report()), ['unknown-attribute']);
    live.type('x/META-INF/common.xsd', COMMON_SCHEMA.replace('"suffix"', '"sufix"'));
    assert.deepEqual(codesOf(live.report()), []);
  });

  for (const [how, text] of Object.entries({
    'is not XML': '\0\x01<<<',
    'goes in circles': schema(
      '<xs:include schemaLocation="export.xsd"/><xs:complexType name="named"><xs:complexContent><xs:extension base="exporterType"/></xs:complexContent></xs:complexType><xs:group name="details"><xs:group ref="details"/></xs:group>',
    ),
    'imports from afar': schema(
      '<xs:import schemaLocation="http://example.org/a.xsd"/><xs:import schemaLocation="//host/share/a.xsd"/>',
    ),
  })) {
    it(`that ${how} costs only its own names`, () =>
      assert.deepEqual(
        said(report({ ...IN_WORKSPACE, 'x/META-INF/common.xsd': text, ...app(triggers(TYPOS)) })),
        ['unknown-element caption', 'unknown-attribute rskey', 'unknown-element printer'],
      ));
  }

  it('takes types from the core schema, by its namespace', () => {
    const core = schema(
      '<xs:attributeGroup name="quoting"><xs:attribute name="escape"/></xs:attributeGroup>',
    ).replaceAll('urn:export', expand('"JSR"').slice(1, -1));
    const files = {
      ...INSTALLED,
      'ide/ide/lib/javax-ide.jar!/javax/ide/extension/extension.xsd': core,
      'ide/ide/extensions/oracle.x.jar!/META-INF/common.xsd': COMMON_SCHEMA.replace(
        'ref="quoting"',
        'ref="jsr:quoting"',
      ),
    };
    assert.deepEqual(said(report({ ...files, ...app(triggers(exportHook('<exporter escpae=""/>'))) })), [
      'unknown-attribute escape',
    ]);
  });
});

describe('a snapshot', () => {
  const rule =
    '<rules><rule id="r" type="has-kind"><parameters><param name="colour"/></parameters></rule></rules>';
  const FAULTY = {
    ...app(
      `<hooks>${exportHook('')}</hooks>${triggers(`${TYPOS}${exportHook('<exporter><delimitter/></exporter>')}<menu-hook xmlns="JSR"><menus><menubar><menu id="Analyze"/></menubar></menus></menu-hook><sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/nodes.xml</descriptor></sqldev-navigator-hook>`, rule)}`,
    ),
    'app/src/nodes.xml':
      '<navigator><objectType id="A"><node><childType id="SEQENCE"/></node></objectType></navigator>',
  };
  const against = (text) => report({ ...FAULTY, ...platform('s.json'), 's.json': text });
  const stored = (version) =>
    readFileSync(join(PROJECT, `test/platform/snapshot-version-${version}.json`), 'utf8');

  it('gives the diagnostics of its installation, and holds no documentation', () => {
    const { stdout } = run(folderWith(EXPORTING_IDE), ['snapshot', 'ide']);
    const expected = report({ ...FAULTY, ...INSTALLED });
    assert.deepEqual(said(expected), [
      'misplaced-element',
      'unknown-parameter',
      ...IN_SCHEMA,
      'unknown-element delimiter',
      'unknown-id Analyse',
      'unknown-id SEQUENCE',
    ]);
    assert.deepEqual(against(stdout).diagnostics, expected.diagnostics);
    assert.deepEqual(against(stored(2)).diagnostics, expected.diagnostics);
    assert.doesNotMatch(stdout, /rows/);
  });

  it('of format version 1 opens, and the report asks for a new one', () =>
    assertIncludes(
      against(stored(1))
        .unchecked.map(({ reason }) => reason)
        .join(),
      'older format (take a new snapshot)',
    ));
});

describe('in a hook that the platform defines', () => {
  const at = (body, others = {}) => {
    const { files, cursor } = parseFixture(`//- ${APP}\n${manifest('app', { body: expand(body) })}`);
    return Object.assign(new LiveWorkspace({ ...INSTALLED, ...files, ...others }), { cursor });
  };
  const offered = (body) => {
    const live = at(body);
    return live.analysis.completion(...live.at).result.suggestions.map(({ label }) => label);
  };
  const inHook = (content) => triggers(exportHook(content));

  it('completion offers children, attributes and values, from the schema and from other uses', () => {
    assert.deepEqual(offered(inHook('<$0')), ['exporter', 'printer']);
    assert.deepEqual(offered(inHook('<exporter><$0</exporter>')).sort(), [
      'caption',
      'delimiter',
      'encoding',
      'exporter',
      'printer',
    ]);
    assert.deepEqual(offered(inHook('<exporter suffix="" $0/>')), ['writer', 'quotes']);
    assert.deepEqual(offered(inHook('<exporter quotes="$0"/>')), ['always', 'never']);
    assert.deepEqual(offered(inHook('<exporter><delimiter>$0</delimiter></exporter>')), ['tab']);
    assert.ok(
      offered(triggers('<$0')).includes('export-hook') &&
        !offered('<hooks><$0</hooks>').includes('export-hook'),
    );
  });

  it('completion offers ids, the commonest first, and the parameters of the rule type', () => {
    assert.deepEqual(
      offered(
        triggers('<menu-hook xmlns="JSR"><menus><menubar><menu id="$0"/></menubar></menus></menu-hook>'),
      ).slice(0, 2),
      ['Versioning', 'Analyse'],
    );
    assert.deepEqual(
      offered(
        triggers(
          '',
          '<rules><rule id="r" type="has-kind"><parameters><param name="$0"/></parameters></rule></rules>',
        ),
      ),
      ['kinds', 'strict'],
    );
    const live = at(triggers('<context-menu-hook><site idref="editor,db$0"/></context-menu-hook>'));
    const { file, result } = live.analysis.completion(...live.at);
    assert.equal(file.text.slice(result.replaces.start, result.replaces.end), 'db');
  });

  it("hover gives the schema's documentation as plain text", () => {
    const live = at(inHook('<expo$0rter/>'));
    const { blocks } = live.analysis.hover(...live.at);
    assertIncludes(
      toPlainText(blocks),
      'exporter: Writes rows to a file, [click](http://example.org).',
      'Described in export.xsd',
    );
    assertIncludes(toMarkdown(blocks, String), '\\[click\\]');
  });

  it('definition leads into the schema, and to a class that the schema says is one', () => {
    const targets = (content) => {
      const live = at(inHook(content), { 'app/src/acme/Csv.java': 'class Csv {}' });
      return live.analysis
        .definitions(...live.at)
        .map(
          ({ file, start, end }) => `${pathOf(file.uri).split('/').at(-1)} ${file.text.slice(start, end)}`,
        );
    };
    assert.deepEqual(targets('<exporter suf$0fix=""/>'), ['common.xsd suffix']);
    assert.deepEqual(targets('<exporter><cap$0tion/></exporter>'), ['export.xsd caption']);
    assert.deepEqual(targets('<exporter writer="acme.C$0sv"/>'), ['Csv.java Csv']);
    assert.deepEqual(
      said(
        report({
          ...INSTALLED,
          ...app(inHook('<exporter writer="acme.Gone"/>')),
          'app/src/acme/Csv.java': '',
        }),
      ),
      [],
    );
  });
});
