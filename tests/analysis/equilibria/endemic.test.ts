import { describe, expect, it } from "vitest";
import { endemicEquilibria, endemicNear, endemicStates } from "../../../pipeline/analysis/equilibria/endemic.ts";
import { r0Function } from "../../../pipeline/analysis/reproduction/reproduction.ts";
import { parameterVector } from "../../../pipeline/model/values.ts";
import { withValues } from "../../../pipeline/network/derived-model.ts";
import { seededRandom } from "../../../pipeline/numerics/random.ts";
import { loadPaper, REFERENCES } from "./published.ts";
import { build, errorOf } from "./specimens.ts";
import { ZOO } from "./zoo.ts";

/** The positive roots for I, largest first, of the saturated-treatment model's quadratic. */
function treatmentRoots([Lambda, beta, gamma, mu, r, a]: Float64Array): number[] {
  const k = gamma + mu;
  const [A, B, C] = [beta * k * a, beta * (k + r) + mu * k * a - beta * Lambda * a, mu * (k + r) - beta * Lambda];
  const q = -(B + Math.sign(B) * Math.sqrt(B * B - 4 * A * C)) / 2;
  return [q / A, C / q].filter((root) => root > 0).sort((x, y) => y - x);
}

describe("endemic equilibria", () => {
  it.each(Object.entries(REFERENCES))("match the independent values for %s", async (_, { paper, changes, endemic }) => {
    const { equilibria } = endemicEquilibria(await loadPaper(paper, changes));
    expect(equilibria).toHaveLength(endemic.length);
    for (const [k, { state, largestRealPart }] of endemic.entries()) {
      expect(Object.keys(equilibria[k].state)).toEqual(Object.keys(state));
      for (const name of Object.keys(state)) expect(errorOf(equilibria[k].state[name], state[name])).toBeLessThan(1e-7);
      expect(errorOf(equilibria[k].eigenvalues[0].re, largestRealPart)).toBeLessThan(1e-6);
    }
  });

  it.each(Object.entries(ZOO))("are all found for %s, and Routh-Hurwitz agrees with the eigenvalues", (_, specimen) => {
    const { equilibria, completeness } = endemicEquilibria(build(specimen));
    expect(equilibria).toHaveLength(specimen.endemic);
    expect(completeness).toBe(specimen.endemic === 0 ? "proved" : "searched");
    for (const { stable, routhHurwitz } of equilibria) expect(routhHurwitz?.stable).toBe(stable);
  });

  it("are the roots of a quadratic at 300 random values that span four decades each", () => {
    const model = build(ZOO["saturated treatment"]);
    const random = seededRandom(7);
    const counts = [0, 0, 0];
    for (let k = 0; k < 300; k++) {
      const p = parameterVector(model).map((value) => value * 10 ** (4 * random() - 2));
      const expected = treatmentRoots(p);
      const found = endemicStates(model, p)
        .map((x) => x[1])
        .sort((x, y) => y - x);
      expect(found).toHaveLength(expected.length);
      for (const [j, root] of expected.entries()) expect(errorOf(found[j], root)).toBeLessThan(1e-7);
      counts[expected.length]++;
    }
    expect(Math.min(...counts)).toBeGreaterThan(10);
  });

  it("has S* = S0/R0 in the Ebola model at random values, with R0 from near 1 to 1e16", async () => {
    const model = await loadPaper("suherman-ebola");
    const place = (name: string): number => model.parameters.findIndex((parameter) => parameter.name === name);
    const shares = [place("rho_1"), place("rho_2")];
    const random = seededRandom(11);
    const sizes: number[] = [];
    for (let k = 0; k < 150; k++) {
      const p = parameterVector(model).map((value, j) =>
        shares.includes(j) ? random() : value * 10 ** (8 * random() - 4),
      );
      const R0 = r0Function(model)(p);
      const errors = endemicStates(model, p).map((x) => errorOf(x[0], p[place("Lambda")] / p[place("mu")] / R0));
      expect(errors).toEqual(R0 > 1 ? [expect.closeTo(0, 7)] : []);
      sizes.push(R0);
    }
    expect([Math.min(...sizes) < 1, Math.max(...sizes) > 1e16]).toEqual([true, true]);
  });

  it("tells apart two that a millionth of beta would merge, and puts the stable one first", () => {
    const model = withValues(build(ZOO["saturated treatment"]), { beta: 0.003263783 });
    const expected = treatmentRoots(parameterVector(model));
    const { equilibria } = endemicEquilibria(model);
    expect(errorOf(expected[0], expected[1])).toBeLessThan(0.01);
    expect(equilibria.map(({ state }) => state.I)).toEqual(expected.map((root) => expect.closeTo(root, 6)));
  });

  it("finds one just above the threshold, and none exactly at it", () => {
    const at = (beta: number) => endemicEquilibria(withValues(build(ZOO["reduced SIS"]), { beta })).equilibria;
    expect(errorOf(at(0.1 * (1 + 1e-6))[0].state.i, 1 - 1 / (1 + 1e-6))).toBeLessThan(1e-6);
    expect(at(0.1)).toEqual([]);
  });

  it("keeps a closed population's total, also when its susceptibles are used up", () => {
    const [{ state, stable, neutral }] = endemicEquilibria(build(ZOO["closed SIRS"])).equilibria;
    expect([
      errorOf(state.S, 2.5e6) < 1e-10,
      errorOf(state.S + state.I + state.R, 1e7) < 1e-10,
      stable,
      neutral,
    ]).toEqual([true, true, true, 1]);
    const [reinfected] = endemicEquilibria(build(ZOO["closed, with reinfection"])).equilibria;
    expect(reinfected.state).toEqual({ S: 0, I: expect.closeTo(2 / 3, 9), R: expect.closeTo(1 / 3, 9) });
  });

  it("finds the one that imported infection sustains, with no disease-free state to start from", () => {
    const model = build({
      equations: "S: 1 - b*S*I - S; I: k + b*S*I - 2*I",
      parameters: "b: 1, k: 0.1",
      initial: "S: 1, I: 0",
    });
    const { equilibria, search } = endemicEquilibria(model);
    // 2 I^2 + (1 - k) I - k = 0
    expect(equilibria.map(({ state }) => state.I)).toEqual([expect.closeTo((Math.sqrt(0.81 + 0.8) - 0.9) / 4, 10)]);
    expect(search).toMatch(/could not be followed/);
  });

  it("says that the search is partial where two equal strains make a line of equilibria", () => {
    const model = withValues(build(ZOO["two competing strains"]), { b2: 0.5, g2: 0.2 });
    expect(endemicEquilibria(model)).toMatchObject({
      completeness: "partial",
      search: expect.stringMatching(/not isolated/),
    });
  });

  it("moves to other values from a known one, and gives null where it no longer exists", () => {
    const model = build(ZOO["closed SIRS"]);
    const p = parameterVector(model);
    const [x] = endemicStates(model, p);
    expect(errorOf(endemicNear(model, p.with(0, 0.5).with(3, 1000), x)?.[0], 200)).toBeLessThan(1e-10);
    expect(endemicNear(model, p.with(0, 0.05), x)).toBeNull();
  });
});
