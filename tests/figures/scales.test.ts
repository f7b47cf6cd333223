import { expect, test } from "vitest";
import { contourLines } from "../../pipeline/figures/contour.ts";
import type { Line, Panel, Point } from "../../pipeline/figures/figure.ts";
import { axisTicks } from "../../pipeline/figures/render/axis.ts";
import { fitPanel } from "../../pipeline/figures/scales.ts";

const times = Array.from({ length: 2001 }, (_, i) => i / 20);
const fitted = (...curves: ((t: number) => number)[]): Panel =>
  fitPanel({
    x: { title: "t" },
    y: { title: "y", scale: "auto" },
    layers: curves.map((curve, i) => ({ kind: "line", name: `${i}`, points: times.map((t): Point => [t, curve(t)]) })),
  });

test("an axis turns logarithmic only when a curve would lie on the baseline", () => {
  expect(fitted((t) => t * Math.exp(-t / 20)).y.scale).toBe("linear");
  expect(fitted((t) => Math.exp(-t / 3)).y.scale).toBe("log");
  expect(
    fitted(
      (t) => 1e6 + t,
      (t) => 1 + t,
    ).y.scale,
  ).toBe("log");
  expect(fitted((t) => Math.exp(-t) - 0.001).y.scale).toBe("linear");
});

test("a constant is not blown up to show its rounding error", () => {
  const [low, high] = fitted((t) => 1000 + 1e-10 * Math.sin(t)).y.domain ?? [];
  expect([low, high].map((end) => Math.round(end ?? 0))).toEqual([900, 1100]);
});

test("thinning keeps a narrow spike and drops the flat rest", () => {
  const { points } = fitted((t) => 1 + Math.exp(-(((t - 50) / 0.2) ** 2))).layers[0] as Line;
  expect(points.length).toBeLessThan(40);
  expect(points).toContainEqual([50, 2]);
});

test("ticks are round, and written in one form", () => {
  expect(axisTicks({ title: "", domain: [0, 0.3] }, "y", 100).texts).toEqual(["0", "0.1", "0.2", "0.3"]);
  expect(axisTicks({ title: "", scale: "log", domain: [0.5, 2e8] }, "y", 160).texts).toEqual([
    "10⁰",
    "10²",
    "10⁴",
    "10⁶",
    "10⁸",
  ]);
  expect(axisTicks({ title: "", domain: [0, 2], whole: true }, "x", 500).values).toEqual([0, 1, 2]);
});

const grid = Array.from({ length: 41 }, (_, i) => i / 10 - 2);
const surface = (f: (x: number, y: number) => number): number[][] => grid.map((y) => grid.map((x) => f(x, y)));

test("a contour of a bowl is one closed circle", () => {
  const [circle, ...others] = contourLines(
    grid,
    grid,
    surface((x, y) => x * x + y * y),
    2.01,
  );
  expect(others).toEqual([]);
  expect(circle.at(-1)).toEqual(circle[0]);
  for (const [x, y] of circle) expect(x * x + y * y).toBeCloseTo(2.01, 2);
});

test("the branches of a hyperbola stay apart within a saddle cell", () => {
  for (const level of [0.1, -0.1]) {
    const branches = contourLines(
      [-1, 1],
      [-1, 1],
      [
        [1, -1],
        [-1, 1],
      ],
      level,
    );
    expect(branches).toHaveLength(2);
    for (const [[ax, ay], [bx, by]] of branches)
      expect([Math.sign(ax), Math.sign(ay)]).toEqual([Math.sign(bx), Math.sign(by)]);
  }
});
