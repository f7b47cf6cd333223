import { describe, expect, test } from "vitest";
import { checkModel } from "../../../pipeline/audit/checks/checks.ts";
import type { Finding } from "../../../pipeline/audit/types.ts";
import { findingsOf } from "../../../pipeline/report/findings/findings.ts";
import { derivedFromYaml, loadDerived } from "../../support/model.ts";
import { SLIPS } from "./slips.ts";
import { TEXTBOOK } from "./textbook.ts";

const findingsIn = (text: string): Finding[] => findingsOf(checkModel(derivedFromYaml(text)));
const labels = (findings: Finding[]): string[] => findings.map(({ id, severity }) => `${id} ${severity}`);

test.each(Object.keys(TEXTBOOK))("nothing is found in: %s", (name) => {
  expect(findingsIn(TEXTBOOK[name])).toEqual([]);
});

describe("the papers", () => {
  const findingsOfPaper = async (paper: string): Promise<Finding[]> =>
    findingsOf(checkModel(await loadDerived(`models/${paper}`)));

  test("the printed mumps controls drain L and lose people", async () => {
    const findings = await findingsOfPaper("miswanto-mumps");
    expect(labels(findings)).toEqual(["negative.L@as-printed error", "balance.L@as-printed error"]);
    expect(findings[0].variant).toBe("as-printed");
    // 0.8*0.3*2000 + (0.1 - 1)*1300
    expect(findings[0].evidence).toContain("at `E = 2000`, `I = 1300` and `u_2 = 1` it is `-690`");
    expect(findings[1].evidence).toContain("`L` loses `u_2*I`, which no state gains");
  });

  test("the Ebola rates multiply head counts, and its baseline is u = 1", async () => {
    const findings = await findingsOfPaper("suherman-ebola");
    expect(labels(findings)).toEqual(["units.beta_1 error", "units.rho_1 note", "baseline note"]);
    expect(findings[0].summary).toMatch(
      /`beta_3` are given per day but multiply head counts.*1\.5626e7.* it is 1\.56\./,
    );
    expect(findings[2].summary).toMatch(/at `u = 0`.* it is the base model at `u = 1`/);
  });

  test.each(["widayati-mumps", "purwanti-malaria", "agustianingsih-sir"])("%s passes", async (paper) => {
    expect(await findingsOfPaper(paper)).toEqual([]);
  });
});

describe("a planted slip is found", () => {
  test.each(SLIPS)("%s: %s -> %j", (name, before, after, label) => {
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
  const groups = Array.from({ length: 8 }, (_, i) => `  S_${i}: -h - b*S_${i}*I`);
  groups.push(`  I: b*I*(${groups.map((_, i) => `S_${i}`).join(" + ")})`);
  const findings = findingsIn(`equations:\n${groups.join("\n")}\nparameters: {h: 1, b: 1}`);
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

  test("patients who are only laid over an epidemic are no fault", () => {
    const equations = "S: -b*S*I, E: b*S*I - k*E, I: k*E - g*I, R: g*I, Q: p*k*E - h*Q";
    const values = "parameters: {b: 0.5, k: 0.2, g: 0.1, p: 0.05, h: 0.07}";
    expect(labels(findingsIn(system(equations, "S: 1, E: 0, I: 0.01, R: 0, Q: 0", values)))).toEqual([]);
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
