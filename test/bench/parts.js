// What the generated inputs are made of.
import { expand } from '../support/fixture.js';
import { toManifestText } from '../support/installation.js';

export const range = (length) => Array.from({ length }, (_, index) => index);
export const repeat = (count, make, separator = '\n') => range(count).map(make).join(separator);
export const filesFrom = (count, make) => Object.assign({}, ...range(count).map(make));
export const pathOf = (dotted) => dotted.replaceAll('.', '/');

export function once(create) {
  let value;
  return () => (value ??= create());
}

/** With the line ends that jars have. */
export const headers = (values) => toManifestText(values, '\r\n');

/** Some 500 bytes and 5 elements for each action: it is declared, has a controller, and is in a menu. */
export function actionHooks(id, count) {
  const eachAction = (line) => repeat(count, (index) => line(`${id}.action${index}`, index));
  return expand(`      <actions xmlns="JDEV">
${eachAction((name, index) => `        <action id="${name}">\n          <properties><property name="Name">%{ACTION_${index}}</property></properties>\n        </action>`)}
      </actions>
      <controllers>
        <controller class="${id}.Controller">
          <update-rules>
            <update-rule rule="always-enabled">
${eachAction((name) => `              <action id="${name}"/>`)}
            </update-rule>
          </update-rules>
        </controller>
      </controllers>
      <context-menu-hook rule="always-enabled">
        <site idref="editor"/>
        <menu>
          <section xmlns="JSR" id="${id}.menu" weight="1.0">
${eachAction((name, index) => `            <item action-ref="${name}" weight="${index}.0"/>`)}
          </section>
        </menu>
      </context-menu-hook>`);
}

export const actionLabels = (count) => repeat(count, (index) => `ACTION_${index} = Action ${index}`);

/** About 5 KB, with comments, strings and calls. It loads each of `uses`. */
export function javaSource(name, uses = []) {
  const dot = name.lastIndexOf('.');
  const simple = (qualified) => qualified.slice(qualified.lastIndexOf('.') + 1);
  const method = (index) => `
    /**
     * Collects the rows of step ${index}, and leaves out those that have no name.
     */
    public List<String> step${index}(final Map<String, Object> rows) {
        final List<String> names = new ArrayList<>();
        for (final String key : rows.keySet()) {
            if (!key.isEmpty()) names.add(String.format("%s in step ${index}", key));
        }
        return names;
    }`;
  return `package ${name.slice(0, dot)};

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
${uses.map((used) => `import ${used};`).join('\n')}

public class ${simple(name)} {
${uses.map((used, index) => `    private final Object used${index} = new ${simple(used)}();`).join('\n')}
${repeat(12, method)}
}
`;
}
