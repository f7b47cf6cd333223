/**
 * Linear equations that are added and taken back one at a time, by Gaussian elimination on sparse rows.
 * The search treats each product of parameters as an unknown of its own: if even that cannot be solved, nothing can.
 */

/** Slot values are of order 1, and what elimination leaves of equal ones is rounding error far below this. */
const CONSISTENT = 1e-8;

interface Row {
  pivot: string;
  weights: Map<string, number>;
  value: number;
}

export interface LinearSystem {
  /** False if the equation contradicts the earlier ones. The empty key stands for the number 1. */
  add(weights: ReadonlyMap<string, number>, value: number): boolean;
  size(): number;
  truncate(size: number): void;
}

export function createLinearSystem(): LinearSystem {
  const rows: Row[] = [];
  const byPivot = new Map<string, Row>();

  function add(given: ReadonlyMap<string, number>, target: number): boolean {
    if (!Number.isFinite(target)) return true;
    const weights = new Map(given);
    let [value, size] = [target, 1 + Math.abs(target)];
    // Keys that are added on the way are visited too. A row holds no earlier pivot, so this ends.
    for (const [key, weight] of weights) {
      const row = byPivot.get(key);
      if (!row) continue;
      weights.delete(key);
      value -= weight * row.value;
      size += Math.abs(weight * row.value);
      for (const [other, otherWeight] of row.weights) {
        const held = weights.get(other) ?? 0;
        const left = held - weight * otherWeight;
        if (Math.abs(left) <= CONSISTENT * Math.abs(held)) weights.delete(other);
        else weights.set(other, left);
      }
    }
    const [pivot, lead] = [...weights].find(([, weight]) => weight !== 0) ?? [];
    if (pivot === undefined || lead === undefined) return Math.abs(value) <= CONSISTENT * size;
    weights.delete(pivot);
    const row = { pivot, weights: new Map([...weights].map(([key, w]) => [key, w / lead])), value: value / lead };
    rows.push(row);
    byPivot.set(pivot, row);
    return true;
  }

  add(new Map([["", 1]]), 1);
  return {
    add,
    size: () => rows.length,
    truncate(size) {
      for (const { pivot } of rows.splice(size)) byPivot.delete(pivot);
    },
  };
}
