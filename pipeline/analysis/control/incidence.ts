/** The rate of new infections in the controlled system, which is what a strategy averts. */

import { expandTerms } from "../../algebra/expand.ts";
import { type Expr, sum } from "../../algebra/expr.ts";
import { ifTractable } from "../../algebra/simplify.ts";
import { dependsOn, namesIn } from "../../algebra/tree.ts";
import { type DerivedModel, derive } from "../../network/derived-model.ts";
import { flowsOf } from "../../network/flows/flows.ts";
import { infectionStructure } from "../../network/network.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { controlProblem } from "./pontryagin.ts";

export interface Incidence {
  rate: Expr;
  counted: string[];
  uncounted: string[];
}

/** Declared new infections are of the base system. Under control they are the terms that hold all the names of one. */
function likeDeclared(declared: Expr, controlled: Expr): Expr {
  const expanded = (e: Expr): Expr[] => ifTractable(() => expandTerms(e)) ?? [e];
  const patterns = expanded(declared).map((term) => [...namesIn(term)]);
  return sum(
    expanded(controlled).filter((term) => patterns.some((names) => names.every((name) => dependsOn(term, name)))),
  );
}

function newInfections(model: DerivedModel): Map<string, Expr> {
  const { rates, controls } = controlProblem(model);
  if (model.newInfections) {
    const entries = [...model.newInfections].map(
      ([state, rate]) => [state, likeDeclared(rate, rates[model.states.indexOf(state)])] as const,
    );
    return new Map(entries);
  }
  const asParameters = controls.map(({ name }) => ({
    name,
    value: 1,
    text: "1",
    status: "set" as const,
    location: { file: model.name },
  }));
  // With controls at `off` the base system may have no transmission at all.
  const { infected } = infectionStructure(model);
  const parameters = [...model.parameters, ...asParameters];
  return infectionStructure(
    derive({ ...model, rates, parameters, infected: infected.length > 0 ? infected : undefined }),
  ).newInfections;
}

/**
 * Those of `targets` that are not a vector's. States that people pass between are one population; a vector is a
 * population that does not infect itself and catches the disease from one with more compartments, or an earlier one.
 */
function hostStates(model: DerivedModel, targets: string[]): string[] {
  const flows = flowsOf(model);
  const populationOf = new Map(model.states.map((state) => [state, [state]]));
  for (const { from, to } of flows) {
    const [a, b] = [from, to].map((state) => (state === null ? undefined : populationOf.get(state)));
    if (!a || !b || a === b) continue;
    a.push(...b);
    for (const state of b) populationOf.set(state, a);
  }
  const sources = (population: string[]): string[] =>
    flows
      .filter(({ to, kind }) => kind === "contact" && to !== null && population.includes(to) && targets.includes(to))
      .flatMap(({ from, drivers }) => drivers.filter((driver) => driver !== from));
  const populations = [...new Set(targets.map((state) => populationOf.get(state) ?? []))];
  const hosts = populations
    .filter((population) => sources(population).some((state) => population.includes(state)))
    .flat();
  for (const population of populations.toSorted((a, b) => b.length - a.length)) {
    if (!sources(population).some((state) => hosts.includes(state))) hosts.push(...population);
  }
  return targets.filter((state) => hosts.includes(state));
}

export function incidenceOf(model: DerivedModel): Incidence {
  const rates = [...newInfections(model)].filter(([, rate]) => rate.kind !== "num");
  if (rates.length === 0)
    throw new NotApplicable("no term of the controlled system is a new infection, so none can be averted");
  const targets = rates.map(([state]) => state);
  const counted = targets.length > 1 ? hostStates(model, targets) : targets;
  return {
    rate: sum(rates.flatMap(([state, rate]) => (counted.includes(state) ? [rate] : []))),
    counted,
    uncounted: targets.filter((state) => !counted.includes(state)),
  };
}
