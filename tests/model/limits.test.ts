/** Small files that stand for gigabytes. Each runs in a process whose heap is too small to expand it. */
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadModel } from "../../pipeline/stages/node/folder.ts";
import { epiaudit } from "../support/cli.ts";
import { paperFolder, sheetXml, workbook } from "./fixtures.ts";

const CAPPED = { NODE_OPTIONS: "--max-old-space-size=400" };
const MODEL = "equations: {X: -k*X}\nparameters: {k: 1}\ninitial: {X: 1}\n";
const LONG = "a".repeat(1_000_000);
const times = (count: number, item: (i: number) => string, between = ""): string =>
  Array.from({ length: count }, (_, i) => item(i)).join(between);

function run(files: Record<string, string | Uint8Array>) {
  const folder = paperFolder({ "model.yaml": MODEL, ...files });
  return epiaudit(dirname(folder), ["run", "paper", "--out", "out"], CAPPED);
}

const doubling = (name: string): string =>
  `equations: {X: d21}\nparameters: {${name}: 1}\ndefinitions:\n  d0: ${name}\n${times(21, (i) => `  d${i + 1}: ${i < 19 ? `d${i} + d${i}` : `d${i}`}\n`)}`;

test.each<[string, () => Record<string, string | Uint8Array>, string]>([
  [
    "aliases of one long string",
    () => ({ "model.yaml": `${MODEL}notes: [&a ${LONG}${", *a".repeat(2000)}]` }),
    "once its aliases are expanded",
  ],
  [
    "aliases of a mapping with one long key",
    () => ({ "model.yaml": `${MODEL}notes:\n- &a\n  ? ${LONG}\n  : b\n${"- *a\n".repeat(2000)}` }),
    "once its aliases are expanded",
  ],
  [
    "merges of one large mapping",
    () => ({
      "model.yaml": `${MODEL}notes:\n- &a {${times(20_000, (i) => `k${i}: 1`, ", ")}}\n${"- <<: *a\n".repeat(5000)}`,
    }),
    "once its aliases are expanded",
  ],
  [
    "one long note for each cell of a table of claims",
    () => ({ "claims.yaml": `- {id: a, note: ${LONG}, quantity: k, printed: [${times(4000, () => "1", ", ")}]}` }),
    "with its tables expanded",
  ],
  [
    "one long label filled in many times",
    () => ({ "claims.yaml": `- {id: a, rows: [${LONG}], quantity: k${"+$row".repeat(100_000)}, printed: "1"}` }),
    "with its tables expanded",
  ],
  [
    "one long value that each variant reads anew",
    () => ({
      "model.yaml": `equations: {X: -k*X}\nparameters: {k: 1${" ".repeat(900_000)}+ 1}\nvariants:\n${times(50, (i) => `  v${i}: {reason: r}\n`)}`,
    }),
    "characters in the variants' values",
  ],
  ["definitions that double a long name", () => ({ "model.yaml": doubling("k".repeat(120)) }), "written out"],
  [
    "a workbook's shared string in many cells",
    () => ({
      "model.yaml": "equations: {X: -k*X}\nparameters: book.xlsx",
      "book.xlsx": workbook([sheetXml(Array(5000).fill([{ xml: ' t="s"><v>0</v>' }]))], undefined, {
        "xl/sharedStrings.xml": `<sst><si><t>${LONG}</t></si></sst>`,
      }),
    }),
    "its cells hold more than",
  ],
  [
    "a wide table for each variant",
    () => ({
      "model.yaml": `${MODEL}variants:\n${times(20, (i) => `  v${i}: {reason: r, parameters: t${i}.csv}\n`)}`,
      ...Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`t${i}.csv`, `a${",".repeat(1999)}\n`.repeat(900)])),
    }),
    "the tables take more than",
  ],
])("%s: refused", (_, files, cause) => {
  expect(run(files())).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("thousands of entries on one long line do not each keep the line", async () => {
  const parameters = `{k: 1, ${times(3000, (i) => `p${i}: 1`, ", ")}} # ${LONG}`;
  const folder = paperFolder({ "model.yaml": `equations: {X: -k*X}\ninitial: {X: 1}\nparameters: ${parameters}` });
  expect(JSON.stringify(await loadModel(folder)).length).toBeLessThan(2 * LONG.length);
});

const MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">';
const call = (name: string, argument: string): string => `<apply><ci>${name}</ci>${argument}</apply>`;
const lambda = (i: number, body: string): string =>
  `<functionDefinition id="f${i}">${MATH}<lambda><bvar><ci>x</ci></bvar>${body}</lambda></math></functionDefinition>`;
const twice = (term: string): string =>
  `<apply><plus/><apply><sin/>${term}</apply><apply><cos/>${term}</apply></apply>`;

/** Each rule applies a function of 8,000 terms to a parameter of this name. */
const sbml = (name: string, rules: number): string =>
  `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>
<listOfFunctionDefinitions>${lambda(0, "<ci>x</ci>")}${times(13, (i) => lambda(i + 1, twice(call(`f${i}`, "<ci>x</ci>"))))}</listOfFunctionDefinitions>
<listOfParameters><parameter id="${name}" value="1" constant="true"/>${times(rules, (i) => `<parameter id="p${i}" value="1" constant="false"/>`)}</listOfParameters>
<listOfRules>${times(rules, (i) => `<rateRule variable="p${i}">${MATH}${call("f13", `<ci>${name}</ci>`)}</math></rateRule>`)}</listOfRules>
</model></sbml>`;

test.each<[string, () => string, string]>([
  [
    "a macro that repeats one long command",
    () => `\\def\\a{\\${LONG.slice(500_000)}}\\def\\b{${"\\a ".repeat(5000)}}\n$$\\dot S = \\b$$`,
    "expands to more than",
  ],
  ["a macro that calls itself", () => "\\def\\a{x\\a}\n$$\\dot S = \\a$$", "expands to more than"],
  [
    "functions that each repeat their argument",
    () => `$$\\dot S = ${"f(".repeat(12)}S${")".repeat(12)}$$ $$f(x) = ${times(10, () => "\\sin(x)", " + ")}$$`,
    "written out",
  ],
  ["SBML that calls one large function many times", () => sbml("long_enough", 900), "written out"],
  ["SBML that repeats one long id", () => sbml(LONG.slice(999_900), 900), "written out"],
])("%s: not imported", (_, source, cause) => {
  const parent = dirname(paperFolder());
  writeFileSync(join(parent, "source"), source());
  const ending = epiaudit(parent, ["new", "imported", "--from", "source"], CAPPED);
  expect(ending).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
