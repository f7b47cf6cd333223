/** How a reading departs from the default. */

import { groupedBy } from "../../algebra/maps.ts";
import { simplify } from "../../algebra/simplify.ts";
import { termsToExpr } from "../../algebra/terms/terms.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { flippedBy } from "../../network/infection/split.ts";
import { networkOf } from "../../network/network.ts";
import type { Fact, MovedTerms } from "../claims/facts.ts";

export function departureOf(model: DerivedModel): Fact | undefined {
  const { reading } = model;
  const { split } = networkOf(model);
  const flipped = flippedBy(split.moves.filter(({ id }) => reading.moved?.includes(id)));
  const moved = [true, false].flatMap((asNew) => {
    const terms = split.terms.filter(({ isNew }, place) => flipped.has(place) && isNew === asNew);
    return [...groupedBy(terms, ({ state }) => model.states[state])].map(
      ([state, own]): MovedTerms => ({ state, asNew, terms: simplify(termsToExpr(own.map(({ term }) => term))) }),
    );
  });
  const { infected, absent, population, power, formula } = reading;
  const departs = infected || absent?.length || population || moved.length > 0 || power || formula;
  return departs ? { kind: "reading", reading, moved } : undefined;
}
