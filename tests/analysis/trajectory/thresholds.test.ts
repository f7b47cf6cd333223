import { expect, test } from "vitest";
import { solveTrajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { modelOf, relativeError, worstError } from "./inline-model.ts";

test("a threshold on a state is crossed at the right time", () => {
  const run = solveTrajectory(modelOf({ x: "if(x > 100, 1, 2)*x", y: "if(x > 100, 1, 0)" }, { x: 1, y: 0 }), {
    until: 6,
  });
  const crossing = Math.log(100) / 2;
  expect(worstError(run, "x", (t) => (t < crossing ? Math.exp(2 * t) : 100 * Math.exp(t - crossing)))).toBeLessThan(
    1e-7,
  );
  expect(relativeError(run.state(6)[1], 6 - crossing)).toBeLessThan(1e-8);
});

test("an epidemic held at a threshold slides along it until too few are susceptible", () => {
  const definitions = { infection: "if(I > 0.05, 0.01, 3)*S*I" };
  const model = modelOf({ S: "-infection", I: "infection - I" }, { S: 0.99, I: 0.01 }, {}, { definitions });
  const run = solveTrajectory(model, { until: 60 });
  const [[early, held], [late]] = [run.state(3), run.state(8)];
  expect(relativeError(held, 0.05)).toBeLessThan(1e-8);
  // On the threshold, infections equal recoveries.
  expect(relativeError(early - late, 5 * 0.05)).toBeLessThan(1e-7);
  // It leaves at S = 1/3, and from there S + I - log(S)/3 is constant.
  const [S, I] = run.state(60);
  expect(relativeError(S + I - Math.log(S) / 3, 1 / 3 + 0.05 + Math.log(3) / 3)).toBeLessThan(1e-7);
  expect(run.times.length).toBeLessThan(500);
});

test("a threshold may move with time", () => {
  const run = solveTrajectory(modelOf({ x: "if(x < 2 + sin(t), 5, -5)" }, { x: 2 }), { until: 20 });
  expect(worstError(run, "x", (t) => 2 + Math.sin(t))).toBeLessThan(1e-7);
});

test.each([
  ["if(x > 0, -1, 0)", 0],
  ["if(x > 0, -1, 0.5)", 0],
  ["-sign(x)", 0],
  ["if(x > 0, -sqrt(x), 0)", 0],
  ["if(x == 1, 0, 1)", 1],
  ["if(x >= 1, 1, 0)", 11],
  ["if(x > 1, 1, 0)", 1],
  ["if(if(x > 3, 10, x) > 5, 2, 1)", 19],
  ["if(x > 2 and t < 4, 0, 1)", 8],
  ["if(floor(x) < 3, floor(x), 0)", 3],
])("dx/dt = %s takes x from 1 to %d", (rate, final) => {
  expect(solveTrajectory(modelOf({ x: rate, S: "0" }, { x: 1, S: 1 }), { until: 10 }).state(10)[0]).toBeCloseTo(
    final,
    7,
  );
});

test("a relay oscillator keeps its energy through many crossings", () => {
  const run = solveTrajectory(modelOf({ x: "v", v: "if(x > 0, -1, 1)" }, { x: 1, v: 0 }), { until: 100 });
  expect(worstError(run, "v^2/2 + abs(x)", () => 1)).toBeLessThan(1e-7);
});

test("sliding on two thresholds at once is refused and not guessed", () => {
  const model = modelOf({ x: "if(x > 1, -1, 1)", y: "if(y > 2, -1, 1)" }, { x: 0, y: 0 });
  expect(() => solveTrajectory(model, { until: 5, maxSteps: 20_000 })).toThrow(
    /stopped at t = 2.*switch that turns on and off/,
  );
});
