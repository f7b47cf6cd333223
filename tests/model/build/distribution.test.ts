import { expect, test } from "vitest";
import { modelFromYaml } from "../../../pipeline/model/build/model.ts";

const distribution = (fields: string) =>
  modelFromYaml(`equations: {x: -k*x}\nparameters:\n  k: {value: 0.25, ${fields}}`).parameters[0].distribution;
const uniform = (min: number, max: number) => ({ kind: "uniform", min, max });

test.each([
  ["min: 0.1, max: 1/2", uniform(0.1, 0.5)],
  ["range: [0.1, 0.5]", uniform(0.1, 0.5)],
  ["range: 0.1-0.5", uniform(0.1, 0.5)],
  ["range: '0,1 – 0,5'", uniform(0.1, 0.5)],
  ["range: '(1e-3, 5e-1)'", uniform(0.001, 0.5)],
  ["range: 1e-3-5e-1", uniform(0.001, 0.5)],
  ["range: 1×10^-3 - 1/2", uniform(0.001, 0.5)],
  ["range: -1 to 1", uniform(-1, 1)],
  ["range: ±50%", uniform(0.125, 0.375)],
  ["range: '-'", undefined],
  ["distribution: 'U(0, 1)'", uniform(0, 1)],
  ["distribution: 'Normal(0,3; 0,05)', min: 0", { kind: "normal", mean: 0.3, sd: 0.05, min: 0 }],
  ["distribution: log-uniform, range: 0.1..10", { kind: "loguniform", min: 0.1, max: 10 }],
  ["distribution: triangular, min: 0, max: 1", { kind: "triangular", min: 0, mode: 0.25, max: 1 }],
  ["distribution: 'beta(2,6)'", { kind: "beta", a: 2, b: 6 }],
  ["distribution: fixed", { kind: "fixed" }],
  ["min: 0.25, max: 0.25", { kind: "fixed", min: 0.25, max: 0.25 }],
])("%s", (fields, expected) => {
  expect(distribution(fields)).toEqual(expected);
});

test.each([
  ["min: 0.1", "has no max"],
  ["range: 0.5-0.1", "reversed"],
  ["range: wide", "not a range"],
  ["distribution: normal", "write normal(mean, sd)"],
  ["distribution: 'normal(0.3, -1)'", "the sd of"],
  ["distribution: 'normal(0,3,0,05)'", "takes 2 numbers"],
  ["distribution: 'nromal(0, 1)'", 'did you mean "normal"'],
  ["distribution: 'loguniform(0, 1)'", "above 0"],
  ["distribution: 'triangular(0, 2, 1)'", "outside its range"],
  ["distribution: 'gamma(2, 1)', max: 3", "does not go with"],
])("%s is refused", (fields, cause) => {
  expect(() => distribution(fields)).toThrow(cause);
});
