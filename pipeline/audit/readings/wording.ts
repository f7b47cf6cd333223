/** A reading in words. */

import { groupedBy } from "../../algebra/maps.ts";
import { simplify } from "../../algebra/simplify.ts";
import { termsToExpr } from "../../algebra/terms/terms.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { flippedBy } from "../../network/infection/split.ts";
import { networkOf } from "../../network/network.ts";
import { inWords, type Prose } from "../../network/outcome.ts";
import { listed, shown } from "../claims/words.ts";

const POPULATIONS = {
  initial: "the susceptibles taken at their initial number",
  nominal: "the population taken at its stated size",
};

/** Undefined for the default reading. */
export function conventionInWords(model: DerivedModel): Prose | undefined {
  const { infected, absent, population, moved = [], power, formula } = model.reading;
  const { split } = networkOf(model);
  const flipped = flippedBy(split.moves.filter(({ id }) => moved.includes(id)));
  const counted = (asNew: boolean): Prose[] => {
    const terms = split.terms.filter(({ isNew }, place) => flipped.has(place) && isNew === asNew);
    const parts = [...groupedBy(terms, ({ state }) => model.states[state])].map(
      ([state, own]) => `${shown(simplify(termsToExpr(own.map(({ term }) => term))))} in ${shown(state)}`,
    );
    return parts.length > 0 ? [`${listed(parts)} counted as ${asNew ? "new infections" : "a transition"}`] : [];
  };
  const parts = [
    ...(infected ? [`${inWords(infected)} taken as the infected`] : []),
    ...(absent?.length ? [`${inWords(absent)} absent from the disease-free state`] : []),
    ...(population ? [POPULATIONS[population]] : []),
    ...counted(true),
    ...counted(false),
    ...(power ? [`a cycle of ${power} infections counted as one generation`] : []),
    ...(formula ? [`\`R0\` taken as ${shown(formula)}`] : []),
  ];
  return parts.length > 0 ? listed(parts) : undefined;
}
