/** The groups of states that exchange people, and those among them whose size never changes. */

import { evaluate } from "../../algebra/evaluate.ts";
import { diseaseFreeState } from "../../analysis/equilibria/disease-free.ts";
import { initialState } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import type { ClosedPopulation } from "../../network/populations.ts";
import { parameterIndex, type Scope } from "./scope.ts";

export const totalOf = (x: ArrayLike<number>, members: readonly number[]): number =>
  members.reduce((all, i) => all + x[i], 0);

export const closedPopulations = (model: DerivedModel): ClosedPopulation[] => networkOf(model).closed;

/** NaN where the paper does not give it. The disease-free state knows which parameter stands for the size. */
export function sizeOf({ model, p, start }: Scope, { members, size }: ClosedPopulation): number {
  if (size) return evaluate(size, (name) => p[parameterIndex(model, name)]);
  return totalOf(valueIn(attempt(() => diseaseFreeState(model, p))) ?? initialState(model, start, p), members);
}

/** The state with each closed population scaled to its size. */
export function atOwnSizes(scope: Scope, x: Float64Array): Float64Array {
  const scaled = x.slice();
  for (const population of closedPopulations(scope.model)) {
    const factor = sizeOf(scope, population) / totalOf(x, population.members);
    if (factor > 0) for (const i of population.members) scaled[i] *= factor;
  }
  return scaled;
}

/** The same for a scope's free states. */
export function withinPopulations(scope: Scope): Scope {
  const { model, point = new Map<string, number>() } = scope;
  const x = atOwnSizes(
    scope,
    Float64Array.from(model.states, (name) => point.get(name) ?? Number.NaN),
  );
  return { ...scope, point: new Map([...point, ...model.states.map((name, i) => [name, x[i]] as const)]) };
}
