/** A model's scheduled jumps, as numbers. */

import { evaluate } from "../../algebra/evaluate.ts";
import type { Expr } from "../../algebra/expr.ts";
import type { Jump } from "../../model/types.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { parameterNames } from "../../network/system.ts";
import { ComputationError } from "../../numerics/failure.ts";

export interface TimedJump {
  time: number;
  jump: Jump;
}

export const scheduleExpressions = (model: DerivedModel): Expr[] =>
  model.schedule.flatMap(({ at, set }) => [at, ...set.map(({ value }) => value)]);

function valueAt(model: DerivedModel, expr: Expr, t: number, x: ArrayLike<number>, p: Float64Array): number {
  const parameters = parameterNames(model);
  return evaluate(inline(model, expr), (name) => {
    const value = x[model.states.indexOf(name)] ?? p[parameters.indexOf(name)];
    return value ?? (name === "t" ? t : Number.NaN);
  });
}

/** The jumps from time 0 to `until`, both included, in order; those at one time keep the order of the schedule. */
export function jumpsUntil(model: DerivedModel, p: Float64Array, until: number): TimedJump[] {
  const jumps = model.schedule.map((jump) => ({ time: valueAt(model, jump.at, 0, [], p), jump }));
  if (jumps.some(({ time }) => Number.isNaN(time))) throw new ComputationError("a scheduled time is not a number");
  return jumps.filter(({ time }) => time >= 0 && time <= until).sort((a, b) => a.time - b.time);
}

/** Changes `x` and `p` in place. Every new value is worked out from the values before the jump. */
export function applyJump(model: DerivedModel, { time, jump }: TimedJump, x: Float64Array, p: Float64Array): void {
  const values = jump.set.map(({ value }) => valueAt(model, value, time, x, p));
  jump.set.forEach(({ name }, i) => {
    if (!Number.isFinite(values[i])) {
      const cause = `the schedule sets ${name} to ${values[i]}; look for a division by zero`;
      throw new ComputationError(`the simulation stopped at t = ${time}: ${cause}`);
    }
    const state = model.states.indexOf(name);
    if (state >= 0) x[state] = values[i];
    else p[parameterNames(model).indexOf(name)] = values[i];
  });
}
