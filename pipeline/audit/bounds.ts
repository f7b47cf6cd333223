/** Printed numbers that the model cannot reach from its own start, whatever its controls do. */

import { differentiate } from "../algebra/differentiate.ts";
import { evaluate } from "../algebra/evaluate.ts";
import { type Expr, neg, sub, sum, ZERO } from "../algebra/expr.ts";
import { evidentSign, factored } from "../algebra/simplify.ts";
import { namesIn, substitute } from "../algebra/tree.ts";
import type { ClaimSet } from "../model/claims/types.ts";
import { initialState, parameterVector, variantModel } from "../model/values.ts";
import { withConstantControls } from "../network/controlled.ts";
import type { DerivedModel } from "../network/derived-model.ts";
import { networkOf } from "../network/network.ts";
import { attempt, valueIn } from "../network/outcome.ts";
import { lookUpIn } from "../network/sampling.ts";
import { sumOver } from "../network/state-space.ts";
import type { BrokenBound, Defect } from "./checks/defects.ts";
import { CLOSE_SHARE } from "./claims/number.ts";
import type { JudgedClaim, Mark } from "./types.ts";

export function brokenBounds(paper: DerivedModel, claims: ClaimSet, results: readonly JudgedClaim[]): Defect[] {
  // A point of a curve is a call such as `peak(I)`. The only other mark is the objective's.
  const onCurves = new Set(claims.filter((c) => c.kind === "number" && c.quantity.kind === "call").map(({ id }) => id));
  return results.flatMap(({ id, mark, verdict }): Defect[] => {
    if (!mark || !onCurves.has(id) || verdict !== "differs") return [];
    const { variant, value } = mark;
    const bound = valueIn(attempt(() => boundBrokenBy(variantModel(paper, variant ?? "default"), mark)));
    return bound ? [{ id: `bound.${id}`, kind: "bound", severity: "error", variant, claim: id, value, bound }] : [];
  });
}

function boundBrokenBy(
  model: DerivedModel,
  { series, scenario, start, value }: Mark,
): BrokenBound["bound"] | undefined {
  const control = model.control?.controls.find(({ name }) => name === series);
  if (control) {
    const outside = value < Math.min(control.min, control.off) || value > Math.max(control.max, control.off);
    return outside ? { control: series, min: control.min, max: control.max } : undefined;
  }
  const problem = scenario === undefined ? undefined : model.control;
  const end = problem?.horizon ?? model.until ?? Infinity;
  const rates = problem?.rates ?? model.rates;
  if (!model.states.includes(series) || model.schedule.length > 0) return undefined;
  const members =
    networkOf(problem ? withConstantControls(model) : model).populations.find((each) =>
      each.members.includes(model.states.indexOf(series)),
    )?.members ?? [];
  const given = lookUpIn(model, parameterVector(model));
  const own = (e: Expr): number => evaluate(e, given);

  // The total gains a constant inflow, and all else in its rate is a loss.
  const rate = factored(sum(members.map((i) => rates[i])));
  const empty = new Map(model.states.map((state) => [state, ZERO]));
  const inflow = substitute(rate, empty);
  const losses = neg(sub(rate, inflow));
  const mayBeNegative = [...namesIn(losses)].some(
    (name) => given(name) < 0 || problem?.controls.some((c) => c.name === name && c.min < 0),
  );
  if (mayBeNegative || (evidentSign(losses) ?? -1) < 0 || !(own(inflow) >= 0)) return undefined;
  const x = initialState(model, start ?? problem?.start);
  const first = sumOver(x, members);
  const slowest = Math.min(...members.map((i) => own(differentiate(losses, model.states[i]))));
  const limit = Math.min(
    first + (own(inflow) && own(inflow) * end),
    slowest > 0 ? Math.max(first, own(inflow) / slowest) : Infinity,
  );
  if (!(value > limit * (1 + CLOSE_SHARE))) return undefined;
  return { members: members.map((i) => model.states[i]), first, inflow, limit };
}
