/** How a group that is absent from an equilibrium behaves while it is rare. */

import { once } from "../../algebra/maps.ts";
import { eigenvalues } from "../../numerics/eigen.ts";
import { luFactor, luSolve } from "../../numerics/linear.ts";
import { blockOf, faceOf, faceWith, positiveStates } from "./face.ts";
import type { Face, SteadyProblem } from "./steady-problem.ts";

/** The shift from the eigenvalue, relative to the rates; each iteration gains about this factor. */
const SHIFT = 1e-7;
const INVERSE_ITERATIONS = 3;
/** An entry of the eigenvector below this has too few digits left from the linear solve. */
const LOST = 1e-10;
/** The share given to a state that only contact between two rare states feeds. */
const SECOND_ORDER = 1e-9;

/** A rare group beside an equilibrium that lacks it. */
export interface Invasion {
  face: Face;
  /** The group, with every other absent state from which it can restart. */
  invaders: number[];
  /** Its growth rate while it is rare. */
  rate: number;
  /** The angular frequency of that growth: 0 unless the states can turn negative. */
  frequency: number;
  /** The equilibrium with the invaders and their consequences at `size` times their natural proportions. */
  seeded(size: number): Float64Array;
}

export function invasionOf(
  setting: SteadyProblem,
  p: Float64Array,
  base: Float64Array,
  group: number[],
): Invasion | null {
  const members = faceWith(setting, p, positiveStates(base), group);
  const fresh = members.filter((i) => base[i] === 0);
  const n = fresh.length;
  const block = blockOf(setting.jacobian(base, p), setting.size, fresh);
  if (!block.every(Number.isFinite)) return null;
  const restarts = new Set([...fresh.keys()].filter((a) => group.includes(fresh[a])));
  for (const a of restarts) for (let b = 0; b < n; b++) if (block[a * n + b] !== 0) restarts.add(b);
  const own = [...restarts];
  const { re: rate, im: frequency } = eigenvalues(blockOf(block, n, own), own.length)[0];

  const proportions = once(() => dominantVector(block, n, own, rate));
  const seeded = (size: number): Float64Array => {
    const x = base.slice();
    for (const [a, i] of fresh.entries()) x[i] = size * (proportions()[a] || SECOND_ORDER);
    return x;
  };
  return { face: faceOf(setting, members, p), invaders: own.map((a) => fresh[a]), rate, frequency, seeded };
}

/** By inverse iteration: the dominant eigenvector on `own`, and the response of the other states to it. */
function dominantVector(block: Float64Array, n: number, own: readonly number[], rate: number): Float64Array {
  const shift = SHIFT * (Math.abs(rate) + slowestLoss(block, n, own));
  const shifted = block.map((entry) => -entry);
  for (let a = 0; a < n; a++) shifted[a * (n + 1)] += shift + (own.includes(a) ? rate : 0);
  const [lu, pivots] = [shifted.slice(), new Int32Array(n)];
  let vector = new Float64Array(n).fill(1);
  if (!luFactor(lu, n, pivots)) return vector;
  for (let step = 0; step < INVERSE_ITERATIONS; step++) {
    const next = vector.map((entry, a) => (own.includes(a) ? entry : 0));
    luSolve(lu, n, pivots, next);
    const top = Math.max(...own.map((a) => Math.abs(next[a])));
    vector = next.map((entry) => Math.abs(entry) / top);
  }
  // Along a chain of age groups the entries fall by dozens of digits. Gauss-Seidel only adds, so it keeps them all.
  const lost = [...vector.keys()].filter((a) => vector[a] < LOST && shifted[a * (n + 1)] > 0);
  for (const a of lost) vector[a] = 0;
  for (let sweep = 0; sweep < 2 * lost.length; sweep++) {
    for (const a of lost) {
      let gain = 0;
      for (let b = 0; b < n; b++) if (b !== a) gain += Math.abs(block[a * n + b]) * vector[b];
      vector[a] = gain / shifted[a * (n + 1)];
    }
  }
  return vector;
}

function slowestLoss(matrix: Float64Array, size: number, states: readonly number[]): number {
  const losses = states.map((i) => Math.abs(matrix[i * (size + 1)])).filter((loss) => loss > 0);
  return losses.length > 0 ? Math.min(...losses) : 1;
}

/** The size at which the invaders disturb the resident states' rates by no more than `share` of their flows. */
export function rareSize(
  setting: SteadyProblem,
  p: Float64Array,
  base: Float64Array,
  invasion: Invasion,
  share: number,
): number {
  const residents = positiveStates(base);
  const size = share * Math.min(1000, ...residents.map((i) => base[i]), residents.length > 0 ? Infinity : 1);
  const [rates, flows] = [setting.rates(invasion.seeded(size), p), setting.turnover(base, p)];
  const disturbance = Math.max(0, ...residents.map((i) => (flows[i] > 0 ? Math.abs(rates[i]) / flows[i] : 0)));
  return size * Math.min(1, share / disturbance);
}
