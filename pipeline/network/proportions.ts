/** A growing or shrinking population seen through its proportions. */

import { div, mul, sub, sum, sym, ZERO } from "../algebra/expr.ts";
import { factored } from "../algebra/simplify.ts";
import { substitution } from "../algebra/tree.ts";
import { type DerivedModel, derive, derivedPart } from "./derived-model.ts";
import { networkOf } from "./network.ts";

/** The model with each host population's disease-free growth taken out of all its classes alike, so that it keeps its size. */
export const inProportions = derivedPart((model): DerivedModel => {
  const { equations, populations, susceptible, infected, core, totals } = networkOf(model);
  const { states } = model;
  const rates = [...equations.rates];
  const healthy = substitution(new Map(infected.map((i) => [states[i], ZERO])));
  for (const population of populations.filter(({ members }) => members.some((i) => susceptible.includes(i)))) {
    const members = population.members.filter((i) => core.includes(i));
    const growth = factored(
      healthy(div(sum(members.map((i) => equations.rates[i])), sum(members.map((i) => sym(states[i]))))),
    );
    const wholes = totals.filter((total) => members.includes(total.members[0])).map(({ state }) => state);
    for (const i of [...members, ...wholes]) rates[i] = sub(rates[i], mul(growth, sym(states[i])));
  }
  const reading = { absent: model.reading.absent };
  return derive({ ...model, rates, equations: rates, infected: infected.map((i) => states[i]), variants: [] }, reading);
});
