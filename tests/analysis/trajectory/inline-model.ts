import { parse } from "../../../pipeline/algebra/parse.ts";
import type { Trajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { derivedFromYaml } from "../../support/model.ts";

type Values = Record<string, number | string | null>;

/** JSON is YAML, so a test can write its model as objects. */
export function modelOf(equations: Values, initial: Values, parameters: Values = {}, rest: object = {}): Model {
  return derivedFromYaml(JSON.stringify({ equations, parameters, initial: { first: initial }, ...rest }));
}

export const curveOf = (trajectory: Trajectory, text: string): ((t: number) => number) =>
  trajectory.observe(parse(text));

export const relativeError = (value: number, exact: number): number => Math.abs(value / exact - 1);

/** The largest relative error of an expression at times that fall between the solver's steps. */
export function worstError(trajectory: Trajectory, text: string, exact: (t: number) => number): number {
  const curve = curveOf(trajectory, text);
  const times = Array.from({ length: 997 }, (_, i) => (trajectory.end * (i + 1)) / 997);
  return Math.max(...times.map((t) => relativeError(curve(t), exact(t))));
}
