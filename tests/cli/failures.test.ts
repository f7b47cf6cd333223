import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { contents, edit, epiaudit, MAIN, scratchFolder, startEpiaudit, writeFiles } from "../support/cli.ts";
import { copyOfProject, TWO_PAPERS } from "../support/papers.ts";

let original: string;
let stored: Record<string, string>;

const version = (project: string): Record<string, string> => contents(join(project, "outputs/v1"));
const verdict = (project: string, paper: string): string =>
  JSON.parse(version(project)[`${paper}/results.json`]).claims[0].verdict;

/** A copy in which the first paper's claim has become `close`, and is not yet run. */
function editedProject(): string {
  const project = copyOfProject(original);
  edit(join(project, "models/one/claims.yaml"), "2.00", "2.01");
  return project;
}

beforeAll(() => {
  original = scratchFolder(TWO_PAPERS);
  expect(epiaudit(original, ["run"]).status).toBe(0);
  stored = version(original);
});

it("after kill -9 leaves the version whole, and the next run goes ahead", async () => {
  const project = editedProject();
  const run = startEpiaudit(project, ["run"]);
  // By now the paper's new files are written to the draft.
  await run.says(/all papers: comparison/);
  run.child.kill("SIGKILL");
  expect((await run.ended).status).toBeNull();
  expect(version(project)).toEqual(stored);

  const next = epiaudit(project, ["run"]);
  expect(next.stderr).not.toContain("Waiting");
  expect([next.status, verdict(project, "one")]).toEqual([0, "close"]);
  expect(readdirSync(join(project, "outputs/.cache/drafts"))).toEqual([]);
});

it("with no room to write leaves the version whole and says so", () => {
  const project = editedProject();
  const limited = ["-c", 'ulimit -f 2 && exec "$@"', "sh", process.execPath, MAIN, "run"];
  const { status, stderr } = spawnSync("sh", limited, { cwd: project, encoding: "utf8" });
  expect(stderr).toMatch(/^error: EFBIG.*free some space/m);
  expect(status).toBe(3);
  expect(version(project)).toEqual(stored);
  expect([epiaudit(project, ["run"]).status, verdict(project, "one")]).toEqual([0, "close"]);
});

it("keeps the work of both of two runs at once", async () => {
  const project = editedProject();
  edit(join(project, "models/two/claims.yaml"), "3.00", "3.02");
  const endings = await Promise.all(
    ["one", "two"].map((paper) => startEpiaudit(project, ["run", `models/${paper}`]).ended),
  );
  expect(endings.map(({ status }) => status)).toEqual([0, 0]);
  expect([verdict(project, "one"), verdict(project, "two")]).toEqual(["close", "close"]);
  expect(epiaudit(project, ["run"]).stdout).toContain("Nothing changed");
});

it("rebuilds a damaged cache to the same bytes", () => {
  const project = copyOfProject(original);
  for (const path of Object.keys(contents(join(project, "outputs/.cache")))) {
    const file = join(project, "outputs/.cache", path);
    const bytes = readFileSync(file);
    bytes[bytes.length - 1] ^= 1;
    writeFileSync(file, bytes);
  }
  const { status, stderr } = epiaudit(project, ["run", "--verbose"]);
  expect(stderr).toContain("one: endemic runs: its cache entry is damaged");
  expect(status).toBe(0);
  expect(version(project)).toEqual(stored);
});

describe("bad input", () => {
  it.each([
    ["model.yaml", "beta*S*I - (", "betta*S*I - (", /one\/model\.yaml:5: .*"betta".*did you mean "beta"/],
    ["claims.yaml", "quantity: R0", "quantity: endemic.Q", /one\/claims\.yaml:1: /],
  ])("in %s exits 2 and changes no output", (file, from, to, message) => {
    const project = copyOfProject(original);
    edit(join(project, "models/one", file), from, to);
    const { status, stdout, stderr } = epiaudit(project, ["run", "models/one", "--json"]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, ""]);
    expect(version(project)).toEqual(stored);
  });

  it("in one paper stops no other, keeps its earlier files, and is named until it is mended", () => {
    const project = editedProject();
    edit(join(project, "models/two/model.yaml"), "equations", "equatoins");
    expect(epiaudit(project, ["run"]).status).toBe(2);
    expect(verdict(project, "one")).toBe("close");
    expect(version(project)["two/report.md"]).toBe(stored["two/report.md"]);
    expect(epiaudit(project, ["run", "models/one"]).status).toBe(0);
    expect(version(project)["README.md"]).toContain("equatoins");

    writeFiles(project, TWO_PAPERS);
    expect(epiaudit(project, ["run"]).status).toBe(0);
    expect(version(project)).toEqual(stored);
  });
});

it("names a folder that does not exist without its path, and only in that run", () => {
  const project = copyOfProject(original);
  expect(epiaudit(project, ["run", "models/one", join(project, "mistyped")]).status).toBe(2);
  expect(version(project)["README.md"]).toContain("mistyped");
  expect(version(project)["manifest.json"]).not.toContain(project);
  expect(epiaudit(project, ["run", "models/one"]).status).toBe(0);
  expect(version(project)).toEqual(stored);
});

it("never builds another paper from a stored copy of its inputs that was edited", () => {
  const project = copyOfProject(original);
  edit(join(project, "outputs/v1/two/inputs/model.yaml"), "0.75", "0.8");
  expect(epiaudit(project, ["run", "models/one"]).stdout).toContain("two keeps its files but is not compared");
  expect(version(project)["two/results.json"]).toBe(stored["two/results.json"]);
});

it("names a model that blows up, with the time and state, exits 3 and writes the rest", () => {
  const project = scratchFolder({
    "burst/model.yaml": "equations: {x: k*x^2}\nparameters: {k: 1}\ninitial: {first: {x: 0.5}}\n",
    "burst/claims.yaml": '- {id: late, where: Figure 1, quantity: "at(x, 5)", printed: "1"}\n',
  });
  const { status, stderr } = epiaudit(project, ["run", "burst"]);
  expect(stderr).toMatch(/error: burst: claim late .*t = (2|1\.999)/);
  expect(stderr).toMatch(/error: burst: trajectory failed: .*\bx\b/);
  expect(status).toBe(3);
  expect(verdict(project, "burst")).toBe("uncheckable");
  expect(version(project)["README.md"]).toContain("claim late");
});
