/** Seeded random parameters and states from a model's domain. Every test at random points draws them here. */

import { evaluate } from "../algebra/evaluate.ts";
import type { Expr } from "../algebra/expr.ts";
import { namesIn } from "../algebra/tree.ts";
import { costateNames } from "../model/costates.ts";
import { parameterVector } from "../model/values.ts";
import { roundTo } from "../numerics/scalars.ts";
import { type DerivedModel, sharedPart } from "./derived-model.ts";
import { domainOf } from "./domain.ts";
import { reachedFrom } from "./equations.ts";
import { networkOf } from "./network.ts";
import { isFeasible, onItsPlanes, populationSizes } from "./state-space.ts";

export type Random = () => number;

/** Short values make a counterexample easy to check by hand. */
export const SAMPLE_DIGITS = 2;
/** With all values of one order, no term of a formula is too small to matter. */
const GENERIC = { min: 0.1, max: 3 };
const ATTEMPTS = 200;
/** A year in days: the span over which time is drawn when the model names none. */
export const DEFAULT_SPAN = 365;

export const between = (random: Random, min: number, max: number): number => min + (max - min) * random();
export const logBetween = (random: Random, min: number, max: number): number => min * (max / min) ** random();

/** Each draw is undefined if no values were found that keep the guards. */
export interface ParameterSampler {
  /** Values of one order, whatever the paper's are. */
  generic(random: Random): Float64Array | undefined;
  /** Values within `decades` of the paper's. */
  around(random: Random, decades: number): Float64Array | undefined;
  /** Whether the parameter at this place may be moved on its own. */
  isFree(k: number): boolean;
  /** The values with the ties kept, or undefined if they lie outside the domain. */
  admitted(p: Float64Array): Float64Array | undefined;
}

export const parameterPlaces = sharedPart((model) => new Map(model.parameters.map(({ name }, k) => [name, k])));

/** Reads parameters from `p`, and all else from `point`. */
export const lookUpIn =
  (model: DerivedModel, p: ArrayLike<number>, point?: ReadonlyMap<string, number>) =>
  (name: string): number =>
    point?.get(name) ?? p[parameterPlaces(model).get(name) ?? -1] ?? Number.NaN;

/** Only the blanks and the parameters named in `varied` move; by default that is all but the frozen ones. */
export function parameterSampler(model: DerivedModel, varied?: readonly string[]): ParameterSampler {
  const { ranges, frozen, ties, guards } = domainOf(model);
  const own = parameterVector(model);
  const moves = model.parameters.map(
    ({ name, value }) => Number.isNaN(value) || (varied ? varied.includes(name) : !frozen.includes(name)),
  );
  const tied = [...ties].map(([name, value]) => ({ k: parameterPlaces(model).get(name) ?? -1, value }));
  const admitted = (drawn: Float64Array): Float64Array | undefined => {
    const [p, lookUp] = [drawn, lookUpIn(model, drawn)];
    for (const { k, value } of tied) p[k] = roundTo(evaluate(value, lookUp), 15);
    const isInRange = p.every((value, k) => value === own[k] || (value >= ranges[k].min && value <= ranges[k].max));
    // A guard that the paper's own values put at zero, such as a perfect vaccine, may stay there.
    const isKept = (guard: Expr): boolean =>
      evaluate(guard, lookUp) > 0 || [...namesIn(guard)].every((name) => lookUp(name) === lookUpIn(model, own)(name));
    return isInRange && guards.every(isKept) ? p : undefined;
  };
  const short = (value: number, k: number): number => {
    const digits = [SAMPLE_DIGITS, 3, 4, 6].find((count) => {
      const rounded = roundTo(value, count);
      return (
        rounded > ranges[k].min &&
        rounded < ranges[k].max &&
        Math.abs(rounded - value) < 0.05 * (ranges[k].max - ranges[k].min)
      );
    });
    return digits ? roundTo(value, digits) : value;
  };
  const genericValue = (random: Random, k: number): number => {
    const { min, max } = ranges[k];
    if (min > 0 && max > 30 * min && max < Infinity) return logBetween(random, min, max);
    if (max - min < Infinity) return min + (max - min) * between(random, 0.05, 0.95);
    const size = logBetween(random, GENERIC.min, GENERIC.max);
    return max < Infinity ? max - size : Math.max(min, 0) + size;
  };
  const draw = (value: (k: number) => number): Float64Array | undefined => {
    for (let tries = 0; tries < ATTEMPTS; tries++) {
      const p = admitted(own.map((held, k) => (moves[k] ? short(value(k), k) : held)));
      if (p) return p;
    }
    return undefined;
  };
  return {
    generic: (random) => draw((k) => genericValue(random, k)),
    around: (random, decades) =>
      draw((k) => {
        const value = own[k] * 10 ** between(random, -decades, decades);
        return value !== 0 && value > ranges[k].min && value < ranges[k].max ? value : genericValue(random, k);
      }),
    isFree: (k) => moves[k] && !tied.some((tie) => tie.k === k),
    admitted: (p) => admitted(p.slice()),
  };
}

/** The states, time, controls and costates, by name. */
export type FreePoint = ReadonlyMap<string, number>;

/**
 * Values for whatever a formula may leave free: of order one, or at the scale of the paper's own populations and run.
 * Closed populations have their size, and no class that the model leaves out is negative.
 */
export function freePoint(
  model: DerivedModel,
  p: Float64Array,
  random: Random,
  scale: "unit" | "own" = "unit",
): FreePoint {
  const generic = (): number => logBetween(random, GENERIC.min, GENERIC.max);
  const short = (value: number): number => roundTo(value, SAMPLE_DIGITS);
  const sizes = scale === "own" ? populationSizes(model, p) : undefined;
  const span = model.control?.horizon ?? model.until ?? DEFAULT_SPAN;
  const point = new Map([["t", short(sizes ? span * random() : generic())]]);
  for (const [i, name] of model.states.entries())
    point.set(name, short(sizes ? sizes[i] * logBetween(random, 1e-3, 1) : generic()));
  if (parameterPlaces(model).has("t")) point.delete("t");
  for (const name of model.control ? costateNames(model) : [])
    point.set(name, (random() < 0.5 ? -1 : 1) * short(generic()));
  for (const { name, min, max } of model.control?.controls ?? []) {
    point.set(name, short(max - min < Infinity ? min + (max - min) * between(random, 0.05, 0.95) : generic()));
  }
  return withinStateSpace(model, p, point);
}

/** How often the states are halved in search of a point at which the class that is left out is not negative. */
const HALVINGS = 40;

export function withinStateSpace(model: DerivedModel, p: Float64Array, point: FreePoint): FreePoint {
  const drawn = Float64Array.from(model.states, (name) => point.get(name) ?? Number.NaN);
  let x = onItsPlanes(model, p, drawn);
  const { infected, removed } = networkOf(model);
  const filling = reachedFrom(infected, (i) =>
    networkOf(model)
      .moves.filter(({ from }) => from === i)
      .map(({ to }) => to),
  );
  for (let k = 0; k < HALVINGS && !isFeasible(model, p, x); k++) {
    const isShrunk = (i: number): boolean => filling.has(i) || removed.includes(i) || k >= HALVINGS / 2;
    x = onItsPlanes(
      model,
      p,
      x.map((size, i) => (isShrunk(i) ? roundTo(size / 2, SAMPLE_DIGITS) : size)),
    );
  }
  return new Map([...point, ...model.states.map((name, i) => [name, x[i]] as const)]);
}
