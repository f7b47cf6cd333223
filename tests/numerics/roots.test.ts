import { expect, test } from "vitest";
import { findChange, findMinimum, findRoot } from "../../pipeline/numerics/roots.ts";

test.each<[string, (x: number) => number, number]>([
  ["smooth", (x) => x * x * x - 2, Math.cbrt(2)],
  ["steep", (x) => Math.exp(20 * x) - 2, Math.LN2 / 20],
  ["flat", (x) => (x - 0.7) ** 9, 0.7],
  ["jumping", (x) => Math.sign(x - 0.3), 0.3],
  ["tiny", (x) => Math.sqrt(x) - 1e-20, 1e-40],
])("a %s root is found to rounding, from either end", (_, f, root) => {
  expect(findRoot(f, 0, 10) / root).toBeCloseTo(1, 14);
  expect(findRoot(f, 10, 0) / root).toBeCloseTo(1, 14);
});

test("a smooth root takes few evaluations, and a missing bracket is an error", () => {
  const tried: number[] = [];
  findRoot((x) => Math.cos(tried[tried.push(x) - 1]) - x, 0, 1);
  expect(tried.length).toBeLessThan(12);
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow("no change of sign");
});

test("smooth and cornered minima are located", () => {
  expect(findMinimum(Math.cos, 2, 5).x).toBeCloseTo(Math.PI, 7);
  expect(findMinimum((x) => Math.abs(x - 1000.3), 1000, 1001).x).toBeCloseTo(1000.3, 7);
});

test("a change is located to the very double", () => {
  expect(findChange((x) => x < 0.1, 0, 1)).toBe(0.1);
});
