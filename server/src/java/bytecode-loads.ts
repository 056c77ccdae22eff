// The classes that a class file makes the JVM load. Its constant pool also has those of catches, signatures and
// inlined constants, which the IDE never loads for those alone.
import { lastIndexAtMost } from '../base/collections.js';
import { ACCESS, withClassFile, type ClassFile, type Member } from './class-file.js';
import { classesInDescriptor, type ConstantPool } from './constant-pool.js';
import { catchesMissingClass, type CodePlace } from './guards.js';
import { OPCODE, readCode, type Instruction } from './instructions.js';

const TAKES_CLASS = new Set([
  OPCODE.ldc,
  OPCODE.ldcWide,
  OPCODE.new,
  OPCODE.anewarray,
  OPCODE.checkcast,
  OPCODE.instanceof,
  OPCODE.multianewarray,
]);
/** The longest handler that javac writes to close a resource. */
const MAX_CLOSING_LENGTH = 16;

export interface BytecodeLoad {
  readonly className: string;
  /** Set if it uses a member of the class. It is a key, as the helpers of a place are. */
  readonly member?: string;
  readonly place: CodePlace;
}

/** @throws UnreadableError */
export const loadsOfClassFile = (bytes: Uint8Array): { name: string; loads: BytecodeLoad[] } =>
  withClassFile(bytes, (file) => {
    const helpers = file.access & ACCESS.public ? [] : [file.name];
    const place = { isGuarded: false, helpers };
    // The compiler adds these for a signature, and nothing need ever call them.
    const written = file.methods.filter(
      ({ access, name }) => !(access & ACCESS.bridge) && name !== '$deserializeLambda$',
    );
    const loads = [
      ...file.supertypes.map((className) => ({ className, place })),
      ...written.flatMap((method) => loadsOfMethod(file, method, helpers)),
    ];
    // The compiler writes a local class even for code that it drops. With this use, it counts only if it has another.
    if (file.isLocal) loads.push({ className: file.name, place: { isGuarded: true, helpers: [] } });
    return { name: file.name, loads };
  });

const keyOf = (owner: string, member: string): string => `${owner}#${member}`;

function loadsOfMethod(file: ClassFile, method: Member, around: readonly string[]): BytecodeLoad[] {
  const { pool } = file;
  const code = method.attributes.get('Code');
  if (!code) return [];
  const { instructions, handlers } = readCode(code);
  const isOpen = method.access & (ACCESS.public | ACCESS.protected);
  const helpers = isOpen ? around : [...around, keyOf(file.name, method.name)];
  const caught = new Set(handlers.map(({ exception }) => pool.className(exception)));
  const guards = handlers.filter(
    ({ exception, target }) =>
      catchesMissingClass(pool.className(exception) ?? '') && !onlyRethrows(pool, instructions, target),
  );

  let assertionEnd = 0;
  return instructions.flatMap((instruction, index) => {
    const { offset, opcode, operand } = instruction;
    const before = instructions[index - 1];
    // The IDE runs with assertions off.
    if (
      opcode === OPCODE.ifne &&
      before?.opcode === OPCODE.getstatic &&
      pool.member(before.operand).name === '$assertionsDisabled'
    )
      assertionEnd = Math.max(assertionEnd, offset + operand);
    if (opcode === OPCODE.checkcast && before?.opcode === OPCODE.aconstNull) return [];
    return (
      loadsOfInstruction(file, instruction)
        // Whoever has caught an exception has its class.
        .filter(({ className }) => opcode !== OPCODE.invokevirtual || !caught.has(className))
        .map((load) => {
          const isGuarded =
            offset < assertionEnd || guards.some(({ start, end }) => start <= offset && offset < end);
          return { ...load, place: { isGuarded, helpers } };
        })
    );
  });
}

function loadsOfInstruction(
  file: ClassFile,
  { opcode, operand }: Instruction,
): Omit<BytecodeLoad, 'place'>[] {
  const { pool } = file;
  if (opcode === OPCODE.invokedynamic) return loadsOfCallSite(file, operand);
  if (opcode >= OPCODE.getstatic && opcode <= OPCODE.invokeinterface) {
    const { owner, name } = pool.member(operand);
    return owner === undefined ? [] : [{ className: owner, member: keyOf(owner, name) }];
  }
  const className = TAKES_CLASS.has(opcode) ? pool.className(operand) : undefined;
  return className === undefined ? [] : [{ className }];
}

/** Linking a lambda or a method reference loads every class in the signatures that take part. */
function loadsOfCallSite({ pool, bootstraps }: ClassFile, site: number): Omit<BytecodeLoad, 'place'>[] {
  const [bootstrap = 0, ...constants] = bootstraps[pool.bootstrapIndexOf(site)] ?? [];
  // The `toString` and `equals` that the compiler gives a record need never be called.
  if (pool.handle(bootstrap)?.owner === 'java.lang.runtime.ObjectMethods') return [];
  const handles = constants.flatMap((index) => pool.handle(index) ?? []);
  const descriptors = [
    ...[pool.member(site), ...handles].map(({ descriptor }) => descriptor),
    ...constants.flatMap((index) => pool.methodType(index) ?? []),
  ];
  const classes = [
    ...descriptors.flatMap(classesInDescriptor),
    ...constants.flatMap((index) => pool.className(index) ?? []),
  ];
  return [
    ...classes.map((className) => ({ className })),
    ...handles.flatMap(({ owner, name }) =>
      owner ? [{ className: owner, member: keyOf(owner, name) }] : [],
    ),
  ];
}

/** A `try` with resources catches `Throwable` too, but only to close them and throw it again. */
function onlyRethrows(pool: ConstantPool, instructions: readonly Instruction[], target: number): boolean {
  const start = lastIndexAtMost(instructions.length, (index) => instructions[index]?.offset ?? 0, target);
  const [store, ...rest] = instructions.slice(start, start + MAX_CLOSING_LENGTH);
  const stored = (instruction?: Instruction) => variableOf(instruction, OPCODE.astore, OPCODE.astore0);
  const loaded = (instruction?: Instruction) => variableOf(instruction, OPCODE.aload, OPCODE.aload0);
  const isClosing = (instruction: Instruction) => {
    const { opcode, operand } = instruction;
    if (opcode === OPCODE.invokevirtual || opcode === OPCODE.invokeinterface)
      return ['close', 'addSuppressed'].includes(pool.member(operand).name);
    return (
      opcode === OPCODE.goto ||
      opcode === OPCODE.ifnull ||
      (stored(instruction) ?? loaded(instruction)) !== undefined
    );
  };
  const end = rest.findIndex((instruction) => !isClosing(instruction));
  return (
    rest[end]?.opcode === OPCODE.athrow &&
    stored(store) !== undefined &&
    loaded(rest[end - 1]) === stored(store)
  );
}

/** The first four local variables have an opcode each. */
function variableOf(
  instruction: Instruction | undefined,
  general: number,
  first: number,
): number | undefined {
  if (!instruction) return undefined;
  const { opcode, operand } = instruction;
  if (opcode === general) return operand;
  return opcode >= first && opcode < first + 4 ? opcode - first : undefined;
}
