import { expect, test } from "vitest";
import { peak } from "../../../pipeline/analysis/trajectory/features.ts";
import { defaultHorizon, requireCourse } from "../../../pipeline/analysis/trajectory/horizon.ts";
import { solveTrajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { curveOf, modelOf } from "./inline-model.ts";

const seir = (pace: number, seed: number, rest: object = {}) =>
  modelOf(
    { S: "k*(m - 0.5*S*I - m*S)", E: "k*(0.5*S*I - 5*E)", I: "k*(5*E - 0.2*I)", R: "k*(0.2*I - m*R)", C: "k*E" },
    { S: 1, E: seed, I: 0, R: 0, C: 0 },
    { k: pace, m: 4e-5 },
    rest,
  );

test.each([
  [1, 1e-3],
  [1, 1e-12],
  [365, 1e-6],
  [1 / 24, 0.1],
])("the first outbreak fills the horizon at pace %d from a seed of %d", (pace, seed) => {
  const model = seir(pace, seed);
  const run = solveTrajectory(model, { until: defaultHorizon(model) });
  const share = peak(curveOf(run, "I"), run.times).time / run.end;
  expect(share).toBeGreaterThan(0.08);
  expect(share).toBeLessThan(0.7);
});

test("a declared end is kept, and a scheduled jump is waited for", () => {
  expect(defaultHorizon(seir(1, 1e-3, { until: 17 }))).toBe(17);
  expect(defaultHorizon(seir(1, 1e-3, { schedule: [{ at: 900, set: { S: 1 } }] }))).toBeGreaterThan(900);
});

test.each([
  ["an oscillation shows five to thirteen cycles", { x: "y", y: "-x" }, 50],
  ["growth without end is cut short", { x: "x/10", y: "0" }, 100],
  ["a blow-up is kept out", { x: "x^2/30", y: "0" }, 20],
  ["a model at rest takes the fallback", { x: "0", y: "0" }, 100],
])("%s", (_, equations, horizon) => {
  expect(defaultHorizon(modelOf(equations, { x: 1, y: 0 }))).toBe(horizon);
});

test("a blow-up that the horizon avoids is still reported", () => {
  expect(() => requireCourse(modelOf({ x: "x^2/30" }, { x: 1 }))).toThrow(/t = 30 .*grows without bound/);
  expect(() => requireCourse(modelOf({ x: "x^2/30" }, { x: 1 }, {}, { until: 29 }))).not.toThrow();
});

test("slow ageing after the outbreak does not stretch the horizon", () => {
  const equations = {
    S: "1e-4 - S*(I + J)/2 - 1e-4*S",
    I: "S*(I + J)/2 - I/7",
    R: "I/7 - 1e-4*R",
    T: "1e-4*S - T*(I + J)/2",
    J: "T*(I + J)/2 - J/7",
    Q: "J/7 + 1e-4*R - 1e-4*Q",
  };
  expect(defaultHorizon(modelOf(equations, { S: 0.5, I: 1e-6, R: 0, T: 0.5, J: 0, Q: 0 }))).toBe(100);
});
