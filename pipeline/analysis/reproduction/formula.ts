/** The spectral radius of F V⁻¹ as a formula, for the patterns that have one. */

import { toExpr } from "../../algebra/compact.ts";
import { evaluate } from "../../algebra/evaluate.ts";
import {
  add,
  call,
  div,
  type Expr,
  factorsOf,
  isNumber,
  isZero,
  mul,
  num,
  ONE,
  pow,
  product,
  sub,
  sum,
  ZERO,
} from "../../algebra/expr.ts";
import { rational } from "../../algebra/fraction.ts";
import { solve } from "../../algebra/matrix.ts";
import { quotientParts } from "../../algebra/print.ts";
import {
  evidentSign,
  factored,
  ifTractable,
  isIdenticallyZero,
  normalForm,
  simplify,
  symbolCount,
} from "../../algebra/simplify.ts";
import { sameTree } from "../../algebra/tree.ts";
import { stronglyConnected } from "../../numerics/eigen.ts";
import { rank } from "../../numerics/linear.ts";
import { arbitraryValue } from "../equilibria/terms.ts";

type Matrix = Expr[][];

const HALF = div(ONE, num(2));

/** The radius of each irreducible block of F V⁻¹, or null if one has no closed form. Throws `TooLarge` past the limits. */
export function blockRadii(F: Matrix, V: Matrix): { entries: number[]; radius: Expr }[] | null {
  const entries = [...F.keys()].filter((i) => !F[i].every(isZero));
  const times = solve(
    V,
    V.map((_, i) => entries.map((entry) => (entry === i ? ONE : ZERO))),
  );
  if (!times) return null;
  const K = multiply(
    entries.map((i) => F[i]),
    times,
  );
  const blocks = [];
  for (const block of irreducibleBlocks(K.length, (a, b) => !isZero(K[a][b]))) {
    const radius = radiusOfBlock(K, block);
    if (!radius) return null;
    blocks.push({ entries: block.map((a) => entries[a]), radius });
  }
  return blocks;
}

/** Those with a cycle, in order of their first row. */
export const irreducibleBlocks = (size: number, linked: (a: number, b: number) => boolean): number[][] =>
  stronglyConnected(size, linked)
    .filter(([first, ...others]) => others.length > 0 || linked(first, first))
    .sort((a, b) => a[0] - b[0]);

/** The classes that the generations of an irreducible block go through in turn: one, or hosts and then vectors. */
export function cyclicClasses(block: readonly number[], linked: (a: number, b: number) => boolean): number[][] {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  const depth = new Map([[block[0], 0]]);
  let period = 0;
  for (const [a, steps] of depth) {
    for (const b of block.filter((next) => linked(a, next))) {
      if (!depth.has(b)) depth.set(b, steps + 1);
      period = gcd(period, Math.abs(steps + 1 - (depth.get(b) as number)));
    }
  }
  return Array.from({ length: period }, (_, k) => block.filter((a) => (depth.get(a) as number) % period === k));
}

const multiply = (a: Matrix, b: Matrix): Matrix =>
  a.map((row) => b[0].map((_, j) => sum(row.map((entry, k) => mul(entry, b[k][j])))));

function radiusOfBlock(K: Matrix, block: number[]): Expr | null {
  const classes = cyclicClasses(block, (a, b) => !isZero(K[a][b]));
  const period = classes.length;
  // One full cycle, from the smallest class back to itself.
  const first = classes.indexOf(classes.reduce((a, b) => (b.length < a.length ? b : a)));
  const entry = (a: number, b: number): Expr => (period > 1 ? shortest(K[a][b]) : K[a][b]);
  const cycle = classes
    .map((_, k) => classes[(first + k) % period].map((a) => classes[(first + k + 1) % period].map((b) => entry(a, b))))
    .reduce(multiply);
  const radius = dominantEigenvalue(cycle);
  if (!radius || period === 1) return radius;
  return period === 2 ? squareRoot(radius) : pow(radius, div(ONE, num(period)));
}

/** A biting rate stands in both directions of transmission, and comes out of the root. */
function squareRoot(e: Expr): Expr {
  const plain = factorsOf(factored(e)).flatMap((factor) =>
    factor.kind === "pow" && factor.base.kind === "name" && isNumber(factor.exponent, 2) ? [factor.base] : [],
  );
  const rest = factorsOf(e).flatMap((factor) => {
    const base = factor.kind === "pow" && factor.exponent.kind === "num" ? factor.base : factor;
    return plain.some((name) => sameTree(name, base)) ? [] : [factor];
  });
  const outside = product(plain);
  const exact = isIdenticallyZero(sub(mul(outside, outside, ...rest), e));
  return exact ? mul(outside, call("sqrt", product(rest))) : call("sqrt", e);
}

/** The trace for rank one, and the larger root of a quadratic for rank two. */
function dominantEigenvalue(M: Matrix): Expr | null {
  const n = M.length;
  const arbitrary = M.flat().map((entry) => evaluate(entry, arbitraryValue));
  const order = arbitrary.every(Number.isFinite) ? rank(arbitrary, n, n) : n;
  const trace = shortest(sum(M.map((row, i) => row[i])));
  if (order <= 1) return trace;
  if (order > 2) return null;
  const square = (e: Expr): Expr => pow(e, num(2));
  if (n === 2) {
    const [[a, b], [c, d]] = M.map((row) => row.map(shortest));
    // A factor that all four entries share goes in front.
    const shared = commonFactor([a, b, c, d].filter((entry) => !isZero(entry)));
    const [a1, b1, c1, d1] = [a, b, c, d].map((entry) => shortest(div(entry, shared)));
    const gap = simplify(isZero(a1) ? d1 : sub(a1, d1));
    const discriminant = add(square(gap), shortest(mul(num(4), b1, c1)));
    const root = ifTractable(() => exactRoot(discriminant));
    const radius = mul(HALF, shared, add(simplify(add(a1, d1)), root ?? call("sqrt", discriminant)));
    return root ? simplify(radius) : radius;
  }
  const minors = M.flatMap((_, i) => M.slice(0, i).map((_, j) => sub(mul(M[i][j], M[j][i]), mul(M[i][i], M[j][j]))));
  return mul(HALF, add(trace, call("sqrt", add(square(trace), shortest(mul(num(4), sum(minors)))))));
}

/** The square root of an evident square of something positive, as symmetric groups give. */
function exactRoot(e: Expr): Expr | undefined {
  const { above, below, factors } = normalForm(e);
  const [top, bottom] = [above, below].map((whole) => Math.sqrt(Number(whole)));
  if (![top, bottom, ...[...factors.values()].map(({ power }) => power / 2)].every(Number.isInteger)) return undefined;
  const halved = new Map([...factors].map(([key, part]) => [key, { ...part, power: part.power / 2 }]));
  const root = toExpr(rational(BigInt(top), BigInt(bottom), halved));
  return evidentSign(root) === null ? undefined : root;
}

/** Only plain positive factors, since the factor leaves a square root. */
function commonFactor([first, ...others]: Expr[]): Expr {
  const size = (list: Expr[]): number => list.reduce((count, e) => count + symbolCount(e), 0);
  const inAll = (factor: Expr): boolean =>
    [first, ...others].every((entry) => size([factored(div(entry, factor))]) < size([factored(entry)]));
  return product(
    factorsOf(factored(first)).filter((factor) => factor.kind !== "num" && evidentSign(factor) === 1 && inAll(factor)),
  );
}

/** The shorter of the whole simplified, and the sum of its routes of infection with their common factor in front. */
function shortest(e: Expr): Expr {
  const whole = simplify(e);
  if (e.kind === "mul") return [whole, merged(e)].reduce((a, b) => (symbolCount(b) <= symbolCount(a) ? b : a));
  if (e.kind !== "add") return whole;
  const routes = e.terms.map(factored);
  const shared = commonFactor(routes);
  const grouped = mul(shared, sum(routes.map((route) => factored(div(route, shared)))));
  return symbolCount(grouped) < symbolCount(whole) ? grouped : whole;
}

/** A product with like factors cancelled or joined, and its brackets left as they are. */
function merged(e: Expr): Expr {
  const isRoutes = (factor: Expr): boolean =>
    factor.kind === "add" && factor.terms.some((term) => quotientParts(term).below.length > 0);
  const factors = factorsOf(e);
  return mul(factored(product(factors.filter((factor) => !isRoutes(factor)))), ...factors.filter(isRoutes));
}
