import { describe, expect, it } from "vitest";
import { endemicStates } from "../../../pipeline/analysis/equilibria/endemic.ts";
import { derivationOf } from "../../../pipeline/analysis/reproduction/derivation.ts";
import { indicesOfRadius } from "../../../pipeline/analysis/reproduction/indices.ts";
import { r0Function } from "../../../pipeline/analysis/reproduction/reproduction.ts";
import { analyseSensitivity, r0Indices, sweepR0 } from "../../../pipeline/analysis/reproduction/sensitivity.ts";
import { parameterVector } from "../../../pipeline/model/values.ts";
import { loadPaper, REFERENCES } from "../equilibria/published.ts";
import { ageStructured, build, valueAt, withBlanks } from "../equilibria/specimens.ts";
import { ZOO } from "../equilibria/zoo.ts";

const STEP = 1e-5;
const centralIndex = (f: (p: Float64Array) => number, p: Float64Array, k: number): number =>
  (f(p.with(k, p[k] * (1 + STEP))) - f(p.with(k, p[k] * (1 - STEP)))) / (2 * STEP * f(p));

describe("sensitivity indices", () => {
  it.each(Object.entries(REFERENCES))(
    "match the independent values for %s, as numbers and formulas",
    async (_, reference) => {
      const model = await loadPaper(reference.paper, reference.changes);
      const { indices } = analyseSensitivity(model);
      expect(indices.map(({ parameter }) => parameter)).toEqual(model.parameters.map(({ name }) => name));
      for (const { parameter, value, formula } of indices) {
        expect(value).toBeCloseTo(reference.indices[parameter] ?? 0, 6);
        if (formula !== null) expect(valueAt(model, formula)).toBeCloseTo(value ?? Number.NaN, 10);
      }
    },
  );

  const positive = Object.entries(ZOO).filter(([, { R0 }]) => R0 !== "0");
  it.each(positive)("of %s are the same from the formula and from the eigenvectors", (_, specimen) => {
    const model = build(specimen);
    const p = parameterVector(model);
    expect([...indicesOfRadius(derivationOf(model), p)]).toEqual(
      [...r0Indices(model, p)].map((index) => expect.closeTo(index, 7)),
    );
  });

  it("agree with differences where neither R0 nor the disease-free state has a formula", () => {
    const equations = "S: B*(S + I)*exp(-a*(S + I)) - b*S*I - mu*S; I: b*S*I - (g + mu)*I";
    const ricker = build({
      equations,
      parameters: "B: 0.5, a: 0.001, mu: 0.02, b: 0.0005, g: 0.1",
      initial: "S: 90, I: 1",
    });
    for (const model of [ricker, ageStructured(3)]) {
      const p = parameterVector(model);
      expect([...r0Indices(model, p)]).toEqual(
        [...p.keys()].map((k) => expect.closeTo(centralIndex(r0Function(model), p, k), 7)),
      );
    }
  });

  it.each(["closed SIRS", "cholera", "superinfection"] as const)(
    "of the endemic state of %s agree with differences",
    (name) => {
      const model = build(ZOO[name]);
      const p = parameterVector(model);
      const { endemic } = analyseSensitivity(model);
      for (const [k, parameter] of model.parameters.entries()) {
        const expected = centralIndex((values) => endemicStates(model, values)[0][1], p, k);
        expect(endemic?.I[parameter.name]).toBeCloseTo(expected, 6);
      }
    },
  );

  it("have formulas while the values are blank", () => {
    expect(analyseSensitivity(withBlanks(build(ZOO["logistic growth"]))).indices).toEqual([
      { parameter: "r", value: 0, formula: "0" },
      { parameter: "K", value: 1, formula: "1" },
      { parameter: "beta", value: 1, formula: "1" },
      { parameter: "gamma", value: null, formula: "-gamma/(d + gamma)" },
      { parameter: "d", value: null, formula: "-d/(d + gamma)" },
    ]);
  });
});

it("tabulates R0 after changes of 10% and 15%, and sweeps it", () => {
  const model = build(ZOO["closed SIRS"]);
  const near = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 12));
  expect(analyseSensitivity(model).table).toEqual([
    { parameter: "beta", R0: near([3.4, 3.6, 4.4, 4.6]) },
    { parameter: "gamma", R0: near([4 / 0.85, 4 / 0.9, 4 / 1.1, 4 / 1.15]) },
  ]);
  expect(sweepR0(withBlanks(model, ["beta"]), "beta", [0, 0.1, 0.25])).toEqual(near([0, 1, 2.5]));
});
