/** An explanation follows the mathematics, so it is the same however the paper is written. */
import { describe, expect, test } from "vitest";
import { respell } from "../../invariance/respell.ts";
import { resultsOf } from "../../support/results.ts";

const RECIPES = ["original", "inlined+expanded+misnamed", "factored+reordered+renamed", "inlined+collected+misnamed"];

const SIR = {
  definitions: { N: "S + I + R" },
  equations: { S: "Lambda - c*S*I/N - mu*S", I: "c*S*I/N - (gamma + d + mu)*I", R: "gamma*I - mu*R" },
  parameters: { Lambda: 13, c: 0.61, mu: 0.017, gamma: 0.14, d: 0.032 },
  initial: { S: 700, I: 10, R: 0 },
};
const VECTOR_BORNE = {
  equations: {
    S: "A - b*p*S*Y - mu*S",
    I: "b*p*S*Y - (gamma + mu)*I",
    R: "gamma*I - mu*R",
    X: "B - b*q*X*I - nu*X",
    Y: "b*q*X*I - nu*Y",
  },
  parameters: { A: 25, B: 450, b: 0.00055, p: 0.38, q: 0.42, mu: 0.011, gamma: 0.14, nu: 0.075 },
  initial: { S: 2100, I: 15, R: 0, X: 5500, Y: 40 },
};
const r0 = (c: number): string => (c / 0.189).toPrecision(7);
const vectorR0 = Math.sqrt((0.00055 ** 2 * 0.38 * 0.42 * (25 / 0.011) * (450 / 0.075)) / (0.151 * 0.075));

/** Each with its model, claims, cause, changed inputs and a part of the summary. The claim `wrong` is repaired. */
const PAPERS: [string, object, object[], string, Record<string, number>, string][] = [
  [
    "another contact rate",
    SIR,
    [
      { quantity: "R0", printed: r0(0.9) },
      { id: "held", quantity: "sensitivity.gamma", printed: "-0.74074" },
    ],
    "values",
    { c: 0.9 },
    "(printed 0.61)",
  ],
  [
    "a total held constant",
    SIR,
    [{ quantity: "jacobian(I, S)", formula: "c*I/N" }],
    "simplification",
    {},
    "as a constant",
  ],
  [
    "a Jacobian without transmission",
    VECTOR_BORNE,
    [{ quantity: "diseaseFree.jacobian(Y, I)", formula: "0" }],
    "simplification",
    {},
    "leaves out transmission",
  ],
  [
    "R0 per host",
    VECTOR_BORNE,
    [{ quantity: "R0", printed: (vectorR0 / (25 / 0.011)).toPrecision(7) }],
    "per-head",
    {},
    "disease-free population, 2272.7",
  ],
];

describe.each(PAPERS)("%s", (name, model, [wrong, ...others], cause, changes, words) => {
  test.each(RECIPES)("%s", async (recipe) => {
    const spelling = respell({ name, model, claims: [{ id: "wrong", ...wrong }, ...others] }, recipe);
    const [first] = (await resultsOf(spelling)).explanations;
    expect(first).toMatchObject({ cause, claims: ["wrong"], breaks: [], summary: expect.stringContaining(words) });
    const renamed = Object.entries(changes).map(([input, value]) => [spelling.names[input] ?? input, value]);
    expect(first.changes).toEqual(Object.fromEntries(renamed));
  });
});
