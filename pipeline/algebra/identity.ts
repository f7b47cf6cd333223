/**
 * The one test of whether two expressions are equal. Two values agree when their gap is a small share of the size of
 * their terms, and two formulas are identical when their values agree at every point tried.
 */
import { evaluate } from "./evaluate.ts";
import { call, type Expr, isZero, num, ONE, sum } from "./expr.ts";
import { mapChildren, memoised } from "./tree.ts";

/** Rounding leaves about 1e-16 of the terms' size in a sum; this allows for long sums and for conditioning. */
export const ROUNDING_SHARE = 1e-11;

/** The expression with every sum taken in absolute values: its rounding error is a few epsilons of this. */
export const magnitudeOf: (e: Expr) => Expr = memoised<Expr>((e, recurse) => {
  if (e.kind === "num") return num(Math.abs(e.value));
  if (e.kind === "add" || e.kind === "mul") return mapChildren(e, recurse);
  if (e.kind === "pow" && e.exponent.kind === "num" && e.exponent.value > 0) return { ...e, base: recurse(e.base) };
  if (e.kind === "call") {
    if (e.fn === "piecewise") return mapChildren(e, (arg, i) => (i % 2 === 0 ? recurse(arg) : arg));
    if (e.fn === "abs" || (e.fn === "max" && e.args.some(isZero))) return sum(e.args.map(recurse));
    if (e.fn === "log" || e.fn === "ln") return sum([call("abs", e), ONE]);
  }
  return call("abs", e);
});

/** Whether two values differ by at most `share` of `size`, which by default is the larger of them. */
export const agree = (
  a: number,
  b: number,
  share = ROUNDING_SHARE,
  size = Math.max(Math.abs(a), Math.abs(b)),
): boolean => a === b || Math.abs(a - b) <= share * size;

/** The two sides at one point, and the size of their terms. */
export interface Sides {
  left: number;
  right: number;
  size: number;
}

export function sidesAt(left: Expr, right: Expr, lookUp: (name: string) => number): Sides {
  const size = Math.max(evaluate(magnitudeOf(left), lookUp), evaluate(magnitudeOf(right), lookUp));
  return { left: evaluate(left, lookUp), right: evaluate(right, lookUp), size };
}

export interface IdentityTrial<Point> {
  /** The points at which both sides had a value and agreed. */
  agreed: number;
  /** The widest of the first few disagreements, if they are convincing. */
  counterexample?: Sides & { point: Point };
}

/** One mismatch may be our own rounding at an ill-conditioned point; a wrong formula fails again, or by far. */
const CONVINCING = { count: 3, gap: 1e-3 };

/**
 * Tries the points in turn until `wanted` of them agree. `sides` gives undefined at a point that has no meaning,
 * and may say at which point it really took them.
 */
export function testIdentity<Point>(
  points: Iterable<Point>,
  sides: (point: Point) => (Sides & { point?: Point }) | undefined,
  { share = ROUNDING_SHARE, wanted = Infinity } = {},
): IdentityTrial<Point> {
  const mismatches: (Sides & { point: Point })[] = [];
  let agreed = 0;
  for (const point of points) {
    const found = sides(point);
    if (!found || !Number.isFinite(found.left + found.right)) continue;
    if (agree(found.left, found.right, share, found.size)) agreed++;
    else mismatches.push({ ...found, point: found.point ?? point });
    if (agreed >= wanted || mismatches.length >= CONVINCING.count) break;
  }
  const gapOf = ({ left, right }: Sides): number => Math.abs(left - right) / (Math.abs(left) + Math.abs(right));
  const [widest] = mismatches.sort((a, b) => gapOf(b) - gapOf(a));
  const isConvincing =
    widest && (mismatches.length >= CONVINCING.count || agreed === 0 || gapOf(widest) > CONVINCING.gap);
  return isConvincing ? { agreed, counterexample: widest } : { agreed };
}

/** Whether two expressions agree at each of the points at which both have a value, and there is such a point. */
export function areIdentical(a: Expr, b: Expr, points: Iterable<(name: string) => number>, share?: number): boolean {
  const { agreed, counterexample } = testIdentity(points, (lookUp) => sidesAt(a, b, lookUp), { share });
  return agreed > 0 && !counterexample;
}
