/** The explicit method: Dormand and Prince's pair of order 8 (DOP853), with an interpolant of order 7. */
import { combination, vectors } from "./combination.ts";
import { END_STAGE, FIFTH_ORDER_ERROR, INTERPOLANT, NODES, STAGES, THIRD_ORDER_ERROR } from "./dop853-tableau.ts";
import { COEFFICIENTS } from "./solution.ts";
import { errorRatio, setAllowedError } from "./tolerance.ts";
import type { Method, Step } from "./types.ts";

const stageSums = STAGES.map(combination);
const interpolantSums = INTERPOLANT.map(combination);
const fifthOrderError = combination(FIFTH_ORDER_ERROR);
const thirdOrderError = combination(THIRD_ORDER_ERROR);

export function dop853(size: number): Method {
  const k = vectors(STAGES.length, size);
  const [point, error, zero] = vectors(3, size);

  function stages({ system, t, h, x, p }: Step, from: number, to: number): void {
    for (let s = from; s < to; s++) {
      stageSums[s](k, x, h, point);
      system.rates(t + NODES[s] * h, point, p, k[s]);
    }
  }

  /** The last stage and the end of the step are two states at one time, so their rates give a difference quotient. */
  function stiffness({ next, allowed, h }: Step): number {
    let rise = 0;
    let run = 0;
    for (let i = 0; i < size; i++) {
      rise += Math.abs(k[END_STAGE][i] - k[END_STAGE - 1][i]) / allowed[i];
      run += Math.abs(next[i] - point[i]) / allowed[i];
    }
    return run > 0 ? (h * rise) / run : 0;
  }

  function attempt(step: Step): number {
    const { system, t, h, x, next, p } = step;
    for (let i = 0; i < size; i++) k[0][i] = step.slope[i];
    stages(step, 1, END_STAGE);
    stageSums[END_STAGE](k, x, h, next);
    setAllowedError(step);
    thirdOrderError(k, zero, h, error);
    const third = errorRatio(step, error);
    if (third === Infinity) return third;
    fifthOrderError(k, zero, h, error);
    const fifth = errorRatio(step, error);
    const ratio = fifth > 0 ? fifth / Math.sqrt(1 + (0.1 * (third / fifth)) ** 2) : 0;
    if (ratio > 1) return ratio;

    system.rates(t + h, next, p, k[END_STAGE]);
    step.stiffness = stiffness(step);
    stages(step, END_STAGE + 1, STAGES.length);
    // The last stage uses the other late ones, so it shows whether any of them had no value.
    for (let i = 0; i < size; i++) if (!Number.isFinite(k[STAGES.length - 1][i])) return Infinity;
    return ratio;
  }

  function accept({ h, x, next, slope }: Step, interpolant: Float64Array, offset: number): void {
    for (let i = 0, at = offset; i < size; i++, at += COEFFICIENTS) {
      const change = next[i] - x[i];
      interpolant[at] = x[i];
      interpolant[at + 1] = change;
      interpolant[at + 2] = h * slope[i] - change;
      interpolant[at + 3] = 2 * change - h * (slope[i] + k[END_STAGE][i]);
      slope[i] = k[END_STAGE][i];
    }
    for (let row = 0; row < interpolantSums.length; row++) {
      interpolantSums[row](k, zero, h, error);
      for (let i = 0; i < size; i++) interpolant[offset + i * COEFFICIENTS + 4 + row] = error[i];
    }
  }

  return { order: 8, attempt, accept };
}
