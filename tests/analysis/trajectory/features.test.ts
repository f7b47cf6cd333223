import { describe, expect, test } from "vitest";
import {
  crossings,
  integral,
  peak,
  timesBetween,
  trough,
  turningPoints,
} from "../../../pipeline/analysis/trajectory/features.ts";
import { solveTrajectory } from "../../../pipeline/analysis/trajectory/simulate.ts";
import { curveOf, modelOf, relativeError } from "./inline-model.ts";

describe("on the SIR epidemic", () => {
  const run = solveTrajectory(modelOf({ S: "-3*S*I", I: "3*S*I - I", R: "I" }, { S: 0.999, I: 0.001, R: 0 }), {
    until: 200,
  });
  const [S, I, R] = ["S", "I", "R"].map((name) => curveOf(run, name));

  test("the peak has its closed-form height, and comes as S passes 1/R0", () => {
    const { time, value } = peak(I, run.times);
    expect(relativeError(value, 1 - (1 + Math.log(3 * 0.999)) / 3)).toBeLessThan(1e-8);
    expect(crossings(S, run.times, 1 / 3)).toEqual([{ time: expect.closeTo(time, 6), direction: "down" }]);
  });

  test("a level just under the peak is crossed twice", () => {
    const level = peak(I, run.times).value * (1 - 1e-9);
    expect(crossings(I, run.times, level).map(({ direction }) => direction)).toEqual(["up", "down"]);
  });

  test("a curve that only levels off has no turning point, and its extreme is at the end", () => {
    expect(turningPoints(R, run.times)).toEqual([]);
    expect([peak(R, run.times).time, trough(S, run.times).time, peak(S, run.times).time]).toEqual([200, 200, 0]);
  });

  test("the integral of I over a window is the growth of R", () => {
    expect(relativeError(integral(I, timesBetween(run.times, 2, 7)), R(7) - R(2))).toBeLessThan(1e-8);
  });

  test("the integral of a condition is the time for which it holds", () => {
    const [up, down] = crossings(I, run.times, 0.1);
    expect(integral(curveOf(run, "I > 0.1"), run.times)).toBeCloseTo(down.time - up.time, 7);
  });
});

test("every turning point of a damped oscillation is located", () => {
  const run = solveTrajectory(modelOf({ x: "-x/10 - y", y: "x - y/10" }, { x: 1, y: 0 }), { until: 30 });
  const turns = turningPoints(curveOf(run, "y"), run.times);
  expect(turns).toHaveLength(10);
  turns.forEach(({ time, kind }, k) => {
    expect(time).toBeCloseTo(Math.atan(10) + k * Math.PI, 6);
    expect(kind).toBe(k % 2 === 0 ? "peak" : "trough");
  });
});

test("a peak and a crossing may lie at a jump", () => {
  const run = solveTrajectory(modelOf({ x: "1" }, { x: 0 }, {}, { schedule: [{ at: 3, set: { x: 0 } }] }), {
    until: 4,
  });
  const x = curveOf(run, "x");
  expect(peak(x, run.times)).toEqual({ time: expect.closeTo(3, 10), value: expect.closeTo(3, 10) });
  expect(crossings(x, run.times, 2).map(({ time }) => time)).toEqual([expect.closeTo(2, 10), 3]);
  expect(integral(x, run.times)).toBeCloseTo(5, 10);
});

test("a plateau's peak is where it begins", () => {
  const { time, value } = peak((t) => Math.min(t, 1.234), [0, 10]);
  expect([time, value]).toEqual([expect.closeTo(1.234, 8), 1.234]);
});

test("a curve with no value somewhere is an error and not a gap", () => {
  expect(() => peak((t) => Math.sqrt(1 - t), [0, 2])).toThrow(/no value at t = 1/);
});
