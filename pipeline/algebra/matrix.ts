/** Exact linear algebra on small, sparse matrices of expressions. Each function throws `TooLarge` past the limits. */
import { toExpr } from "./compact.ts";
import { type Expr, neg, sub, sym, ZERO } from "./expr.ts";
import {
  denominatorOf,
  type Fraction,
  fractionDifference,
  fractionProduct,
  fractionQuotient,
  fromPolynomial,
  isZeroFraction,
  negated,
  numeratorOf,
  rational,
  TooLarge,
  total,
} from "./fraction.ts";
import { coefficientsIn, degreeIn, variablesOf } from "./polynomial.ts";
import { normalForm } from "./simplify.ts";

type Matrix = readonly (readonly Expr[])[];

/** Row operations and minors that one call may use: enough for any formula that a person would read. */
const MAX_STEPS = 4000;

const weight = (f: Fraction): number => [...f.factors.values()].reduce((n, part) => n + part.polynomial.length, 0);

/** X with A·X = B, or undefined if A is singular for all values. */
export function solve(a: Matrix, b: Matrix): Expr[][] | undefined {
  const n = a.length;
  const rows = a.map((row, i) => [...row, ...b[i]].map(normalForm));
  const cost = (row: Fraction[], k: number): number =>
    row.slice(0, n).filter((f) => !isZeroFraction(f)).length * 100 + weight(row[k]);
  let steps = 0;
  for (let k = 0; k < n; k++) {
    const usable = rows.slice(k).filter((row) => !isZeroFraction(row[k]));
    if (usable.length === 0) return undefined;
    const pivot = usable.reduce((best, row) => (cost(row, k) < cost(best, k) ? row : best));
    rows[rows.indexOf(pivot)] = rows[k];
    rows[k] = pivot.map((entry) => fractionQuotient(entry, pivot[k]));
    for (const [i, row] of rows.entries()) {
      if (i === k || isZeroFraction(row[k])) continue;
      rows[i] = row.map((entry, j) => {
        if (isZeroFraction(rows[k][j])) return entry;
        if (++steps > MAX_STEPS) throw new TooLarge();
        return fractionDifference(entry, fractionProduct(row[k], rows[k][j]));
      });
    }
  }
  return rows.map((row) => row.slice(n).map(toExpr));
}

/** Expansion by minors, each worked out once, which needs no division and suits sparse rows. */
function determinantFraction(a: Matrix): Fraction {
  const rows = a.map((row) => row.map(normalForm));
  const minors = new Map<string, Fraction>();
  const minor = (columns: number[]): Fraction => {
    if (columns.length === 0) return rational(1n);
    const key = columns.join();
    if (!minors.has(key)) {
      if (minors.size > MAX_STEPS) throw new TooLarge();
      const row = rows[rows.length - columns.length];
      const terms = columns.map((j, place) => {
        if (isZeroFraction(row[j])) return row[j];
        return fractionProduct(place % 2 === 0 ? row[j] : negated(row[j]), minor(columns.toSpliced(place, 1)));
      });
      minors.set(key, total(terms));
    }
    return minors.get(key) as Fraction;
  };
  return minor(rows.map((_, j) => j));
}

export const determinant = (a: Matrix): Expr => toExpr(determinantFraction(a));

/** No model can declare this name, since a declared name has no dot. */
const EIGENVALUE = "eigen.value";

/** The coefficients of det(λI - A), from the leading 1 down to the constant. */
export function characteristicPolynomial(a: Matrix): Expr[] {
  const shifted = a.map((row, i) => row.map((entry, j) => (i === j ? sub(sym(EIGENVALUE), entry) : neg(entry))));
  return coefficientsOfFraction(determinantFraction(shifted), EIGENVALUE)?.reverse() ?? [];
}

/** The coefficient of each power of `name`, lowest first, or undefined if `e` is no polynomial in it. */
export const coefficientsOf = (e: Expr, name: string): Expr[] | undefined =>
  coefficientsOfFraction(normalForm(e), name);

function coefficientsOfFraction(f: Fraction, name: string): Expr[] | undefined {
  if (isZeroFraction(f)) return [ZERO];
  const [above, below] = [numeratorOf(f), denominatorOf(f)];
  const hidesName = (v: string): boolean => v !== name && v.split(/[^\p{L}\d_.]+/u).includes(name);
  if (degreeIn(below, name) > 0 || [...variablesOf(above), ...variablesOf(below)].some(hidesName)) return undefined;
  const known = [...f.factors.values()].map((part) => part.polynomial);
  const denominator = fromPolynomial(below, known);
  return coefficientsIn(above, name).map((coefficient) =>
    toExpr(fractionQuotient(fromPolynomial(coefficient, known), denominator)),
  );
}
