/** Points at which to compare expressions, on both sides of every switch. */

import { evaluate } from "../algebra/evaluate.ts";
import type { Expr } from "../algebra/expr.ts";
import { switchesIn } from "../algebra/switches.ts";
import { namesIn } from "../algebra/tree.ts";
import { seededRandom } from "../numerics/random.ts";
import { findChange } from "../numerics/roots.ts";
import { roundTo } from "../numerics/scalars.ts";
import type { DerivedModel } from "./derived-model.ts";
import {
  type FreePoint,
  freePoint,
  lookUpIn,
  type ParameterSampler,
  parameterPlaces,
  parameterSampler,
  withinStateSpace,
} from "./sampling.ts";

/** Values for every name. */
export interface Sample {
  p: Float64Array;
  point: FreePoint;
}

/** How far, in decades, one value is moved in search of a switch, and by what factor a sample then clears it. */
const SWITCH_SEARCH = { decades: 9, margin: 1.05 };

/**
 * Samples just on both sides of each `if`, `min` and `max` of the expressions, reached from `base` by moving one value.
 * `valueAt` gives an expression's value, and may be NaN.
 */
export function* acrossSwitches(
  model: DerivedModel,
  exprs: readonly Expr[],
  base: Sample,
  sampler: ParameterSampler | undefined,
  valueAt = (e: Expr, { p, point }: Sample): number => evaluate(e, lookUpIn(model, p, point)),
): Generator<Sample> {
  const moved = (name: string, decades: number): Sample | undefined => {
    const scaled = (value: number): number => roundTo(value * 10 ** decades, 3);
    const [free, k] = [base.point.get(name), parameterPlaces(model).get(name)];
    const bounds = model.control?.controls.find((control) => control.name === name);
    if (free !== undefined) {
      if (bounds && !(scaled(free) >= bounds.min && scaled(free) <= bounds.max)) return undefined;
      return { p: base.p, point: withinStateSpace(model, base.p, new Map([...base.point, [name, scaled(free)]])) };
    }
    const p = k !== undefined && sampler?.isFree(k) ? sampler.admitted(base.p.with(k, scaled(base.p[k]))) : undefined;
    return p && { p, point: withinStateSpace(model, p, base.point) };
  };
  for (const gap of switchesIn(exprs)) {
    const names = [...namesIn(gap)].sort((a, b) => +base.point.has(b) - +base.point.has(a));
    const side = Math.sign(valueAt(gap, base));
    const isAcross = (name: string, decades: number): boolean => {
      const sample = moved(name, decades);
      return sample !== undefined && Math.sign(valueAt(gap, sample)) === -side;
    };
    const steps = Array.from(
      { length: 4 * SWITCH_SEARCH.decades },
      (_, k) => (k % 2 === 0 ? 0.5 : -0.5) * (1 + (k >> 1)),
    );
    for (const name of side ? names : []) {
      const far = steps.find((decades) => isAcross(name, decades));
      if (far === undefined) continue;
      const edge =
        Math.sign(far) *
        findChange((distance) => !isAcross(name, Math.sign(far) * distance), Math.abs(far) - 0.5, Math.abs(far));
      for (const factor of [SWITCH_SEARCH.margin, 1 / SWITCH_SEARCH.margin, 2, 0.5]) {
        const sample = moved(name, edge + Math.log10(factor));
        if (sample) yield sample;
      }
      break;
    }
  }
}

/**
 * Points at which to compare expressions over a model's names: `count` random ones, at both scales, and then those on
 * both sides of each switch. With `atOwnValues` the parameters are the paper's, and only blanks are drawn.
 */
export function* samplePoints(
  model: DerivedModel,
  exprs: readonly Expr[],
  { count = 6, atOwnValues = false } = {},
): Generator<(name: string) => number> {
  const [random, sampler] = [seededRandom(1), parameterSampler(model, atOwnValues ? [] : undefined)];
  const samples = Array.from({ length: count }, (_, k): Sample[] => {
    const p = k % 2 === 0 ? sampler.generic(random) : sampler.around(random, 0.5);
    return p ? [{ p, point: freePoint(model, p, random, k % 2 === 0 ? "unit" : "own") }] : [];
  }).flat();
  for (const { p, point } of samples) yield lookUpIn(model, p, point);
  for (const base of samples.slice(0, 2)) {
    for (const { p, point } of acrossSwitches(model, exprs, base, sampler)) yield lookUpIn(model, p, point);
  }
}
