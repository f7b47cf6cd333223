import fc from "fast-check";
import { add, call, div, mul, neg, num, pow, sub, sym } from "../../pipeline/algebra/expr.ts";

export const NAMES = ["a", "beta_1", "S", "constructor"];
export const SEEDED = { seed: 7, numRuns: 300 };

/** Smooth expressions over `NAMES`; without `functions` they are rational. */
export function expressions(functions = true) {
  return fc.letrec((tie) => ({
    leaf: fc.oneof(fc.constantFrom(...NAMES).map(sym), fc.constantFrom(1, 2, 3, 0.5, 0.125).map(num)),
    tree: fc.oneof(
      { maxDepth: 4 },
      tie("leaf"),
      fc.tuple(fc.constantFrom(add, sub, mul, div), tie("tree"), tie("tree")).map(([join, a, b]) => join(a, b)),
      fc.tuple(fc.constantFrom(add, mul), tie("tree"), tie("leaf")).map(([join, a, b]) => join(a, b)),
      tie("tree").map(neg),
      fc.tuple(tie("tree"), fc.constantFrom(2, 3, -2)).map(([base, n]) => pow(base, num(n))),
      ...(functions
        ? [fc.tuple(fc.constantFrom("sin", "tanh", "atan"), tie("tree")).map(([fn, x]) => call(fn, x))]
        : []),
    ),
  })).tree;
}

export const POINT = new Map([
  ["a", 0.7310585],
  ["beta_1", 1.3862943],
  ["S", 2.2360679],
  ["constructor", 0.4183775],
]);
export const at = (name) => POINT.get(name);
export const isNear = (a, b, tolerance = 1e-8) => Math.abs(a - b) <= tolerance * (1 + Math.abs(a));
