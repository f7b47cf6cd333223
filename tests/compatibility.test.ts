/** The fixture is a whole outputs root as release 1.0 wrote it. Its papers' folders are the copies that it holds. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { type Difference, diffResults } from "../pipeline/compare/versions/results.ts";
import { edit, epiaudit, REPOSITORY, scratchFolder, writeFiles } from "./support/cli.ts";
import { checkOutWithCrlf, restate, sirPaper } from "./support/papers.ts";

const FIXTURE = join(REPOSITORY, "tests/fixtures/format-1");
/** Results that no choice of method can move, unlike estimates from samples. */
const EXACT =
  /^(R0|R0Formula|sensitivity\.\w+|(diseaseFree|endemic\[\d+\])\.(state|eigenvalues|stable).*|control\.\w+\.(J|converged)|bifurcations\[\w+\]\.(kind|value)|claims\[.*\]\.(printed|computed|verdict))$/;

const project = scratchFolder();
const read = (root: string, file: string): Record<string, unknown> =>
  JSON.parse(readFileSync(join(root, "outputs/v1", file), "utf8"));
let differences: Difference[];

// Running another paper rebuilds the frozen one from the copy of its inputs in the stored version.
beforeAll(() => {
  cpSync(FIXTURE, project, { recursive: true });
  writeFiles(project, sirPaper("other", 0.5));
  const { status, stdout, stderr } = epiaudit(project, ["run", "other"]);
  expect([status, stdout.includes("not compared")], stderr).toEqual([0, false]);
  differences = diffResults(read(FIXTURE, "seir/results.json"), read(project, "seir/results.json"));
});

it("gives a format-1 folder the results that it had", () => {
  expect(readFileSync(join(project, "outputs/v1/seir/report.md"), "utf8")).toContain("SEIR with vaccination");
  expect(differences.filter(({ path, kind }) => EXACT.test(path) && kind !== "text")).toEqual([]);
});

it("removes no key of results.json or of the manifest", () => {
  expect(differences.filter(({ path, kind }) => kind === "removed" && !path.endsWith("]"))).toEqual([]);
  expect(Object.keys(read(project, "manifest.json"))).toEqual(
    expect.arrayContaining(Object.keys(read(FIXTURE, "manifest.json"))),
  );
});

it("compares the stored version with a new one", () => {
  const { status, stdout, stderr } = epiaudit(project, ["diff", join(FIXTURE, "outputs/v1"), "v1"]);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain("other");
});

describe("check, on the stored version", () => {
  function checkAfter(change: (version: string, paper: string) => void, ...papers: string[]): [number | null, string] {
    const copy = scratchFolder();
    cpSync(FIXTURE, copy, { recursive: true });
    const version = join(copy, "outputs/v1");
    for (const name of ["seir", "sir"])
      cpSync(join(version, name, "inputs"), join(copy, "models", name), { recursive: true });
    change(version, join(copy, "models/sir"));
    const { status, stdout, stderr } = epiaudit(copy, ["check", ...papers]);
    return [status, stdout + stderr];
  }

  it("passes, also with the line ends of Windows", () => {
    const [status, said] = checkAfter(checkOutWithCrlf);
    expect(status, said).toBe(0);
  });

  it("passes other wording and layout, and results that lack a newer key", () => {
    const [status, said] = checkAfter((version, paper) => {
      restate(version, "sir/results.json", /"R0Formula": .*\n/, "");
      restate(version, "sir/results.json", /"evidence": ".*"/, '"evidence": "It is 12 times ours."');
      restate(version, "sir/report.md", "## Summary", "## Summary in 3 parts");
      restate(version, "sir/tables/trajectory.csv", "Time of peak", "Day of peak");
      edit(join(paper, "claims.yaml"), "Section 2", "Section 4");
    }, "sir");
    expect(status, said).toBe(0);
  });

  it("fails where the release stored another number in a table", () => {
    const change = (version: string): void => restate(version, "sir/tables/trajectory.csv", "469.9", "125.3");
    expect(checkAfter(change, "sir")).toEqual([1, expect.stringMatching(/I, Peak: 125\.3\d* -> 469\.9/)]);
  });

  it("fails where an edit to the model moves only numbers that the two layouts do not share", () => {
    const change = (_: string, paper: string): void => edit(join(paper, "model.yaml"), "until: 200", "until: 150");
    expect(checkAfter(change, "sir")).toEqual([1, expect.stringMatching(/trajectory\.csv: .*200/)]);
  });
});
