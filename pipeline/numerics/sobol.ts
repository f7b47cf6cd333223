/** First-order and total Sobol indices, by Saltelli's and Jansen's estimators, with bootstrap intervals. */
import { shiftedLattice } from "./sampling.ts";
import { type Estimate, HIGH_QUANTILE, LOW_QUANTILE, mean, quantile } from "./statistics.ts";

/** The ends of a 95% interval are then good to about a tenth of its half-width. */
const RESAMPLES = 200;
/** Points are resampled in this many random groups, which gives the same spread for far less work. */
const GROUPS = 256;

export interface SobolIndices {
  /** Base points left out because the function had no value at one of their `dimensions + 2` evaluations. */
  failed: number;
  /** One for each input; empty if under half of the base points are left, or if the function is constant. */
  indices: { firstOrder: Estimate; total: Estimate }[];
}

/** For each base point that has them all: the values at A, at B, and at A with each input in turn taken from B. */
function evaluateDesign(f: (x: Float64Array) => number, a: Float64Array[], b: Float64Array[]): Float64Array[] {
  const rows: Float64Array[] = [];
  const x = new Float64Array(a.length);
  for (let i = 0; i < a[0].length; i++) {
    const row = new Float64Array(a.length + 2);
    for (let j = 0; j < x.length; j++) x[j] = b[j][i];
    row[1] = f(x);
    for (let j = 0; j < x.length; j++) x[j] = a[j][i];
    row[0] = f(x);
    for (let j = 0; j < x.length && Number.isFinite(row[0] + row[1]); j++) {
      x[j] = b[j][i];
      row[2 + j] = f(x);
      x[j] = a[j][i];
    }
    if (row.every(Number.isFinite)) rows.push(row);
  }
  return rows;
}

/** For each group: the sum for the variance, then those for each input's first-order and total variance. */
function groupSums(rows: Float64Array[], random: () => number): Float64Array[] {
  const inputs = rows[0].length - 2;
  const centre = mean(Float64Array.from(rows, (row) => (row[0] + row[1]) / 2));
  const groups = Array.from({ length: Math.min(GROUPS, rows.length) }, () => new Float64Array(1 + 2 * inputs));
  for (const row of rows) {
    const sums = groups[Math.floor(random() * groups.length)];
    sums[0] += ((row[0] - centre) ** 2 + (row[1] - centre) ** 2) / 2;
    for (let j = 0; j < inputs; j++) {
      const change = row[2 + j] - row[0];
      sums[1 + 2 * j] += (row[1] - centre) * change;
      sums[2 + 2 * j] += (change * change) / 2;
    }
  }
  return groups;
}

function shares(groups: Float64Array[]): Float64Array {
  const sums = new Float64Array(groups[0].length);
  for (const group of groups) for (let i = 0; i < sums.length; i++) sums[i] += group[i];
  return sums.map((sum) => sum / sums[0]);
}

/**
 * The indices of `f` for independent inputs with the given quantile functions, from `count` base points (a power of
 * two). The bootstrap treats the lattice as if it were random, so the intervals are on the wide side.
 */
export function sobolIndices(
  f: (x: Float64Array) => number,
  inputs: readonly ((share: number) => number)[],
  count: number,
  random: () => number,
): SobolIndices {
  const columns = shiftedLattice(count, 2 * inputs.length, random);
  const [a, b] = [0, 1].map((half) => inputs.map((input, j) => columns[2 * j + half].map((share) => input(share))));
  const rows = evaluateDesign(f, a, b);
  const failed = count - rows.length;
  if (2 * failed > count || rows.every((row) => row[0] === row[1])) return { failed, indices: [] };

  const groups = groupSums(rows, random);
  const best = shares(groups);
  const resample = (): Float64Array => shares(groups.map(() => groups[Math.floor(random() * groups.length)]));
  const resampled = Array.from({ length: RESAMPLES }, resample);
  const estimate = (place: number): Estimate => {
    // A resample of a function that is nearly always constant may have no variance to share out.
    const spread = Float64Array.from(resampled, (each) => (Number.isFinite(each[place]) ? each[place] : 0)).sort();
    return { value: best[place], low: quantile(spread, LOW_QUANTILE), high: quantile(spread, HIGH_QUANTILE) };
  };
  return { failed, indices: inputs.map((_, j) => ({ firstOrder: estimate(1 + 2 * j), total: estimate(2 + 2 * j) })) };
}
