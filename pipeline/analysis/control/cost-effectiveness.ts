/** What each scenario costs and how many infections it averts, against `none`. Both are discounted as J is. */

import { type Expr, neg, num, sub, sum, termsOf, ZERO } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { simplify } from "../../algebra/simplify.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import type { ControlProblem } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import type { Trajectory } from "../trajectory/simulate.ts";
import { rankStrategies } from "./frontier.ts";
import { incidenceOf } from "./incidence.ts";
import { totalAlong } from "./path.ts";
import { controlProblem } from "./pontryagin.ts";
import type { CostEffectiveness } from "./types.ts";

/** The declared cost, or else what the controls add to the integrand by leaving their `off` values. */
export function costRate({ cost, controls, integrand, sense }: ControlProblem): Expr {
  if (cost) return cost;
  const off = new Map(controls.map((control) => [control.name, num(control.off)]));
  const spent = termsOf(integrand).filter((term) => [...namesIn(term)].some((name) => off.has(name)));
  const added = spent.flatMap((term) => [term, neg(simplify(substitute(term, off)))]);
  return sum(sense === "maximize" ? added.map(neg) : added);
}

/** What the states add to the integrand with the controls off: `I + L`, and not the cost of effort. */
export function burdenRate(model: DerivedModel): Expr {
  const { controls, integrand } = controlProblem(model);
  const uncontrolled = substitute(integrand, new Map(controls.map(({ name, off }) => [name, num(off)])));
  return sub(uncontrolled, substitute(uncontrolled, new Map(model.states.map((state) => [state, ZERO]))));
}

/** `paths` holds the scenarios that were solved, by name. */
export function costEffectiveness(model: DerivedModel, paths: ReadonlyMap<string, Trajectory>): CostEffectiveness {
  const problem = controlProblem(model);
  if (!paths.has("none")) throw new NotApplicable("the scenario without control has no solution to compare with");
  if (paths.size < 2) throw new NotApplicable("no scenario with controls was solved");
  const spending = costRate(problem);
  if (namesIn(spending).size === 0) {
    throw new NotApplicable('the objective puts no price on the controls; add "cost:" to the control problem');
  }
  const { rate, counted, uncounted } = incidenceOf(model);
  const totals = [...paths].map(([scenario, path]) => ({
    scenario,
    infections: totalAlong(model, path, rate),
    cost: totalAlong(model, path, spending),
  }));
  const none = totals.find(({ scenario }) => scenario === "none") ?? totals[0];
  const outlays = totals.map((each) => ({
    ...each,
    averted: none.infections - each.infections,
    cost: each.cost - none.cost,
  }));
  return { counted, uncounted, costRate: toText(spending), strategies: rankStrategies(outlays) };
}
