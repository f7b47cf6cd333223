import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildModel } from "../../../pipeline/model/build/model.ts";
import { decodeText } from "../../../pipeline/model/decode.ts";
import { InputError } from "../../../pipeline/model/errors.ts";
import { readDelimited } from "../../../pipeline/model/tables/delimited.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { initialState, parameterVector } from "../../../pipeline/model/values.ts";
import { parseYaml } from "../../../pipeline/model/yaml.ts";
import { loadModel } from "../../../pipeline/stages/node/folder.ts";
import { FILES, paperFolder } from "../fixtures.ts";

const source = parseYaml(FILES["model.yaml"], "model.yaml");

function modelWith(parameters = FILES["parameters.csv"], initial = FILES["initial.csv"]): Model {
  const tables = Object.entries({ "parameters.csv": parameters, "initial.csv": initial });
  return buildModel(source, new Map(tables.map(([file, text]) => [file, readDelimited(text, file)])), "paper");
}

const numbers = (model: Model): number[] => [...parameterVector(model), ...initialState(model)];
const CLEAN = [1250, 0.00004, 1 / 9, 0.125, 4000, 2.5, 0];

describe("a parameter table gives the same numbers", () => {
  test.each([
    [
      "with tabs and LaTeX",
      "Parameter\tNilai\tSatuan\n$\\Lambda$\t1250\t$\\frac{orang}{hari}$\n\\beta_{1}\t$4\\times10^{-5}$\nγ\t$\\frac{1}{9}$\nµ\t.125",
    ],
    ["with semicolons and decimal commas", "sep=;\nSYMBOL;VALUE\nΛ;1.250\nβ₁;4,0E-05\nγ;1/9\nμ;0,125"],
    ["with quoted decimal commas", 'name,value\nLambda,1250\nbeta_1,"0,00004"\ngamma,1/9\nmu,"0,125"'],
    ["with quoted thousands", 'name, value\nLambda, "1,250"\nbeta_1, 4 × 10^−5\ngamma, 1/9\nmu, 0.125'],
    [
      "under a title, among remarks",
      'Table 2: "Values", by name;,\n,,\n,Name,Value\n,Lambda,1250\n\n,Rates of disease,\n,β1,4e-5\n,Name,Value\n,gamma,1/9\n# old: 0.2\n,mu,1/8\nSource: the authors',
    ],
    [
      "when Parameter holds the words",
      "No.,Parameter,Symbol,Baseline value (per day)\n1,Births,Lambda,1250\n2,Contact,beta_1,4e-5\n3,Cure,gamma,1/9\n4,Death,mu,12.5%",
    ],
    [
      "in markdown",
      "| name | value |\n|---|---|\n| Lambda | 1250 |\n| beta_1 | 4e-5 |\n| gamma | 1/9 |\n| mu | 0.125 |",
    ],
    ["with no header", "Lambda,1250\nbeta_1,4e-5\ngamma,1/9\nmu,0.125"],
  ])("%s", (_, table) => {
    expect(numbers(modelWith(table))).toEqual(CLEAN);
  });

  const dashed = "name;value;description\r\nLambda;1250;naïve\r\nbeta_1;4 × 10^–5\r\ngamma;1/9\r\nµ;0,125\r\n";
  const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${dashed}`), Buffer.from(`\uFEFF${FILES["model.yaml"]}`)],
    ["UTF-16", utf16(`\uFEFF${dashed}`), utf16(`\uFEFF${FILES["model.yaml"].replaceAll("\n", "\r\n")}`)],
    ["big-endian UTF-16 with no mark", utf16(dashed).swap16(), utf16(FILES["model.yaml"]).swap16()],
    [
      "Windows-1252",
      Buffer.from(dashed.replace("–", "\x96"), "latin1"),
      Buffer.from(`# é\n${FILES["model.yaml"]}`, "latin1"),
    ],
  ])("in %s", async (_, table, yaml) => {
    const model = await loadModel(paperFolder({ "parameters.csv": table, "model.yaml": yaml }));
    expect([...numbers(model), model.parameters[0].description]).toEqual([...CLEAN, "naïve"]);
  });
});

test("the other columns are read", () => {
  const model = modelWith(
    'name,value,Satuan,Keterangan,Sumber,status,min,max,colour\nLambda,,orang/hari,"births,\nin all",[5],,,,red\nbeta_1,0.3,,,,Assumed,0.1,0.5\ngamma,1\nmu,-',
  );
  expect(model.parameters).toMatchObject([
    { status: "missing", unit: "orang/hari", description: "births, in all", source: "[5]", location: { line: 2 } },
    { status: "assumed", distribution: { kind: "uniform", min: 0.1, max: 0.5 }, location: { line: 4 } },
    { status: "printed" },
    { status: "missing" },
  ]);
  expect(model.notices).toEqual(['The column "colour" of parameters.csv is not read.']);
});

test.each([
  ['name,value\nLambda,"1,250"', /:2: "1,250" is ambiguous/],
  ["name;value\nLambda;1.250", /:2: "1.250" is ambiguous/],
  ["name,value\nmu,0,125", /:2: this row has more cells than the header/],
  ["name,value,unit\nmu,0,125", /:2: "0,125" may be one number split at its comma/],
  ["name,value\nmu,1\n\nμ,2", /:4: "mu" is given twice, first on line 2/],
  ["name,value\n,1", /:2: this row has no name/],
  ["name,value\nS(0),1", /:2: .*under "initial"/],
  ["name,value,baseline\nmu,1,2", /:1: both "value" and "baseline"/],
  ["name,value (×10^-3)\nmu,1", /:1: .*scales its column/],
  ["name,value,stauts\nmu,1,assumed", /:1: unknown column "stauts"; did you mean "status"/],
  ["name,value,status\nmu,1,guessed", /:2: unknown status "guessed"/],
  ['name,value\nmu,1\ngamma,"2\nLambda,3', /:3: a double quote here is never closed/],
  ["name,amount,unit\nmu,1,x", /:1: no row names both/],
  ["", /the table is empty/],
])("the parameter table %j is refused", (table, message) => {
  expect(() => modelWith(table)).toThrow(message);
});

describe("a table of initial values gives the same numbers", () => {
  test.each([
    ["without a set column", "R,I,S\n0,2.5,4000"],
    [
      "as a paper prints it",
      "Tabel 3\nNilai Awal\tS(0)\tI(0)\tR(0)\tWarna\nNilai Awal 1\t4000\t2.5\t0\tBiru\nSumber: penulis",
    ],
    ["in other letters", "SET;s₀;$I_0$;r\n;-;-;-\nfirst;4.000;2,5;0\nTotal;4.000;2,5;0"],
    ["with a row for each state", "Variabel,Keterangan,Nilai awal\nS(0),rentan,4000\nI(0),sakit,2.5\nR(0),sembuh,0"],
    ["over parameters", "state,value\nS,4000\nI,20*mu\nR,0"],
  ])("%s", (_, table) => {
    expect(numbers(modelWith(undefined, table))).toEqual(CLEAN);
  });

  test("by the decimal marks of the parameter table", () => {
    const commas = "name;value\nLambda;1250\nbeta_1;0,5\ngamma;1\nmu;1";
    expect([...initialState(modelWith(commas, "S;I;R\n4.000;1,250;0"))]).toEqual([4000, 1.25, 0]);
    expect([...initialState(modelWith(undefined, 'S,I,R\n"4,000",1.250,0'))]).toEqual([4000, 1.25, 0]);
  });

  test.each([
    ["set,S,I,R,status\na,1,2,3,\nb,4,,6,\nc,7,8,9,assumed", ["a printed", "b missing", "c assumed"]],
    ["state,early,late\nS,1,2\nI,3,4\nR,5,6", ["early printed", "late printed"]],
    ["set,state,value,status\na,S,1\na,I,1\na,R,1\nb,S,1\nb,I,1,assumed\nb,R,1", ["a printed", "b assumed"]],
    ["set,S,I,R\nfirst,,,", ["first missing"]],
  ])("with the sets of %j", (table, sets) => {
    expect(modelWith(undefined, table).initial.map(({ name, status }) => `${name} ${status}`)).toEqual(sets);
  });
});

test.each([
  ["set,S,I,Rr\nfirst,1,2,3", /initial.csv:1: "Rr" is not a state; did you mean "R"/],
  ["set,S,I\nfirst,1,2", /initial.csv:2: .*has no value for R/],
  ["set,S,I,R\na,1,2,3\na,4,5,6", /initial.csv:3: "a" is given twice/],
  ["set,S,I,R\nfirst,0,8,0,2,0", /initial.csv:2: this row has more cells/],
  ["set,S (thousands),I,R\nfirst,1,2,3", /scales its column/],
  ["set,S,I,R", /no values under the header/],
  ["1,2,3", /no row names the states/],
])("the initial table %j is refused", (table, message) => {
  expect(() => modelWith(undefined, table)).toThrow(message);
});

describe("properties", () => {
  test("a table reads back in any dialect", () => {
    const values = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { minLength: 3, maxLength: 3 });
    const dialect = fc.record({
      delimiter: fc.constantFrom(",", ";", "\t"),
      mark: fc.constantFrom(".", ","),
      quoted: fc.boolean(),
    });
    const readsBack = fc.property(values, dialect, fc.string(), (drawn, { delimiter, mark, quoted }, words) => {
      const written = [0.5, ...drawn];
      const cell = (text: string): string =>
        quoted || /[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      const rows = ["Lambda", "beta_1", "gamma", "mu"].map((name, i) => [
        name,
        String(written[i]).replace(".", mark),
        `a ${words}`,
      ]);
      const table = [["name", "value", "description"], ...rows].map((row) => row.map(cell).join(delimiter)).join("\n");
      expect([...parameterVector(modelWith(table))]).toEqual(written.map((value) => value + 0));
    });
    fc.assert(readsBack, { seed: 1, numRuns: 200 });
  });

  test("any bytes end in a model or an error that names a file", () => {
    const piece = fc.constantFrom(
      ...',,,;\t\n\n"1.-',
      "name",
      "value",
      "set",
      "state",
      "status",
      "range",
      "S",
      "I",
      "R",
      "mu",
    );
    const text = fc.string({ unit: piece, maxLength: 25, size: "max" });
    const after = (header: string) => text.map((body) => Buffer.from(header + body));
    const bytes = fc.oneof(fc.uint8Array(), after(""), after("name,value,range\n"), after("S,I,R\n"));
    const ends = fc.property(bytes, fc.boolean(), (content, isInitial) => {
      try {
        const table = decodeText(content, "table.csv");
        return (isInitial ? modelWith(undefined, table) : modelWith(table)).initial.length > 0;
      } catch (error) {
        if (error instanceof InputError) return error.location.file !== "";
        throw error;
      }
    });
    fc.assert(ends, { seed: 1, numRuns: 600 });
  });
});
