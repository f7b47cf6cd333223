import { describe, expect, it } from "vitest";
import { analyseBifurcations } from "../../../pipeline/analysis/bifurcation/bifurcation.ts";
import { thresholdOf } from "../../../pipeline/analysis/bifurcation/thresholds.ts";
import type { BifurcationAnalysis } from "../../../pipeline/analysis/bifurcation/types.ts";
import { endemicEquilibria } from "../../../pipeline/analysis/equilibria/endemic.ts";
import { withValues } from "../../../pipeline/network/derived-model.ts";
import { findRoot } from "../../../pipeline/numerics/roots.ts";
import { loadPaper } from "../equilibria/published.ts";
import { ageStructured, build, errorOf, valueAt } from "../equilibria/specimens.ts";
import { ZOO } from "../equilibria/zoo.ts";

function expectPoints({ points }: BifurcationAnalysis, expected: [kind: string, value: number][]): void {
  expect(points.map(({ kind }) => kind)).toEqual(expected.map(([kind]) => kind));
  for (const [k, [, value]] of expected.entries()) expect(errorOf(points[k].value, value)).toBeLessThan(1e-9);
}

const over = (parameter: string, from: number, to: number): string =>
  `bifurcation: {parameter: ${parameter}, from: ${from}, to: ${to}}`;

describe("bifurcation points", () => {
  it("finds the Hopf point of the normal form, whose equilibrium has every state at zero", () => {
    const equations = "x: (m - 1)*x - 2*y - x*(x^2 + y^2); y: 2*x + (m - 1)*y - y*(x^2 + y^2)";
    const analysis = analyseBifurcations(
      build({ equations, parameters: "m: 0.5", initial: "x: 0.1, y: 0", more: over("m", 0.1, 2) }),
    );
    expectPoints(analysis, [["hopf", 1]]);
    expect(analysis.points[0].period).toBeCloseTo(Math.PI, 9);
    expect(analysis.notes).toContain("Equilibria with a negative state are not followed.");
  });

  it("follows beta through a forward bifurcation, with stability exchanged at R0 = 1", () => {
    const analysis = analyseBifurcations(build(ZOO["closed SIRS"]));
    expect(analysis).toMatchObject({ parameter: "beta", direction: "forward", eradication: null, notes: [] });
    expectPoints(analysis, [["transcritical", 0.1]]);
    const [free, endemic] = analysis.branches.map(({ points }) => points.filter(({ critical }) => !critical));
    for (const { value, stable } of free) expect(stable).toBe(value < 0.1);
    for (const { value, level, stable } of endemic)
      expect([stable, level / 1e7]).toEqual([true, expect.closeTo((1 - 0.1 / value) / 11, 10)]);
  });

  // With k = 0.2, the quadratic for I is 0.4 beta I^2 + (0.04 - 18.8 beta) I + 0.12 - 10 beta.
  const [A, B, C] = [18.8 ** 2 + 16, -2 * 18.8 * 0.04 - 1.6 * 0.12, 0.04 ** 2];
  const FOLD = (-B + Math.sqrt(B * B - 4 * A * C)) / (2 * A);

  it("puts the fold of a backward bifurcation where the discriminant vanishes", () => {
    const analysis = analyseBifurcations(build(ZOO["saturated treatment"]));
    expectPoints(analysis, [
      ["fold", FOLD],
      ["transcritical", 0.012],
    ]);
    expect(analysis.direction).toBe("backward");
    expect(errorOf(analysis.eradication?.R0, FOLD / 0.012)).toBeLessThan(1e-9);
  });

  it("finds where the disease dies out even beyond a declared range", () => {
    const analysis = analyseBifurcations(build({ ...ZOO["saturated treatment"], more: over("beta", 0.01, 0.02) }));
    expectPoints(analysis, [["transcritical", 0.012]]);
    expect(errorOf(analysis.eradication?.value, FOLD)).toBeLessThan(1e-9);
  });

  it("calls it backward too when R0 falls with the parameter, and tells a Hopf point from the fold beside it", () => {
    const analysis = analyseBifurcations(build({ ...ZOO["saturated treatment"], more: "bifurcation: {parameter: r}" }));
    expect([analysis.direction, ...analysis.points.map(({ kind }) => kind)]).toEqual([
      "backward",
      "transcritical",
      "hopf",
      "fold",
    ]);
  });

  it("puts a Hopf point where Routh-Hurwitz says, on a branch that no other touches", () => {
    const [sigma, gamma, mu] = [0.5, 0.1, 0.02];
    const [k1, k2] = [sigma + mu, gamma + mu];
    const c = (k1 * k2) / sigma;
    // S I = c/beta and mu (1 - S) = c I; the characteristic polynomial is (s + mu + f)(s + k1)(s + k2) - 2 k1 k2 (s + mu).
    const coefficients = (beta: number): number[] => {
      const I = (mu / (2 * c)) * (1 + Math.sqrt(1 - (4 * c * c) / (beta * mu)));
      const d = mu + beta * I * I;
      return [d + k1 + k2, d * (k1 + k2) - k1 * k2, k1 * k2 * (d - 2 * mu)];
    };
    const hurwitz = (beta: number): number => coefficients(beta)[0] * coefficients(beta)[1] - coefficients(beta)[2];
    const hopf = findRoot(hurwitz, 4, 8);
    const analysis = analyseBifurcations(build(ZOO["incidence in I^2"]));
    expectPoints(analysis, [
      ["fold", (4 * c * c) / mu],
      ["hopf", hopf],
    ]);
    expect(errorOf(analysis.points[1].period, (2 * Math.PI) / Math.sqrt(coefficients(hopf)[1]))).toBeLessThan(1e-7);
  });

  it("finds the corner at which a treatment capacity is reached", () => {
    const { points, direction } = analyseBifurcations(build(ZOO["treatment up to a capacity"]));
    expect([direction, ...points.map(({ kind }) => kind)]).toEqual(["forward", "fold", "transcritical", "fold"]);
    // I = k/r there, so S = 1.2/beta = 10/(0.1 + beta/2).
    expect(errorOf(points[2].value, 0.12 / 9.4)).toBeLessThan(1e-6);
  });

  it("finds where a second group can invade an endemic branch", () => {
    // The immune response needs y = b/c = 1e4, so x = 950000.
    expectPoints(analyseBifurcations(build(ZOO["a virus and an immune response"])), [
      ["transcritical", 2.5e-8],
      ["transcritical", 0.025 / 950_000],
    ]);
  });

  it("reports no point for a second eigenvalue of an absent strain, or on a line of equilibria", () => {
    expectPoints(analyseBifurcations(build(ZOO["two patches with movement"])), [["transcritical", 0.00021]]);
    expectPoints(analyseBifurcations(build({ ...ZOO["a cycle of three hosts"], more: over("a", 0.01, 100) })), [
      ["transcritical", 0.035],
    ]);
    expect(analyseBifurcations(build(ZOO["closed SIR, mass action"]))).toMatchObject({ points: [], direction: null });
  });

  it("follows a declared parameter of a system that is no epidemic, also round a closed branch", () => {
    const lorenz = {
      equations: "x: s*(y - x); y: x*(r - z) - y; z: x*y - b*z",
      parameters: "s: 10, r: 28, b: 8/3",
      initial: "x: 1, y: 1, z: 1",
    };
    expect(() => analyseBifurcations(build(lorenz))).toThrow(/none is taken as infected/);
    expectPoints(analyseBifurcations(build({ ...lorenz, more: over("r", 0.5, 30) })), [
      ["transcritical", 1],
      ["hopf", 470 / 19],
    ]);
    const ring = build({
      equations: "x: 1 - (x - 3)^2 - (a - 3)^2",
      parameters: "a: 3",
      initial: "x: 3",
      more: over("a", 0, 5),
    });
    expectPoints(analyseBifurcations(ring), [
      ["fold", 2],
      ["fold", 4],
    ]);
  });

  it("follows a parameter whose own value is zero", () => {
    const analysis = analyseBifurcations(build({ ...ZOO["a vaccination rate of zero"], more: over("nu", 0, 0.2) }));
    expectPoints(analysis, [["transcritical", 0.01 / 0.11 - 0.01]]);
  });

  it("finds the malaria model backward, with two endemic equilibria between its fold and R0 = 1", async () => {
    const model = await loadPaper("purwanti-malaria");
    const { parameter, direction, eradication, points } = analyseBifurcations(model);
    expect([parameter, direction]).toEqual(["beta_H", "backward"]);
    expect(errorOf(points[1].value, 0.4 / 7.912430334744376 ** 2)).toBeLessThan(1e-9);
    const count = (factor: number): number =>
      endemicEquilibria(withValues(model, { beta_H: factor * (eradication?.value ?? 0) })).equilibria.length;
    expect([count(1 - 1e-6), count(1 + 1e-6)]).toEqual([0, 2]);
  });

  it("follows another parameter, and says so, where no transmission rate alone reaches R0 = 1", async () => {
    const analysis = analyseBifurcations(await loadPaper("suherman-ebola"));
    expectPoints(analysis, [["transcritical", 400 / 15625630.59228639]]);
    expect(analysis.notes).toEqual([expect.stringMatching(/No transmission parameter.*`Lambda`/)]);
  });

  it("works on an age-structured model with no formula", () => {
    const { points, direction, thresholds } = analyseBifurcations(ageStructured(10));
    expect(direction).toBe("forward");
    expect(errorOf(points[0].value, thresholds.find(({ parameter }) => parameter === "beta")?.value ?? 0)).toBeLessThan(
      1e-9,
    );
  });
});

describe("the values that bring R0 to 1", () => {
  it.each(["leaky vaccine that wanes", "host and vector, with logistic larvae", "a vaccination rate of zero"] as const)(
    "do so for %s",
    (name) => {
      const model = build(ZOO[name]);
      const { thresholds, contour } = analyseBifurcations(model);
      const reached = thresholds.filter(({ value }) => value !== null);
      expect(reached.length).toBeGreaterThan(2);
      for (const { parameter, value } of reached) {
        expect(valueAt(withValues(model, { [parameter]: value ?? 0 }), ZOO[name].R0)).toBeCloseTo(1, 8);
      }
      if (!contour) throw new Error("no contour");
      const corner = { [contour.x.parameter]: contour.x.values[3], [contour.y.parameter]: contour.y.values[0] };
      expect(errorOf(contour.R0[0][3], valueAt(withValues(model, corner), ZOO[name].R0))).toBeLessThan(1e-9);
    },
  );

  it("stay within a proportion's range", () => {
    expect(thresholdOf(build(ZOO["leaky vaccine that wanes"]), "e")).toBeNull();
  });
});
