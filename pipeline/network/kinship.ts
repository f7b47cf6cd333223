/** Signs that states count the same individuals. They outlast a slip that breaks the transfer between two classes. */
import { sum, sym } from "../algebra/expr.ts";
import { groupedBy } from "../algebra/maps.ts";
import { factorsKey, sameWeight, type Term } from "../algebra/terms/terms.ts";
import { dependsOn, substitute } from "../algebra/tree.ts";
import { initialState } from "../model/values.ts";
import { sharedPart } from "./derived-model.ts";
import { reachedFrom } from "./equations.ts";
import { rateKey } from "./flows/births.ts";
import { joinedBy, LEFT_OUT } from "./flows/transfers.ts";
import { networkOf } from "./network.ts";

/** A denominator adds the states up, individuals move between them, or they die at one rate. */
export type Kinship = "total" | "moves" | "deaths";

export interface Kinships {
  /** The signs that join the two states, directly or through others. */
  between(a: number, b: number): Kinship[];
  /** The states that any chain of signs joins to this one, with it, in state order. */
  of(state: number): number[];
  /** The states that lose individuals to the outside at this term's rate per head. */
  dyingAt(term: Term): number[];
}

export const kinshipsOf = sharedPart((model): Kinships => {
  const { equations, transfers, moves, totals, infected } = networkOf(model);
  const { states, expander } = equations;
  const stateOf = ({ kernel }: Term): number => states.indexOf(factorsKey(kernel));
  const deaths = groupedBy(
    transfers.filter(({ from, to, terms }) => to === null && stateOf(terms[0]) === from),
    ({ terms }) => rateKey(terms[0]),
  );
  const dyingAt = (term: Term): number[] => (deaths.get(rateKey(term)) ?? []).flatMap(({ from }) => from ?? []);
  const divisors = new Map(equations.terms.flat().flatMap(({ kernel }) => kernel.map((each) => [each.key, each])));
  const isTotal = (parts: Term[]): boolean =>
    parts.every(
      (part) => stateOf(part) >= 0 && part.constants.length === 0 && sameWeight(part.weight, parts[0].weight),
    );
  const sums = [...divisors.values()].map((factor) => expander.summands(factor) ?? []).filter(isTotal);
  const isOfInfected = (dying: number[]): boolean => dying.every((i) => infected.includes(i));
  const links: Record<Kinship, number[][]> = {
    total: [...sums.map((parts) => parts.map(stateOf)), ...totals.map(({ members }) => members)],
    moves: moves.map(({ from, to }) => [from, to]),
    // Two written numbers may be equal by chance, and what is inside an infected cell dies with the cell.
    deaths: [...deaths.values()].flatMap(([{ terms }]) =>
      terms[0].constants.length > 0 && !isOfInfected(dyingAt(terms[0])) ? [dyingAt(terms[0])] : [],
    ),
  };
  const joined = (state: number, groups: number[][]): Set<number> =>
    reachedFrom([state], (i) => groups.filter((group) => group.includes(i)).flat());
  const signs = Object.keys(links) as Kinship[];
  return {
    between: (a, b) => signs.filter((sign) => joined(a, links[sign]).has(b)),
    of: (state) => [...joined(state, Object.values(links).flat())].sort((a, b) => a - b),
    dyingAt,
  };
});

/**
 * The states that stand for a whole population: its totals, and an `N` whose classes are not all in the model. Such a
 * state starts no smaller than the classes, gains nothing from them, and they cannot outgrow it by a rate of their own.
 */
export const wholesOf = sharedPart((model): number[] => {
  const { equations, moves, totals, core, infected } = networkOf(model);
  const { states, terms, rates, driversOf, expander } = equations;
  const start = initialState(model);
  const holds = (whole: number, members: number[]): boolean => {
    const isLinked = members.some((i) => dependsOn(rates[i], states[whole]) || dependsOn(rates[whole], states[i]));
    if (!isLinked || infected.includes(whole) || !members.some((i) => infected.includes(i))) return false;
    if (start[whole] < (1 - LEFT_OUT) * members.reduce((all, i) => all + start[i], 0)) return false;
    const filled = new Map([[states[whole], sum(members.map((i) => sym(states[i])))]]);
    const own = new Set(terms[whole].flatMap(({ constants }) => constants.map(({ key }) => key)));
    return expander
      .expand(substitute(sum(members.map((i) => rates[i])), filled))
      .every(({ weight, constants }) => weight < 0 || constants.some(({ key }) => own.has(key)));
  };
  const isAloof = (state: number): boolean =>
    terms[state].every((term) => {
      const drivers = driversOf(term);
      return drivers.every((i) => i === state) || (drivers.length === 1 && term.weight < 0);
    });
  const groupsBeside = (state: number): number[][] => joinedBy(moves, core.toSpliced(core.indexOf(state), 1));
  const open = core.filter((i) => start[i] !== 0 && isAloof(i) && groupsBeside(i).some((group) => holds(i, group)));
  return [...new Set([...totals.map(({ state }) => state), ...open])];
});
