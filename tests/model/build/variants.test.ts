import { describe, expect, test } from "vitest";
import { toText } from "../../../pipeline/algebra/print.ts";
import { modelFromYaml } from "../../../pipeline/model/build/model.ts";
import { initialState, variantModel } from "../../../pipeline/model/values.ts";

const MODEL = `definitions: {infection: beta*S*I}
equations: {S: -infection, I: infection - gamma*I}
parameters: {beta: {value: 0.5, unit: 1/day, status: assumed}, gamma: 0.1, A: ~}
initial: {first: {S: 0.99, I: 0.01}, second: {S: 0.5, I: 0.5}}
control: {controls: {u: {min: 0.1, max: 1}}, equations: {I: infection - u*I}, minimize: I + A*u^2, horizon: 50}
figures: [{kind: series, variants: [default, other]}]
variants:
  other:
    reason: Another reading.
`;

function readings(changes: string) {
  const base = modelFromYaml(`${MODEL}    ${changes}`);
  return { base, other: variantModel(base, "other") };
}

describe("a variant", () => {
  test("keeps the status and unit of a value that it changes, and assumes one that was blank", () => {
    const { base, other } = readings("parameters: {β: 0.4, gamma: 0.2, A: 10}");
    expect(other.parameters).toMatchObject([
      { value: 0.4, status: "assumed", unit: "1/day" },
      { value: 0.2, status: "printed" },
      { value: 10, status: "assumed" },
    ]);
    expect(base.parameters[0].value).toBe(0.5);
    expect(other.rates).toBe(base.rates);
    expect([other.variants, other.figures]).toEqual([[], [{ kind: "series" }]]);
  });

  test("changes a definition in the base and the controlled system", () => {
    const { other } = readings("definitions: {infection: beta*S*I/(1 + k*I)}\n    parameters: {k: 2}");
    expect(toText(other.rates[0])).toBe("-beta*S*I/(1 + k*I)");
    expect(other.control?.rates.map(toText)[1]).toBe("beta*S*I/(1 + k*I) - u*I");
  });

  test("merges the control problem key by key", () => {
    const { other } = readings("control: {horizon: 40, maximize: S, controls: {u: {max: 2}}}");
    expect(other.control).toMatchObject({ horizon: 40, sense: "maximize", controls: [{ min: 0.1, max: 2, off: 0.1 }] });
    expect(other.control?.rates.map(toText)[1]).toBe("beta*S*I - u*I");
  });

  test.each([
    ["{I: 0.2}", [0.99, 0.2]],
    ["{second: {I: 0.2}}", [0.99, 0.01]],
    ["{third: {S: 1, I: 2}}", [1, 2]],
  ])("with initial %s starts at %j", (initial, start) => {
    expect([...initialState(readings(`initial: ${initial}`).other)]).toEqual(start);
  });

  test("that misspells an override is refused", () => {
    expect(() => readings("parameters: {betta: 0.4}")).toThrow(/:10: "betta" is not in the model.*did you mean "beta"/);
    expect(() => readings("equations: {J: -gamma*I}")).toThrow("no value for J");
  });
});
