import { DOMParser, type Document } from "@xmldom/xmldom";
import { parse as readCsv } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plotFigure } from "../../pipeline/figures/charts.ts";
import { NotApplicable } from "../../pipeline/network/outcome.ts";
import { toCsv } from "../../pipeline/report/csv.ts";
import {
  type Block,
  details,
  displayMaths,
  figure,
  heading,
  list,
  note,
  paragraph,
  table,
  tryFigure,
} from "../../pipeline/report/document.ts";
import { documentFiles } from "../../pipeline/report/files.ts";
import { code, latex, link, maths, prose, strong } from "../../pipeline/report/inline.ts";
import { toMarkdown } from "../../pipeline/report/markdown.ts";
import { toArticle } from "../../pipeline/report/site/html.ts";
import { AWKWARD } from "./awkward-text.ts";

const markdown = (...blocks: Block[]): string => toMarkdown(blocks, () => "tables/t");
const page = (...blocks: Block[]): Document =>
  new DOMParser().parseFromString(`<html>${toArticle(markdown(...blocks)).html}</html>`, "text/html");
const textIn = (document: Document, tag: string): string => document.getElementsByTagName(tag)[0].textContent ?? "";

function expectText(text: string): void {
  const shown = text.trim();
  expect(textIn(page(heading(2, text)), "h2")).toBe(shown);
  expect(textIn(page(paragraph(text)), "p")).toBe(shown);
  expect(textIn(page(note(text)), "p")).toBe(shown);
  expect(textIn(page(list([text])), "li")).toBe(shown);
  expect(textIn(page(paragraph(strong(text))), "p")).toBe(shown);
  expect(textIn(page(paragraph(link(text, "a.md"))), "a").trim()).toBe(shown);
  expect(textIn(page(paragraph(code(text))), "p").trim()).toBe(shown);
  expect(textIn(page(details(text, [])), "summary")).toBe(text);
  const cells = page(table({ id: "t", columns: ["a", "b"], rows: [[text, "next"]] })).getElementsByTagName("td");
  expect(Array.from(cells, (cell) => cell.textContent)).toEqual([shown, "next"]);
}

test.each(AWKWARD)("%s stays text in every place of a page", expectText);

test("so does any run of punctuation", () => {
  const unit = fc.constantFrom(..."\\`*_{}[]()<>#+-.!|~$&;:=@ a1");
  fc.assert(
    fc.property(
      fc.string({ unit, minLength: 1, maxLength: 10 }).filter((text) => text.trim() !== ""),
      expectText,
    ),
    { seed: 1, numRuns: 400 },
  );
});

test("a line break cannot open a new block, and halves cannot join into markup", () => {
  expect(markdown(paragraph("a\n\n# b"))).toBe("a # b\n");
  expect(textIn(page(paragraph("&", "lt;", "!", link("x", "y"))), "p")).toBe("&lt;!x");
});

test("a link cannot carry a script", () => {
  expect(markdown(paragraph(link("x", "javascript:alert(1)")))).toBe("[x](#)\n");
  expect(markdown(paragraph(link("x", "my paper (2)/report.md")))).toBe("[x](my%20paper%20%282%29/report.md)\n");
});

test("mathematics avoids what GitHub refuses", () => {
  expect(markdown(paragraph(latex("\\operatorname{f}|x_{1}|<2")))).toBe("$`\\mathrm{f}\\vert x_1\\vert \\lt 2`$\n");
  expect(markdown(displayMaths("a \\\\\n b"))).toBe("```math\na \\\\ b\n```\n");
  expect(markdown(details("s", [displayMaths("a")]))).toContain("\n\n$`\\displaystyle a`$\n\n");
});

test("prose typesets expressions, writes lone names as text, and shows the rest as code", () => {
  expect(markdown(paragraph(prose("`beta_1`, `S_H = 0.5`, `a/b` and `<b>`")))).toBe(
    "β₁, S<sub>H</sub> = 0.5, $`\\frac{a}{b}`$ and `<b>`\n",
  );
  expect(toArticle(markdown(paragraph("x", maths("a/b"), "th"))).html).toContain('class="katex"');
});

test("a spreadsheet reads no formula from a CSV, and numbers stay numbers", () => {
  const rows = [["=1+1"], ["+A1"], ["-mu*S"], ["@x"], [" =1"], ["a;=1"], ["-1.5e-3"], [-0.123456789], [false]];
  const csv = toCsv({ columns: ["=h"], rows }, 4);
  expect(readCsv(csv).flat()).toEqual([
    "'=h",
    "'=1+1",
    "'+A1",
    "'-mu*S",
    "'@x",
    "' =1",
    "a;=1",
    "-1.5e-3",
    "-0.1235",
    "false",
  ]);
  expect(csv).toContain('"a;=1"');
});

test("every table gets a CSV under a safe name of its own, with the rows that the page leaves out", async () => {
  const content = { columns: ["x"], rows: [[1 / 3], [2]], limit: 1 };
  const files = await documentFiles(
    [table({ id: "../A b", ...content }), details("d", [table({ id: "a-b", ...content })])],
    "p.md",
  );
  expect([...files.keys()]).toEqual(["tables/a-b.csv", "tables/a-b-2.csv", "p.md"]);
  expect(files.get("tables/a-b.csv")).toBe("x\n0.33333333\n2\n");
  expect(files.get("p.md")).toContain("| 0.33333 |\n\n(The first 1 of 2 rows");
});

test("a figure that cannot be built or drawn leaves its reason and the rest of the page", async () => {
  const unbuilt = tryFigure("First", () => {
    throw new NotApplicable("`beta` has no value");
  });
  const files = await documentFiles(
    [unbuilt, figure(plotFigure({ id: "f", title: "Second" }, [])), paragraph("End")],
    "p.md",
  );
  expect([...files]).toEqual([
    ["p.md", "> **Not drawn:** First. β has no value.\n\n> **Not drawn:** Second. There is nothing to draw.\n\nEnd\n"],
  ]);
});
