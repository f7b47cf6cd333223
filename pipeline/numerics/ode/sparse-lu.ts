/**
 * Solves (shift - J) x = b for an implicit step, touching only the entries that can be other than zero.
 *
 * The pivots are the diagonal. Exchanging rows would mix a population's rounding error into a state many decades
 * smaller; a poor pivot shows in the step's error estimate instead, and a shorter step mends it.
 */

/** For each row, the columns of L's and of U's entries off the diagonal, fill-in included. */
export interface Sparsity {
  lower: Int32Array[];
  upper: Int32Array[];
}

/** `pattern` is row-major, with 1 where the Jacobian may be other than zero. */
export function sparsityOf(n: number, pattern: Uint8Array): Sparsity {
  const sparsity: Sparsity = { lower: [], upper: [] };
  for (let i = 0; i < n; i++) {
    const row = pattern.slice(i * n, (i + 1) * n);
    for (let k = 0; k < i; k++) if (row[k]) for (const j of sparsity.upper[k]) row[j] = 1;
    const columns = [...row.keys()].filter((j) => row[j]);
    sparsity.lower.push(Int32Array.from(columns.filter((j) => j < i)));
    sparsity.upper.push(Int32Array.from(columns.filter((j) => j > i)));
  }
  return sparsity;
}

/** Overwrites the Jacobian in `lu` with the factors of `shift` minus it, and the diagonal with 1/pivot. */
export function factorShifted({ lower, upper }: Sparsity, lu: Float64Array, shift: number): void {
  const n = lower.length;
  for (let i = 0, row = 0; i < n; i++, row += n) {
    const left = lower[i];
    for (let j = 0; j < n; j++) lu[row + j] = -lu[row + j];
    lu[row + i] += shift;
    for (let a = 0; a < left.length; a++) {
      const k = left[a];
      const right = upper[k];
      const multiplier = lu[row + k] * lu[k * n + k];
      lu[row + k] = multiplier;
      for (let b = 0; b < right.length; b++) lu[row + right[b]] -= multiplier * lu[k * n + right[b]];
    }
    lu[row + i] = 1 / lu[row + i];
  }
}

export function solveShifted({ lower, upper }: Sparsity, lu: Float64Array, b: Float64Array): void {
  const n = lower.length;
  for (let i = 1; i < n; i++) {
    const left = lower[i];
    let sum = b[i];
    for (let a = 0; a < left.length; a++) sum -= lu[i * n + left[a]] * b[left[a]];
    b[i] = sum;
  }
  for (let i = n - 1; i >= 0; i--) {
    const right = upper[i];
    let sum = b[i];
    for (let a = 0; a < right.length; a++) sum -= lu[i * n + right[a]] * b[right[a]];
    b[i] = sum * lu[i * n + i];
  }
}
