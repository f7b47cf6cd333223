/** Where each gain comes from: the state that loses it, and the states that drive it. */

import { groupedBy } from "../../algebra/maps.ts";
import { sameSize, type Term } from "./terms.ts";

export interface Gain {
  term: Term;
  /** The state that loses what this one gains, or -1. */
  donor: number;
  /** The states that cause the gain: I in `beta*S*I`, and E in `sigma*E`. */
  causes: number[];
  /**
   * How much it looks like infection. `transfer`: contact moves individuals one for one. `conversion`: contact with no
   * equal loss, as for a predator. `remainder`: the susceptibles are written as what is left, as in `beta*I*(N - I)`.
   */
  contact: "transfer" | "conversion" | "remainder" | null;
  /** The losses that belong to it once its bracket is multiplied out: `-beta*I^2` for `beta*N*I`, or `-u*beta*S*I`. */
  depletion: Term[];
}

const total = (terms: readonly Term[]): number => terms.reduce((sum, term) => sum + term.coefficient, 0);

const shared = (a: Term, b: Term): number => [...a.parameters].filter((name) => b.parameters.has(name)).length;

const isMultiple = (term: Term, of: Term): boolean => shared(of, term) === of.parameters.size;

/** `terms[i]` are those of state i. Accumulators are the states not in `core`. */
export function gainsOf(terms: readonly Term[][], core: ReadonlySet<number>): Gain[] {
  const byShape = groupedBy(terms.flat(), (term) => term.shape);
  const isSupplied = terms.map((own) => own.some((term) => term.coefficient > 0 && term.drivers.length === 0));
  const renews = (i: number): boolean =>
    isSupplied[i] || terms[i].some((term) => term.coefficient > 0 && term.needs.join() === `${i}`);
  const feeds = (from: number, to: number): boolean =>
    terms[to].some((term) => term.coefficient > 0 && term.needs.join() === `${from}`);

  const gainFrom = (term: Term): Gain[] => {
    const alike = byShape.get(term.shape) as Term[];
    const inRateOf = (i: number): Term[] => alike.filter((other) => other.state === i);
    if (term.drivers.length <= 1) {
      const [source] = term.drivers;
      const matches = (loss: Term): boolean =>
        loss.coefficient < 0 && (shared(term, loss) > 0 || loss.parameters.size + term.parameters.size === 0);
      const donor = source !== undefined && source !== term.state && inRateOf(source).some(matches) ? source : -1;
      const depletion = donor < 0 ? depletionOf(term, terms[term.state]) : [];
      return [{ term, donor, causes: term.drivers, contact: depletion.length > 0 ? "remainder" : null, depletion }];
    }
    const lossesOf = (i: number): Term[] => inRateOf(i).filter(({ coefficient }) => coefficient < 0);
    const isPartOfLoss = (i: number): boolean => lossesOf(i).some((loss) => isMultiple(term, loss));
    const partners = term.needs.filter((i) => i !== term.state);
    // `-(1 - q)*S*I`, multiplied out, holds a positive term that is no gain. But crowding, `-r*S*I/K`, does not cancel
    // an infection that `S` loses.
    if (total(inRateOf(term.state)) <= 0 && (isPartOfLoss(term.state) || !partners.some(isPartOfLoss))) return [];
    const netLosers = partners.filter((i) => total(inRateOf(i)) < 0);
    // Births with an Allee effect hold a positive `S*I` too, which can outweigh the loss to infection.
    const losesIt = (i: number): boolean =>
      lossesOf(i).some(({ coefficient }) => sameSize(coefficient, term.coefficient));
    const losers = netLosers.length > 0 ? netLosers : partners.filter(losesIt);
    // A virus is lost along with the cell that it infects; the cell is the one that the infected do not produce.
    const donor = losers.find(renews) ?? losers.find((i) => !feeds(term.state, i)) ?? losers[0];
    const others = term.drivers.filter((i) => i !== donor);
    const unsupplied = others.length > 1 ? others.filter((i) => !isSupplied[i]) : others;
    const causes = term.needs.includes(term.state) ? [term.state] : unsupplied;
    if (donor === undefined) {
      return [{ term, donor: -1, causes, contact: "conversion", depletion: depletionOf(term, terms[term.state]) }];
    }
    const received = alike.filter((other) => !losers.includes(other.state));
    const gained = [term.coefficient, total(received), total(received.filter((other) => core.has(other.state)))];
    const lost = [total(inRateOf(donor)), ...inRateOf(donor).map((loss) => loss.coefficient)];
    const depletion = lossesOf(term.state).filter((loss) => isMultiple(loss, term));
    const oneForOne = gained.some((gain) => lost.some((loss) => sameSize(gain, loss)));
    return [{ term, donor, causes, contact: oneForOne ? "transfer" : "conversion", depletion }];
  };
  return terms.flat().flatMap((term) => (term.coefficient > 0 ? gainFrom(term) : []));
}

/** Losses of higher order that share the gain's driver and its parameters, but for a population size. */
function depletionOf(gain: Term, own: readonly Term[]): Term[] {
  const wanted = Math.max(gain.parameters.size - 1, Math.min(gain.parameters.size, 1));
  return own.filter(
    (loss) =>
      loss.coefficient < 0 &&
      loss.nonlinear &&
      loss.needs.some((i) => gain.needs.includes(i)) &&
      shared(gain, loss) >= wanted &&
      (wanted > 0 || loss.parameters.size <= 1),
  );
}
