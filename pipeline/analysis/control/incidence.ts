/** The rate of new infections in the controlled system, which is what a strategy averts. */

import { type Expr, sum } from "../../algebra/expr.ts";
import { divides, type Term, termsToExpr } from "../../algebra/terms/terms.ts";
import { withParameters } from "../../model/values.ts";
import { withConstantControls } from "../../network/controlled.ts";
import { type DerivedModel, derive } from "../../network/derived-model.ts";
import { vectorStates } from "../../network/hosts.ts";
import { infectionStructure, networkOf } from "../../network/network.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { controlProblem } from "./pontryagin.ts";

export interface Incidence {
  rate: Expr;
  counted: string[];
  uncounted: string[];
}

/** The controlled system with every control at work, since at `off` it may have no transmission at all. */
function atWork(model: DerivedModel): DerivedModel {
  const levels = controlProblem(model).controls.map(({ name, min, max }) => [
    name,
    (min + Math.min(max, min + 1)) / 2 || 0.5,
  ]);
  const { infected } = infectionStructure(model);
  const system = withParameters(withConstantControls(model), Object.fromEntries(levels));
  return derive({ ...system, variants: [], infected: infected.length > 0 ? infected : undefined }, model.reading);
}

/** Declared new infections are of the base system. Under control they are the terms that hold the factors of one. */
function likeDeclared(controlled: DerivedModel, state: string, declared: Expr): Expr {
  const { terms, expander } = networkOf(controlled).equations;
  const above = ({ constants, kernel }: Term) => [...constants, ...kernel].filter(({ power }) => power > 0);
  const isDeclared = (term: Term): boolean =>
    expander.expand(declared).some((each) => divides(above(each), above(term)));
  return termsToExpr(terms[controlled.states.indexOf(state)].filter(isDeclared));
}

export function incidenceOf(model: DerivedModel): Incidence {
  const controlled = atWork(model);
  const all = model.newInfections
    ? [...model.newInfections].map(([state, rate]) => [state, likeDeclared(controlled, state, rate)] as const)
    : [...infectionStructure(controlled).newInfections];
  const rates = all.filter(([, rate]) => rate.kind !== "num");
  if (rates.length === 0)
    throw new NotApplicable("no term of the controlled system is a new infection, so none can be averted");
  const targets = rates.map(([state]) => state);
  const vectors = vectorStates(networkOf(model)).map((i) => model.states[i]);
  const ofHosts = targets.filter((state) => !vectors.includes(state));
  const counted = ofHosts.length > 0 ? ofHosts : targets;
  return {
    rate: sum(rates.flatMap(([state, rate]) => (counted.includes(state) ? [rate] : []))),
    counted,
    uncounted: targets.filter((state) => !counted.includes(state)),
  };
}
