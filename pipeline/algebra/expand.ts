/** Multiplying out, with denominators and function calls left whole. */
import { type Expr, mul, ONE, termsOf } from "./expr.ts";
import { TooLarge } from "./polynomial.ts";

/** A 200-state equation with a full contact matrix has a few hundred terms. */
const MAX_TERMS = 20_000;

/** The signed terms whose sum is `e`; like terms are not collected. Throws `TooLarge` past a limit. */
export function expandTerms(e: Expr): Expr[] {
  if (e.kind === "add") return e.terms.flatMap(expandTerms);
  if (e.kind !== "mul") return [...termsOf(e)];
  let terms: Expr[] = [ONE];
  for (const factor of e.factors) {
    const parts = expandTerms(factor);
    if (terms.length * parts.length > MAX_TERMS) throw new TooLarge();
    terms = terms.flatMap((term) => parts.map((part) => mul(term, part)));
  }
  return terms;
}
