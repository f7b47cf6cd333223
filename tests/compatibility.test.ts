/** The fixture is a paper's folder and its stored version as release 1.0 wrote them, less the reports. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { type Difference, diffResults } from "../pipeline/compare/versions/results.ts";
import { epiaudit, REPOSITORY, scratchFolder, writeFiles } from "./support/cli.ts";
import { sirPaper } from "./support/papers.ts";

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
