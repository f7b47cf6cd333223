/** The reader of values at each place where a paper's folder has one. */
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { toText } from "../../../pipeline/algebra/print.ts";
import { readModel, readModelAndClaims } from "../../../pipeline/model/load.ts";
import { epiaudit } from "../../support/cli.ts";
import { paperFiles, paperFolder, refusal } from "../fixtures.ts";

const TABLE = "equations: {X: k}\nparameters: parameters.csv\ninitial: {X: 0}\n";
const withTable = (csv: string, more = "") =>
  readModel(paperFiles({ "model.yaml": TABLE + more, "parameters.csv": csv }));

const SIR = `equations:
  S: Lambda - beta*S*I - mu*S
  I: 𝛽𝑆𝐼 − (𝛾 + 𝜇)𝐼
parameters: {Lambda: 10, beta: 0.0005, mu: 0.01/day, gamma: 0.1}
initial: {S: 990 people, I: 10}
uncertainty: {samples: 10}
`;
const claim = (fields: string) =>
  readModelAndClaims(paperFiles({ "model.yaml": SIR, "claims.yaml": `- {id: a, ${fields}}` })).claimSet[0];

describe.each([
  ["[0,1]", "range"],
  ["[12]", "citation"],
  ["0.5¹²", "citation"],
  ["10−3", "lost a superscript"],
  ["2.5 × 105", "lost a superscript"],
  ["1.2×106", "lost a superscript"],
  ["1/7–1/14", "range"],
  ["1/14–1/7", "range"],
  ["10^-5–10^-3", "range"],
  ["0.3 +- 0.1", "uncertainty"],
  ["4.545 > 1", "comparison"],
  ["Assumed", "is a word"],
  ["0. 5", "space between digits"],
])("%s", (value, cause) => {
  const yaml = (more: string) => () => readModel(paperFiles({ "model.yaml": `equations: {X: 1}\n${more}` }));
  test.each([
    ["a table", () => withTable(`name,value\nk,"${value}"`)],
    ["a parameter in YAML", yaml(`parameters: {k: "${value}"}`)],
    ["a bound", yaml(`parameters: {k: {value: 1, min: 0, max: "${value}"}}`)],
    ["an initial value", yaml(`initial: {X: "${value}"}`)],
    ["a setting", yaml(`until: "${value}"`)],
    ["a printed number", () => claim(`quantity: R0, printed: "${value}"`)],
  ])("is refused in %s", async (_, read) => {
    const { reason, fix } = await refusal(read);
    expect(reason).toContain(cause);
    expect(fix).not.toContain("product");
  });
});

test.each([
  ["0.5/day", "1/day"],
  ["0.5 day^-1", "day^-1"],
  ["0.5[12]", undefined],
  ["0.5 [12]", undefined],
])("%s is 0.5, and keeps its unit", (value, unit) => {
  const [parameter] = withTable(`name,value\nk,${value}`).parameters;
  expect([parameter.value, parameter.unit]).toEqual([0.5, unit]);
});

test.each(["Fitted", "Estimated"])("a value that is %s is printed", (status) => {
  expect(withTable(`name,value,status\nk,1,${status}`).parameters[0].status).toBe("printed");
  const files = paperFiles({ "model.yaml": `equations: {X: k}\nparameters: {k: {value: 1, status: ${status}}}` });
  expect(readModel(files).parameters[0].status).toBe("printed");
});

test("a unit of time is never converted, and never passed over", () => {
  expect(withTable("name,value\nk,0.5/day\nmu,0.02/year").notices.join()).toContain("several units of time");
  expect(() => withTable("name,value,unit\nk,0.5/year,1/day")).toThrow("never converted");
  expect(() => withTable("name,value\nk,0.5/day", "until: 2 years")).toThrow("never converted");
  expect(withTable("name,value\nk,0.5/day", "until: 20 days").until).toBe(20);
  expect(() => claim("quantity: peakTime(I), printed: 3 weeks")).toThrow("never converted");
  expect(claim("quantity: peakTime(I), printed: 21.0 days")).toMatchObject({ printed: { value: 21, place: 0.1 } });
});

test("a range may have a unit and a source, but its ends share no scale", () => {
  const range = (text: string) => withTable(`name,value,range\nk,2,${text}`).parameters[0].distribution;
  expect(range("1–5 per day [12]")).toEqual({ kind: "uniform", min: 1, max: 5 });
  expect(() => range("1–5 × 10^3")).toThrow("write each end in full");
});

test("a doubtful value is read with a notice", () => {
  const { parameters, notices } = withTable("name,value\nk,1/7 - 1/14");
  expect(parameters[0].value).toBeCloseTo(1 / 14, 15);
  expect(notices).toEqual(["`1/7 - 1/14` (parameters.csv, line 2) is read as it stands, but it looks like a range."]);
});

test("formulas may be typeset, in equations, values and claims", () => {
  expect(toText(readModel(paperFiles({ "model.yaml": SIR })).equations[1])).toBe("beta*S*I - (gamma + mu)*I");
  const { definitions } = withTable("name,value\nk,0.5μN\nmu,2\nN,3");
  expect([...definitions.values()].map(toText)).toEqual(["0.5*mu*N"]);
  const typed = claim("quantity: R0, formula: beta*Lambda/(mu*(gamma + mu))");
  expect(claim("quantity: R0, formula: βΛ/(μ(γ + μ))")).toEqual(typed);
});

test("simulate tells of a percentage in the unit column", () => {
  const folder = paperFolder({ "model.yaml": TABLE, "parameters.csv": "name,value,unit\nk,1.25,%" });
  const { status, stderr } = epiaudit(dirname(folder), ["simulate", "paper", "--until", "1"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("has a percentage as its unit")]);
});
