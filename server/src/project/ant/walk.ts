// Goes through a build file in the order in which Ant would, noting what each task does. It runs nothing.
import { Unknown } from '../../base/lookup.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { parentOf } from '../../uri/keys.js';
import { isKnownPath } from '../build-reader.js';
import { targetRuns, taskRuns } from './conditions.js';
import type { Outputs } from './outputs.js';
import { AntProperties } from './properties.js';
import { defineProperties, valueOf } from './property-tasks.js';
import { Task, type Context } from './task.js';

/** Targets that call each other twice over would take for ever. */
const MAX_TASKS = 20_000;
const MAX_CALL_DEPTH = 32;
/** They run their children or not, or more than once. */
const BRANCHES = new Set([
  'if',
  'then',
  'elseif',
  'else',
  'for',
  'trycatch',
  'try',
  'catch',
  'finally',
  'switch',
  'case',
  'default',
  'retry',
  'parallel',
]);
const COMMENT_OR_ENTITY = /<!--.*?-->|&(?!amp;|lt;|gt;|quot;|apos;|#)/gs;

export class AntWalk {
  readonly targets = new Map<string, Task>();
  readonly #macros = new Map<string, Task>();
  readonly #imported = new Set<string>();
  #tasksLeft = MAX_TASKS;
  #depth = 0;
  /** What an `antcall` starts from if it inherits nothing. */
  #topLevel: AntProperties | undefined;

  constructor(readonly outputs: Outputs) {}

  /** Whether a limit cut it short. */
  get gaveUp(): boolean {
    return this.#tasksLeft < 0;
  }

  /** Reads a build file up to where Ant would start its first target. */
  load(project: Task): void {
    this.#loadFile(project, '');
    const { properties } = project.context;
    this.#topLevel = new AntProperties(properties.expansion, properties);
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
    if (!target) return context.properties.loseTrack();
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
      if (between.match(COMMENT_OR_ENTITY)?.includes('&')) loseFile(parent.context);
    };
    for (const child of parent.children()) {
      passTo(child.element.start);
      from = child.element.end;
      if (--this.#tasksLeft < 0) return;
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
    if (name === 'target' || name === 'extension-point') return;
    if (name === 'import' || name === 'include') return this.#import(task);
    if (name === 'antcall') return this.#call(task);
    if (name === 'sequential') return this.#runChildren(task);
    if (BRANCHES.has(name)) return this.#runChildren(task.in({ isSure: false }));
    if (name === 'macrodef') {
      this.#macros.set(task.text('name')?.toLowerCase() ?? '', task);
    } else if (macro) {
      // Its attributes are not filled in, so what it does is a guess.
      const bodies = [...macro.in(context).children('sequential'), task, ...task.children()];
      this.#nest(() => bodies.forEach((body) => this.#runChildren(body.in({ isSure: false }))));
    } else {
      defineProperties(task, (uri) => this.outputs.isWritten(uri));
      this.outputs.run(task);
    }
  }

  #import(task: Task): void {
    const { context } = task;
    const uri = task.path('file', parentOf(task.document.file.uri));
    if (uri === undefined || !isKnownPath(uri)) return loseFile(context);
    if (this.#imported.has(uri)) return;
    const document = context.reader.xml(uri);
    if (document === undefined && task.isOn('optional')) return;
    if (document instanceof Unknown || !document?.root) return loseFile(context);
    const project = new Task(document.root, document, context);
    const prefix = task.name === 'include' ? `${task.text('as') ?? project.text('name')}.` : '';
    this.#nest(() => this.#loadFile(project, prefix));
  }

  #call(task: Task): void {
    const { properties: own } = task.context;
    const inheritsAll = task.written('inheritall') === undefined || task.isOn('inheritall');
    const properties = new AntProperties(own.expansion, inheritsAll ? own : this.#topLevel);
    for (const parameter of task.children('param'))
      properties.override(parameter.text('name') ?? '', valueOf(parameter), true);
    const names = [task.text('target'), ...task.children('target').map((target) => target.text('name'))];
    const done = new Set<string>();
    for (const name of names)
      if (name !== undefined) this.runTarget(name, { ...task.context, properties }, done);
  }

  #nest(run: () => void): void {
    if (this.#depth >= MAX_CALL_DEPTH) this.#tasksLeft = -1;
    if (this.gaveUp) return;
    this.#depth++;
    run();
    this.#depth--;
  }
}

function loseFile({ properties }: Context): void {
  properties.loseTrack();
  properties.expansion.isIncomplete = true;
}
