/** No command deletes or overwrites a file that it did not write. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { contents, edit, epiaudit, scratchFolder, writeFiles } from "../support/cli.ts";
import { copyOfProject, OUTBREAK } from "../support/papers.ts";

let original: string;

beforeAll(() => {
  original = scratchFolder({ "p/model.yaml": OUTBREAK, "q/model.yaml": OUTBREAK });
  expect(epiaudit(original, ["run", "p", "q"]).status).toBe(0);
});

/** Writes a file of the user's at each path. */
function plant(project: string, paths: string[]): Record<string, string> {
  const files = Object.fromEntries(paths.map((path) => [path, `Mine: ${path}`]));
  writeFiles(project, files);
  return files;
}

const expectSomewhere = (project: string, files: Record<string, string>): void =>
  expect(Object.values(contents(project))).toEqual(expect.arrayContaining(Object.values(files)));

describe("run", () => {
  it("keeps each of two notes of one name", () => {
    const project = copyOfProject(original);
    const said = ["first", "second"].map((text) => {
      writeFiles(project, { "outputs/v1/p/notes.md": text });
      return epiaudit(project, ["run", "p"]).stdout;
    });
    const kept = { "v1/p/notes.md": "first", "v1.2/p/notes.md": "second" };
    expect(contents(join(project, "outputs/.removed"))).toMatchObject(kept);
    expect(said[1]).toContain(
      "p/notes.md is no output of a run, and was moved from outputs/v1 to outputs/.removed/v1.2.",
    );
  });

  it("keeps an edited output, a file where a new output goes, and a repository whole", () => {
    const project = copyOfProject(original);
    const mine = plant(
      project,
      ["p/report.md", "p/inputs/claims.yaml", ".git/HEAD"].map((path) => `outputs/v1/${path}`),
    );
    mkdirSync(join(project, "outputs/v1/.git/refs"));
    writeFiles(project, { "p/claims.yaml": '- {id: r0, quantity: R0, printed: "4.5"}\n' });
    expect(epiaudit(project, ["run", "p"]).stdout).toContain("p/report.md was not as a run wrote it; a copy is in");
    expectSomewhere(project, mine);
    expect(existsSync(join(project, "outputs/.removed/v1/.git/refs"))).toBe(true);
  });

  it("never takes a note for an output because its paper could not be read", () => {
    const project = copyOfProject(original);
    const mine = plant(project, ["outputs/v1/q/notes.md", "outputs/v1/q/inputs/model.yaml"]);
    expect(epiaudit(project, ["run", "p"]).stdout).toContain("q keeps its files");
    expect(epiaudit(project, ["run", "q"]).status).toBe(0);
    expectSomewhere(project, mine);
  });

  it("keeps a note beside the results of a trial that another replaces", () => {
    const project = copyOfProject(original);
    expect(epiaudit(project, ["run", "p", "--set", "mu=0.02"]).status).toBe(0);
    const mine = plant(project, ["outputs/what-if/mu=0.02/p/notes.md"]);
    expect(epiaudit(project, ["run", "q", "--set", "mu=0.02"]).status).toBe(0);
    expectSomewhere(project, mine);
  });

  it("shares an outputs root, and its .cache, with another program's files", () => {
    const project = copyOfProject(original);
    const cached = [".gitignore", "README.md", "VERSION", "drafts/2024/letter", "runs/log", "memo/p/list"];
    const others = [".removed/.gitignore", ".removed/v1/old", "README.md", "what-if/.gitignore"];
    const untouched = plant(
      project,
      [...cached.map((path) => `.cache/${path}`), ...others].map((path) => `home/${path}`),
    );
    const inTheWay = plant(project, ["home/.cache/stages/v1/p/claims", "home/.cache/stages/what-if"]);
    expect(epiaudit(project, ["run", "p", "--out", "home", "--force"]).status).toBe(0);
    Object.assign(inTheWay, plant(project, ["home/.v1.previous/notes"]));
    expect(epiaudit(project, ["run", "p", "--out", "home", "--set", "mu=0.02"]).status).toBe(0);
    expect(epiaudit(project, ["run", "p", "--out", "home"]).status).toBe(0);
    expect(contents(project)).toMatchObject(untouched);
    expectSomewhere(project, inTheWay);
  });

  it("leaves the list of versions alone once a user has added to it", () => {
    const project = copyOfProject(original);
    edit(join(project, "outputs/README.md"), /$/, "\nv1 is the submitted version.\n");
    expect(epiaudit(project, ["run", "p"]).status).toBe(0);
    expect(readFileSync(join(project, "outputs/README.md"), "utf8")).toContain("submitted");
  });

  it("refuses to replace a link with a version", () => {
    const project = copyOfProject(original);
    renameSync(join(project, "outputs/v1"), join(project, "elsewhere"));
    symlinkSync("../elsewhere", join(project, "outputs/v1"));
    expect(epiaudit(project, ["run", "p"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("it is a link"),
    });
  });
});

describe.each([
  ["this release", {}],
  ["release 1.0, whose marker is empty", { "site/.epiaudit-site": "" }],
])("site, over a site of %s", (_, marker) => {
  function projectWithSite(): string {
    const project = copyOfProject(original);
    expect(epiaudit(project, ["site"]).status).toBe(0);
    writeFiles(project, marker);
    return project;
  }

  it("leaves a user's files in place, and takes out its own that are no longer published", () => {
    const project = projectWithSite();
    const mine = plant(project, [
      "site/.git/HEAD",
      "site/CNAME",
      "site/notes.html",
      "site/q/data.csv",
      "site/_assets/logo",
    ]);
    rmSync(join(project, "outputs/v1/q"), { recursive: true });
    expect(epiaudit(project, ["run", "p"]).status).toBe(0);
    for (const to of ["site", "fresh"]) expect(epiaudit(project, ["site", "--to", to]).status).toBe(0);
    const own = Object.entries(mine).map(([path, text]) => [path.replace("site/", ""), text]);
    expect(contents(join(project, "site"))).toEqual({
      ...contents(join(project, "fresh")),
      ...Object.fromEntries(own),
    });
    expect(existsSync(join(project, "site/comparison"))).toBe(false);
  });

  it("keeps a copy of a page that was edited, and writes through no link", () => {
    const project = projectWithSite();
    const mine = plant(project, ["site/index.html", "thesis/report.html"]);
    rmSync(join(project, "site/p"), { recursive: true });
    symlinkSync("../thesis", join(project, "site/p"));
    expect(epiaudit(project, ["site"]).stderr).toMatch(/index\.html .* a copy is in outputs\/\.removed\/site/);
    expect(readFileSync(join(project, "outputs/.removed/site/index.html"), "utf8")).toBe(mine["site/index.html"]);
    expect(contents(join(project, "thesis"))).toEqual({ "report.html": mine["thesis/report.html"] });
  });
});

it.each([
  [2, "new", "mine"],
  [2, "new", "mine/README.md"],
  [2, "compare", "p", "q", "--report", "mine"],
  [2, "site", "--to", "mine"],
  [0, "export", "p"],
  [0, "simulate", "p", "--until", "1"],
  [0, "diff", "v1", "v1"],
])("exits %i and changes no file: %s %s", (status, ...args) => {
  const project = copyOfProject(original);
  plant(project, ["mine/README.md"]);
  const before = contents(project);
  expect(epiaudit(project, args).status).toBe(status);
  expect(contents(project)).toEqual(before);
});
