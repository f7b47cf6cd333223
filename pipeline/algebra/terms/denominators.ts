/** Undoes a common denominator: `gamma*I*S/N + gamma*I*I/N + gamma*I*R/N` is `gamma*I` when N is `S + I + R`. */
import { divides, type Factor, minus, over, sameWeight, type Term, termKey, times } from "./terms.ts";

type Summands = (factor: Factor) => Term[] | undefined;

/** Each rewrite makes the sum shorter or keeps its length, so this bounds only the second kind. */
const REWRITES_PER_TERM = 2;

/** Rewrites with `D/D = 1` for as long as that shortens the sum. */
export function cancelDenominators(collectedTerms: Term[], summands: Summands): Term[] {
  let terms = collectedTerms;
  for (let left = REWRITES_PER_TERM * terms.length; left > 0 && terms.length > 1; left--) {
    const zero = shorteningZero(terms, summands);
    if (!zero) break;
    terms = minus(terms, zero);
  }
  return terms;
}

/** A multiple of `D/D - 1` that cancels more of the terms than it adds. */
function shorteningZero(terms: Term[], summands: Summands): Term[] | undefined {
  const weights = new Map(terms.map((term) => [termKey(term), term.weight]));
  for (const term of terms) {
    for (const factor of [...term.constants, ...term.kernel]) {
      const parts = factor.power < 0 ? summands(factor) : undefined;
      if (!parts || parts.length >= 2 * terms.length) continue;
      // On a tie `S*I/(1 + I)` is kept and not `S/(1 + I)`; with no constant in the denominator, `S*I/N` and not `I`.
      const unwanted = 1 + parts.findIndex(({ kernel }) => kernel.length === 0);
      const unit = [{ ...factor, power: 1 }];
      const varies = term.kernel.includes(factor);
      const denominator: Term = { weight: 1, constants: varies ? [] : unit, kernel: varies ? unit : [] };
      for (const part of parts.filter(({ kernel }) => divides(kernel, term.kernel))) {
        const quotient = over(term, part);
        const bare = times({ ...quotient, weight: -quotient.weight }, denominator);
        const zero = [bare, ...parts.map((each) => times(quotient, each))];
        const changes = zero.map((each) => lengthChange(weights.get(termKey(each)), each.weight));
        const change = changes.reduce((total, each) => total + each, 0);
        if (change < 0 || (change === 0 && changes[unwanted] < 0)) return zero;
      }
    }
  }
  return undefined;
}

const lengthChange = (held: number | undefined, taken: number): number =>
  held === undefined ? 1 : sameWeight(held, taken) ? -1 : 0;
