/** Short forms of sums over routes of infection. Exact algebra is tried only on parts small enough to gain from it. */
import { toExpr } from "../../algebra/compact.ts";
import { call, type Expr, factorsOf, isNumber, mul, product, sum, termsOf } from "../../algebra/expr.ts";
import { rational } from "../../algebra/fraction.ts";
import { quotientParts } from "../../algebra/print.ts";
import { evidentSign, factored, ifTractable, normalForm, simplify, symbolCount } from "../../algebra/simplify.ts";
import { sameTree } from "../../algebra/tree.ts";

/** Multiplying out a longer expression takes seconds, and what comes back is no shorter. */
const MAX_SIMPLIFIED = 70;

const isSmall = (e: Expr): boolean => symbolCount(e) <= MAX_SIMPLIFIED;
const shorter = (a: Expr, b: Expr): Expr => (symbolCount(b) < symbolCount(a) ? b : a);

export const isPositive = (e: Expr): boolean => isSmall(e) && evidentSign(e) === 1;

export const simplifyIfSmall = (e: Expr): Expr => (isSmall(e) ? simplify(e) : e);

/** The shortest of the whole simplified, and the sum of its routes with their common factor in front. */
export function shortest(e: Expr): Expr {
  if (e.kind === "mul") return shorter(merged(e), simplifyIfSmall(e));
  if (e.kind !== "add") return simplifyIfSmall(e);
  return shorter(simplifyIfSmall(e), merged(gathered(sum(e.terms.map(shortest)))));
}

const isRoutes = (factor: Expr): boolean =>
  factor.kind === "add" && factor.terms.some((term) => quotientParts(term).below.length > 0);

/** A product with like factors cancelled or joined, and each bracket of routes shortened on its own. */
function merged(e: Expr): Expr {
  const factors = factorsOf(e).flatMap((factor) => (isRoutes(factor) ? factorsOf(shortestRoutes(factor)) : [factor]));
  const plain = product(factors.filter((factor) => !isRoutes(factor)));
  return mul(shorter(factored(plain), plain), ...factors.filter(isRoutes));
}

function shortestRoutes(routes: Expr): Expr {
  return shorter(gathered(sum(termsOf(routes).map(shortest))), simplifyIfSmall(routes));
}

/** A sum with the factor that its terms share in front, and no other change. */
export function gathered(e: Expr): Expr {
  if (e.kind !== "add") return e;
  const { shared, rest } = withCommonFactor(e.terms);
  return mul(shared, sum(rest));
}

/** Takes out the factors that are written in every one of the expressions, of those that are `allowed`. */
export function withCommonFactor(
  parts: readonly Expr[],
  allowed = (_: Expr): boolean => true,
): { shared: Expr; rest: Expr[] } {
  const lists = parts.map((part) => [...factorsOf(part)]);
  const shared: Expr[] = [];
  for (const factor of factorsOf(parts[0])) {
    const places = lists.map((list) => list.findIndex((other) => sameTree(other, factor)));
    if (places.includes(-1) || !allowed(factor)) continue;
    shared.push(factor);
    for (const [k, place] of places.entries()) lists[k].splice(place, 1);
  }
  return { shared: product(shared), rest: lists.map(product) };
}

/** A biting rate stands in both directions of transmission, and comes out of the root. */
export function squareRoot(e: Expr): Expr {
  const isSquare = (factor: Expr): boolean =>
    factor.kind === "pow" && factor.base.kind === "name" && isNumber(factor.exponent, 2);
  const outside = factorsOf(e).flatMap((factor) => (factor.kind === "pow" && isSquare(factor) ? [factor.base] : []));
  return mul(...outside, call("sqrt", product(factorsOf(e).filter((factor) => !isSquare(factor)))));
}

/** The square root of an evident square of something positive, as symmetric groups give. */
export function exactRoot(e: Expr): Expr | undefined {
  const fraction = isSmall(e) ? ifTractable(() => normalForm(e)) : undefined;
  if (!fraction) return undefined;
  const [top, bottom] = [fraction.above, fraction.below].map((whole) => Math.sqrt(Number(whole)));
  const halved = new Map([...fraction.factors].map(([key, part]) => [key, { ...part, power: part.power / 2 }]));
  if (![top, bottom, ...[...halved.values()].map(({ power }) => power)].every(Number.isInteger)) return undefined;
  const root = toExpr(rational(BigInt(top), BigInt(bottom), halved));
  return evidentSign(root) === null ? undefined : root;
}
