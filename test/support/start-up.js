// A lazy installation, and the parts of a manifest that decide when its extension starts.
import { expand, manifest } from './fixture.js';
import { installation } from './installation.js';

export const APP = 'app/src/META-INF/extension.xml';
export const LAZY_IDE = {
  'jsr198.json': '{ "platforms": ["ide"] }',
  ...installation('ide'),
  'ide/ide/bin/ide.conf': '# Hooks\r\nAddVMOption  -Doracle.ide.extension.HooksProcessingMode=LAZY\r\n',
};
export const ADDIN =
  '<hooks><jdeveloper-hook xmlns="JDEV"><addins><addin>acme.Main</addin></addins></jdeveloper-hook></hooks>';

export const action = (id = 'app.run', content = '') =>
  `<actions xmlns="JDEV"><action id="${id}">${content}</action></actions>`;
export const controller = (id = 'app.run') =>
  `<controllers xmlns="IDE"><controller class="acme.Main"><update-rules><update-rule rule="always-enabled"><action id="${id}"/></update-rule></update-rules></controller></controllers>`;
export const menu = (rule = 'always-enabled') =>
  `<context-menu-hook rule="${rule}"><site idref="editor"/><menu><section xmlns="JSR" id="S"><item action-ref="app.run"/></section></menu></context-menu-hook>`;
export const page = (label) =>
  `<settings-ui-hook><page id="P"><label>${label}</label></page></settings-ui-hook>`;

export const app = (body) => ({
  [APP]: manifest('app', { body: expand(body) }).replace(' id=', ' rsbundle-class="acme.Res" id='),
  'app/src/acme/Main.java': 'package acme; public class Main {}',
  'app/src/acme/Res.properties': 'RUN = &Run tests\n',
});
export const dependant = (id, needs, body = '') => ({
  [`${id}/extension.xml`]: manifest(id, { imports: [needs], body: expand(body) }),
});
export const updateBundle = (hook) => ({
  'app/bundle.xml': expand(
    `<update-bundle xmlns="UPDATE"><update id="app"><name>A</name><version>1.0</version><post-startup-hook>${hook}</post-startup-hook></update></update-bundle>`,
  ),
});
