/** The respellings keep the vector field, and do change the spelling. */
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../pipeline/numerics/random.ts";
import { CORRECT_PAPERS } from "./papers.ts";
import { everyRecipe, type NamedPaper, respell } from "./respell.ts";
import { type ModelData, mapValues, plainValue, valueIn, withValue } from "./respellings/paper.ts";

const POINTS = 3;
/** Rates are compared to this many decimals of their ratio, which leaves room for terms that nearly cancel. */
const DECIMALS = 8;

const withoutBlanks = (model: ModelData, random: () => number): ModelData => ({
  ...model,
  parameters: mapValues(model.parameters, (each) => withValue(each, plainValue(each) ?? random())),
  initial: mapValues(model.initial, (value) => value ?? random()),
});

test.each(CORRECT_PAPERS.map((paper) => [paper.name, paper] as const))(
  "the vector field is kept: %s",
  (name, paper) => {
    const random = seededRandom(1);
    const original = withoutBlanks(paper.model, random);
    const size = Math.max(...Object.values(original.initial).map((value) => valueIn(original, value)));
    for (const recipe of everyRecipe(name)) {
      const { model, names, scale, timeScale } = respell({ ...paper, model: original }, recipe);
      const now = (before: string): string => names[before] ?? before;
      for (const state of Object.keys(original.equations)) {
        const start = valueIn(model, now(state)) / scale - valueIn(original, state);
        expect(start / size, `${recipe}: the start of ${state}`).toBeCloseTo(0, DECIMALS);
      }
      for (let k = 0; k < POINTS; k++) {
        const before: Record<string, number> = { t: 100 * random() };
        const after: Record<string, number> = { t: before.t / timeScale };
        for (const variable of Object.keys({ ...original.equations, ...original.control?.controls })) {
          const isState = variable in original.equations;
          before[variable] = random() * (isState ? size : 1);
          after[now(variable)] = before[variable] * (isState ? scale : 1);
        }
        const systems = [
          [original.equations, model.equations],
          [original.control?.equations ?? {}, model.control?.equations ?? {}],
        ];
        for (const [equations, respelled] of systems) {
          for (const [state, text] of Object.entries(equations)) {
            const ratio = valueIn(model, respelled[now(state)], after) / valueIn(original, text, before);
            expect(ratio / (scale * timeScale), `${recipe}: the rate of ${state}`).toBeCloseTo(1, DECIMALS);
          }
        }
      }
    }
  },
);

describe("the spelling changes", () => {
  const SIS: NamedPaper = {
    name: "SIS",
    model: {
      definitions: { N: "S + I" },
      equations: { S: "L - b*S*I/N + g*I - m*S", I: "b*S*I/N - (g + m)*I" },
      parameters: { L: 10, b: 0.5, g: 0.1, m: 0.02 },
      initial: { S: 490, I: 10 },
    },
    claims: [
      { id: "S", quantity: "diseaseFree.$row", formula: { S: "L/m" } },
      { id: "I", quantity: "endemic.I", printed: "380.0" },
      { id: "N", quantity: "dt(N)", formula: "L - m*N" },
    ],
  };
  const withRate = (I: string): NamedPaper => ({ ...SIS, model: { ...SIS.model, equations: { S: "0", I } } });

  test.each([
    ["expanded", "b*(S + I)^2", "S^2*b + 2*I*S*b + I^2*b"],
    ["expanded", "b*(1 - I/(L*(S + I)))", "b - I*b/(L*S + I*L)"],
    ["factored", "b*S*I/N - g*I", "I*(b*S - g*N)/N"],
    ["collected", "L + b*S*I - g*I", "L + I*(S*b - g)"],
    ["inlined", "b*S*I/N", "b*S*I/(S + I)"],
  ])("%s: %s", (recipe, before, after) => {
    expect(respell(withRate(before), recipe).model.equations.I).toBe(after);
  });

  test("claims follow the names and the definitions", () => {
    const { names, claims } = respell(SIS, "misnamed");
    expect(claims[0]).toEqual({ ...SIS.claims[0], formula: { [names.S]: `${names.L}/${names.m}` } });
    expect(claims[1]).toEqual({ ...SIS.claims[1], quantity: `endemic.${names.I}` });
    expect(respell(SIS, "inlined").claims[2].formula).toBe("L - m*(S + I)");
  });

  test("parameters carry a change of units where they can", () => {
    expect(respell(SIS, "years").model.parameters).toEqual({ L: 3650, b: 182.5, g: 36.5, m: 7.3 });
    const { model, claims } = respell(SIS, "scaled");
    expect(model.parameters).toEqual({ ...SIS.model.parameters, L: 1e7 });
    expect(claims[1].printed).toBe("380.0e6");
  });

  test("otherwise the factor is written into the equations and the claims", () => {
    const { model, claims } = respell(withRate("b*I*(1 - I)"), "scaled");
    expect(model.equations.I).toContain("I/1000000");
    expect(claims[1]).toEqual({ ...SIS.claims[1], quantity: "(endemic.I/1000000)" });
  });
});
