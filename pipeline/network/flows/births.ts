/**
 * Births in proportion to a population. `mu*N - mu*S` and `mu*(I + R)` are the same function, but the first says that
 * people are born and die, not that they move from I and R to S. This is the one place where spelling decides a flow.
 */
import { type Expr, termsOf } from "../../algebra/expr.ts";
import type { Expander } from "../../algebra/terms/expander.ts";
import { byKernel, collected, factorsKey, type Term } from "../../algebra/terms/terms.ts";
import { blocksOf } from "./pairing.ts";

/** The one state that a term is proportional to, if there is just one. */
function parentOf(term: Term, states: ReadonlySet<string>): string | undefined {
  const own = term.kernel.filter(({ key }) => states.has(key));
  return own.length === 1 && own[0].power === 1 ? own[0].key : undefined;
}

/** The terms of a state's rate that are births from a population which includes that state. */
export function populationBirths(state: string, rate: Expr, states: ReadonlySet<string>, expander: Expander): Term[] {
  const isOwn = (term: Term): boolean => parentOf(term, states) === state;
  const isBirth = (piece: Expr): boolean => {
    const terms = expander.expand(piece);
    const own = blocksOf(terms.filter(isOwn));
    return byKernel(terms).size > 1 && own.length > 0 && own.every((block) => block[0].weight > 0);
  };
  const pieces = termsOf(rate).filter(isBirth);
  if (pieces.length > 0) return collected(pieces.flatMap(expander.expand));

  // The same, multiplied out: the state's own births then cancel against its deaths.
  const linear = expander.written(rate).filter((term) => term.kernel.length === 1 && parentOf(term, states));
  const rateKey = (term: Term): string => `${term.weight} ${factorsKey(term.constants)}`;
  const own = new Set(linear.filter(isOwn).map(rateKey));
  const cancelled = linear.filter(
    (term) => term.weight > 0 && own.has(rateKey(term)) && own.has(rateKey({ ...term, weight: -term.weight })),
  );
  return cancelled.every(isOwn) ? [] : collected(cancelled);
}
