/** The controlled system under given controls, by the adaptive ODE solver, and what is read off that path. */

import type { Expr } from "../../algebra/expr.ts";
import { initialState } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { ComputationError } from "../../numerics/failure.ts";
import { integral } from "../trajectory/features.ts";
import { solveTrajectory, type Trajectory } from "../trajectory/simulate.ts";
import { requireInputs } from "./inputs.ts";
import { controlProblem, discounted } from "./pontryagin.ts";
import { controlAt } from "./profile.ts";
import type { ScenarioSolution } from "./types.ts";

/**
 * The absolute tolerance, as a share of the smallest initial value. When a control lets up, a state that it had all but
 * emptied fills at a rate that the rounding of `t` leaves uncertain, and no relative tolerance could be met.
 */
const NEGLIGIBLE = 1e-14;

function pathUnder(model: DerivedModel, controls: ((t: number) => number)[], breakpoints: number[]): Trajectory {
  const problem = controlProblem(model);
  const at = (t: number, out: Float64Array): void => {
    for (let j = 0; j < controls.length; j++) out[j] = controls[j](t);
  };
  const inputs = { names: problem.controls.map(({ name }) => name), at, breakpoints };
  const sizes = initialState(model, problem.start)
    .map(Math.abs)
    .filter((size) => size > 0);
  const atol = breakpoints.length > 0 && sizes.length > 0 ? NEGLIGIBLE * Math.min(...sizes) : 0;
  return solveTrajectory(model, { until: problem.horizon, start: problem.start, rates: problem.rates, inputs, atol });
}

/** The path under a scenario's controls. Its `observe` knows the controls too. */
export function scenarioTrajectory(
  model: DerivedModel,
  solution: Pick<ScenarioSolution, "mesh" | "controls" | "notes">,
): Trajectory {
  const { mesh, controls: profiles, notes } = solution;
  if (mesh.length === 0) throw new ComputationError(notes.join(" "));
  const controls = controlProblem(model).controls.map((control) => {
    const profile = profiles.find(({ name }) => name === control.name);
    return profile ? (t: number) => controlAt(mesh, profile.values, control, t) : () => control.off;
  });
  const corners = profiles.flatMap(({ arcs, linear }) => (linear ? [] : arcs.map(({ from }) => from)));
  return pathUnder(model, controls, [...mesh, ...corners]);
}

/** The discounted integral of an expression along a path. */
export const totalAlong = (model: DerivedModel, path: Trajectory, rate: Expr): number =>
  integral(path.observe(discounted(controlProblem(model), rate)), path.times);

export function objectiveAlong(model: DerivedModel, path: Trajectory): number {
  const problem = controlProblem(model);
  const terminal = problem.terminal ? path.observe(discounted(problem, problem.terminal))(path.end) : 0;
  if (!Number.isFinite(terminal)) throw new ComputationError("the terminal cost has no value at the horizon");
  return totalAlong(model, path, problem.integrand) + terminal;
}

/** The path with each control held at its entry in `values`, within its bounds or not, or else at `off`. */
export function constantPath(model: DerivedModel, values: Record<string, number>): Trajectory {
  requireInputs(model);
  const levels = controlProblem(model).controls.map(({ name, off }) =>
    Object.hasOwn(values, name) ? values[name] : off,
  );
  return pathUnder(
    model,
    levels.map((level) => () => level),
    [],
  );
}

/** The same path, with its J. */
export function constantControl(
  model: DerivedModel,
  values: Record<string, number>,
): { J: number; trajectory: Trajectory } {
  const trajectory = constantPath(model, values);
  return { J: objectiveAlong(model, trajectory), trajectory };
}
