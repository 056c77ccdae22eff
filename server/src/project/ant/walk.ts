// Goes through a build file in the order in which Ant would, noting what each task does. It runs nothing.
import { ifFound, Unknown } from '../../base/lookup.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { childOf, nameOf, parentOf, resolvePath } from '../../uri/keys.js';
import { isKnownPath } from '../build-reader.js';
import { isConditional, targetRuns, taskRuns } from './conditions.js';
import { compilationOf, type Compilation } from './javac.js';
import type { Outputs } from './outputs.js';
import { AntProperties } from './properties.js';
import { defineProperties, valueOf } from './property-tasks.js';
import { isAntsOwn, isBranch, isFollowed, outputAttributesOf } from './task-kinds.js';
import { Task, type Context } from './task.js';

/** Targets that call each other twice over would take for ever. */
const MAX_TASKS = 20_000;
const MAX_CALL_DEPTH = 48;
/** Programs of their own, which cannot define a property except by an attribute. */
const PROGRAMS = new Set(['exec', 'apply', 'java', 'subant']);
const SCRIPTS = new Set(['script', 'groovy', 'propertyreset']);
const COMMENT_OR_ENTITY = /<!--.*?-->|&(?!amp;|lt;|gt;|quot;|apos;|#)/gs;

interface Progress {
  tasksLeft: number;
  depth: number;
  readonly compilations: Compilation[];
}

export class AntWalk {
  readonly targets = new Map<string, Task>();
  readonly #macros = new Map<string, Task>();
  /** Names that the build has given to tasks of its own. */
  readonly #redefined = new Set<string>();
  readonly #imported = new Set<string>();

  /** `project` is the root of a build file. A file that another one calls shares the caller's `progress`. */
  constructor(
    readonly project: Task,
    readonly outputs: Outputs,
    readonly progress: Progress = { tasksLeft: MAX_TASKS, depth: 0, compilations: [] },
  ) {}

  /** Whether a limit cut it short. */
  get gaveUp(): boolean {
    return this.progress.tasksLeft < 0;
  }

  /** Reads the build file up to where Ant would start its first target. */
  load(): void {
    const { element, document, context } = this.project;
    const builtIn = {
      basedir: context.base,
      'ant.file': document.file.uri,
      'ant.project.name': element.attribute('name'),
    };
    for (const [name, value] of Object.entries(builtIn)) context.properties.override(name, { value }, true);
    this.#loadFile(this.project, '');
  }

  /** The targets that `name` runs, itself included. */
  reach(name: string): Task[] {
    const names = new Set([name]);
    for (const next of names) {
      const target = this.targets.get(next);
      const calls = target
        ? descendantsOf(target.element).filter((element) => element.name === 'antcall')
        : [];
      for (const other of [
        ...this.#dependenciesOf(next),
        ...calls.map((call) => call.attribute('target') ?? ''),
      ])
        names.add(other);
    }
    return [...names].flatMap((reached) => this.targets.get(reached) ?? []);
  }

  /** `done` holds the targets that have run, since Ant runs a dependency once. */
  runTarget(name: string, context: Context, done = new Set<string>()): void {
    if (done.has(name)) return;
    done.add(name);
    const target = this.targets.get(name)?.in(context);
    if (!target) return this.#passUnknownStep(context, new Unknown(`the Ant target ${name} cannot be found`));
    this.#nest(() => {
      for (const dependency of this.#dependenciesOf(name)) this.runTarget(dependency, context, done);
      const runs = targetRuns(target);
      if (runs !== false) this.#runChildren(target.in({ isSure: context.isSure && runs === true }));
    });
  }

  #dependenciesOf(name: string): string[] {
    const target = this.targets.get(name);
    const listIn = (task: Task | undefined, attribute: string) =>
      task?.element
        .attribute(attribute)
        ?.split(/[\s,]+/)
        .filter(Boolean) ?? [];
    const extensions =
      target?.name === 'extension-point'
        ? [...this.targets].filter(([, other]) => listIn(other, 'extensionOf').includes(name))
        : [];
    return [...listIn(target, 'depends'), ...extensions.map(([other]) => other)];
  }

  /** `prefix` is that of an `include`, whose targets have no plain names. */
  #loadFile(project: Task, prefix: string): void {
    const { uri } = project.document.file;
    const projectName = project.element.attribute('name') ?? '';
    this.#imported.add(uri);
    project.context.properties.define(`ant.file.${projectName}`, { value: uri }, project.context.isSure);
    for (const target of project.children('target', 'extension-point')) {
      const name = target.element.attribute('name') ?? '';
      for (const spelling of [prefix + name, `${projectName}.${name}`])
        if (!this.targets.has(spelling)) this.targets.set(spelling, target);
    }
    this.#runChildren(project);
  }

  #runChildren(parent: Task): void {
    let from = parent.element.tagEnd;
    const passTo = (offset: number) => {
      // An entity between tasks stands for more tasks, and is never loaded.
      const between = parent.document.file.text.slice(from, offset);
      if (between.match(COMMENT_OR_ENTITY)?.includes('&')) this.#passUnreadFile(parent);
    };
    for (const child of parent.children()) {
      passTo(child.element.start);
      from = child.element.end;
      if (--this.progress.tasksLeft < 0) return;
      // The condition of an `if` is no task.
      if (/^(?:else)?if$/.test(parent.name) && !isBranch(child.name)) continue;
      const runs = taskRuns(child);
      if (runs !== false) this.#run(runs ? child : child.in({ isSure: false }));
    }
    passTo(parent.element.contentEnd);
  }

  #run(task: Task): void {
    const { name, context } = task;
    const id = task.element.attribute('id');
    const macro = this.#macros.get(name);
    if (id !== undefined) context.references.set(id, task);
    if (macro) {
      // Its attributes are not filled in, so what it does is unsure.
      const bodies = macro.in({ ...context, isSure: false }).children('sequential');
      return this.#nest(() => bodies.forEach((body) => this.#runChildren(body)));
    }
    if (this.#redefined.has(name) || !isAntsOwn(task.element)) return this.#passUnknownTask(task);
    if (name === 'target' || name === 'extension-point') return;
    if (name === 'import' || name === 'include') return this.#import(task);
    if (name === 'antcall' || name === 'ant') return this.#call(task);
    if (name === 'sequential') return this.#runChildren(task);
    if (isBranch(name)) return this.#runChildren(task.in({ isSure: false }));
    if (/^(?:macro|preset|script|task)def$/.test(name)) return this.#defineTask(task);
    if (isFollowed(name))
      return this.outputs.follow(hasConditionalPart(task) ? task.in({ isSure: false }) : task);

    const outputAttributes = outputAttributesOf(task.element);
    if (!outputAttributes) return this.#passUnknownTask(task);
    if (name === 'javac') this.progress.compilations.push(compilationOf(task));
    defineProperties(task);
    for (const place of outputAttributes.flatMap((attribute) => task.path(attribute) ?? []))
      this.outputs.doubtPlace(place, task.notFollowed);
  }

  #defineTask(definition: Task): void {
    const name = definition.text('name')?.toLowerCase() ?? '';
    if (definition.name === 'macrodef') this.#macros.set(name, definition);
    else if (isFollowed(name) || definition.name === 'scriptdef') this.#redefined.add(name);
  }

  #passUnknownTask(task: Task): void {
    const { properties } = task.context;
    defineProperties(task);
    if (SCRIPTS.has(task.name)) properties.doubtAll();
    else if (!PROGRAMS.has(task.name)) properties.loseTrack();
    this.outputs.doubtEverything(task.notFollowed);
  }

  #passUnknownStep({ properties }: Context, doubt: Unknown): void {
    properties.loseTrack();
    this.outputs.doubtEverything(doubt);
  }

  #passUnreadFile({ context, document }: Task): void {
    context.properties.expansion.isIncomplete = true;
    this.#passUnknownStep(
      context,
      new Unknown(`${nameOf(document.file.uri)} uses a file that cannot be read`),
    );
  }

  #import(task: Task): void {
    const { context } = task;
    const uri = task.path('file', parentOf(task.document.file.uri));
    if (uri === undefined || !isKnownPath(uri)) return this.#passUnreadFile(task);
    if (this.#imported.has(uri)) return;
    const document = context.reader.xml(uri);
    if (document === undefined && task.isOn('optional')) return;
    if (document instanceof Unknown || !document?.root) return this.#passUnreadFile(task);
    const project = new Task(document.root, document, context);
    const prefix = task.name === 'include' ? `${task.text('as') ?? project.text('name')}.` : '';
    this.#nest(() => this.#loadFile(project, prefix));
  }

  #call(task: Task): void {
    const { context } = task;
    const inheritsAll = task.written('inheritall') === undefined || task.isOn('inheritall');
    const properties = new AntProperties(
      context.properties.expansion,
      inheritsAll ? context.properties : undefined,
    );
    const parameters = new Map(context.parameters);
    for (const child of task.children()) {
      const name = /^(?:param|property)$/.test(child.name) ? child.text('name') : undefined;
      if (name !== undefined && !isConditional(child.element)) parameters.set(name, valueOf(child));
      else if (child.name !== 'target') return this.#passUnknownTask(task);
    }
    for (const [name, definition] of parameters) properties.override(name, definition, true);
    const inner = { ...context, properties, parameters };

    // Ant reads the file anew, which changes nothing where all properties are inherited.
    const isSameBuild = task.name === 'antcall' && inheritsAll;
    const project = task.name === 'ant' ? calledProject(task, inner, inheritsAll) : this.project.in(inner);
    if (!project) return this.#passUnknownTask(task);
    const walk = isSameBuild ? this : new AntWalk(project, this.outputs, this.progress);
    const named = [
      task.text('target'),
      ...task.children('target').map((target) => target.text('name')),
    ].filter((name) => name !== undefined);
    this.#nest(() => {
      if (!isSameBuild) walk.load();
      const done = new Set<string>();
      for (const name of named.length > 0 ? named : [project.text('default') ?? ''])
        walk.runTarget(name, project.context, done);
    });
  }

  #nest(run: () => void): void {
    const { progress } = this;
    if (progress.depth >= MAX_CALL_DEPTH) progress.tasksLeft = -1;
    if (this.gaveUp) return;
    progress.depth++;
    run();
    progress.depth--;
  }
}

/** The root of the file that an `ant` task runs. */
function calledProject(task: Task, context: Context, inheritsAll: boolean): Task | undefined {
  const folder = task.path('dir');
  const uri = task.path('antfile', folder) ?? childOf(folder ?? context.base, 'build.xml');
  const isAtHand = isKnownPath(uri) && !context.isWritten(uri) && !task.written('usenativebasedir');
  const document = isAtHand ? ifFound(context.reader.xml(uri)) : undefined;
  if (!document?.root) return undefined;
  const ownBase = resolvePath(parentOf(uri) ?? uri, document.root.attribute('basedir') ?? '.');
  const base = folder ?? (inheritsAll ? context.base : ownBase);
  return new Task(document.root, document, { ...context, base, references: new Map() });
}

/** The attributes of a manifest are decided one by one. */
const hasConditionalPart = ({ element }: Task): boolean =>
  descendantsOf(element).some((part) => part !== element && part.name !== 'attribute' && isConditional(part));
