import { describe, expect, test } from "vitest";
import { ANDERSON } from "../../../pipeline/numerics/optimise/anderson.ts";
import { type BoxProblem, minimiseInBox } from "../../../pipeline/numerics/optimise/box.ts";
import { minimiseQuadratic } from "../../../pipeline/numerics/optimise/box-quadratic.ts";
import { LBFGS } from "../../../pipeline/numerics/optimise/lbfgs.ts";

type Evaluate = (x: Float64Array) => { value: number; gradient: number[] };

function boxed(evaluate: Evaluate, lower: number[], upper: number[]): BoxProblem {
  let last: number[] = [];
  return {
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    metric: new Float64Array(lower.length).fill(1),
    value(x) {
      const { value, gradient } = evaluate(x);
      last = gradient;
      return value;
    },
    gradient: (out) => out.set(last),
    noise: () => 1e-14,
    solved: (x, gradient) =>
      x.every((at, i) => Math.abs(Math.min(upper[i], Math.max(lower[i], at - gradient[i])) - at) < 1e-9),
  };
}

const rosenbrock: Evaluate = ([x, y]) => ({
  value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
  gradient: [-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)],
});

describe.each([
  ["L-BFGS", LBFGS],
  ["Anderson", ANDERSON],
])("%s", (_, direction) => {
  const minimise = (problem: BoxProblem, start: number[], maxEvaluations = 2000) => {
    const x = Float64Array.from(start);
    return { ...minimiseInBox(problem, x, { direction, maxEvaluations }), x: [...x] };
  };

  test("follows Rosenbrock's valley to a bound", () => {
    const { x, converged } = minimise(boxed(rosenbrock, [-2, -2], [0.5, 2]), [-1.2, 1]);
    expect({ x, converged }).toEqual({ x: [0.5, expect.closeTo(0.25, 8)], converged: true });
  });

  test("crosses a wide box on a gentle slope", () => {
    const slope: Evaluate = ([x]) => ({ value: -1e-3 * x, gradient: [-1e-3] });
    expect(minimise(boxed(slope, [0], [1e6]), [0], 30).x).toEqual([1e6]);
  });

  test("backs away from where the function has no value", () => {
    const barrier: Evaluate = ([x]) => ({ value: 50 * x - Math.log(x), gradient: [50 - 1 / x] });
    expect(minimise(boxed(barrier, [-5], [5]), [1]).x[0]).toBeCloseTo(0.02, 9);
    expect(minimise(boxed(barrier, [-5], [5]), [-1])).toMatchObject({ value: Number.NaN, converged: false });
  });

  test("says when it runs out of evaluations", () => {
    expect(minimise(boxed(rosenbrock, [-2, -2], [2, 2]), [-1.2, 1], 5).converged).toBe(false);
  });
});

describe("a quadratic between bounds", () => {
  // (a - p)^2/2 + (b - a)^2/2 + b^2/2 - 3b, in the parameter p and the variables a and b.
  const rows = [
    [1, -1, 0, 0],
    [-1, 2, -1, 0],
    [0, -1, 2, -3],
  ];

  test("has the free minimum and its feedback when no bound binds", () => {
    const minimum = minimiseQuadratic({ rows, parameters: 1, lower: [-9, -9], upper: [9, 9] });
    expect(minimum?.step).toEqual([expect.closeTo(1), expect.closeTo(2)]);
    expect(minimum?.gains).toEqual([[expect.closeTo(2 / 3)], [expect.closeTo(1 / 3)]]);
    expect(minimum?.reduced).toEqual([[expect.closeTo(1 / 3), expect.closeTo(-1)]]);
    expect(minimum?.decrease).toBeCloseTo(3);
  });

  test("frees one variable and binds the other", () => {
    const minimum = minimiseQuadratic({ rows, parameters: 1, lower: [0, 0], upper: [9, 1] });
    expect(minimum).toMatchObject({ step: [expect.closeTo(0.5), 1], gains: [[expect.closeTo(0.5)], null] });
  });

  test("is refused where it is not convex", () => {
    expect(minimiseQuadratic({ rows: [[-1, 1]], parameters: 0, lower: [-1], upper: [1] })).toBeNull();
  });
});
