import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { contents, edit, epiaudit, scratchFolder, writeFiles } from "../support/cli.ts";
import { copyOfProject, sirPaper } from "../support/papers.ts";

let original: string;

beforeAll(() => {
  original = scratchFolder(sirPaper("models/one", 0.5));
  const known = '- {id: known-error, where: Table 2, quantity: diseaseFree.S, printed: "0.637"}\n';
  writeFileSync(join(original, "models/one/claims.yaml"), known, { flag: "a" });
  expect(epiaudit(original, ["run"]).status).toBe(0);
});

const check = (project: string, ...args: string[]) => epiaudit(project, ["check", "--jobs", "1", ...args]);

it("passes a recorded `differs`, recomputes despite the cache, and writes nothing", () => {
  const before = contents(original);
  const { status, stdout, stderr } = check(original);
  expect(stdout).toContain("one: matches outputs/v1");
  expect(stderr).toContain("one: claims");
  expect(status).toBe(0);
  expect(contents(original)).toEqual(before);
});

it("fails on a recorded `differs` with --strict", () => {
  const { status, stdout } = check(original, "--strict");
  expect(stdout).toMatch(/one: claim known-error \(Table 2\) differs: printed 0\.637/);
  expect(status).toBe(1);
});

it.each([
  ["a parameter", "model.yaml", "beta: 0.5", "beta: 0.6", /^one: .*r0.* 2\b.* 2\.4\b/m],
  ["an equation", "model.yaml", "(gamma + mu)*I", "gamma*I", /^one: .*r0.* 2\b.* 2\.5\b/m],
  ["a printed value", "claims.yaml", "2.00", "2.0", /^one: .*r0.*2\.00.*2\.0\b/m],
])("fails when %s is edited, with paper, claim, old and new value", (_what, file, from, to, line) => {
  const project = copyOfProject(original);
  edit(join(project, "models/one", file), from, to);
  const { status, stdout } = check(project);
  expect(stdout).toMatch(line);
  expect(status).toBe(1);
});

it("fails when a stored number is edited, or a paper has lost its folder", () => {
  const project = copyOfProject(original);
  const file = join(project, "outputs/v1/one/results.json");
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, "utf8")), R0: 2.001 }));
  writeFiles(project, { "outputs/v1/gone/results.json": "{}" });
  const { status, stdout } = check(project);
  expect(stdout).toMatch(/^one: R0.*2\.001/m);
  expect(stdout).toContain("gone: has results in outputs/v1 but no folder");
  expect(status).toBe(1);
});

it("fails clearly when nothing is stored", () => {
  const project = copyOfProject(original);
  rmSync(join(project, "outputs"), { recursive: true });
  const { status, stdout } = check(project, "models/one", "--out", "elsewhere");
  expect(stdout).toMatch(/no stored results.*elsewhere\/v1\/one\/results\.json[\s\S]*"epiaudit run"/);
  expect(status).toBe(1);
});
