/** Short forms and exact tests, which give up quietly where the algebra grows too large. */
import { symbolCount, toExpr } from "./compact.ts";
import { type Expr, isZero, num, sum, termsOf } from "./expr.ts";
import { type Fraction, fractionOf, isZeroFraction, TooLarge, variableToExpr } from "./fraction.ts";
import { FUNCTIONS } from "./functions.ts";
import { variablesOf } from "./polynomial.ts";
import { mapChildren, memoised } from "./tree.ts";

export { symbolCount };

/** The result of a symbolic step, or undefined if it grows too large or divides by zero. */
export function ifTractable<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof TooLarge || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Simplifies inside calls and general powers, so that equal parts get equal text. */
const tidyInside: (e: Expr) => Expr = memoised<Expr>((e, recurse) => {
  if (e.kind === "pow" && e.exponent.kind !== "num") return mapChildren(e, factored);
  if (e.kind !== "call") return mapChildren(e, recurse);
  const tidy = mapChildren(e, factored);
  if (tidy.kind !== "call" || tidy.args.length === 0) return tidy;
  const values = tidy.args.flatMap((arg) => (arg.kind === "num" ? [arg.value] : []));
  const value = values.length === tidy.args.length ? FUNCTIONS.get(tidy.fn)?.apply(...values) : undefined;
  return value !== undefined && Number.isInteger(value) ? num(value) : tidy;
});

/** The canonical form of an expression. Throws `TooLarge` past the limits, and a RangeError for a division by zero. */
export const normalForm = (e: Expr): Fraction => fractionOf(tidyInside(e));

/** One fully factored fraction, or `e` itself if that grows too large. */
export const factored = (e: Expr): Expr => ifTractable(() => toExpr(normalForm(e))) ?? e;

/** The shortest of the factored form, the sum of factored terms, and `e` itself. */
export function simplify(e: Expr): Expr {
  const forms = [factored(e), e];
  if (e.kind === "add" && !isZero(forms[0])) forms.push(sum(termsOf(e).map(factored)));
  return forms.reduce((best, form) => (symbolCount(form) < symbolCount(best) ? form : best));
}

/** True is a proof. False means only that the algebra did not show it. */
export const isIdenticallyZero = (e: Expr): boolean => ifTractable(() => isZeroFraction(normalForm(e))) ?? false;

/** The sign for all positive values of the names, where the factored form shows it; otherwise null. */
export function evidentSign(e: Expr): -1 | 0 | 1 | null {
  const fraction = ifTractable(() => normalForm(e));
  if (!fraction) return null;
  for (const { polynomial } of fraction.factors.values()) {
    if (polynomial.some((term) => term.coefficient < 0n)) return null;
    if (!variablesOf(polynomial).map(variableToExpr).every(isPositiveAtom)) return null;
  }
  return fraction.above === 0n ? 0 : fraction.above > 0n ? 1 : -1;
}

function isPositiveAtom(e: Expr): boolean {
  if (e.kind === "pow") return evidentSign(e.base) === 1;
  if (e.kind !== "call") return true;
  return (
    e.fn === "exp" ||
    e.fn === "pi" ||
    (["sqrt", "min", "max"].includes(e.fn) && e.args.every((a) => evidentSign(a) === 1))
  );
}
