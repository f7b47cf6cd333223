/** How a printed formula differs from ours, in the simplest way that is true. */

import { toExpr } from "../../algebra/compact.ts";
import { expandTerms } from "../../algebra/expand.ts";
import { call, div, type Expr, isZero, mul, neg, num, pow, product, sub, sum, sym } from "../../algebra/expr.ts";
import { isZeroFraction, rational, total } from "../../algebra/fraction.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { quotientParts, toText } from "../../algebra/print.ts";
import { factored, ifTractable, isIdenticallyZero, normalForm, simplify, symbolCount } from "../../algebra/simplify.ts";
import { nodesWhere } from "../../algebra/tree.ts";
import type { FormulaDifference } from "./facts.ts";
import { slipsOf } from "./slips.ts";

/** In symbols: a difference or ratio this short is the whole story, and one longer than `READABLE` tells none. */
const SHORT = 4;
export const READABLE = 45;
/** Formulas with more symbols are not searched for a single slip. */
const SEARCHED = 120;

export interface Formulas {
  printed: Expr;
  /** Our formula, where there is one. */
  ours?: Expr;
  /** Both sides with their totals written out, which may leave less apart. */
  writtenOut?: [Expr, Expr];
  /** Names that may have been meant in place of a printed one. */
  names: string[];
  isRight(candidate: Expr): boolean;
}

export function differenceOf({ printed, ours, writtenOut, names, isRight }: Formulas): FormulaDifference | undefined {
  if (!isZero(printed) && isRight(neg(printed))) return { kind: "oppositeSign" };
  if (ours && isZero(printed)) return { kind: "zero", ours: symbolCount(ours) <= READABLE ? ours : undefined };
  if (ours && isIdenticallyZero(ours)) return { kind: "shouldBeZero" };
  if (!isZero(printed) && isRight(call("sqrt", printed))) return { kind: "square" };
  if (!isZero(printed) && isRight(pow(printed, num(2)))) return { kind: "squareRoot" };
  const ratio = ours && factored(div(printed, ours));
  const [best] = [
    ours && termsApart(printed, ours),
    writtenOut && termsApart(...writtenOut),
    // A ratio with a sum in it hides a missing term.
    ratio && nodesWhere(ratio, (node) => node.kind === "add").length <= (symbolCount(ratio) <= SHORT ? 1 : 0)
      ? { difference: { kind: "ratio", ratio } as const, size: symbolCount(ratio) + 0.5 }
      : undefined,
  ]
    .filter((account) => account !== undefined)
    .sort((a, b) => a.size - b.size);
  if (best && best.size <= SHORT) return best.difference;
  const slip =
    symbolCount(printed) <= SEARCHED ? slipsOf(printed, names).find(({ formula }) => isRight(formula)) : undefined;
  if (slip) return { kind: "slip", slip };
  for (const name of symbolCount(printed) <= SEARCHED ? names : []) {
    if (isRight(mul(printed, sym(name)))) return { kind: "lacks", part: "factor", name };
    if (isRight(div(printed, sym(name)))) return { kind: "lacks", part: "divisor", name };
  }
  if (best && best.size <= READABLE) return best.difference;
  const rest = best && ours && simplify(sub(printed, ours));
  return rest && symbolCount(rest) <= READABLE ? { kind: "offset", rest } : undefined;
}

/** The terms of each side that the other does not have, once both are multiplied out; undefined if they share none. */
function termsApart(printed: Expr, ours: Expr): { difference: FormulaDifference; size: number } | undefined {
  return ifTractable((): ReturnType<typeof termsApart> => {
    const [left, right] = [printed, ours].map(collected);
    const only = (own: typeof left, other: typeof left): Expr[] =>
      [...own].filter(([key, term]) => toText(other.get(key) ?? num(0)) !== toText(term)).map(([, term]) => term);
    if (only(left, right).length === left.size && only(right, left).length === right.size) return undefined;
    const [extra, lacking] = [only(left, right), only(right, left)].map(overOwnDenominators);
    const size = [extra, lacking].reduce((all, e) => all + (isZero(e) ? 0 : symbolCount(e)), 0);
    if (isZero(extra) && isZero(lacking)) return undefined;
    return !isZero(extra) && !isZero(lacking) && isIdenticallyZero(sum([extra, lacking]))
      ? { size: size / 2, difference: { kind: "oppositeTerms", terms: extra } }
      : { size, difference: { kind: "terms", extra, lacking } };
  });
}

/** Terms are gathered only with those of the same denominator, as they would be on paper. */
function overOwnDenominators(terms: Expr[]): Expr {
  const groups = groupedBy(terms, (term) => toText(product(quotientParts(term).below)));
  return sum([...groups.values()].map((group) => simplify(sum(group))));
}

function collected(e: Expr): Map<string, Expr> {
  const groups = groupedBy(expandTerms(e).map(normalForm), ({ factors }) => toText(toExpr(rational(1n, 1n, factors))));
  const totals = [...groups].map(([key, terms]) => [key, total(terms)] as const);
  return new Map(totals.filter(([, term]) => !isZeroFraction(term)).map(([key, term]) => [key, toExpr(term)]));
}
