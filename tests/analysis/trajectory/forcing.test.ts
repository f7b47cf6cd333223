import { describe, expect, test } from "vitest";
import { solveTrajectory, stopTimes } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { curveOf, modelOf, relativeError, worstError } from "./inline-model.ts";

describe("nothing in t is stepped over", () => {
  const crest = (2 * Math.acos(0.9999) * 100) / (2 * Math.PI);
  test.each([
    ["if(t > 333 and t < 333.001, 1, 0)", 0.001],
    ["if(abs(t - 333) < 0.001, 1, 0)", 0.002],
    ["if((t - 333)^2 < 1e-6, 1, 0)", 0.002],
    ["if(mod(t, 7) < 0.01, 1, 0)", 1.43],
    ["if(t - 100*floor(t/100) >= 99.99, 1, 0)", 0.1],
    ["if(sin(2*pi()*t/100) > 0.9999, 1, 0)", 10 * crest],
    ["floor(t/300)", 1200],
    ["ceil(t/300)", 2200],
    ["max(0, 1 - abs(t - 333)/0.001)", 0.001],
    ["exp(-((t - 333)/0.001)^2)", 0.001 * Math.sqrt(Math.PI)],
    ["tanh(1000*(t - 333)) - tanh(1000*(t - 333.1))", 0.2],
    ["t^3*exp(-50*t)", 6 / 50 ** 4],
    ["sin(pi()*t)^2", 500],
  ])("the integral of %s", (input, exact) => {
    for (const start of [0, exact]) {
      const run = solveTrajectory(modelOf({ x: input, S: "0" }, { x: start, S: 1e7 }), { until: 1000 });
      expect(relativeError(run.state(1000)[0] - start, exact)).toBeLessThan(1e-7);
    }
  });

  test("a faint seasonal term is followed from equilibrium through a hundred cycles", () => {
    const run = solveTrajectory(modelOf({ x: "1e-4*cos(2*pi()*t)*x" }, { x: 1 }), { until: 100 });
    expect(worstError(run, "x", (t) => Math.exp((1e-4 * Math.sin(2 * Math.PI * t)) / (2 * Math.PI)))).toBeLessThan(
      1e-8,
    );
  });

  test("the stops are listed for a caller with its own mesh", () => {
    const model = modelOf({ x: "if(t < T, 1, 0) - x" }, { x: 0 }, { T: 3 }, { schedule: [{ at: 5, set: { x: 1 } }] });
    expect(stopTimes(model, 10)).toEqual([3, 5]);
  });
});

describe("a schedule", () => {
  const scheduled = (schedule: object[]) =>
    modelOf({ x: "-k*x", y: "0" }, { x: 1, y: 2 }, { k: 0, T: 2 }, { schedule });

  test("changes states and parameters at its times, with the value at a jump that after it", () => {
    const run = solveTrajectory(
      scheduled([
        { at: "2*T", set: { x: "x + 1" } },
        { at: "T", set: { k: 1 } },
      ]),
      { until: 4 },
    );
    expect(run.state(4)[0]).toBeCloseTo(1 + Math.exp(-2), 8);
    expect(run.state(4 - 1e-9)[0]).toBeCloseTo(Math.exp(-2), 8);
    expect([1.999, 2].map(curveOf(run, "k"))).toEqual([0, 1]);
  });

  test("sets the values of one jump together, and jumps at one time in order", () => {
    const run = solveTrajectory(
      scheduled([
        { at: 0, set: { x: "y", y: "x" } },
        { at: 0, set: { x: "10*x" } },
      ]),
      { until: 1 },
    );
    expect([...run.state(0)]).toEqual([20, 1]);
  });

  test("keeps apart times that differ in the twelfth digit", () => {
    const run = solveTrajectory(
      scheduled([
        { at: 1e-12, set: { y: 3 } },
        { at: "9*(1 + 1e-12)", set: { y: 4 } },
      ]),
      { until: 10 },
    );
    expect([0, 9, 10].map(curveOf(run, "y"))).toEqual([2, 3, 4]);
  });

  test("moves a switch whose time it changes", () => {
    const model = modelOf(
      { x: "if(abs(t - T) < 0.001, 1, 0)" },
      { x: 0 },
      { T: 20 },
      { schedule: [{ at: 50, set: { T: 77 } }] },
    );
    expect(solveTrajectory(model, { until: 100 }).state(100)[0]).toBeCloseTo(0.004, 10);
  });
});
