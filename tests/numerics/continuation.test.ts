import { expect, it } from "vitest";
import { axis, type Curve, correct, follow, locate } from "../../pipeline/numerics/continuation.ts";

/** x^3 - x = a, which folds at x = ±1/√3. */
const cubic: Curve = {
  size: 1,
  evaluate: ([x, a], residual, jacobian) => {
    residual[0] = x ** 3 - x - a;
    jacobian.set([3 * x * x - 1, -1]);
  },
};

it("follows a curve round two folds and locates them", () => {
  const start = correct(cubic, Float64Array.of(-2.1, -6), axis(cubic, 1));
  if (!start) throw new Error("no start");
  expect(start.y[0]).toBeCloseTo(-2, 14);
  const goesOn = (path: readonly { y: Float64Array }[]): boolean => path[path.length - 1].y[1] < 6;
  const { points, finished } = follow(cubic, start, { longestStep: () => 1, maxPoints: 200, goesOn });
  const folds = points.flatMap((b, k) =>
    k > 0 && b.tangent[1] * points[k - 1].tangent[1] < 0
      ? [locate(cubic, points[k - 1], b, (at) => at.tangent[1])]
      : [],
  );
  const size = 2 / (3 * Math.sqrt(3));
  expect(finished).toBe(true);
  expect(folds.map(({ y }) => y[1])).toEqual([expect.closeTo(size, 12), expect.closeTo(-size, 12)]);
  expect(follow(cubic, start, { longestStep: () => 1, maxPoints: 3, goesOn }).finished).toBe(false);
});

it("gives null where there is no solution", () => {
  const none: Curve = {
    size: 1,
    evaluate: ([x], residual, jacobian) => {
      residual[0] = Math.exp(x);
      jacobian.set([Math.exp(x), 0]);
    },
  };
  expect(correct(none, Float64Array.of(0, 0), axis(none, 1), 100)).toBeNull();
});
