import { expect, test } from "vitest";
import { modelFromYaml } from "../../../pipeline/model/build/model.ts";
import { claimsFromYaml } from "../../../pipeline/model/claims/build.ts";
import { SEIR } from "../../audit/claims/examples.ts";

const model = modelFromYaml(SEIR);
const printed = (text: string) =>
  claimsFromYaml(text, model).map((claim) => claim.kind === "number" && claim.printed.text);
const FIRST = "- {id: first, quantity: R0, printed: 3}\n";

test("a printed number keeps its digits, unquoted and saved on Windows", () => {
  expect(printed("\uFEFF- id: a\r\n  quantity: R0\r\n  printed: 0.750\r\n")).toEqual(["0.750"]);
  expect(printed("- {id: a, quantity: R0, printed: 2,94}")).toEqual(["2.94"]);
  expect(claimsFromYaml("# nothing yet\n", model)).toEqual([]);
});

test("a comma is read from its neighbours or from `decimal`, and never guessed", () => {
  const entry = '- {id: a, quantity: R0, printed: "1,250"}\n';
  expect(printed(`${entry}- {id: b, quantity: R0, printed: "0,5"}`)).toEqual(["1.250", "0.5"]);
  expect(printed(entry.replace("}", ", decimal: point}"))).toEqual(["1250"]);
  expect(() => printed(entry)).toThrow(/claims.yaml:1: "1,250" is ambiguous/);
});

test.each([
  ["{id: a, quantity: sensitivity.betta, printed: 1}", 'did you mean "sensitivity.beta"'],
  ["{id: a, quantity: R0, printd: 1}", 'did you mean "printed"'],
  ["{id: first, quantity: R0, printed: 1}", "used twice"],
  ["{quantity: R0, printed: 1}", '"id" is missing'],
  ["{id: a, quantity: R0}", "claims nothing"],
  ["{id: a, quantity: R0, printed: 1, formula: beta}", "cannot have both"],
  ["{id: a, quantity: R0, printed: 1, tolerance: 5%}", "needs its reason"],
  ["{id: a, quantity: I, printed: 1}", "write endemic.I, peak(I)"],
  ["{id: a, quantity: final(I), printed: 1}", "needs an end time"],
  ["{id: a, quantity: at(I, 10), printed: 1}", "quote a value that holds a comma"],

  ["{id: a, quantity: R0, printed: about 3}", "not a number"],
  ["{id: a, quantity: R0, printed: 1, set: {S: 1}}", "not a parameter"],
  ["{id: a, quantity: R0, printed: 1, variant: other}", 'cannot be "other"'],
  ['{id: a, quantity: "jacobian(1, 9)", formula: 0}', "from 1 to 4"],
  ["{id: a, always: R0 > 1, over: {beta: [2, 1]}}", "reversed"],
  ["{id: a, quantity: control.none.J, printed: 1}", "needs a control problem"],
  ["{id: a, holds: R0}", "not a condition"],
  ["{id: a, holds: exp(R0)}", "not a condition"],
  ["{id: a, always: R0 > 1, if: beta}", "not a condition"],
  ["{id: a, quantity: R0, formula: R0 > 1}", "not a formula"],
  ["{id: a, quantity: R0, formula: R_0^2 = beta}", "more than a symbol"],
  ["{id: a, quantity: rate.S, formula: -dS/dt = beta}", "more than a symbol"],
  ["{id: a, quantity: endemic.S, formula: mu S^* = beta}", "more than a symbol"],
  ["{id: a, quantity: R0, formula: R0 = beta = mu}", "several equals signs"],
  ["{id: a, quantity: peak(I), formula: S_0}", "may be the initial or the disease-free value"],
  ["{let: {beta: 2}}", "already declares"],
])("%s is refused with its line and cause", (entry, cause) => {
  expect(() => claimsFromYaml(`${FIRST}- ${entry}`, model)).toThrow(/^claims.yaml:2: /);
  expect(() => claimsFromYaml(`${FIRST}- ${entry}`, model)).toThrow(cause);
});

test("abbreviations that double at each step are refused", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `x${i + 1}: exp(x${i})/sin(x${i})`);
  expect(() => claimsFromYaml(`- let: {x0: beta, ${steps.join(", ")}}`, model)).toThrow(
    "with its abbreviations written out",
  );
});

test("what would overflow the stack or grow without bound is refused", () => {
  const steps = Array.from({ length: 300 }, (_, i) => `x${i + 1}: exp(x${i})`);
  expect(() => claimsFromYaml(`- let: {x0: beta, ${steps.join(", ")}}`, model)).toThrow("levels deep");
  expect(() => claimsFromYaml("- {id: a, quantity: dt(dt(dt(dt(S)))), formula: 0}", model)).toThrow("derivatives");
  expect(() => claimsFromYaml('- {id: a, quantity: "peak(dt(I))", printed: 1}', model)).toThrow("cannot stand within");
});
