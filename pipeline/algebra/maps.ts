/** Values kept by key or computed once. The store always belongs to the caller. */

/** Returns a function that computes its value at the first call and remembers it. */
export function once<T>(compute: () => T): () => T {
  let held: { value: T } | undefined;
  return () => {
    held ??= { value: compute() };
    return held.value;
  };
}

/** The value under `key`, which is computed and stored if it is not there yet. */
export function remembered<Key, T>(store: Map<Key, T>, key: Key, compute: () => T): T {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as T;
}

/** The items by their keys, each list in the items' order. */
export function groupedBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) remembered(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** A function for each member of a union, by its kind. The type checker demands one for every kind. */
export type ByKind<Union extends { kind: string }, Result, Context = void> = {
  [Kind in Union["kind"]]: (item: Union & { kind: Kind }, context: Context) => Result;
};

export const byKind =
  <Union extends { kind: string }, Result, Context = void>(table: ByKind<Union, Result, Context>) =>
  (item: Union, context: Context): Result =>
    table[item.kind as Union["kind"]](item, context);
