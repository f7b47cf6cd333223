/** Printed numbers that the model cannot reach from its own start, whatever its controls do. */

import { differentiate } from "../algebra/differentiate.ts";
import { evaluate } from "../algebra/evaluate.ts";
import { type Expr, neg, sub, sum, ZERO } from "../algebra/expr.ts";
import { evidentSign, factored } from "../algebra/simplify.ts";
import { namesIn, substitute } from "../algebra/tree.ts";
import { initialState, variantModel } from "../model/values.ts";
import { withConstantControls } from "../network/controlled.ts";
import type { DerivedModel } from "../network/derived-model.ts";
import { networkOf } from "../network/network.ts";
import { attempt, valueIn } from "../network/outcome.ts";
import { sumOver } from "../network/state-space.ts";
import { CLOSE_SHARE } from "./claims/number.ts";
import { figure, listed, shown } from "./claims/words.ts";
import { parameterIndex } from "./quantities/scope.ts";
import type { ClaimResult, Finding, Mark } from "./types.ts";

export function boundFindings(paper: DerivedModel, claims: readonly ClaimResult[]): Finding[] {
  return claims.flatMap(({ id, mark, verdict, label, where, quantity }) => {
    if (!mark || !quantity.includes("(") || verdict !== "differs") return [];
    const evidence = valueIn(attempt(() => brokenBound(variantModel(paper, mark.variant ?? "default"), mark)));
    if (!evidence) return [];
    const summary = `The ${label}${where && ` (${where})`} is printed as ${figure(mark.value)}, which the model cannot reach.`;
    return [
      { id: `bound.${id}`, kind: "bound", severity: "error", summary, evidence, variant: mark.variant, claims: [id] },
    ];
  });
}

function brokenBound(model: DerivedModel, { series, scenario, start, value }: Mark): string | undefined {
  const control = model.control?.controls.find(({ name }) => name === series);
  if (control) {
    const outside = value < Math.min(control.min, control.off) || value > Math.max(control.max, control.off);
    return outside ? `${shown(series)} is bounded by ${figure(control.min)} and ${figure(control.max)}.` : undefined;
  }
  const problem = scenario === undefined ? undefined : model.control;
  const end = problem?.horizon ?? model.until ?? Infinity;
  const rates = problem?.rates ?? model.rates;
  if (!model.states.includes(series) || model.schedule.length > 0) return undefined;
  const members =
    networkOf(problem ? withConstantControls(model) : model).populations.find((each) =>
      each.members.includes(model.states.indexOf(series)),
    )?.members ?? [];
  const own = (e: Expr): number =>
    evaluate(e, (name) => model.parameters[parameterIndex(model, name)]?.value ?? Number.NaN);

  // The total gains a constant inflow, and all else in its rate is a loss.
  const rate = factored(sum(members.map((i) => rates[i])));
  const empty = new Map(model.states.map((state) => [state, ZERO]));
  const inflow = substitute(rate, empty);
  const losses = neg(sub(rate, inflow));
  const mayBeNegative = [...namesIn(losses)].some(
    (name) =>
      model.parameters[parameterIndex(model, name)]?.value < 0 ||
      problem?.controls.some((c) => c.name === name && c.min < 0),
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
  const names = listed(members.map((i) => shown(model.states[i])));
  return `${names} start at ${figure(first)} in all and gain at most ${shown(inflow)} in a unit of time, so their total cannot pass ${figure(limit, 7)}.`;
}
