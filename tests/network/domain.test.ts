import { expect, test } from "vitest";
import { validRange } from "../../pipeline/network/domain.ts";
import { modelOf } from "../analysis/trajectory/inline-model.ts";

test.each([
  ["(1 - p)*x", 0.9, 1],
  ["x*(p - 1)", 0.9, 1],
  ["(1 - q - p)*x", 0.2, 1],
  ["(1 + p*cos(t))*x", 0.9, 1],
  ["(1 - p)*x", 3, Infinity],
  ["(1 + p)*x", 0.9, Infinity],
  ["(1 - p*x)*x", 0.9, Infinity],
  ["x^(1 - p)", 0.9, Infinity],
  ["1 - p - x", 0.9, 1],
])("in %s, p = %d may reach %d", (rate, p, max) => {
  expect(validRange(modelOf({ x: rate }, { x: 1 }, { p, q: 0.1 }), "p")).toEqual({ min: 0, max });
});

test.each([
  ["Probability of transmission per bite", undefined, 1],
  ["Proportion vaccinated at birth", "-", 1],
  ["Rate at which a fraction of cases recover", undefined, Infinity],
  ["Fraction vaccinated", "1/day", Infinity],
])("described as %s (%s), it may reach %d", (description, unit, max) => {
  const model = modelOf({ x: "-p*x" }, { x: 1 }, { p: 0.9 });
  expect(validRange(model, { ...model.parameters[0], description, unit }).max).toBe(max);
});
