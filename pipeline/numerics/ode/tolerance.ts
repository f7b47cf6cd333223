/**
 * The error allowed in a step. It is relative for every state however small, because a seed of infection or a trough
 * thirty decades below the population decides when the next outbreak comes.
 */
import type { Step } from "./types.ts";

/** The error of one step; that of a whole trajectory is then about 1e-7 or better. */
export const ODE_TOLERANCE = 1e-9;
/** A smaller state is set to 0. It leaves room above the smallest double for products of states and rates. */
export const UNDERFLOW = 1e-280;
/** Times closer than this, relatively, are one time: about a hundred roundings. */
export const TIME_RESOLUTION = 2e-14;
/** A state that is exactly 0 has no size of its own, so its first step is judged by this share of the largest. */
const NEWBORN_SHARE = 1e-16;

export function largestOf(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}

/** Fills `step.allowed`. A state forgets rounding errors at its rate of relaxation, which the Jacobian gives. */
export function setAllowedError(step: Step, jacobian?: Float64Array): void {
  const { x, next, noise, allowed, rtol, atol, h } = step;
  const n = x.length;
  let newborn = -1;
  for (let i = 0; i < n; i++) {
    allowed[i] = atol + rtol * Math.max(Math.abs(x[i]), Math.abs(next[i]));
    if (noise[i] > 0) allowed[i] += (noise[i] * h) / (jacobian ? 1 + h * Math.abs(jacobian[i * n + i]) : 1);
    if (x[i] !== 0) continue;
    if (newborn < 0) newborn = rtol * NEWBORN_SHARE * largestOf(next);
    allowed[i] += newborn;
  }
}

/** The largest error as a multiple of what is allowed; infinite if the step went where the rates have no value. */
export function errorRatio(step: Step, error: Float64Array): number {
  const { allowed, next } = step;
  let largest = 0;
  for (let i = 0; i < error.length; i++) {
    // The second term is NaN for a state that has overflowed, and otherwise 0.
    const ratio = Math.abs(error[i]) / allowed[i] + 0 * next[i];
    if (ratio <= largest) continue;
    step.worst = i;
    if (Number.isNaN(ratio)) return Infinity;
    largest = ratio;
  }
  return largest;
}
