/** `check` guards the pages, tables and figures, and not only results.json. */
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { contents, edit, epiaudit, scratchFolder, writeFiles } from "../support/cli.ts";
import { checkOutWithCrlf, copyOfProject, OUTBREAK, restate } from "../support/papers.ts";

let original: string;

beforeAll(() => {
  original = scratchFolder({
    "models/p/model.yaml": `title: An outbreak in 2019\n${OUTBREAK}`,
    "models/p/claims.yaml": '- {id: r0, where: Section 2, quantity: R0, printed: "9.1"}\n',
  });
  expect(epiaudit(original, ["run"]).status).toBe(0);
});

function checkAfter(change: (version: string, paper: string) => void): [number | null, string] {
  const project = copyOfProject(original);
  change(join(project, "outputs/v1"), join(project, "models/p"));
  const { status, stdout } = epiaudit(project, ["check", "--jobs", "1"]);
  return [status, stdout];
}

it("names each stored file that was edited or deleted", () => {
  const [status, stdout] = checkAfter((version) => {
    for (const file of ["p/report.md", "p/tables/claims-numbers.csv"])
      edit(join(version, file), /differs/g, "reproduced");
    edit(join(version, "p/inputs/model.yaml"), "0.0005", "0.001");
    edit(join(version, "README.md"), "4.5455", "9.1");
    rmSync(join(version, "p/figures/flow.svg"));
  });
  const edited = ["p: report.md", "p: tables/claims-numbers.csv", "p: inputs/model.yaml", "outputs/v1: README.md"];
  for (const file of edited) expect(stdout).toContain(`${file} was edited`);
  expect([status, stdout]).toEqual([1, expect.stringContaining("p: figures/flow.svg is missing")]);
});

it("fails without a manifest, and when a paper's whole folder is gone", () => {
  expect(checkAfter((version) => rmSync(join(version, "manifest.json")))).toEqual([
    1,
    expect.stringMatching(/no manifest/),
  ]);
  const [status, stdout] = checkAfter((version) =>
    edit(join(version, "manifest.json"), '"inputs": {', '"inputs": {"q": {},'),
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("q: has results")]);
});

it("fails when a peak moves that only the report shows", () => {
  const [status, stdout] = checkAfter((_, paper) => edit(join(paper, "model.yaml"), "until: 200", "until: 7"));
  expect(stdout).toMatch(/^p: tables\/trajectory\.csv: I, Peak: 469\.90\d* -> 125\.32\d*$/m);
  expect(stdout).toMatch(/^p: figures\/series\.csv: .* moved by/m);
  expect(status).toBe(1);
});

it.each([
  ["p/report.md", "4.5455", "4.6455", /report\.md: .*4\.6455 -> 4\.5455/],
  ["p/report.md", "| **differs** |", "| reproduced |", /report\.md: .*reproduced -> differs/],
  ["p/figures/indices.csv", "beta,1", "beta,0.9", /indices\.csv: the series "beta" moved by 10%/],
  ["scoreboard.csv", "4.54545", "4.6", /scoreboard\.csv: p, R0: 4\.6 -> 4\.54545/],
])("computes %s again, and does not merely trust its hash (%s)", (path, from, to, line) => {
  expect(checkAfter((version) => restate(version, path, from, to))).toEqual([1, expect.stringMatching(line)]);
});

it("passes noise, rewording, a rearranged equation and a user's own files", () => {
  const [status, stdout] = checkAfter((version, paper) => {
    restate(version, "p/tables/trajectory.csv", /469\.903\d*/, "469.9041");
    restate(version, "p/report.md", "4.5455", "4.5454");
    restate(version, "p/report.md", "## Summary", "## In short");
    edit(join(paper, "model.yaml"), "2019", "2020 and 2021");
    edit(join(paper, "model.yaml"), "beta*S*I - (gamma + mu)*I", "I*(beta*S - mu - gamma)");
    edit(join(paper, "claims.yaml"), "Section 2", "Section 3.1");
    writeFiles(version, { "p/notes.md": "Mine" });
  });
  expect(status, stdout).toBe(0);
});

it("takes the line ends of a Windows checkout for no edit", () => {
  const project = copyOfProject(original);
  checkOutWithCrlf(join(project, "outputs"));
  checkOutWithCrlf(join(project, "models"));
  expect(epiaudit(project, ["check"]).status).toBe(0);
  const differences = JSON.parse(epiaudit(project, ["diff", join(original, "outputs/v1"), "v1", "--json"]).stdout);
  expect(differences.changed).toEqual([]);

  writeFiles(project, { "q/model.yaml": OUTBREAK });
  expect(epiaudit(project, ["run", "q"]).stdout).not.toMatch(/not compared|a copy is in/);
  expect(readFileSync(join(project, "outputs/v1/scoreboard.csv"), "utf8")).toMatch(/^p,.*\nq,/m);
  expect(readFileSync(join(project, "outputs/README.md"), "utf8")).toContain("(current) | 2 |");
  expect(Object.keys(contents(join(project, "outputs"))).filter((path) => path.startsWith(".removed"))).toEqual([]);
  expect(epiaudit(project, ["check", "p", "q"]).status).toBe(0);
});
