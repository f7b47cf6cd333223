import { expect, it } from "vitest";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { reproductionNumber } from "../../../pipeline/analysis/reproduction/reproduction.ts";
import { withPositiveBrackets } from "../../../pipeline/analysis/reproduction/wording.ts";
import { build } from "../equilibria/specimens.ts";

it("gives the new infections in the author's own definitions", () => {
  const model = build({
    definitions: "N: S + V + I + A; force: b*(I + a*A)/N",
    equations: "S: 1 - force*S - (v + m)*S; V: v*S - e*force*V - m*V; I: force*(S + e*V) - (g + m)*I; A: g*I - m*A",
    parameters: "b: 0.5, a: 0.3, v: 0.1, e: 0.2, g: 0.1, m: 0.01",
    initial: "S: 90, V: 0, I: 10, A: 0",
  });
  expect(reproductionNumber(model).newInfections).toEqual({ I: "force*(S + e*V)" });
});

it.each([
  ["b*(m - r)/(m - a)", "b*(r - m)/(a - m)"],
  ["sqrt(b*(m - r)/(m - a))", "sqrt(b*(r - m)/(a - m))"],
  ["-(m - r)/a", "(r - m)/a"],
  ["b*(m - r)/(a - m)", "b*(m - r)/(a - m)"],
])("turns round only pairs of negative brackets in %s", (formula, expected) => {
  expect(toText(withPositiveBrackets(parse(formula), (name) => (name === "m" ? 1 : 2)))).toBe(expected);
});
