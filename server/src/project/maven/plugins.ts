// The plugins that a build uses, and their configuration once Maven has merged it.
import { groupBy } from '../../base/collections.js';
import type { XmlElement } from '../../syntax/xml-tree.js';
import { select, type Layer, type PomPart } from './layers.js';

export const REPLACERS = ['replacer', 'maven-replacer-plugin'];

/** One run of a plugin, merged from all that have its id. */
export interface Execution {
  readonly id: string;
  readonly phase: string | undefined;
  readonly goals: readonly string[];
  /** Its own, then those that all executions share. */
  readonly configurations: readonly PomPart[];
  readonly isSure: boolean;
}

const PHASE_OUTSIDE_BUILD = /^(?:none|(?:pre-|post-)?(?:clean|site)|site-deploy)$/;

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
    const byExecution = select(this.#writtenExecutions, 'configuration').flatMap(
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

  /** As `setting`, for one execution. */
  settingOfExecution(id: string, ...path: string[]): PomPart | undefined {
    const own = this.#writtenExecutions.filter(({ element }) => executionIdOf(element) === id);
    return merged(select([...own, ...this.declarations], 'configuration'), path);
  }

  /** Those that the pom adds or changes, and that may run in a build. */
  get executions(): Execution[] {
    const byId = groupBy(this.#writtenExecutions, ({ element }) => executionIdOf(element));
    return Array.from(byId, ([id, parts]) => ({
      id,
      phase: select(parts, 'phase')[0]?.element.text,
      goals: select(parts, 'goals', 'goal').map(({ element }) => element.text),
      configurations: select([...parts, ...this.declarations], 'configuration'),
      isSure: this.isSurelyUsed && parts.every(({ isSure }) => isSure),
    })).filter(({ phase, isSure }) => !isSure || !PHASE_OUTSIDE_BUILD.test(phase ?? ''));
  }

  /** Such a plugin can take part in a build without an execution. */
  get isExtension(): boolean {
    return select(this.declarations, 'extensions').some(({ element }) => element.text !== 'false');
  }

  get #writtenExecutions(): PomPart[] {
    return select(this.declarations, 'executions', 'execution').filter(reachesProject);
  }

  /** The shared one, and that of each execution. */
  get configurations(): PomPart[] {
    return [
      ...select(this.#writtenExecutions, 'configuration'),
      ...select(this.declarations, 'configuration'),
    ];
  }
}

const reachesProject = ({ element, isInherited }: PomPart): boolean =>
  !isInherited || element.child('inherited')?.text !== 'false';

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
  const declaredAt = (...path: string[]) => select(layers, 'build', ...path, 'plugin').filter(reachesProject);
  const idOf = ({ element }: PomPart) => element.child('artifactId')?.text ?? '';
  const [used, managed] = [declaredAt('plugins'), declaredAt('pluginManagement', 'plugins')];
  const implicit = [
    'maven-resources-plugin',
    'maven-compiler-plugin',
    packaging === 'bundle' ? 'maven-bundle-plugin' : 'maven-jar-plugin',
  ];
  const byId = new Map<string, PomPart[]>([...used.map(idOf), ...implicit].map((id) => [id, []]));
  for (const declaration of [...used, ...managed]) byId.get(idOf(declaration))?.push(declaration);
  const surelyUsed = new Set([...implicit, ...used.filter(({ isSure }) => isSure).map(idOf)]);
  return Array.from(byId, ([id, declarations]) => new Plugin(id, declarations, surelyUsed.has(id)));
}
