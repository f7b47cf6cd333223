/** How a printed formula differs from ours, in the simplest words that are true. */

import { toExpr } from "../../algebra/compact.ts";
import { expandTerms } from "../../algebra/expand.ts";
import {
  call,
  div,
  type Expr,
  isNumber,
  isZero,
  mul,
  neg,
  num,
  pow,
  product,
  sub,
  sum,
  sym,
  termsOf,
} from "../../algebra/expr.ts";
import { isZeroFraction, rational, total } from "../../algebra/fraction.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { quotientParts, toText } from "../../algebra/print.ts";
import { factored, ifTractable, isIdenticallyZero, normalForm, simplify, symbolCount } from "../../algebra/simplify.ts";
import { namesIn, nodesWhere } from "../../algebra/tree.ts";
import type { Prose } from "../../network/outcome.ts";
import { type Slip, slipsOf } from "./slips.ts";
import { shown } from "./words.ts";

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

export function describeDifference({ printed, ours, writtenOut, names, isRight }: Formulas): Prose | undefined {
  if (!isZero(printed) && isRight(neg(printed))) return "has the opposite sign";
  if (ours && isZero(printed))
    return symbolCount(ours) <= READABLE ? `is 0 in place of ${shown(ours)}` : "should not be 0";
  if (ours && isIdenticallyZero(ours)) return "should be 0";
  if (!isZero(printed) && isRight(call("sqrt", printed))) return "is the square of ours";
  if (!isZero(printed) && isRight(pow(printed, num(2)))) return "is the square root of ours";
  const ratio = ours && factored(div(printed, ours));
  const [best] = [
    ours && termsApart(printed, ours),
    writtenOut && termsApart(...writtenOut),
    // A ratio with a sum in it hides a missing term.
    ratio && nodesWhere(ratio, (node) => node.kind === "add").length <= (symbolCount(ratio) <= SHORT ? 1 : 0)
      ? { words: describeRatio(ratio), size: symbolCount(ratio) + 0.5 }
      : undefined,
  ]
    .filter((account) => account !== undefined)
    .sort((a, b) => a.size - b.size);
  if (best && best.size <= SHORT) return best.words;
  const slip =
    symbolCount(printed) <= SEARCHED ? slipsOf(printed, names).find(({ formula }) => isRight(formula)) : undefined;
  if (slip) return describeRepair(slip);
  for (const name of symbolCount(printed) <= SEARCHED ? names : []) {
    if (isRight(mul(printed, sym(name)))) return `lacks the factor ${shown(name)}`;
    if (isRight(div(printed, sym(name)))) return `lacks the divisor ${shown(name)}`;
  }
  if (best && best.size <= READABLE) return best.words;
  const rest = best && ours && simplify(sub(printed, ours));
  return rest && symbolCount(rest) <= READABLE ? `is ours plus ${shown(rest)}` : undefined;
}

function describeRatio(ratio: Expr): Prose {
  const { above, below } = quotientParts(ratio);
  const [extra, lacking] = [product(above), product(below)];
  if (isNumber(extra, 1)) return `lacks the factor ${shown(lacking)}`;
  if (isNumber(lacking, 1)) return `has an extra factor ${shown(extra)}`;
  return `is ours times ${shown(ratio)}`;
}

/** The slip turns the printed formula into the right one. */
function describeRepair({ kind, part, other, below }: Slip): Prose {
  if (kind === "name" && other) return `has ${shown(part)} where ${shown(other)} belongs`;
  if (kind === "sign") return `has the opposite sign on the term ${shown(part)}`;
  if (kind === "term") return `has an extra term ${shown(part)}`;
  if (kind === "inverse") return `has ${shown(part)} on the wrong side of the line`;
  return kind === "factor"
    ? `has an extra ${below ? "divisor" : "factor"} ${shown(part)}`
    : `should have no brackets around ${shown(part)}`;
}

/** The terms of each side that the other does not have, once both are multiplied out; undefined if they share none. */
function termsApart(printed: Expr, ours: Expr): { words: Prose; size: number } | undefined {
  return ifTractable(() => {
    const [left, right] = [printed, ours].map(collected);
    const only = (own: typeof left, other: typeof left): Expr[] =>
      [...own].filter(([key, term]) => toText(other.get(key) ?? num(0)) !== toText(term)).map(([, term]) => term);
    if (only(left, right).length === left.size && only(right, left).length === right.size) return undefined;
    const [extra, lacking] = [only(left, right), only(right, left)].map(overOwnDenominators);
    const terms = (e: Expr): Prose => `${termsOf(e).length > 1 ? "terms" : "term"} ${shown(e)}`;
    const size = [extra, lacking].reduce((all, e) => all + (isZero(e) ? 0 : symbolCount(e)), 0);
    if (isZero(extra)) return isZero(lacking) ? undefined : { size, words: `lacks the ${terms(lacking)}` };
    if (isZero(lacking)) return { size, words: `has the extra ${terms(extra)}` };
    if (isIdenticallyZero(sum([extra, lacking])))
      return { size: size / 2, words: `has the opposite sign on the ${terms(extra)}` };
    return { size, words: `has ${shown(extra)} in place of ${shown(lacking)}` };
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

export const namesOf = (exprs: readonly (Expr | undefined)[]): string[] => [
  ...new Set(exprs.flatMap((e) => (e ? [...namesIn(e)] : []))),
];
