import { remembered } from './collections.js';

/** Computes on the first call only, and then lets go of what the computation needed. */
export function lazy<T>(compute: () => T): () => T {
  let pending: (() => T) | undefined = compute;
  let value: T;
  return () => {
    if (pending) value = pending();
    pending = undefined;
    return value;
  };
}

/** Computes once for each argument. */
export function lazyBy<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => remembered(values, key, () => compute(key));
}

/** Computes once for each object, which must not change. The value lives no longer than the object. */
export function lazyFor<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const known = values.get(key);
    if (known) return known;
    const value = compute(key);
    values.set(key, value);
    return value;
  };
}

/** Computes again whenever `revision` has changed. */
export function lazyPer<Value>(revision: () => number, compute: () => Value): () => Value {
  let known: { readonly revision: number; readonly value: Value } | undefined;
  return () => {
    if (known?.revision !== revision()) known = { revision: revision(), value: compute() };
    return known.value;
  };
}
