import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { edit, epiaudit, scratchFolder, writeFiles } from "../support/cli.ts";
import { sirPaper } from "../support/papers.ts";

const SIRS = `equations:
  Z: g*Y - Z*(m + w)
  Y: Y*(b*X - m - g)
  X: m*(1 - X) + w*Z - Y*X*b
parameters: {b: 0.5, g: 0.2, m: 0.05, w: 0.01}
initial: {X: 0.99, Y: 0.01, Z: 0}
uncertainty: {samples: 64}
`;

describe("epiaudit compare", () => {
  const project = scratchFolder({
    ...sirPaper("models/sir", 0.5),
    ...sirPaper("copy/sir", 0.75),
    "sirs/model.yaml": SIRS,
  });
  const json = (...args: string[]): unknown => JSON.parse(epiaudit(project, ["compare", ...args, "--json"]).stdout);

  it("gives the relation, its direction and the substitution, for a name or a folder", () => {
    const substitution = { states: { X: "S", Y: "I", Z: "R" }, parameters: { b: "beta", g: "gamma", m: "mu", w: "0" } };
    const found = { relation: "special-case", special: "sir", general: "sirs", substitution, complete: true };
    expect(json("sir", "sirs")).toMatchObject({ ...found, direction: "a-in-b", mapping: { states: { S: "X" } } });
    expect(json("sirs", "sir")).toMatchObject({ ...found, direction: "b-in-a", mapping: { states: { X: "S" } } });
  });

  it("prints and writes a full report, also for two folders of one name", () => {
    const { status, stdout } = epiaudit(project, ["compare", "sir", "copy/sir", "--report", "pair", "--jobs", "1"]);
    expect(status).toBe(0);
    expect(stdout).toContain("The models are equivalent.");
    expect(stdout).toContain("R₀ is 2 in sir (A) and 3 in sir (B)");
    expect(readFileSync(join(project, "pair/figures/pair-flows.svg"), "utf8")).toContain("In both");
  });

  it("refuses an unknown paper, and a report over other files", () => {
    expect(epiaudit(project, ["compare", "sir", "siir"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('did you mean "sir"'),
    });
    expect(epiaudit(project, ["compare", "sir", "sirs", "--report", "copy"])).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("epiaudit diff", () => {
  const project = scratchFolder(sirPaper("models/sir", 0.5));
  const diff = (...args: string[]): string => epiaudit(project, ["diff", ...args]).stdout;
  const copy = (name: string): string => {
    cpSync(join(project, "outputs/v1"), join(project, name), { recursive: true });
    return join(project, name);
  };

  beforeAll(() => {
    epiaudit(project, ["run", "--jobs", "1"]);
    writeFiles(project, { "outputs/VERSION": "v2\n" });
    edit(join(project, "models/sir/model.yaml"), "beta: 0.5", "beta: 0.6");
    edit(join(project, "models/sir/model.yaml"), "gamma*I - mu*R", "gamma*I - 2*mu*R");
    epiaudit(project, ["run", "--jobs", "1"]);
  }, 120_000);

  it("lists the inputs, verdicts, numbers and figures that changed, with sizes", () => {
    const text = diff("v1", "v2");
    expect(text).toContain("v1 -> v2: the inputs changed");
    expect(text).toContain("parameters.beta: 0.5 -> 0.6 (+20%)");
    expect(text).toContain("equations.R: gamma*I - mu*R -> gamma*I - 2*mu*R");
    expect(text).toContain("claim r0 verdict: reproduced -> differs");
    expect(text).toContain("R0: 2 -> 2.4 (+20%)");
    expect(text).toMatch(/\.svg: data moved by up to \d+%/);
    expect(JSON.parse(diff("v1", "v2", "--json"))).toMatchObject({ inputsChanged: true, toolChanged: false });
  });

  it("ignores noise, and takes paths", () => {
    edit(join(copy("noisy"), "sir/results.json"), '"R0": 2,', '"R0": 2.000000001,');
    expect(diff("outputs/v1", "noisy")).toBe("outputs/v1 -> noisy: no differences.\n");
  });

  it("blames the tool when the same inputs give other results, unless a file was edited", () => {
    const other = copy("other");
    edit(join(other, "sir/results.json"), '"R0": 2,', '"R0": 2.1,');
    expect(diff("v1", "other")).toContain("sir: a stored file was edited");
    edit(join(other, "manifest.json"), /"sir\/results.json": "\w+",?/, "");
    edit(join(other, "manifest.json"), /"epiaudit": "[^"]+"/, '"epiaudit": "99.0.0"');
    expect(diff("v1", "other")).toMatch(
      /the tool changed; the inputs are the same[\s\S]*-> 99\.0\.0[\s\S]*R0: 2 -> 2\.1 \(\+5%\)/,
    );
  });

  it("names the versions when one is unknown", () => {
    expect(epiaudit(project, ["diff", "v1", "v3"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("holds v1, v2"),
    });
  });
});
