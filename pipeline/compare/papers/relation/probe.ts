/**
 * Points and stand-ins for testing a relation. It must hold for all positive values, so no one model's domain is used.
 *
 * Random points miss jumps: `t < 100` and `t < 101` agree at nearly all of them. So each function with a jump or corner
 * is replaced by a smooth stand-in that keeps only laws that the real one obeys. What is equal under the stand-ins is
 * then equal under the real functions.
 */

import { evaluate } from "../../../algebra/evaluate.ts";
import { add, call, type Expr, mul, num, ONE, product, sub, sum } from "../../../algebra/expr.ts";
import { FUNCTIONS } from "../../../algebra/functions.ts";
import { remembered } from "../../../algebra/maps.ts";
import { mapChildren, memoised } from "../../../algebra/tree.ts";
import { logBetween } from "../../../network/sampling.ts";
import { seededRandom } from "../../../numerics/random.ts";

export type ProbePoint = (name: string) => number;

/** Values are drawn from 10^-DECADES to 10^DECADES, so that a term which is small at one point is large at another. */
const DECADES = 2;

/** Each name gets its value when it is first asked for, and another once it is taken out of `values`. */
export function randomPoint(seed: number, decades = DECADES, values = new Map<string, number>()): ProbePoint {
  const random = seededRandom(seed);
  return (name) => remembered(values, name, () => logBetween(random, 10 ** -decades, 10 ** decades));
}

/** Between 0.1 and 0.9, and never flat, whatever the size of `x`. */
const wave = (x: Expr, phase: number): Expr =>
  add(num(0.5), mul(num(0.4), call("sin", add(num(phase), call("asinh", x)))));

const evenWave = (x: Expr): Expr => wave(mul(x, x), 0.7);
const magnitude = (x: Expr): Expr => mul(call("abs", x), evenWave(x));
const extreme = (sign: number) => (a: Expr, b: Expr) => mul(num(0.5), add(a, b, mul(num(sign), magnitude(sub(a, b)))));
const below = (a: Expr, b: Expr): Expr => wave(sub(b, a), 0);

/** Linear in the values, so that a factor may stand inside or outside, and equal values need no condition. */
function blend([value, condition, ...rest]: Expr[]): Expr {
  if (!condition) return value ?? num(Math.SQRT2);
  const otherwise = blend(rest);
  return add(otherwise, mul(condition, sub(value, otherwise)));
}

const STAND_INS = new Map<string, (args: Expr[]) => Expr>([
  ["lt", ([a, b]) => below(a, b)],
  ["le", ([a, b]) => below(a, b)],
  ["gt", ([a, b]) => below(b, a)],
  ["ge", ([a, b]) => below(b, a)],
  ["eq", ([a, b]) => evenWave(sub(a, b))],
  ["ne", ([a, b]) => sub(ONE, evenWave(sub(a, b)))],
  ["and", product],
  ["or", (args) => sub(ONE, product(args.map((arg) => sub(ONE, arg))))],
  ["not", ([x]) => sub(ONE, x)],
  ["abs", ([x]) => magnitude(x)],
  ["min", (args) => args.reduce(extreme(-1))],
  ["max", (args) => args.reduce(extreme(1))],
  ["piecewise", blend],
]);

const LOGIC = new Set(["and", "or", "not"]);
const isTruth = (e: Expr): boolean => e.kind === "call" && /^(lt|le|gt|ge|eq|ne|and|or|not)$/.test(e.fn);

export const smoothed: (e: Expr) => Expr = memoised<Expr>((e, recurse) => {
  if (e.kind !== "call" || e.args.length === 0) return mapChildren(e, recurse);
  const isCondition = (i: number): boolean => LOGIC.has(e.fn) || (e.fn === "piecewise" && i % 2 === 1);
  const args = e.args.map((arg, i) => (isCondition(i) && !isTruth(arg) ? evenWave(recurse(arg)) : recurse(arg)));
  const standIn = STAND_INS.get(e.fn);
  if (standIn) return standIn(args);
  if (FUNCTIONS.get(e.fn)?.slope) return call(e.fn, ...args);
  return wave(sum(args.map((arg, i) => mul(num(Math.sqrt(i + 2)), arg))), [...FUNCTIONS.keys()].indexOf(e.fn));
});

export const valueAt = (e: Expr, point: ProbePoint): number => evaluate(smoothed(e), point);
