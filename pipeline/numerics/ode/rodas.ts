/** The implicit method: Rodas5P on the exact Jacobian, with its interpolant's error controlled too. */
import { combination, vectors } from "./combination.ts";
import { FEEDBACK, GAMMA, INTERPOLANT, NODES, STAGES, TIME_WEIGHTS } from "./rodas-tableau.ts";
import { COEFFICIENTS } from "./solution.ts";
import { factorShifted, luStructure, solveShifted } from "./sparse-lu.ts";
import { errorRatio, setAllowedError } from "./tolerance.ts";
import type { Method, OdeSystem, Step } from "./types.ts";

/** The share of a step over which df/dt is differenced; it balances rounding against a second-order formula. */
const TIME_DIFFERENCE = 1e-4;

const stageSums = STAGES.map(combination);
const feedbackSums = FEEDBACK.map(combination);
const interpolantSums = INTERPOLANT.map(combination);

export function rodas(system: OdeSystem): Method {
  const { size, rates, autonomous } = system;
  const structure = luStructure(size, system.pattern);
  const k = vectors(STAGES.length, size);
  const [point, drift, defect, zero, d0, d1, d2] = vectors(7, size);
  const [jacobian, lu] = vectors(2, size * size);

  function linearise(step: Step): void {
    const { t, h, x, p, slope } = step;
    system.jacobian(t, x, p, jacobian);
    let fastest = 0;
    for (let i = 0; i < size; i++) fastest = Math.max(fastest, Math.abs(jacobian[i * size + i]));
    step.stiffness = h * fastest;
    factorShifted(structure, jacobian, 1 / (GAMMA * h), lu);
    if (autonomous) return;
    // Differences serve inputs that are given only as numbers; looking forward keeps them on this side of a switch.
    const dt = t + TIME_DIFFERENCE * h - t;
    rates(t + dt, x, p, drift);
    rates(t + 2 * dt, x, p, point);
    for (let i = 0; i < size; i++)
      drift[i] = dt > 0 ? (4 * (drift[i] - slope[i]) - (point[i] - slope[i])) / (2 * dt) : 0;
  }

  /**
   * A state that follows a slow input closely is right at the end of any step, however long, and wrong in between.
   * The amount by which the interpolant fails the equations at the middle of the step shows that.
   */
  function interpolationError(step: Step): number {
    const { t, h, x, next, p } = step;
    interpolantSums[0](k, zero, 1, d0);
    interpolantSums[1](k, zero, 1, d1);
    interpolantSums[2](k, zero, 1, d2);
    for (let i = 0; i < size; i++) point[i] = (x[i] + next[i]) / 2 + d0[i] / 4 + d1[i] / 8 + d2[i] / 16;
    rates(t + h / 2, point, p, defect);
    for (let i = 0; i < size; i++) defect[i] -= (next[i] - x[i] + (d1[i] + d2[i]) / 4) / h;
    solveShifted(structure, lu, defect);
    return errorRatio(step, defect);
  }

  function attempt(step: Step): number {
    const { t, h, x, next, p, slope } = step;
    linearise(step);
    for (let s = 0; s < STAGES.length; s++) {
      const stage = k[s];
      if (s > 0) {
        stageSums[s](k, x, 1, point);
        rates(t + NODES[s] * h, point, p, stage);
      }
      feedbackSums[s](k, s > 0 ? stage : slope, 1 / h, stage);
      if (!autonomous) for (let i = 0; i < size; i++) stage[i] += TIME_WEIGHTS[s] * h * drift[i];
      solveShifted(structure, lu, stage);
    }
    const error = k[STAGES.length - 1];
    for (let i = 0; i < size; i++) next[i] = point[i] + error[i];
    setAllowedError(step, jacobian);
    const ratio = errorRatio(step, error);
    return ratio > 1 ? ratio : Math.max(ratio, interpolationError(step));
  }

  function accept({ t, h, x, next, p, slope }: Step, interpolant: Float64Array, offset: number): void {
    for (let i = 0, at = offset; i < size; i++, at += COEFFICIENTS) {
      interpolant[at] = x[i];
      interpolant[at + 1] = next[i] - x[i];
      interpolant[at + 2] = d0[i];
      interpolant[at + 3] = d1[i] + d2[i];
      interpolant[at + 4] = -d2[i];
    }
    rates(t + h, next, p, slope);
  }

  return { order: 5, attempt, accept };
}
