import { describe, expect, it } from "vitest";
import { toText } from "../../../pipeline/algebra/print.ts";
import {
  diseaseFreeEquilibrium,
  diseaseFreeState,
  symbolicDiseaseFree,
} from "../../../pipeline/analysis/equilibria/disease-free.ts";
import { polynomialWithRoots, routhHurwitz } from "../../../pipeline/analysis/equilibria/stability.ts";
import { parameterVector } from "../../../pipeline/model/values.ts";
import { loadPaper, REFERENCES } from "./published.ts";
import { build, errorOf, valueAt, withBlanks } from "./specimens.ts";
import { ZOO } from "./zoo.ts";

describe("the disease-free equilibrium", () => {
  it.each(Object.entries(REFERENCES))(
    "matches the independent values for %s",
    async (_, { paper, changes, diseaseFree }) => {
      const {
        state,
        eigenvalues,
        stable,
        routhHurwitz: test,
      } = diseaseFreeEquilibrium(await loadPaper(paper, changes));
      expect(Object.keys(state)).toEqual(Object.keys(diseaseFree.state));
      for (const [name, value] of Object.entries(diseaseFree.state))
        expect(errorOf(state[name], value)).toBeLessThan(1e-8);
      expect(errorOf(eigenvalues[0].re, diseaseFree.largestRealPart)).toBeLessThan(1e-8);
      expect([stable, test?.stable]).toEqual(Array(2).fill(diseaseFree.largestRealPart < 0));
    },
  );

  it.each(Object.entries(ZOO))("of %s is stable just when R0 is below 1, and equals its formulas", (_, specimen) => {
    const model = build(specimen);
    const { stable, state, formulas } = diseaseFreeEquilibrium(model);
    expect(stable).toBe(valueAt(model, specimen.R0) < 1);
    for (const name of Object.keys(state))
      expect(errorOf(valueAt(model, formulas?.[name] ?? "1/0"), state[name])).toBeLessThan(1e-9);
  });

  it("puts a closed population's total among the susceptibles, counts no case twice, and says so", () => {
    const { state, notes } = diseaseFreeEquilibrium(build(ZOO["closed SIR, N a parameter, with a case counter"]));
    expect(state).toEqual({ S: 1000, I: 0, R: 0 });
    expect(notes[0]).toMatch(/closed.*initial state.*`N`.*`S`/);
  });

  it("is stable below the threshold despite the zero eigenvalue of a conserved total", () => {
    const model = build({ ...ZOO["closed SIRS"], parameters: "beta: 0.05, gamma: 0.1, w: 0.01, N: 1e7" });
    const { stable, neutral, characteristic } = diseaseFreeEquilibrium(model);
    expect({ stable, neutral }).toEqual({ stable: true, neutral: 1 });
    expect(characteristic).toEqual([1, 0.06, 0.0005].map((value) => expect.closeTo(value, 12)));
  });

  it("does not count virus particles as cells", () => {
    const equations = "T: -k*T*V; I: k*T*V - d*I; V: n*d*I - c*V";
    const model = build({ equations, parameters: "k: 1e-4, d: 1, n: 50, c: 3", initial: "T: 990, I: 10, V: 500" });
    expect(diseaseFreeEquilibrium(model).state.T).toBe(1000);
  });

  it("follows a predator in and out as the parameters change", () => {
    const model = build(ZOO["disease in the prey of a predator"]);
    const p = parameterVector(model);
    expect([...(diseaseFreeState(model, p) ?? [])]).toEqual([40, 0, 30].map((value) => expect.closeTo(value, 8)));
    expect([...(diseaseFreeState(model, p.with(1, 20)) ?? [])]).toEqual(
      [20, 0, 0].map((value) => expect.closeTo(value, 8)),
    );
  });

  it("has formulas while the values are blank, and names the blanks that its numbers need", () => {
    const model = withBlanks(build(ZOO["logistic growth"]));
    expect([...(symbolicDiseaseFree(model)?.values() ?? [])].map(toText)).toEqual(["K", "0"]);
    expect(() => diseaseFreeEquilibrium(model)).toThrow(
      expect.objectContaining({ missing: ["r", "K", "beta", "gamma", "d"] }),
    );
  });

  it.each([
    ["S: L - b*S*I - mu*S; I: k + b*S*I - mu*I", /`I` gains `k` even when nobody is infected/],
    ["S: L - b*S*I - k*S + mu*I; I: k*S + b*S*I - mu*I", /`I` gains `k\*S`/],
    ["S: L - b*S*I - mu*S; I: b*S*I - mu*I - k", /a loss from `I` goes on at zero/],
    ["S: L*S - b*S*I - k*S; I: b*S*I - mu*I", /keeps growing/],
    ["S: L - b*S*I*(1 + k*sin(t)); I: b*S*I - mu*I", /depend on `t`/],
    ["S: L - b*S; I: b*S - k*I - mu*I", /none is taken as infected/],
  ])("says why %s has none", (equations, reason) => {
    const model = build({ equations, parameters: "L: 1, b: 0.1, k: 0.2, mu: 0.3", initial: "S: 1, I: 1" });
    expect(() => diseaseFreeEquilibrium(model)).toThrow(reason);
  });
});

describe("the Routh-Hurwitz test", () => {
  it("gives the determinants of a cubic, a_1, a_1 a_2 - a_3 and a_3 times that", () => {
    expect(routhHurwitz([1, 2, 3, 4])).toEqual({ determinants: [2, 2, 8], stable: true });
    expect(routhHurwitz([1, 1, 1, 4])).toEqual({ determinants: [1, -3, -12], stable: false });
  });

  it("gets past a zero pivot", () => {
    expect(routhHurwitz([1, 0, 3, 4])).toEqual({ determinants: [0, -4, -16], stable: false });
  });

  it("works on the polynomial with the given roots", () => {
    const roots = [
      { re: -1, im: 2 },
      { re: -1, im: -2 },
      { re: -3, im: 0 },
    ];
    expect(polynomialWithRoots(roots)).toEqual([1, 5, 11, 15]);
  });
});
