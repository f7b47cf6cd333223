/** What an optimum is measured against: the base model, and the best controls that are constant in time. */

import { compile } from "../../algebra/compile.ts";
import { jacobianOf } from "../../algebra/differentiate.ts";
import { magnitudeOf } from "../../algebra/identity.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { samplePoints } from "../../network/sample-points.ts";
import { parameterNames } from "../../network/system.ts";
import { solveLinear } from "../../numerics/linear.ts";
import { clamp, roundTo } from "../../numerics/scalars.ts";
import { LIMIT_TOLERANCE } from "./constraints.ts";
import { meshForStates } from "./discrete/mesh.ts";
import type { Optimised, Target } from "./discrete/optimise.ts";
import { onMesh, type Plan } from "./discrete/plan.ts";
import { problemOf } from "./discrete/problem.ts";
import { constantControl } from "./path.ts";
import { controlProblem } from "./pontryagin.ts";
import { CONSTANT_STARTS, FINE, planFrom, ROUGH, reoptimise, startsOf } from "./search.ts";
import type { ConstantControl } from "./types.ts";

const MAX_STEPS = 30;
/** Two rates are the same when they differ by less than this share of the size of their terms. */
const SAME_RATE = 1e-10;
/** Keeps a control that has no effect where it is. */
const DAMPING = 1e-9;

/**
 * The constant controls at which the controlled system is the base system, or null if there are none. They are fitted
 * by Gauss-Newton steps from the `off` values at points of the model's domain, each with new values for the blanks.
 */
export function neutralControls(model: DerivedModel): Record<string, number> | null {
  const { controls, rates } = controlProblem(model);
  const names = controls.map(({ name }) => name);
  const [n, m] = [rates.length, names.length];
  const layout = { states: [...names, ...model.states], parameters: parameterNames(model) };
  const run = compile(
    [...model.rates, ...rates, ...model.rates.map(magnitudeOf), ...jacobianOf(rates, names).flat()],
    layout,
  );
  const samples = Array.from(samplePoints(model, rates, { atOwnValues: true }), (point) => ({
    t: point("t") || 0,
    states: model.states.map(point),
    p: layout.parameters.map(point),
  }));
  if (samples.length === 0) return null;
  const out = new Float64Array(n * (3 + m));
  const mismatches = (values: number[]): { gap: number; slopes: number[] }[] =>
    samples.flatMap(({ t, states, p }) => {
      run(t, [...values, ...states], p, out);
      return rates.flatMap((_, i) => {
        const slopes = names.map((_, j) => out[3 * n + i * m + j]);
        const size = out[2 * n + i] + Math.abs(out[n + i]) || 1;
        return Number.isFinite(out[i])
          ? [{ gap: (out[i] - out[n + i]) / size, slopes: slopes.map((slope) => slope / size) }]
          : [];
      });
    });

  let values = controls.map(({ off }) => off);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    // Rounding turns a fitted 0.9999999999997 into the 1 that was meant.
    const rounded = values.map((value) => (Math.abs(value) < 1e-12 ? 0 : roundTo(value, 11)));
    if (mismatches(rounded).every(({ gap }) => Math.abs(gap) <= SAME_RATE)) {
      return Object.fromEntries(names.map((name, j) => [name, rounded[j]]));
    }
    const rows = mismatches(values);
    const total = (term: (row: (typeof rows)[number]) => number): number =>
      rows.reduce((sum, row) => sum + term(row), 0);
    const normal = names.flatMap((_, j) => names.map((_, k) => total(({ slopes }) => slopes[j] * slopes[k])));
    for (let j = 0; j < m; j++) normal[j * m + j] = normal[j * m + j] * (1 + DAMPING) || 1;
    const step = solveLinear(
      normal,
      names.map((_, j) => total(({ gap, slopes }) => gap * slopes[j])),
    );
    if (!step) return null;
    values = values.map((value, j) => value + step[j]);
  }
  return null;
}

/** The best constant values of the named controls that keep every limit, or null if none were found. */
export function bestConstant(model: DerivedModel, names: readonly string[]): ConstantControl | null {
  const problem = problemOf(model, names);
  const constantFrom = (plan: Plan, target: Target): Optimised =>
    reoptimise(problem, plan, plan.mesh, target, "direct", "constant");
  const candidates = startsOf(problem)
    .slice(0, CONSTANT_STARTS)
    .flatMap((start) => valueIn(attempt(() => constantFrom(planFrom(problem, start), ROUGH))) ?? [])
    .filter(({ J, violation }) => Number.isFinite(J) && violation <= 10 * ROUGH.violation);
  if (candidates.length === 0) return null;
  const polish = (rough: Optimised): ConstantControl | null => {
    const best = constantFrom(onMesh(problem, rough, meshForStates(problem, rough, FINE.step)), FINE);
    if (!(Number.isFinite(best.J) && best.violation <= LIMIT_TOLERANCE)) return null;
    const values = Object.fromEntries(
      problem.active.map((j) => {
        const { name, min, max } = problem.controls[j];
        return [name, clamp(best.controls[j], min, max)];
      }),
    );
    return { values, J: constantControl(model, values).J };
  };
  return valueIn(attempt(() => polish(candidates.reduce((a, b) => (b.J < a.J ? b : a))))) ?? null;
}
