/** A parameter may not be negative. This tells whether a substituted value can be. */

import { evaluate } from "../../../algebra/evaluate.ts";
import type { Expr } from "../../../algebra/expr.ts";
import { evidentSign } from "../../../algebra/simplify.ts";
import { namesIn, sameTree } from "../../../algebra/tree.ts";
import { type ProbePoint, randomPoint } from "./probe.ts";
import { INFINITE } from "./roots.ts";

export type Sign = "positive" | "sometimes" | "negative";

const REGION_POINTS = 200;
const REDRAWS_PER_CONDITION = 50;

/** A point at which no condition is negative, by drawing the names of a broken one again (Moser and Tardos 2010). */
export function pointWhere(conditions: Expr[], seed: number): ProbePoint | undefined {
  const values = new Map<string, number>();
  const point = randomPoint(seed, undefined, values);
  for (let left = REDRAWS_PER_CONDITION * conditions.length; left >= 0; left--) {
    const broken = conditions.find((condition) => !(evaluate(condition, point) >= 0));
    if (!broken) return point;
    for (const name of namesIn(broken)) values.delete(name);
  }
  return undefined;
}

/** Signs are judged where all of `premises` are positive. */
export function createSignTest(premises: () => Expr[]): (value: Expr) => Sign {
  let region: ProbePoint[] | undefined;
  return (value) => {
    if (value.kind === "name" || sameTree(value, INFINITE)) return "positive";
    const evident = evidentSign(value);
    if (evident !== null) return evident < 0 ? "negative" : "positive";
    if (!region) {
      const conditions = premises();
      const possible = pointWhere(conditions, 0) ? conditions : [];
      region = Array.from({ length: REGION_POINTS }, (_, seed) => pointWhere(possible, seed) ?? []).flat();
    }
    const samples = region.map((point) => evaluate(value, point));
    if (samples.every((sample) => sample >= 0)) return "positive";
    return samples.some((sample) => sample > 0 && sample < Infinity) ? "sometimes" : "negative";
  };
}
