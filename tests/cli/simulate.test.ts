import { expect, it } from "vitest";
import { epiaudit, scratchFolder, startEpiaudit } from "../support/cli.ts";

const project = scratchFolder({
  "decay/model.yaml": `
definitions: {double: 2*x, effort: u*x}
equations: {x: -k*x}
parameters: {k: 0.5}
initial: {first: {x: 1}, second: {x: 3}}
control: {controls: {u: {min: 0, max: 1}}, equations: {x: -k*x - effort}, minimize: x + u^2, horizon: 1}
variants: {fast: {reason: Another reading., parameters: {k: 2}}}
`,
  "blank/model.yaml": "equations: {x: -k*x}\nparameters:\n  k:\ninitial: {first: {x: 1}}\n",
  "burst/model.yaml": "equations: {x: k*x^2}\nparameters: {k: 1}\ninitial: {first: {x: 0.5}}\n",
});

function simulate(line: string): { header: string; rows: number[][] } {
  const { status, stdout, stderr } = epiaudit(project, ["simulate", ...line.split(" ")]);
  expect(status, stderr).toBe(0);
  const [header, ...rows] = stdout.trimEnd().split("\n");
  return { header, rows: rows.map((row) => row.split(",").map(Number)) };
}

it("prints N rows from 0 to T, with the definitions that need no control", () => {
  const { header, rows } = simulate("decay --until 0.9 --points 4");
  expect(header).toBe("time,x,double");
  expect(rows.map(([time]) => time)).toEqual([0, 0.3, 0.6, 0.9]);
  for (const [time, x, double] of rows) {
    expect(x).toBeCloseTo(Math.exp(-time / 2), 10);
    expect(double).toBe(2 * x);
  }
});

it.each([
  ["--set k=1/4", Math.exp(-0.25)],
  ["--variant fast --start second", 3 * Math.exp(-2)],
])("follows %s", (options, last) => {
  const { rows } = simulate(`decay --until 1 ${options}`);
  expect(rows).toHaveLength(101);
  expect(rows[100][1]).toBeCloseTo(last, 10);
});

it("exits 3 with the time and state when the model blows up, and prints no rows", () => {
  const { status, stdout, stderr } = epiaudit(project, ["simulate", "burst", "--until", "5"]);
  expect(stderr).toMatch(/t = (2|1\.999)/);
  expect(stderr).toMatch(/\bx\b/);
  expect([status, stdout]).toEqual([3, ""]);
});

it("exits 2 at the line of a blank value that it needs", () => {
  const { status, stderr } = epiaudit(project, ["simulate", "blank", "--until", "5"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/model\.yaml:3: no value is given for k; .*--set k=/)]);
});

it("takes a closed pipe as no error", async () => {
  const { child, ended } = startEpiaudit(project, ["simulate", "decay", "--until", "1", "--points", "50000"]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});
