/** The groups of states that exchange people, and those among them whose size never changes. */

import { type Expr, ONE, sym } from "../../algebra/expr.ts";
import { namesIn } from "../../algebra/tree.ts";
import { diseaseFreeState } from "../../analysis/equilibria/disease-free.ts";
import { initialState } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { flowsIn } from "../../network/flows/flows.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { compileSystem } from "../../network/system.ts";
import { seededRandom } from "../../numerics/random.ts";
import { parameterIndex, type Scope } from "./scope.ts";

/** A sum of rates is zero when it is below this share of their sizes. */
const CANCELLED = 1e-11;

/** Each state is in one population, by its number. */
export function populationsIn(states: readonly string[], rates: readonly Expr[]): number[][] {
  let groups = states.map((_, i) => [i]);
  for (const { from, to } of flowsIn(states, rates)) {
    const linked = groups.filter((group) => group.some((i) => states[i] === from || states[i] === to));
    if (linked.length > 1) groups = [...groups.filter((group) => !linked.includes(group)), linked.flat()];
  }
  return groups.map((group) => group.toSorted((a, b) => a - b));
}

export interface ClosedPopulation {
  members: number[];
  /** The one size that it keeps, as with births `mu*N`: a parameter or 1. Without it, it keeps any size. */
  size?: Expr;
}

export const totalOf = (x: ArrayLike<number>, members: readonly number[]): number =>
  members.reduce((all, i) => all + x[i], 0);

const sizeAt = (model: DerivedModel, size: Expr, p: ArrayLike<number>): number =>
  size.kind === "name" ? p[parameterIndex(model, size.name)] : 1;

interface Balance {
  closed: ClosedPopulation[];
  /** Pairs of parameters, by number, that the paper gives one value so that births equal deaths. */
  ties: [number, number][];
}

const known = new WeakMap<DerivedModel, Balance>();

function balanceOf(model: DerivedModel): Balance {
  if (!known.has(model)) {
    const groups = populationsIn(model.states, model.rates).filter((members) => members.length > 1);
    const balance: Balance = { closed: [], ties: [] };
    for (const members of groups) {
      const closed = asClosed(model, members);
      const tie = closed
        ? undefined
        : equalPairs(model, members).find((pair) => keepsSize(model, members, Math.E, genericValues(model, pair)));
      if (closed || tie) balance.closed.push(closed ?? { members });
      if (tie) balance.ties.push(tie);
    }
    known.set(model, balance);
  }
  return known.get(model) as Balance;
}

export const closedPopulations = (model: DerivedModel): ClosedPopulation[] => balanceOf(model).closed;
export const balancingTies = (model: DerivedModel): Balance["ties"] => balanceOf(model).ties;

function genericValues(model: DerivedModel, tie?: [number, number]): Float64Array {
  const random = seededRandom(5);
  const p = Float64Array.from(model.parameters, () => 0.1 + 0.8 * random());
  return tie ? p.with(tie[0], p[tie[1]]) : p;
}

/** Whether the members' rates cancel at a state where they add up to `size`. */
function keepsSize(model: DerivedModel, members: number[], size: number, p: Float64Array): boolean {
  const random = seededRandom(7);
  const shares = Float64Array.from(model.states, () => 0.1 + random());
  const factor = size / totalOf(shares, members);
  const x = shares.map((share, i) => (members.includes(i) ? share * factor : share));
  const rates = new Float64Array(x.length);
  compileSystem(model).rates(0.3, x, p, rates);
  return Math.abs(totalOf(rates, members)) <= CANCELLED * totalOf(rates.map(Math.abs), members);
}

/** A death rate is in the rate of every member, and its twin has the same value. */
function equalPairs({ parameters, rates }: DerivedModel, members: number[]): [number, number][] {
  const all = [...parameters.keys()];
  return all
    .filter((j) => parameters[j].value > 0 && members.every((i) => namesIn(rates[i]).has(parameters[j].name)))
    .flatMap((j) =>
      all.filter((i) => i !== j && parameters[i].value === parameters[j].value).map((i): [number, number] => [i, j]),
    );
}

function asClosed(model: DerivedModel, members: number[]): ClosedPopulation | undefined {
  const p = genericValues(model);
  const keeps = (size: number): boolean => keepsSize(model, members, size, p);
  if (keeps(Math.E)) return { members };
  const [first, own] = [totalOf(initialState(model), members), model.parameters.map(({ value }) => value)];
  const inRates = new Set(members.flatMap((i) => [...namesIn(model.rates[i])]));
  const sizes = [ONE, ...model.parameters.filter(({ name }) => inRates.has(name)).map(({ name }) => sym(name))];
  // Papers often leave the first few infected out of N. A blank rules nothing out.
  const startsAt = (size: Expr): boolean => !(Math.abs(sizeAt(model, size, own) - first) > 0.02 * first);
  const size = sizes.find((each) => startsAt(each) && keeps(sizeAt(model, each, p)));
  return size && { members, size };
}

/** NaN where the paper does not give it. The disease-free state knows which parameter stands for the size. */
export function sizeOf({ model, p, start }: Scope, { members, size }: ClosedPopulation): number {
  if (size) return sizeAt(model, size, p);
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
