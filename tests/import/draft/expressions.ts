/** Random expressions, and a way to compare two by value, for the round trips through LaTeX and SBML. */
import fc from "fast-check";
import { expect } from "vitest";
import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { add, call, div, type Expr, mul, neg, num, pow, sub, sym } from "../../../pipeline/algebra/expr.ts";

export function expressionsOver(names: readonly string[]): fc.Arbitrary<Expr> {
  const leaf = fc.oneof(fc.constantFrom(...names).map(sym), fc.constantFrom(1, 2, 12, 0.5, 2.5e-7, 3e21).map(num));
  const unary = fc.constantFrom(..."exp ln log log10 log2 sqrt sin cos atan tanh asinh abs sign".split(" "));
  return fc.letrec<{ e: Expr }>((tie) => ({
    e: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      leaf,
      fc.tuple(fc.constantFrom(add, sub, mul, mul, div, pow), tie("e"), tie("e")).map(([join, a, b]) => join(a, b)),
      fc.tuple(fc.constantFrom(add, mul), tie("e"), tie("e")).map(([join, a, b]) => join(neg(a), b)),
      fc.tuple(unary, tie("e")).map(([fn, x]) => call(fn, x)),
      fc.tuple(fc.constantFrom("min", "max"), tie("e"), tie("e")).map(([fn, a, b]) => call(fn, a, b)),
      fc
        .tuple(fc.constantFrom("lt", "ge", "eq", "ne"), fc.constantFrom("and", "or"), tie("e"), tie("e"), leaf)
        .map(([test, join, a, b, c]) => call("piecewise", a, call(join, call(test, b, c), call("gt", c, num(1))), b)),
    ),
  })).e;
}

/** Each name has its own value, so that reading one name as another shows. */
export function expectSameValue(actual: Expr, expected: Expr, names: readonly string[]): void {
  const valueOfName = (name: string): number => (names.includes(name) ? 0.3 + 0.17 * names.indexOf(name) : Number.NaN);
  const [x, y] = [evaluate(actual, valueOfName), evaluate(expected, valueOfName)];
  if (Number.isFinite(y)) expect(Math.abs(x - y)).toBeLessThanOrEqual(1e-9 * Math.abs(y));
}
