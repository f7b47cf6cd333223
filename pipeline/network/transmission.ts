/** The parameters that set the strength of transmission. */
import { factorsKey, type Term } from "../algebra/terms/terms.ts";
import { dependsOn } from "../algebra/tree.ts";
import { sharedPart } from "./derived-model.ts";
import { networkOf } from "./network.ts";
import { parameterNames } from "./system.ts";

export interface Transmission {
  /** One factor of each new infection, so that scaling these scales transmission. */
  rates: string[];
  /** The rates, and every other factor of a new infection that does nothing else. */
  factors: string[];
}

const usualName = (name: string): number => +name.startsWith("beta");

/**
 * Of a term's factors, the one is taken that stands in the fewest terms without contact, and then in the most new
 * infections. Where other factors scale the very same terms, as `b` and the two probabilities of a bite do, the usual
 * name picks those that are shown.
 */
export const transmissionOf = sharedPart((model): Transmission => {
  const { equations, split } = networkOf(model);
  const [all, parameters] = [equations.terms.flat(), parameterNames(model)];
  const factorsIn = ({ constants }: Term): string[] =>
    constants.flatMap(({ base, power }) =>
      base.kind === "name" && power === 1 && parameters.includes(base.name) ? [base.name] : [],
    );
  const infections = split.terms
    .flatMap(({ term, isNew }) => (isNew && term.weight > 0 ? [term] : []))
    .sort((a, b) => a.constants.length - b.constants.length);
  const contacts = new Set(infections.map(({ kernel }) => factorsKey(kernel)));
  const isOtherUse = (term: Term, name: string): boolean =>
    factorsIn(term).includes(name)
      ? !contacts.has(factorsKey(term.kernel))
      : [...term.constants, ...term.kernel].some(({ base }) => dependsOn(base, name));
  const candidates = [...new Set(infections.flatMap(factorsIn))].map((name) => ({
    name,
    otherUses: all.filter((term) => isOtherUse(term, name)).length,
    scaled: new Set(infections.filter((term) => factorsIn(term).includes(name))),
  }));

  const cover = (preference: (name: string) => number): string[] => {
    const ranked = candidates.toSorted(
      (a, b) => a.otherUses - b.otherUses || preference(b.name) - preference(a.name) || b.scaled.size - a.scaled.size,
    );
    const covered = new Set<Term>();
    return infections.flatMap((term) => {
      const best = ranked.find(({ scaled }) => scaled.has(term) && [...scaled].every((each) => !covered.has(each)));
      for (const each of best?.scaled ?? []) covered.add(each);
      return best?.name ?? [];
    });
  };
  const degrees = (names: string[]): string =>
    all.map((term) => factorsIn(term).filter((name) => names.includes(name)).length).join();
  const [plain, usual] = [cover(() => 0), cover(usualName)];
  const chosen = degrees(plain) === degrees(usual) ? usual : plain;
  return {
    rates: parameters.filter((name) => chosen.includes(name)),
    factors: candidates.flatMap(({ name, otherUses }) => (otherUses === 0 || plain.includes(name) ? [name] : [])),
  };
});
