import { expect, test } from "vitest";
import { modelFromYaml } from "../../pipeline/model/build/model.ts";
import {
  fingerprint,
  initialState,
  parameterVector,
  variantModel,
  withParameters,
} from "../../pipeline/model/values.ts";

const TEXT = `title: One
equations: {S: -beta*S*I, I: beta*S*I - gamma*I}
parameters: {beta: {value: 0.5, description: contact}, D: 10, gamma: 1/D, N: 100}
initial: {S: N - 1, I: 1}
control: {controls: {u: {max: 1}}, equations: {I: beta*S*I - u*I}, minimize: I + u^2, horizon: 5}
`;
const model = modelFromYaml(TEXT);

test("other values leave the model whole and share its rates", () => {
  const changed = withParameters(model, { β: 2, N: 50 }, "inferred");
  expect([...parameterVector(changed), ...parameterVector(model)]).toEqual([2, 10, 50, 0.5, 10, 100]);
  expect(changed.parameters.map(({ status }) => status)).toEqual(["inferred", "printed", "inferred"]);
  expect([...initialState(changed)]).toEqual([49, 1]);
  expect([...initialState(model, "default", Float64Array.of(0, 0, 7))]).toEqual([6, 1]);
  expect(changed.rates).toBe(model.rates);
});

test("an unknown name is refused", () => {
  expect(() => withParameters(model, { betta: 1 })).toThrow('did you mean "beta"?');
  expect(() => withParameters(model, { gamma: 1 })).toThrow("it is defined as 1/D");
  expect(() => initialState(model, "second")).toThrow('no initial set "second"');
  expect(() => variantModel(model, "other")).toThrow("declares no variants");
});

test("the fingerprint ignores words and layout", () => {
  const reworded = `# A comment.\n${TEXT.replace("One", "Two").replace("contact", "mixing").replace("0.5", "1/2")}`;
  expect(fingerprint(modelFromYaml(reworded, "other"))).toBe(fingerprint(model));
});

test.each([
  ["0.5", "0.5000001"],
  ["- gamma*I", "- 2*gamma*I"],
  ["I: 1}", "I: 2}"],
  ["max: 1", "max: 2"],
  ["u^2", "u^4"],
  ["minimize", "maximize"],
  ["horizon: 5", "horizon: 6"],
  [/$/, "schedule: [{at: 1, set: {I: 0}}]"],
  [/$/, "newInfections: {I: beta*S*I}"],
])("the fingerprint changes with %s -> %s", (before, after) => {
  expect(fingerprint(modelFromYaml(TEXT.replace(before, after)))).not.toBe(fingerprint(model));
});
