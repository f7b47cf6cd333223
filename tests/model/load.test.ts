import { expect, test } from "vitest";
import { filesInMemory } from "../../pipeline/model/files.ts";
import { MAX_FILE_BYTES } from "../../pipeline/model/limits.ts";
import { readModel, readModelAndClaims } from "../../pipeline/model/load.ts";
import { parameterVector } from "../../pipeline/model/values.ts";
import { loadModel } from "../../pipeline/stages/node/folder.ts";
import { FILES, paperFiles, paperFolder, SIR, sheetXml, workbook } from "./fixtures.ts";

test("text in memory gives the model that the same files give on a disk", async () => {
  expect(readModel(paperFiles())).toEqual(await loadModel(paperFolder()));
});

test("a file may be bytes, and lie in a subfolder", () => {
  const rows = [["name", "value"], ...["Lambda", "beta_1", "gamma", "mu"].map((name, i) => [name, i + 1])];
  const files = new Map<string, string | Uint8Array>([
    ["model.yaml", `${SIR}parameters: .\\data\\book.xlsx`],
    ["data/book.xlsx", workbook([sheetXml(rows)])],
  ]);
  expect([...parameterVector(readModel(filesInMemory(files)))]).toEqual([1, 2, 3, 4]);
});

test.each([
  ["Parameters.csv", 'did you mean "parameters.csv"?'],
  ["data/../../parameters.csv", "lies outside"],
  ["/parameters.csv", "lies outside"],
  ["large.csv", `the limit is ${MAX_FILE_BYTES}`],
])("the table %s is refused at the line that names it", (name, cause) => {
  const files = paperFiles({
    "model.yaml": FILES["model.yaml"].replace("parameters.csv", name),
    "large.csv": "β".repeat(MAX_FILE_BYTES / 2 + 1),
  });
  expect(() => readModel(files)).toThrow(/^paper\/model.yaml:5: /);
  expect(() => readModel(files)).toThrow(cause);
});

test("claims are read with the model, and never passed over under another name", () => {
  const claims = "- {id: r0, quantity: R0, printed: 2.5}";
  expect(readModelAndClaims(paperFiles({ "claims.yaml": claims })).claimSet).toMatchObject([{ id: "r0" }]);
  expect(readModelAndClaims(paperFiles()).claimSet).toEqual([]);
  expect(() => readModelAndClaims(paperFiles({ "claims.yml": claims }))).toThrow("rename it to claims.yaml");
});

test("an empty optional key is no key, at any depth", () => {
  const { model, claimSet } = readModelAndClaims(
    paperFiles({
      "model.yaml": `title:\ncitation: {doi: , year: }\nequations: {X: k}\nparameters: {k: {value: 2, unit: , status: }}
figures: [{kind: series, until: }]\nvariants: {other: {reason: r, initial: }}`,
      "claims.yaml": "- id: a\n  note:\n  tolerance:\n  quantity: k\n  printed: 2",
    }),
  );
  expect(model.parameters).toMatchObject([{ value: 2, status: "printed" }]);
  expect(claimSet).toMatchObject([{ id: "a", note: undefined }]);
  expect(() => readModel(paperFiles({ "model.yaml": "equations: {X: }" }))).toThrow('"X" is empty');
});

test("a guessed code page is made known, for each file and in each variant", () => {
  const cyrillic = Buffer.from([0xcc, 0xee, 0xe4, 0xe5, 0xeb, 0xfc]);
  const ending = (text: string): Buffer => Buffer.concat([Buffer.from(text), cyrillic]);
  const { model } = readModelAndClaims(
    paperFiles({
      "model.yaml": ending(`${FILES["model.yaml"]}variants: {other: {reason: r}}\ntitle: `),
      "initial.csv": ending(`${FILES["initial.csv"]}# `),
      "claims.yaml": ending("# "),
    }),
  );
  expect(model.notices.map((notice) => notice.split(",")[0])).toEqual([
    "claims.yaml is not UTF-8 (line 1)",
    "model.yaml is not UTF-8 (line 8)",
    "initial.csv is not UTF-8 (line 3)",
  ]);
  expect(model.notices[0]).toContain("Windows-1252");
  expect(model.variants[0].model.notices).toEqual(model.notices);
});
