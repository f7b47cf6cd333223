/** From fitted values to the round ones that a person would have typed. */

import type { Parameter } from "../../model/types.ts";
import { fitRobustly } from "../../numerics/robust-fit.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { type Calibration, changesOf } from "./calibration.ts";
import type { Changes } from "./context.ts";
import { lostDigits, matchedDigits } from "./digits.ts";

export interface RoundValue {
  parameter: Parameter;
  value: number;
  /** The digits that it takes to choose it. */
  digits: number;
  /** Where the value is one over a whole number. */
  reciprocal?: number;
}

const MOST_DIGITS = 5;
/** What a value that is still free is expected to cost. */
const UNSNAPPED_DIGITS = 3;

const significant = (value: number): number => Math.abs(value).toExponential().split("e")[0].replace(".", "").length;

function roundValues(parameter: Parameter, fitted: number): RoundValue[] {
  const decimals = Array.from({ length: MOST_DIGITS }, (_, k) => roundTo(fitted, k + 1));
  const plain = [...new Set(decimals)].map((value) => ({ parameter, value, digits: significant(value) }));
  // Rates are often one over a number of days, or a lifespan in years of 365 days.
  const reciprocals = [1, 365].flatMap((unit) => {
    const count = Math.round(1 / (fitted * unit));
    const reciprocal = count * unit;
    return count >= (unit === 1 ? 3 : 20) && count < 1000
      ? [{ parameter, value: 1 / reciprocal, digits: significant(count) + 0.5, reciprocal }]
      : [];
  });
  return [...plain, ...reciprocals];
}

/** Fixes one parameter at a time, the one that gains most by it, and fits the others again. */
export function snap(calibration: Calibration, parameters: Parameter[], fitted: Float64Array): RoundValue[] {
  const fixed: RoundValue[] = [];
  let [free, x] = [parameters, fitted];
  while (free.length > 0) {
    const options = free.flatMap((parameter, j) =>
      roundValues(parameter, parameter.value * Math.exp(x[j])).map((choice) => {
        const held: Changes = Object.fromEntries([...fixed, choice].map((each) => [each.parameter.name, each.value]));
        const rest = free.toSpliced(j, 1);
        const start = x.filter((_, k) => k !== j);
        const scale = Math.abs(Math.log(choice.value / parameter.value) - x[j]) + 1e-4;
        const fit = { precision: calibration.precision, step: calibration.step, steps: 3, scale };
        const refit = rest.length > 0 ? fitRobustly(calibration.over(rest, held), start, fit).x : start;
        const revised = calibration.revisedAt({ ...held, ...changesOf(rest, refit) });
        const gain = matchedDigits(revised) - lostDigits(revised) - choice.digits - UNSNAPPED_DIGITS * rest.length;
        return { choice, rest, refit, gain };
      }),
    );
    const best = options.reduce((a, b) => (b.gain > a.gain ? b : a));
    fixed.push(best.choice);
    [free, x] = [best.rest, best.refit];
  }
  const changed = fixed.filter(({ parameter, value }) => value !== parameter.value);
  return parameters.flatMap((parameter) => changed.filter((each) => each.parameter === parameter));
}
