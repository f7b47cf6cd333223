/** Seeded random inputs at which formulas and statements are tried. */

import { evaluate } from "../../algebra/evaluate.ts";
import type { Expr } from "../../algebra/expr.ts";
import { children, namesIn, nodesWhere } from "../../algebra/tree.ts";
import { studyOf } from "../../analysis/equilibria/baseline.ts";
import { refersTo } from "../../model/claims/meaning.ts";
import { costateNames } from "../../model/costates.ts";
import { parameterVector } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { validRange } from "../../network/domain.ts";
import { networkOf } from "../../network/network.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { indicesAt, r0At } from "../quantities/equilibria.ts";
import { parameterIndex, type Scope, scopeOf } from "../quantities/scope.ts";
import { runsOf } from "./unprinted.ts";

export type Random = () => number;

/** Short values make a counterexample easy to check by hand. */
const DIGITS = 2;
/** With all values of one order, no term of a formula is too small to matter. */
const GENERIC = { min: 0.1, max: 3 };
const ATTEMPTS = 200;
const LEVER_STEPS = 4;

export const between = (random: Random, min: number, max: number): number => min + (max - min) * random();
export const logBetween = (random: Random, min: number, max: number): number => min * (max / min) ** random();

export interface Space {
  /** Values of one order, whatever the paper's are. */
  generic(random: Random): Float64Array | undefined;
  /** Values within `decades` of the paper's. */
  around(random: Random, decades: number): Float64Array | undefined;
  /** The same values with one parameter moved so that R0 is near `target`, where that can be done. */
  withR0(p: Float64Array, target: number): Float64Array;
}

/** All parameters but the zeros that switch off a season or an import, without which there is no R0. */
export function movable(model: DerivedModel): string[] {
  const frozen = valueIn(attempt(() => networkOf(model).frozen)) ?? [];
  return model.parameters.map(({ name }) => name).filter((name) => !frozen.includes(name));
}

/** A run starts from the paper's initial state, so a parameter that stands for its total has to keep its value. */
export function sizeKeeper(model: DerivedModel, exprs: readonly Expr[]): (sample: Scope) => Scope {
  const readsStart = runsOf(model, exprs).length > 0 || refersTo(model, exprs, ["initial", "threshold", "bifurcation"]);
  const sizes = readsStart ? (valueIn(attempt(() => studyOf(model).setting.sizes)) ?? []) : [];
  const kept = model.parameters.map(({ name, value }) => (sizes.includes(name) ? value : Number.NaN));
  if (kept.every(Number.isNaN)) return (sample) => sample;
  return (sample) => ({ ...sample, p: sample.p.map((value, i) => kept[i] || value), solved: new Map() });
}

/** Only the parameters named in `varied` move. Births that the paper sets equal to deaths stay so. */
export function spaceOf(model: DerivedModel, varied: readonly string[] = movable(model)): Space {
  const moves = new Set(varied);
  const own = parameterVector(model);
  const ties: number[][] = [];
  const ranges = model.parameters.map((parameter) => {
    const isHeldControl = parameter.location.line === undefined && parameter.distribution?.kind === "uniform";
    return isHeldControl ? (parameter.distribution as { min: number; max: number }) : validRange(model, parameter);
  });
  const isAdmissible = admissibility(model, own);
  const genericValue = (random: Random, i: number): number => {
    const { min, max } = ranges[i];
    if (Number.isFinite(max - min)) return min + (max - min) * between(random, 0.05, 0.95);
    return (own[i] < 0 ? -1 : 1) * logBetween(random, GENERIC.min, GENERIC.max);
  };
  const draw = (value: (i: number) => number): Float64Array | undefined => {
    for (let tries = 0; tries < ATTEMPTS; tries++) {
      const p = own.map((held, i) =>
        moves.has(model.parameters[i].name) || Number.isNaN(held) ? roundTo(value(i), DIGITS) : held,
      );
      for (const [birth, death] of ties) p[birth] = p[death];
      if (isAdmissible(p)) return p;
    }
    return undefined;
  };
  return {
    generic: (random) => draw((i) => genericValue(random, i)),
    around: (random, decades) =>
      draw((i) => {
        const value = own[i] * 10 ** between(random, -decades, decades);
        return value !== 0 && value > ranges[i].min && value < 0.99 * ranges[i].max ? value : genericValue(random, i);
      }),
    withR0(p, target) {
      const moved = p.slice();
      const indices = valueIn(attempt(() => indicesAt(scopeOf(model, p))));
      const levers = [...p.keys()].filter(
        (i) => moves.has(model.parameters[i].name) && !ties.flat().includes(i) && ranges[i].max === Infinity,
      );
      const lever = indices && levers.toSorted((a, b) => indices[b] - indices[a])[0];
      if (!indices || lever === undefined || !(indices[lever] > 0.1)) return p;
      for (let step = 0; step < LEVER_STEPS; step++) {
        moved[lever] *= (target / r0At(scopeOf(model, moved))) ** (1 / Math.max(indices[lever], 0.5));
      }
      // Enough digits to stay on the same side of the threshold.
      moved[lever] = roundTo(
        moved[lever],
        DIGITS + 1 + Math.max(0, Math.ceil(-Math.log10(Math.abs(target - 1) + 1e-6)) - 1),
      );
      return moved[lever] > 0 && moved[lever] < Infinity && isAdmissible(moved) ? moved : p;
    },
  };
}

/** A factor such as `1 - p - q` must keep the sign that it has in the paper, or a flow would run backwards. */
function admissibility(model: DerivedModel, own: Float64Array): (p: Float64Array) => boolean {
  const valueAt = (e: Expr, p: Float64Array): number => evaluate(e, (name) => p[parameterIndex(model, name)]);
  const factors = model.rates
    .flatMap((rate) => nodesWhere(rate, (node) => node.kind === "mul").flatMap(children))
    .filter((e) => e.kind === "add" && [...namesIn(e)].every((name) => parameterIndex(model, name) >= 0));
  const guards = [...new Set(factors)].map((e) => ({ e, sign: valueAt(e, own) < 0 ? -1 : 1 }));
  return (p) => guards.every(({ e, sign }) => sign * valueAt(e, p) > 0);
}

/** Values for whatever a formula may leave free. */
export function freePoint(model: DerivedModel, random: Random): Map<string, number> {
  const generic = (): number => roundTo(logBetween(random, GENERIC.min, GENERIC.max), DIGITS);
  const point = new Map([["t", generic()], ...model.states.map((name) => [name, generic()] as const)]);
  if (!model.control) return point;
  for (const name of costateNames(model)) point.set(name, (random() < 0.5 ? -1 : 1) * generic());
  for (const { name, min, max } of model.control.controls) {
    point.set(
      name,
      Number.isFinite(max - min)
        ? roundTo(between(random, min + 0.05 * (max - min), max - 0.05 * (max - min)), DIGITS)
        : generic(),
    );
  }
  return point;
}
