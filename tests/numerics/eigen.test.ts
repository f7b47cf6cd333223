import { expect, test } from "vitest";
import { eigenvalues, spectralRadius, stronglyConnected } from "../../pipeline/numerics/eigen.ts";
import { seededRandom } from "../../pipeline/numerics/random.ts";

test("a cyclic permutation, on which the usual shifts stall, has the roots of unity", () => {
  const n = 7;
  const found = eigenvalues(
    Array.from({ length: n * n }, (_, k) => +(k % n === (Math.floor(k / n) + 1) % n)),
    n,
  );
  [0, 1, -1, 2, -2, 3, -3].forEach((k, i) => {
    expect(found[i].re).toBeCloseTo(Math.cos((2 * Math.PI * k) / n), 12);
    expect(found[i].im).toBeCloseTo(Math.sin((2 * Math.PI * k) / n), 12);
  });
});

test("scaling the states over 56 decades changes nothing", () => {
  const n = 8;
  const entry = (i: number, j: number): number => (i === j ? -2 : +(Math.abs(i - j) === 1)) * 1e8 ** (i - j);
  const found = eigenvalues(
    Array.from({ length: n * n }, (_, k) => entry(Math.floor(k / n), k % n)),
    n,
  );
  for (const [k, { re }] of found.entries())
    expect(re).toBeCloseTo(2 * Math.cos(((k + 1) * Math.PI) / (n + 1)) - 2, 12);
});

test("an eigenvalue that stands alone is exact beside huge ones", () => {
  const found = eigenvalues([-4e-5, 1e7, 3, 0, 0, -1e6, 1, 0, 0, 2, -5, 0, 1, 1, 1, 0], 4);
  expect(found.slice(0, 2)).toEqual([
    { re: 0, im: 0 },
    { re: -4e-5, im: 0 },
  ]);
});

test("sparse matrices of whole numbers, many of them defective, all converge to the right traces", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 3000; trial++) {
    const n = 3 + (trial % 6);
    const a = Array.from({ length: n * n }, () => (random() < 0.55 ? 0 : random() < 0.5 ? 1 : -1));
    const found = eigenvalues(a, n);
    const traceOfSquare = a.reduce((sum: number, entry, k) => sum + entry * a[(k % n) * n + Math.floor(k / n)], 0);
    expect(found.reduce((sum, { re }, i) => sum + re - a[i * (n + 1)], 0)).toBeCloseTo(0, 10);
    expect(found.reduce((sum, { re, im }) => sum + re * re - im * im, 0)).toBeCloseTo(traceOfSquare, 9);
  }
});

test("the spectral radius counts complex eigenvalues, and NaN is refused", () => {
  expect(spectralRadius([3, -4, 4, 3], 2)).toBe(5);
  expect(() => eigenvalues([1, Number.NaN, 1, 1], 2)).toThrow("NaN in row 1, column 2");
});

test("components come after those that they lead to", () => {
  const edges = new Set(["0>1", "1>2", "2>1", "2>3", "4>0", "0>4"]);
  expect(stronglyConnected(5, (i, j) => edges.has(`${i}>${j}`))).toEqual([[3], [1, 2], [0, 4]]);
});
