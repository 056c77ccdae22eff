// The plugins that a build uses, and their configuration once Maven has merged it.
import type { XmlElement } from '../../syntax/xml-tree.js';
import { select, type Layer, type PomPart } from './layers.js';

export class Plugin {
  /** `declarations` are in order of precedence. */
  constructor(
    readonly artifactId: string,
    readonly declarations: readonly PomPart[],
    readonly isSurelyUsed: boolean,
  ) {}

  /** The element at `path` under `configuration`. It is not sure where executions differ on it. */
  setting(...path: string[]): PomPart | undefined {
    const shared = merged(select(this.declarations, 'configuration'), path);
    const byExecution = select(this.declarations, 'executions', 'execution', 'configuration').flatMap(
      (configuration) => merged([configuration], path) ?? [],
    );
    const [own, ...others] = byExecution;
    const found = own ?? shared;
    if (!found) return undefined;
    // The life cycle's own execution sees only what is shared.
    const isBesideDefault = own !== undefined && !executionIdOf(own.element).startsWith('default-');
    const defaultDiffers = shared !== undefined || BOUND_TO_LIFE_CYCLE.has(this.artifactId);
    const isDisputed = others.length > 0 || (isBesideDefault && defaultDiffers);
    return { ...found, isSure: found.isSure && this.isSurelyUsed && !isDisputed };
  }

  get hasExecutions(): boolean {
    return select(this.declarations, 'executions', 'execution').length > 0;
  }

  /** The shared one, and that of each execution. */
  get configurations(): PomPart[] {
    return [
      ...select(this.declarations, 'executions', 'execution', 'configuration'),
      ...select(this.declarations, 'configuration'),
    ];
  }
}

const BOUND_TO_LIFE_CYCLE = new Set(['maven-jar-plugin', 'maven-resources-plugin']);

function executionIdOf(element: XmlElement): string {
  let execution: XmlElement | undefined = element;
  while (execution && execution.name !== 'execution') execution = execution.parent;
  return execution?.child('id')?.text ?? '';
}

/** An empty element takes the value that it would overrule, unless it or one around it says otherwise. */
function merged(configurations: readonly PomPart[], path: readonly string[]): PomPart | undefined {
  for (const configuration of configurations) {
    let element: XmlElement | undefined = configuration.element;
    let overrides = overridesAll(element);
    for (const name of path) {
      element = element?.children.findLast((child) => child.name === name);
      overrides ||= overridesAll(element);
    }
    if (element && (element.text !== '' || element.children.length > 0)) return { ...configuration, element };
    if (overrides) return undefined;
  }
  return undefined;
}

const overridesAll = (element: XmlElement | undefined): boolean =>
  element?.attribute('combine.self') === 'override';

/** `pluginManagement` only fills in what a plugin in use leaves open. */
export function pluginsInUse(layers: readonly Layer[], packaging: string): Plugin[] {
  const declaredAt = (...path: string[]) =>
    layers.flatMap((layer) =>
      select([layer], 'build', ...path, 'plugin').filter(
        ({ element }) => !layer.isInherited || element.child('inherited')?.text !== 'false',
      ),
    );
  const idOf = ({ element }: PomPart) => element.child('artifactId')?.text ?? '';
  const [used, managed] = [declaredAt('plugins'), declaredAt('pluginManagement', 'plugins')];
  const implicit = [
    'maven-resources-plugin',
    packaging === 'bundle' ? 'maven-bundle-plugin' : 'maven-jar-plugin',
  ];
  const byId = new Map<string, PomPart[]>([...used.map(idOf), ...implicit].map((id) => [id, []]));
  for (const declaration of [...used, ...managed]) byId.get(idOf(declaration))?.push(declaration);
  const surelyUsed = new Set([...implicit, ...used.filter(({ isSure }) => isSure).map(idOf)]);
  return Array.from(byId, ([id, declarations]) => new Plugin(id, declarations, surelyUsed.has(id)));
}
