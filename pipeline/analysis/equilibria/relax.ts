/**
 * Where the system settles, by implicit Euler steps that grow until they are Newton's (pseudo-transient continuation).
 * A step that would turn a state negative is refused, which keeps a growing population away from its unstable zero.
 */

import { solveLinear } from "../../numerics/linear.ts";
import { faceJacobian, totalOf } from "./face.ts";
import type { SteadyConditions } from "./steady.ts";
import type { Face, SteadyProblem } from "./steady-problem.ts";

const MAX_STEPS = 400;
/** Steps run from the first to the second of these, in units of the fastest time scale. */
const [FIRST_STEP, LAST_STEP] = [0.1, 1e14];
const GROWTH = 5;
/** When steps this much shorter than the first are still refused, states may pass through negative values. */
const STUCK = 1e-4;
/** A state below this share of the most that it has been is gone. */
const VANISHED = 1e-15;
/** The last steps are Newton's, which square the error, so one this small leaves only rounding. */
const SETTLED = 1e-8;
/** No population is this large. */
const UNBOUNDED = 1e30;

/** The equilibrium reached from `start`, with exact zeros for states that die out; null if there is none. */
export function relax(
  setting: SteadyProblem,
  face: Face,
  conditions: SteadyConditions,
  start: Float64Array,
): Float64Array | null {
  const { members, laws } = face;
  const n = members.length;
  const x = start.slice();
  const peak = start.slice();
  const totals = laws.map((law) => totalOf(face, law, conditions.reference()));
  const isGone = (i: number): boolean => Math.abs(x[i]) <= VANISHED * peak[i];
  const lawRows = new Set(laws.map((law) => law.row));
  let [step, guarded] = [0, true];
  for (let count = 0; count < MAX_STEPS; count++) {
    const rates = setting.rates(x, conditions.p);
    const matrix = faceJacobian(setting, face, x, conditions.p);
    const right = Float64Array.from(members, (i) => -rates[i]);
    for (const [k, law] of laws.entries()) right[law.row] = totals[k] - totalOf(face, law, x);
    const fastest = Math.max(0, ...members.map((_, k) => (lawRows.has(k) ? 0 : Math.abs(matrix[k * (n + 1)])))) || 1;
    const longest = LAST_STEP / fastest;
    step = count === 0 ? FIRST_STEP / fastest : Math.min(step, longest);
    for (let k = 0; k < n; k++) if (!lawRows.has(k)) matrix[k * (n + 1)] -= 1 / step;
    const change = solveLinear(matrix, right);
    if (!change || (guarded && members.some((i, k) => x[i] + change[k] < -VANISHED * peak[i]))) {
      // Past its carrying capacity a logistic birth rate is itself negative, and no step is short enough.
      const isStuck = guarded && step < (STUCK * FIRST_STEP) / fastest;
      guarded &&= !isStuck;
      step = isStuck ? longest : step / 2;
      continue;
    }
    for (const [k, i] of members.entries()) {
      x[i] = guarded ? Math.max(0, x[i] + change[k]) : x[i] + change[k];
      peak[i] = Math.max(peak[i], x[i]);
    }
    if (members.some((i) => x[i] > UNBOUNDED)) return null;
    const still = members.every((i, k) => isGone(i) || Math.abs(change[k]) <= SETTLED * x[i]);
    if (members.every(isGone) || (still && step >= longest)) return x.map((value, i) => (isGone(i) ? 0 : value));
    step *= GROWTH;
  }
  return null;
}
