import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inputFiles } from "../../../pipeline/model/files.ts";
import { MAX_FILE_BYTES } from "../../../pipeline/model/limits.ts";
import { filesOnDisk, loadModel } from "../../../pipeline/stages/node/folder.ts";
import { FILES, paperFolder } from "../../model/fixtures.ts";

/** A folder whose parameter table is at `path`, with a good table just outside it. */
function folderNaming(path: (folder: string) => string): string {
  const folder = paperFolder();
  writeFileSync(join(folder, "..", "outside.csv"), FILES["parameters.csv"]);
  writeFileSync(join(folder, "model.yaml"), FILES["model.yaml"].replace("parameters.csv", path(folder)));
  return folder;
}

describe("a folder reads nothing outside itself", () => {
  const link = (target: string, name: string, path: string) => (folder: string) => {
    symlinkSync(target, join(folder, name));
    return path;
  };
  test.each([
    ["a parent", () => "../outside.csv"],
    ["a parent in disguise", () => "data\\..\\..\\outside.csv"],
    ["an absolute path", (folder: string) => join(folder, "..", "outside.csv")],
    ["a link to a file", link("../outside.csv", "link.csv", "link.csv")],
    ["a link to a folder", link("..", "up", "up/outside.csv")],
  ])("by %s", async (_, path) => {
    const folder = folderNaming(path);
    await expect(loadModel(folder)).rejects.toThrow(/^paper\/model.yaml:5: .* lies outside the paper's folder/);
    expect(() => inputFiles(filesOnDisk(folder))).toThrow("lies outside");
  });

  test("but follows a link within it", async () => {
    const model = await loadModel(folderNaming(link("parameters.csv", "link.csv", "link.csv")));
    expect(model.parameters).toHaveLength(4);
  });
});

test("a named pipe or a folder is refused without waiting", async () => {
  for (const make of [(path: string) => execFileSync("mkfifo", [path]), mkdirSync]) {
    const folder = paperFolder();
    rmSync(join(folder, "initial.csv"));
    make(join(folder, "initial.csv"));
    await expect(loadModel(folder)).rejects.toThrow('"initial.csv" is not a plain file');
  }
});

test("a file past the size limit is refused", async () => {
  const folder = paperFolder({ "parameters.csv": Buffer.alloc(MAX_FILE_BYTES + 1, "a") });
  await expect(loadModel(folder)).rejects.toThrow(`the limit is ${MAX_FILE_BYTES}`);
});

test("what is missing is named", async () => {
  await expect(loadModel(folderNaming(() => "Parameters.CSV"))).rejects.toThrow('did you mean "parameters.csv"?');
  await expect(loadModel(join(paperFolder(), "absent"))).rejects.toThrow("there is no such folder");
  await expect(loadModel(join(paperFolder(), "model.yaml"))).rejects.toThrow("give the folder that holds model.yaml");
});

test("the input files are those that loading reads", () => {
  const model = `${FILES["model.yaml"]}variants: {other: {reason: r, parameters: ./other.csv}}`;
  const folder = paperFolder({
    "model.yaml": model,
    "other.csv": "name,value\nmu,1",
    "claims.yaml": "[]",
    "notes.txt": "",
  });
  expect(inputFiles(filesOnDisk(folder))).toEqual([
    "claims.yaml",
    "initial.csv",
    "model.yaml",
    "other.csv",
    "parameters.csv",
  ]);
});
