import { expect, test } from "vitest";
import { invert, nullSpace, rank, solveLinear } from "../../pipeline/numerics/linear.ts";
import { seededRandom } from "../../pipeline/numerics/random.ts";

test("random systems with a zero diagonal are solved", () => {
  const random = seededRandom(2);
  for (let n = 2; n < 30; n++) {
    const a = Array.from({ length: n * n }, (_, k) => (k % (n + 1) === 0 ? 0 : random() - 0.5));
    const x = Array.from({ length: n }, random);
    const b = x.map((_, i) => x.reduce((sum, value, j) => sum + a[i * n + j] * value, 0));
    expect([...(solveLinear(a, b) ?? [])]).toEqual(x.map((value) => expect.closeTo(value, 9)));
  }
});

test("a matrix is inverted, and a singular or undefined one is not", () => {
  expect([...(invert([1, 2, 4, 4], 2) ?? [])]).toEqual([-1, 0.5, 1, -0.25]);
  expect(invert([1, 2, 2, 4], 2)).toBeNull();
  expect(solveLinear([1, Number.NaN, 0, 1], [1, 1])).toBeNull();
});

test("the null space of a host and vector model's flows is its two totals", () => {
  const flows = [-1e7, 1e7, 0, 0, 0, 0, -1e-9, 1e-9, 0, 0, 0, 0, 0, -1, 1, 0.3, 0, -0.3, 0, 0];
  expect(nullSpace(flows, 4, 5).map((vector) => [...vector])).toEqual([
    [1, 1, 1, 0, 0].map((value) => expect.closeTo(value, 12)),
    [0, 0, 0, 1, 1],
  ]);
  expect(rank(flows, 4, 5)).toBe(3);
});
