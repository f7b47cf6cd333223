import { expect, test } from "vitest";
import { betaCdf, gammaCdf, normalCdf, quantileFunction } from "../../pipeline/numerics/distributions.ts";
import { seededRandom } from "../../pipeline/numerics/random.ts";
import { latinHypercube } from "../../pipeline/numerics/sampling.ts";
import { partialRankCorrelations, proportion } from "../../pipeline/numerics/statistics.ts";

const normalQuantile = quantileFunction(normalCdf, -8, 8);

test("distribution functions match closed forms on both sides of the mode", () => {
  for (const x of [0.01, 2, 30]) expect(gammaCdf(3)(x)).toBeCloseTo(1 - Math.exp(-x) * (1 + x + (x * x) / 2), 13);
  for (const x of [0.01, 0.4, 0.99]) {
    expect(betaCdf(0.5, 0.5)(x)).toBeCloseTo((2 / Math.PI) * Math.asin(Math.sqrt(x)), 13);
    expect(betaCdf(2, 3)(x)).toBeCloseTo(x * x * (6 - 8 * x + 3 * x * x), 13);
  }
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 8);
  expect(normalQuantile(1e-6)).toBeCloseTo(-4.753424308822899, 8);
});

test("a Latin hypercube has one point in each stratum, and depends only on the seed", () => {
  const columns = latinHypercube(50, 3, seededRandom(7));
  for (const column of columns)
    expect([...column.map((u) => Math.floor(50 * u)).sort()]).toEqual([...Array(50).keys()]);
  expect(latinHypercube(50, 3, seededRandom(7))).toEqual(columns);
  expect(latinHypercube(50, 3, seededRandom(8))).not.toEqual(columns);
});

test("PRCC matches its closed form for normal inputs, whatever monotone function is applied", () => {
  const inputs = latinHypercube(5000, 3, seededRandom(1)).map((column) => column.map((u) => normalQuantile(u)));
  const output = inputs[0].map((x, i) => Math.exp(2 * x - inputs[1][i]));
  const [r0, r1] = [2, -1].map((weight) => (6 / Math.PI) * Math.asin(weight / Math.sqrt(5) / 2));
  const exact = [r0 / Math.sqrt(1 - r1 ** 2), r1 / Math.sqrt(1 - r0 ** 2), 0];
  const found = partialRankCorrelations(inputs, output) ?? [];
  expect(found.map(({ value }) => value)).toEqual(exact.map((value) => expect.closeTo(value, value === 0 ? 1 : 2)));
  expect(found[2].low < 0 && found[2].high > 0).toBe(true);
});

test("an input that decides the output alone has a PRCC of 1 and leaves the others 0", () => {
  const inputs = latinHypercube(100, 2, seededRandom(1));
  const values = partialRankCorrelations(
    inputs,
    inputs[1].map((u) => 1 / u),
  )?.map(({ value }) => value);
  expect(values).toEqual([0, expect.closeTo(-1, 10)]);
  expect(partialRankCorrelations(latinHypercube(5, 4, seededRandom(1)), new Float64Array(5))).toBeNull();
});

test("a probability's interval is Wilson's", () => {
  expect(proportion(0, 100)).toEqual({ value: 0, low: 0, high: expect.closeTo(0.036993, 6) });
  expect(proportion(50, 100).low).toBeCloseTo(0.403832, 6);
});
