import { describe, expect, test } from "vitest";
import { modelFindings } from "../../../pipeline/audit/checks/checks.ts";
import type { Finding } from "../../../pipeline/audit/types.ts";
import { derivedFromYaml, loadDerived } from "../../support/model.ts";
import { TEXTBOOK } from "./textbook.ts";

const findingsIn = (text: string): Finding[] => modelFindings(derivedFromYaml(text));
const labels = (findings: Finding[]): string[] => findings.map(({ id, severity }) => `${id} ${severity}`);

test.each(Object.keys(TEXTBOOK))("nothing is found in: %s", (name) => {
  expect(findingsIn(TEXTBOOK[name])).toEqual([]);
});

describe("the papers", () => {
  const findingsOf = async (paper: string): Promise<Finding[]> => modelFindings(await loadDerived(`models/${paper}`));

  test("the printed mumps controls drain L and lose people", async () => {
    const findings = await findingsOf("miswanto-mumps");
    expect(labels(findings)).toEqual(["negative.L@as-printed error", "balance.L@as-printed error"]);
    expect(findings[0].variant).toBe("as-printed");
    // 0.8*0.3*2000 + (0.1 - 1)*1300
    expect(findings[0].evidence).toContain("at `E = 2000`, `I = 1300` and `u_2 = 1` it is `-690`");
    expect(findings[1].evidence).toContain("`L` loses `u_2*I`, which no state gains");
  });

  test("the Ebola rates multiply head counts, and its baseline is u = 1", async () => {
    const findings = await findingsOf("suherman-ebola");
    expect(labels(findings)).toEqual(["units.beta_1 error", "units.rho_1 note", "baseline note"]);
    expect(findings[0].summary).toMatch(
      /`beta_3` are given per day but multiply head counts.*1\.5626e7.* it is 1\.56\./,
    );
    expect(findings[2].summary).toMatch(/at `u = 0`.* it is the base model at `u = 1`/);
  });

  test.each(["widayati-mumps", "purwanti-malaria", "agustianingsih-sir"])("%s passes", async (paper) => {
    expect(await findingsOf(paper)).toEqual([]);
  });
});

describe("a planted slip is found", () => {
  const SIR = "closed SIR";
  const SEIR = "SEIR with births and disease deaths";
  const SIRS = "SIRS with births per head and newborn vaccination";
  const SHARES = "shares that add up only in value";
  const CONTROLLED = "prevention, vaccination and treatment";
  test.each([
    [SIR, "R: gamma*I", "R: 2*gamma*I", "balance.I.R error"],
    [SIR, "R: gamma*I", "R: 0.9*gamma*I", "balance.I.R note"],
    [SIR, "R: gamma*I", "R: 0", "balance.I.R note"],
    [SIR, "R: gamma*I", "R: -gamma*I", "negative.R error"],
    [SIR, " - gamma*I", "", "balance.I.R error"],
    [SIR, "S: -beta*S*I/N", "S: -beta*S*I", "balance.S.I error"],
    [SIR, "S: -beta", "S: beta", "balance.S.I error"],
    [SIR, /\/N/g, "", "units.beta error"],
    [SIR, "per day", "per year", "units.gamma note"],
    [SIR, "per day", "days", "units.gamma note"],
    [SIR, "N: {", "kappa: 1, N: {", "unused note"],
    [SEIR, "I: sigma*E", "I: beta*E", "balance.E.I error"],
    [SEIR, "I: sigma*E", "I: gamma*E", "balance.E.I note"],
    [SEIR, "I: sigma*E - ", "I: -", "balance.E.I note"],
    [SEIR, "(sigma + mu)*E", "(sigma + mu)*I", "negative.E error"],
    [SEIR, "- mu*R", "- mu*I", "balance.R note"],
    [SEIR, "- beta*S*I/N", "", "balance.S.E error"],
    [SEIR, "- mu*S", "- mu*S - 20", "negative.S error"],
    [SEIR, "- mu*S", "- mu*S + 20*cos(t)", "negative.S error"],
    [SEIR, /\/N/g, "", "units.beta error"],
    [SIRS, "(mu + omega)*R", "mu*R", "balance.R.S note"],
    [SIRS, / \+ omega\*R(.*omega: )0.05/s, "$1{value: 0.05, description: waning rate}", "balance.R.S note"],
    [SIRS, "p: 0.4", "p: 40", "negative.S error"],
    [SHARES, "q: 0.3", "q: 0.5", "balance.E.A error"],
    [SHARES, "E: beta*S*(I + A)", "E: beta*S*I", "balance.S.E note"],
    [SHARES, "R: gamma*(I + A)", "R: gamma*I", "balance.A.R note"],
    [CONTROLLED, "I: (1 - u)*beta", "I: beta", "balance.S.I error"],
    [CONTROLLED, "- (1 - u)*beta", "- beta", "balance.S.I error"],
    [CONTROLLED, "(gamma + w)*I", "gamma*I", "balance.I.R note"],
    [CONTROLLED, "(mu + v)*S", "mu*S", "balance.S.R error"],
    [CONTROLLED, "(gamma + mu + w)*I", "(gamma + w)*I", "baseline error"],
    [CONTROLLED, "u: {max: 1}", "u: {min: 0.1, max: 1}", "baseline note"],
    [CONTROLLED, "per person per day", "1/day", "units.beta note"],
    ["no values at all", "(gamma + mu)*I", "mu*I", "balance.I.R error"],
    ["no values at all", "- mu*S", "- mu*R", "balance.S note"],
    ["no values at all", "beta*S*I - (gamma + mu)*I", "beta*S*I - gamma*I - mu*S", "negative.I error"],
  ])("%s: %s -> %j", (name, before, after, label) => {
    expect(labels(findingsIn(TEXTBOOK[name].replace(before, after)))).toContain(label);
  });
});

test("a parameter that only a variant, a start or a definition uses is used", () => {
  const text = `equations: {I: -gamma*I}
definitions: {cost: price*I}
parameters: {gamma: 1, price: 2, I_start: 3, k: 4, D: 5, rate: 1/D}
initial: {I: I_start}
variants: {other: {reason: r, equations: {I: -k*I}}}`;
  expect(findingsIn(text).map(({ summary }) => summary)).toEqual(["The parameter `rate` is declared but never used."]);
});

test("a slip in every age group is told a few times, and the rest are counted", () => {
  const groups = Array.from({ length: 8 }, (_, i) => `  S_${i}: -h`);
  const findings = findingsIn(`equations:\n${groups.join("\n")}\nparameters: {h: 1}`);
  expect(findings).toHaveLength(5);
  expect(findings[4].evidence).toContain("3 more of this kind");
});

describe("states that count no people", () => {
  const system = (equations: string, initial: string, more = ""): string =>
    `equations: {${equations}}\ninitial: {${initial}}\n${more}`;

  test.each([
    ["an oscillator", system("x: v, v: -x - 0.1*v", "x: 1, v: 0")],
    ["a nerve cell", system("v: v - v^3/3 - w + 0.1, w: 0.08*(v + 0.7 - 0.8*w)", "v: 1, w: 0")],
    ["a chain of reactions", system("x: 10/(1 + z^4) - x/2, y: x - y/2, z: y - z/2", "x: 1, y: 1, z: 1")],
    [
      "a regulator",
      system("x: x + u", "x: 1", "control: {controls: {u: {min: -9, max: 9}}, minimize: x^2 + u^2, horizon: 1}"),
    ],
  ])("%s may turn negative and need not add up", (_, text) => {
    expect(findingsIn(text)).toEqual([]);
  });

  test("an epidemic is checked whatever its states are called", () => {
    const [finding] = findingsIn(system("x: 1 - x*y - x, y: x*y - y - 2", "x: 5, y: 1"));
    expect(finding.evidence).toContain("Where `y = 0` its rate is `-2`.");
  });

  test("patients who are only laid over an epidemic get a note at most", () => {
    const equations = "S: -b*S*I, E: b*S*I - k*E, I: k*E - g*I, R: g*I, Q: p*k*E - h*Q";
    const values = "parameters: {b: 0.5, k: 0.2, g: 0.1, p: 0.05, h: 0.07}";
    expect(labels(findingsIn(system(equations, "S: 1, E: 0, I: 0.01, R: 0, Q: 0", values)))).toEqual([
      "balance.E.Q note",
    ]);
  });
});

test("logistic births of infected young create nobody, also while the values are blank", () => {
  const text = `
equations:
  S: r*(S + (1 - p)*I)*(1 - (S + I)/K) - b*S*I - mu*S
  I: r*p*I*(1 - (S + I)/K) + b*S*I - (mu + a)*I
parameters: {r: , p: , K: , b: , mu: , a: }
initial: {S: 900, I: 10}`;
  expect(findingsIn(text)).toEqual([]);
});
