// A hook with a schema, of the shape that shipped ones have.
import { expand } from './fixture.js';
import { installation } from './installation.js';

export const triggers = (hooks, before = '') =>
  expand(`<trigger-hooks xmlns="IDE">${before}<triggers>${hooks}</triggers></trigger-hooks>`);

export const schema = (body) =>
  expand(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:export" xmlns:jsr="JSR" targetNamespace="urn:export" elementFormDefault="qualified">\n${body}\n</xs:schema>`,
  );

export const EXPORT_SCHEMA = schema(`<xs:import namespace="JSR" schemaLocation="../../doc/extension.xsd"/>
<xs:include schemaLocation="common.xsd"/>
<xs:element name="export-hook"><xs:complexType><xs:sequence><xs:element ref="exporter"/></xs:sequence></xs:complexType></xs:element>
<xs:element name="exporter" type="exporterType">
  <xs:annotation><xs:documentation>Writes &lt;b>rows&lt;/b> to a <i>file</i>, [click](http://example.org).</xs:documentation></xs:annotation>
</xs:element>
<xs:element name="printer" substitutionGroup="exporter"/>
<xs:complexType name="exporterType"><xs:complexContent><xs:extension base="named">
  <xs:choice><xs:element name="caption" type="jsr:i18n_string"/><xs:group ref="details"/></xs:choice>
  <xs:attribute name="writer" type="jsr:className"/>
</xs:extension></xs:complexContent></xs:complexType>`);

export const COMMON_SCHEMA =
  schema(`<xs:complexType name="named"><xs:attribute name="suffix" use="required"/><xs:attributeGroup ref="quoting"/></xs:complexType>
<xs:attributeGroup name="quoting"><xs:attribute name="quotes" type="quotesType"/></xs:attributeGroup>
<xs:simpleType name="quotesType"><xs:restriction base="xs:token"><xs:enumeration value="always"/><xs:enumeration value="never"/></xs:restriction></xs:simpleType>
<xs:group name="details"><xs:sequence><xs:element name="encoding" type="xs:string"/><xs:element ref="exporter"/></xs:sequence></xs:group>`);

export const declaration = (attributes = 'schema-location="export.xsd"') =>
  expand(
    `<trigger-hooks xmlns="IDE"><registry><trigger-hook-handler namespace="urn:export" tag-name="export-hook" handler-class="oracle.x.Handler" ${attributes}/></registry></trigger-hooks>`,
  );

export const exportHook = (content) => `<export-hook xmlns="urn:export">${content}</export-hook>`;

const menus = (...ids) =>
  `<menu-hook xmlns="JSR"><menus><menubar id="MAIN">${ids.map((id) => `<menu id="${id}"/>`).join('')}</menubar></menus></menu-hook>`;
const RULE_TYPE =
  '<rules><rule-type id="has-kind" class="oracle.x.Kind"><supported-parameters><param name="kinds"/><param name="strict"/></supported-parameters></rule-type></rules>';
const NAVIGATOR =
  '<sqldev-navigator-hook xmlns="http://xmlns.oracle.com/sqldeveloper/sqldev-navigator"><descriptor>/oracle/nodes.xml</descriptor></sqldev-navigator-hook>';

/** In `ide`. It has the schema, a use with a name that the schema lacks, menus, a rule type and a navigator. */
export const EXPORTING_IDE = {
  ...installation('ide', {
    extensions: {
      'oracle.x': { body: declaration() },
      'oracle.y': {
        body: triggers(
          exportHook('<exporter><delimiter>tab</delimiter></exporter>') +
            menus('Analyse', 'Versioning') +
            NAVIGATOR,
          RULE_TYPE,
        ),
      },
      'oracle.z': { body: triggers(menus('Versioning')) },
    },
  }),
  'ide/ide/extensions/oracle.x.jar!/META-INF/export.xsd': EXPORT_SCHEMA,
  'ide/ide/extensions/oracle.x.jar!/META-INF/common.xsd': COMMON_SCHEMA,
  'ide/ide/extensions/oracle.y.jar!/oracle/nodes.xml': '<navigator><objectType id="SEQUENCE"/></navigator>',
};
