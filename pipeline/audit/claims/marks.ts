/** Printed numbers as points on our curves. */

import type { Expr } from "../../algebra/expr.ts";
import { sameTree } from "../../algebra/tree.ts";
import { curveOf } from "../../model/claims/curve.ts";
import { referenceOf } from "../../model/claims/references.ts";
import type { Claim, ClaimSet, NumberClaim } from "../../model/claims/types.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { measureOf } from "../quantities/measure.ts";
import type { Scope } from "../quantities/scope.ts";
import type { JudgedClaim, Mark } from "../types.ts";

/** The function that gives the time of each extreme. */
const TIMES: Record<string, string> = { peak: "peakTime", trough: "troughTime" };

/** Where the printed number lies on its curve. What the paper does not say of the point is taken from our curve. */
export function markOf(scope: Scope, claim: NumberClaim, measureAs: (quantity: Expr) => number): Mark | undefined {
  const { quantity, printed } = claim;
  const total =
    quantity.kind === "name" && claim.set.length === 0 ? referenceOf(scope.model, quantity.name) : undefined;
  if (total?.kind === "scenario" && total.result === "J") {
    return {
      series: "J",
      scenario: total.scenario,
      variant: claim.variant,
      time: scope.model.control?.horizon ?? 0,
      value: printed.value,
    };
  }
  if (quantity.kind !== "call" || claim.set.length > 0) return undefined;
  const ours = (fn: string): number | undefined => valueIn(attempt(() => measureAs({ ...quantity, fn })));
  const second = (): number => measureOf(scope.model, quantity.args[1])(scope);
  const { expr, scenario, variant } = curveOf(scope.model, quantity.args[0] ?? quantity);
  if (expr.kind !== "name") return undefined;
  const bounds = scope.model.control?.controls.find(({ name }) => name === expr.name);
  const points: Record<string, () => (number | undefined)[]> = {
    at: () => [second(), printed.value],
    final: () => [scenario ? scope.model.control?.horizon : scope.model.until, printed.value],
    peak: () => [ours(TIMES.peak), printed.value],
    trough: () => [ours(TIMES.trough), printed.value],
    crossing: () => [printed.value, second()],
    reachesMax: () => [printed.value, bounds?.max],
    leavesMax: () => [printed.value, bounds?.max],
    reachesMin: () => [printed.value, bounds?.min],
    leavesMin: () => [printed.value, bounds?.min],
  };
  const [time, value] = Object.hasOwn(points, quantity.fn) ? points[quantity.fn]() : [];
  if (time === undefined || value === undefined) return undefined;
  return { series: expr.name, scenario, variant: variant ?? claim.variant, start: claim.start, time, value };
}

/** A printed peak is drawn at its printed time, where the paper gives one, and not at ours. */
export function withPrintedTime(result: JudgedClaim, claim: Claim, claims: ClaimSet): JudgedClaim {
  if (!result.mark || claim.kind !== "number" || claim.quantity.kind !== "call") return result;
  const timed = { ...claim.quantity, fn: TIMES[claim.quantity.fn] };
  const time = claims.find(
    (other) =>
      other.kind === "number" &&
      sameTree(other.quantity, timed) &&
      other.variant === claim.variant &&
      other.start === claim.start &&
      other.set.length === 0,
  );
  return time?.kind === "number" ? { ...result, mark: { ...result.mark, time: time.printed.value } } : result;
}
