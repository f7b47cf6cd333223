/** Whether two ways of writing a rate agree, decided at a few fixed points so that any function may appear. */
import { evaluate } from "../../algebra/evaluate.ts";
import type { Expr } from "../../algebra/expr.ts";
import { seededRandom } from "../../numerics/random.ts";

const POINTS = 5;
/** Far above rounding, and far below the effect of any term at values near 1. */
const TOLERANCE = 1e-9;

export function ratesAgree(a: Expr, b: Expr): boolean {
  const random = seededRandom(1);
  return Array.from({ length: POINTS }).every(() => {
    const point = new Map<string, number>();
    const lookUp = (name: string): number =>
      point.get(name) ?? (point.set(name, 0.1 + 0.8 * random()).get(name) as number);
    const [x, y] = [evaluate(a, lookUp), evaluate(b, lookUp)];
    return Object.is(x, y) || Math.abs(x - y) <= TOLERANCE * (1 + Math.abs(x));
  });
}
