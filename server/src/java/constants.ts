// Constant expressions, as far as the conditions of real code need them.
import type { Constant } from './java-type.js';

export function operate(operator: string, operands: readonly Constant[]): Constant {
  const [left, right, last] = operands;
  if (operator === '&&' || operator === '||') {
    // The compiler drops the code behind `x && false`, though that is no constant by the specification.
    const deciding = operator === '||';
    if (operands.includes(deciding)) return deciding;
    if (operands.includes('some')) return 'some';
    return operands.includes(undefined) ? undefined : !deciding;
  }
  if (operands.includes(undefined)) return undefined;
  if (operands.includes('some')) return 'some';
  if (operator === '?') return left ? right : last;
  if (operator === '!') return !left;
  if (operator === '==') return left === right;
  if (operator === '!=') return left !== right;
  if (typeof left !== 'number' || typeof right !== 'number') return 'some';
  return (
    { '<': left < right, '<=': left <= right, '>': left > right, '>=': left >= right }[operator] ?? 'some'
  );
}
