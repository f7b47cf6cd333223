/** The spectral radius of F V⁻¹ as a formula, for the patterns that have one. */

import { evaluate } from "../../algebra/evaluate.ts";
import { add, call, div, type Expr, isZero, mul, neg, num, ONE, pow, sub, sum, ZERO } from "../../algebra/expr.ts";
import { TooLarge } from "../../algebra/fraction.ts";
import { solve } from "../../algebra/matrix.ts";
import { symbolCount } from "../../algebra/simplify.ts";
import { arbitraryValue } from "../../network/typical-values.ts";
import { stronglyConnected } from "../../numerics/eigen.ts";
import { rank } from "../../numerics/linear.ts";
import { exactRoot, isPositive, shortest, simplifyIfSmall, squareRoot, withCommonFactor } from "./shorten.ts";

type Matrix = Expr[][];

const HALF = div(ONE, num(2));
/** The most symbols, before shortening, that a formula is built from. */
const MAX_RAW_SYMBOLS = 2500;
/** The most states among which individuals can go back and forth, as in relapse, for which V is inverted exactly. */
const MAX_LOOP = 4;

/** The radius of each irreducible block of F V⁻¹, or null if one has no closed form. Throws `TooLarge` past the limits. */
export function blockRadii(F: Matrix, V: Matrix): { entries: number[]; radius: Expr }[] | null {
  const entries = [...F.keys()].filter((i) => !F[i].every(isZero));
  const times = residenceTimes(V, entries);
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

/** The columns of V⁻¹ for the given rows, as sums over routes with nothing multiplied out; null if V is singular. */
function residenceTimes(V: Matrix, entries: number[]): Matrix | null {
  const times: Matrix = [];
  // Each loop comes after those that feed it.
  for (const loop of stronglyConnected(V.length, (i, j) => !isZero(V[i][j]))) {
    if (loop.length > MAX_LOOP) throw new TooLarge();
    const own = loop.map((i) => loop.map((j) => V[i][j]));
    const identity = loop.map((i) => loop.map((j) => (i === j ? ONE : ZERO)));
    const inverse = loop.length > 1 ? solve(own, identity) : isZero(own[0][0]) ? undefined : [[div(ONE, own[0][0])]];
    if (!inverse) return null;
    const inflows = loop.map((i) =>
      entries.map((entry, b) =>
        add(entry === i ? ONE : ZERO, ...V[i].map((rate, j) => (times[j] ? mul(neg(rate), times[j][b]) : ZERO))),
      ),
    );
    for (const [a, row] of multiply(inverse, inflows).entries()) times[loop[a]] = row;
  }
  return times;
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
  const entry = (a: number, b: number): Expr => (period > 1 && block.length <= 2 * period ? short(K[a][b]) : K[a][b]);
  const cycle = classes
    .map((_, k) => classes[(first + k) % period].map((a) => classes[(first + k + 1) % period].map((b) => entry(a, b))))
    .reduce(multiply);
  const radius = dominantEigenvalue(cycle);
  if (!radius || period === 1) return radius;
  return period === 2 ? squareRoot(radius) : pow(radius, div(ONE, num(period)));
}

function short(e: Expr): Expr {
  if (symbolCount(e) > MAX_RAW_SYMBOLS) throw new TooLarge();
  return shortest(e);
}

/** The trace for rank one, and the larger root of a quadratic for rank two. */
function dominantEigenvalue(M: Matrix): Expr | null {
  const n = M.length;
  const arbitrary = M.flat().map((entry) => evaluate(entry, arbitraryValue));
  const order = arbitrary.every(Number.isFinite) ? rank(arbitrary, n, n) : n;
  if (order > 2) return null;
  const square = (e: Expr): Expr => pow(e, num(2));
  if (n === 2 && order === 2) {
    const entries = M.flat().map(short);
    const { shared, rest } = withCommonFactor(
      entries.filter((entry) => !isZero(entry)),
      isPositive,
    );
    const [a, b, c, d] = entries.map((entry) => (isZero(entry) ? ZERO : (rest.shift() as Expr)));
    const discriminant = add(square(simplifyIfSmall(isZero(a) ? d : sub(a, d))), short(mul(num(4), b, c)));
    const root = exactRoot(discriminant);
    const radius = mul(HALF, shared, add(simplifyIfSmall(add(a, d)), root ?? call("sqrt", discriminant)));
    return root ? simplifyIfSmall(radius) : radius;
  }
  const trace = short(sum(M.map((row, i) => row[i])));
  if (order <= 1) return trace;
  const minors = M.flatMap((_, i) => M.slice(0, i).map((_, j) => sub(mul(M[i][j], M[j][i]), mul(M[i][i], M[j][j]))));
  return mul(HALF, add(trace, call("sqrt", add(square(trace), short(mul(num(4), sum(minors)))))));
}
