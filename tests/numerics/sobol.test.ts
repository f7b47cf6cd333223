import { expect, test } from "vitest";
import { seededRandom } from "../../pipeline/numerics/random.ts";
import { sobolIndices } from "../../pipeline/numerics/sobol.ts";

const unit = (share: number): number => share;
const angle = (share: number): number => Math.PI * (2 * share - 1);

test.each([1, 2, 3])("the Ishigami function's indices match their closed forms, with seed %d", (seed) => {
  const [a, b] = [7, 0.1];
  const ishigami = ([x, y, z]: Float64Array): number => Math.sin(x) * (1 + b * z ** 4) + a * Math.sin(y) ** 2;
  const [first, second, joint] = [(1 + (b * Math.PI ** 4) / 5) ** 2 / 2, a ** 2 / 8, (8 * b ** 2 * Math.PI ** 8) / 225];
  const exact = [
    [first, first + joint],
    [second, second],
    [0, joint],
  ];
  const { indices, failed } = sobolIndices(ishigami, [angle, angle, angle], 4096, seededRandom(seed));
  expect([failed, indices.length]).toEqual([0, 3]);
  indices.forEach(({ firstOrder, total }, j) => {
    [firstOrder, total].forEach(({ value, low, high }, k) => {
      const share = exact[j][k] / (first + second + joint);
      expect(Math.abs(value - share)).toBeLessThan(0.01);
      expect(low < share && share < high && high - low < 0.1).toBe(true);
    });
  });
});

test("the intervals cover the indices of a product of twelve inputs at least 95% of the time", () => {
  const spreads = Array.from({ length: 12 }, (_, j) => 1 / (1 + j));
  const product = (x: Float64Array): number => x.reduce((value, u, j) => value * (1 + spreads[j] * (2 * u - 1)), 1e7);
  const whole = spreads.reduce((value, spread) => value * (1 + spread ** 2 / 3), 1);
  const covered = [...Array(20).keys()].flatMap((seed) =>
    sobolIndices(
      product,
      spreads.map(() => unit),
      256,
      seededRandom(seed),
    ).indices.flatMap(({ firstOrder, total }, j) => {
      const own = spreads[j] ** 2 / 3;
      const [alone, withOthers] = [own / (whole - 1), (own * whole) / (1 + own) / (whole - 1)];
      return [firstOrder.low < alone && alone < firstOrder.high, total.low < withOthers && withOthers < total.high];
    }),
  );
  expect(covered.filter(Boolean).length / covered.length).toBeGreaterThanOrEqual(0.95);
});

test("points without a value are counted, and too many of them leave no indices", () => {
  const partial = (limit: number) =>
    sobolIndices(([x, y]) => (x < limit ? x + y : Number.NaN), [unit, unit], 1024, seededRandom(1));
  expect(partial(0.9).failed / 1024).toBeCloseTo(1 - 0.9 ** 2, 1);
  expect(partial(0.9).indices).toHaveLength(2);
  expect(partial(0.5).indices).toEqual([]);
});
