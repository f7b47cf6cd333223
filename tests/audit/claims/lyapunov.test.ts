import { expect, test } from "vitest";
import { audit, SEIR, verdicts } from "./examples.ts";
import { volterra } from "./textbook/entries.ts";

const endemic = { at: "endemic", if: "R0 > 1" };
const linear = { lyapunov: "sigma*E + (sigma + mu)*I", at: "diseaseFree", if: "R0 <= 1" };

test("the Volterra function of SEIR holds, also without its constant", () => {
  const functions = [
    `${volterra("S")} + ${volterra("E")} + (sigma + mu)/sigma*${volterra("I")}`,
    "S - endemic.S*ln(S) + E - endemic.E*ln(E) + (sigma + mu)/sigma*(I - endemic.I*ln(I))",
  ];
  expect(verdicts(SEIR, ...functions.map((lyapunov) => ({ ...endemic, lyapunov })))).toEqual(
    Array(4).fill("reproduced"),
  );
});

test("with the wrong weight it rises, and the proof is told apart from the theorem", () => {
  const wrong = { ...endemic, lyapunov: ["S", "E", "I"].map(volterra).join(" + "), proves: "theorem" };
  const [theorem, definite, decreasing] = audit(SEIR, { id: "theorem", if: "R0 > 1", always: "endemic.stable" }, wrong);
  expect([theorem.verdict, definite.verdict, decreasing.verdict]).toEqual(["reproduced", "reproduced", "differs"]);
  expect(decreasing.evidence).toMatch(
    /Volterra function in `S`, `E` and `I` does work.*theorem itself has no counterexample/,
  );
});

test("a linear function needs its region, and its printed derivative is a formula", () => {
  const derivative = "(sigma*beta*S - (sigma + mu)*(gamma + mu))*I";
  expect(verdicts(SEIR, { ...linear, region: "S <= Lambda/mu", derivative })).toEqual(Array(3).fill("reproduced"));
  expect(audit(SEIR, linear)[1]).toMatchObject({
    verdict: "differs",
    evidence: expect.stringContaining("needs `S <= Lambda/mu`"),
  });
});

test("a function that holds a result of a run is uncheckable", () => {
  expect(verdicts(SEIR, { ...linear, lyapunov: "I + peak(E)" })).toEqual(["uncheckable", "uncheckable"]);
});

test("a square of a sum is not definite, and a sum of squares is", () => {
  const functions = ["(S - endemic.S + I - endemic.I)^2", "(S - endemic.S)^2 + (I - endemic.I)^4"];
  expect(functions.map((lyapunov) => verdicts(SEIR, { ...endemic, lyapunov })[0])).toEqual(["differs", "reproduced"]);
});
