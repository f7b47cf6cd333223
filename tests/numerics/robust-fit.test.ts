import { expect, test } from "vitest";
import { fitRobustly } from "../../pipeline/numerics/robust-fit.ts";

const times = [0, 1, 2, 3, 4, 5, 6, 7];
const residualsFor = (data) => (x) => Float64Array.from(times, (t, i) => x[0] * Math.exp(-x[1] * t) - data[i]);
const options = { precision: times.map(() => 1e-6), steps: 20 };

test("two wild points do not move the fit", () => {
  const data = times
    .map((t) => 2 * Math.exp(-0.3 * t))
    .with(2, 5)
    .with(6, -1);
  const { x } = fitRobustly(residualsFor(data), Float64Array.of(1, 0.1), options);
  expect(x[0]).toBeCloseTo(2, 5);
  expect(x[1]).toBeCloseTo(0.3, 5);
});

test("an unknown stops at its bound", () => {
  const data = times.map((t) => 2 * Math.exp(-0.3 * t));
  expect(fitRobustly(residualsFor(data), Float64Array.of(1, 0.1), { ...options, bounds: [1.5, 1] }).x[0]).toBe(1.5);
});
