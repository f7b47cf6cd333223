import { describe, expect, test } from "vitest";
import { MAX_UNPACKED_BYTES } from "../../../../pipeline/model/limits.ts";
import { initialState, parameterVector } from "../../../../pipeline/model/values.ts";
import { loadModel } from "../../../../pipeline/stages/node/folder.ts";
import { paperFolder, SIR, sheetXml, workbook, zip } from "../../fixtures.ts";

const load = (book: Uint8Array) =>
  loadModel(paperFolder({ "model.yaml": `${SIR}parameters: book.xlsx\ninitial: book.xlsx`, "book.xlsx": book }));

const START = sheetXml([
  ["set", "S", "I", "R"],
  ["first", 4000, 1.125, 0],
]);
const parameters = (gamma: string | { xml: string }): string =>
  sheetXml([
    ["Table 2"],
    [],
    ["", "Symbol", "Value"],
    ["", "Λ", 1.234],
    ["", "β₁", "0,5"],
    ["", "γ", gamma],
    ["", "μ", 0.1 + 0.2],
  ]);

test("each table is found on its sheet, and stored numbers are never in doubt", async () => {
  const model = await load(workbook([sheetXml([["Notes"]]), START, parameters({ xml: "><f>1/8</f><v>0.125</v>" })]));
  expect([...parameterVector(model), ...initialState(model)]).toEqual([1.234, 0.5, 0.125, 0.3, 4000, 1.125, 0]);
  expect([model.parameters[1].location.line, model.notices]).toEqual([5, []]);
});

test("a fraction that became a date is refused", async () => {
  const book = workbook([START, parameters({ xml: ' s="1"><v>45300</v>' })]);
  await expect(load(book)).rejects.toThrow(/book.xlsx:6: .*looks like a date/);
});

test("text that may have thousands points is refused", async () => {
  const start = sheetXml([
    ["S", "I", "R"],
    ["4.000", 1, 0],
  ]);
  await expect(load(workbook([start, parameters("1/9").replace("0,5", "0.5")]))).rejects.toThrow(
    '"4.000" is ambiguous',
  );
});

test("a cell that shows an error is a missing value", async () => {
  const model = await load(workbook([START, parameters({ xml: ' t="e"><v>#DIV/0!</v>' })]));
  expect(model.parameters[2]).toMatchObject({ name: "gamma", status: "missing" });
});

describe("a workbook is refused", () => {
  const bomb = " ".repeat(MAX_UNPACKED_BYTES + 1);
  test.each([
    ["that unpacks past the limit", () => workbook([bomb]), "unpacks to more than"],
    ["that lies about its size", () => workbook([bomb], 10), "unpacks to more than"],
    ["with a cell in the far corner", () => workbook([START.replace('r="D2"', 'r="XFD1048576"')]), "too far"],
    ["with entities", () => workbook([`<!DOCTYPE a [<!ENTITY a "aa">]>${START}`]), "declares XML entities"],
    ["that is cut short", () => workbook([START]).subarray(0, 200), "cannot be read as an xlsx workbook"],
    ["that is some other archive", () => zip({ "content.xml": "<a/>" }), "cannot be read as an xlsx workbook"],
    ["in the old format", () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), "old or password-protected"],
  ])("%s", async (_, book, cause) => {
    await expect(load(book())).rejects.toThrow(cause);
  });
});

const gammaOf = async (book: Uint8Array): Promise<number> => (await load(book)).parameters[2].value;

describe("raised text", () => {
  const raised = (level: string, above: string): string =>
    `<r><t>${level}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>${above}</t></r>`;
  const shared = (runs: string) =>
    workbook([START, parameters({ xml: ' t="s"><v>1</v>' })], undefined, {
      "xl/sharedStrings.xml": `<sst><si><t>other</t></si><si>${runs}</si></sst>`,
    });

  test.each([
    ["2.5×10", "3", 2500],
    ["10", "6", 1e6],
    ["10", "−5", 1e-5],
    ["0,25 day", "-1", 0.25],
    ["0,25", "a", 0.25],
    ["0,25", "[12]", 0.25],
  ])("%s with %s above is %d", async (level, above, value) => {
    const written = raised(level.replace("2.5", "2,5"), above);
    expect(await gammaOf(shared(written))).toBe(value);
    expect(await gammaOf(workbook([START, parameters({ xml: ` t="inlineStr"><is>${written}</is>` })]))).toBe(value);
  });

  test("never joins the digits before it", async () => {
    await expect(load(shared(raised("0,25", "1")))).rejects.toThrow("may be a citation or a power");
  });
});

describe("a number format", () => {
  const styled = (code: string) =>
    workbook([START, parameters({ xml: ' s="1"><v>43839</v>' })], undefined, {
      "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    });

  test.each(["yyyymmdd", "NN D MMM", "[$-409]d\\-mmm;@", "[h]:mm"])("%s marks a date", async (code) => {
    await expect(load(styled(code))).rejects.toThrow('"2020-01-09" looks like a date');
  });

  test.each(["General", "0.00E+00", "0.0 &quot;days&quot;", "[Red]#,##0", "0\\d"])("%s does not", async (code) => {
    expect(await gammaOf(styled(code))).toBe(43839);
  });
});

test("a chart on a tab of its own is passed over", async () => {
  const link = (n: number, kind: string): string =>
    `<Relationship Id="rId${n}" Type="relationships/${kind}" Target="/xl/worksheets/sheet${n}.xml"/>`;
  const links = `<Relationships>${link(1, "chartsheet")}${link(2, "worksheet")}${link(3, "worksheet")}</Relationships>`;
  const book = workbook(["<chartsheet/>", START, parameters("1/8")], undefined, {
    "xl/_rels/workbook.xml.rels": links,
  });
  expect(await gammaOf(book)).toBe(0.125);
});
