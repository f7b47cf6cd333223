/**
 * The equations of an equilibrium on a face, as rates per head in the logarithms of the states. That keeps states
 * positive, treats 1e-5 and 1e7 alike, and divides out the equilibria on the face's boundary.
 */

import { axis, type Curve, correct } from "../../numerics/continuation.ts";
import { totalOf } from "./face.ts";
import type { Face, SteadyProblem } from "./steady-problem.ts";

/** What the last unknown of a curve changes. */
export interface SteadyConditions {
  p: Float64Array;
  /** The state whose totals the laws keep. */
  reference: () => Float64Array;
  /** A further loss per head from some states. `returned` of that `rate` goes to `to`, in proportion to their sizes. */
  removal?: { moves: readonly { from: number; to: readonly number[] }[]; rate: number; returned: number };
}

/** The slope in the last unknown only steers the steps, so a forward difference is enough. */
const DIFFERENCE = 1e-6;
/** A state is an equilibrium when each rate is below this share of the flows through its state. */
export const RESIDUAL_TOLERANCE = 1e-8;
const NEWTON_ITERATIONS = 50;

export function stateOnFace(setting: SteadyProblem, face: Face, y: Float64Array): Float64Array {
  const x = new Float64Array(setting.size);
  for (let k = 0; k < face.members.length; k++) x[face.members[k]] = Math.exp(y[k]);
  return x;
}

export function coordinates({ members }: Face, x: Float64Array, last: number): Float64Array {
  const y = new Float64Array(members.length + 1).fill(last);
  for (let k = 0; k < members.length; k++) y[k] = Math.log(x[members[k]]);
  return y;
}

export function steadyCurve(
  setting: SteadyProblem,
  face: Face,
  conditionsAt: (last: number) => SteadyConditions,
): Curve {
  const { members, laws } = face;
  const n = members.length;
  const place = new Int32Array(setting.size);
  for (const [k, i] of members.entries()) place[i] = k;
  const shifted = new Float64Array(n);
  const sizeOf = (states: readonly number[], x: Float64Array): number => states.reduce((total, i) => total + x[i], 0);

  const writeResidual = (
    x: Float64Array,
    rates: Float64Array,
    { reference, removal }: SteadyConditions,
    out: Float64Array,
  ): void => {
    for (let k = 0; k < n; k++) out[k] = rates[members[k]] / x[members[k]];
    for (const { from, to } of removal?.moves ?? []) {
      out[place[from]] -= removal?.rate ?? 0;
      for (const i of to) out[place[i]] += ((removal?.returned ?? 0) * x[from]) / sizeOf(to, x);
    }
    const kept = laws.length > 0 ? reference() : x;
    for (const law of laws) out[law.row] = totalOf(face, law, x) - totalOf(face, law, kept);
  };
  const evaluate: Curve["evaluate"] = (y, residual, matrix) => {
    const x = stateOnFace(setting, face, y);
    const [here, beside] = [conditionsAt(y[n]), conditionsAt(y[n] + DIFFERENCE)];
    const rates = setting.rates(x, here.p);
    writeResidual(x, rates, here, residual);
    writeResidual(x, beside.p === here.p ? rates : setting.rates(x, beside.p), beside, shifted);
    const jacobian = setting.jacobian(x, here.p);
    for (let a = 0; a < n; a++) {
      const [i, row] = [members[a], a * (n + 1)];
      for (let b = 0; b < n; b++) matrix[row + b] = (jacobian[i * setting.size + members[b]] * x[members[b]]) / x[i];
      matrix[row + a] -= rates[i] / x[i];
      matrix[row + n] = (shifted[a] - residual[a]) / DIFFERENCE;
    }
    for (const { from, to } of here.removal?.moves ?? []) {
      const size = sizeOf(to, x);
      const gain = ((here.removal?.returned ?? 0) * x[from]) / size;
      for (const row of to.map((i) => place[i] * (n + 1))) {
        matrix[row + place[from]] += gain;
        for (const j of to) matrix[row + place[j]] -= (gain * x[j]) / size;
      }
    }
    for (const { weights, row } of laws) {
      for (let b = 0; b < n; b++) matrix[row * (n + 1) + b] = weights[b] * x[members[b]];
    }
  };
  return { size: n, evaluate };
}

/** The equilibrium inside the face that Newton's method reaches from `guess`, or null. */
export function newton(
  setting: SteadyProblem,
  face: Face,
  conditions: SteadyConditions,
  guess: Float64Array,
): Float64Array | null {
  const curve = steadyCurve(setting, face, () => conditions);
  const point = correct(curve, coordinates(face, guess, 0), axis(curve, curve.size), NEWTON_ITERATIONS);
  const x = point && stateOnFace(setting, face, point.y);
  return x && isSteady(setting, conditions.p, x) ? x : null;
}

/** Tests every equation, those that a law stood in for too. */
export function isSteady(setting: SteadyProblem, p: Float64Array, x: Float64Array): boolean {
  const [rates, flows] = [setting.rates(x, p), setting.turnover(x, p)];
  return setting.network.core.every((i) => Math.abs(rates[i]) <= RESIDUAL_TOLERANCE * flows[i]);
}
