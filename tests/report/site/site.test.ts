import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toArticle } from "../../../pipeline/report/site/html.ts";
import { siteFiles } from "../../../pipeline/report/site/site.ts";
import { scratchFolder } from "../../support/cli.ts";

const VERSION = {
  "README.md": "# Scoreboard\n\n[sir](sir/report.md#model)\n",
  "sir/report.md": "# SIR\n\n## Model\n\n```math\n\\beta S I\n```\n\n[back](../README.md) [CSV](tables/t.csv)\n",
  "sir/tables/t.csv": "x\n1\n",
  "sir/inputs/parameters.csv": "name,value\n",
};

test("pages link to pages, mathematics is typeset, and only the site's own files are published", () => {
  const version = scratchFolder(VERSION);
  symlinkSync(join(scratchFolder({ "other.csv": "1" }), "other.csv"), join(version, "linked.csv"));
  const files = siteFiles(version);
  expect(files.get("index.html")).toContain('href="sir/report.html#model"');
  const report = files.get("sir/report.html");
  for (const part of ['<h2 id="model">', 'href="../index.html">back', 'class="katex-display"'])
    expect(report).toContain(part);
  const present = [
    "sir/tables/t.csv",
    "_assets/fonts/KaTeX_Main-Regular.woff2",
    "sir/inputs/parameters.csv",
    "linked.csv",
  ];
  expect(present.map((path) => files.has(path))).toEqual([true, true, false, false]);
});

test("without results it says what to run", () => {
  expect(() => siteFiles(scratchFolder())).toThrow(/no results here.*epiaudit run/);
});

test("HTML in a page that was edited by hand is shown as text", () => {
  const { html } = toArticle('<script>x()</script>\n\nS<sub>H</sub> <span onclick="x()">a</span>');
  expect(html).not.toMatch(/<script|<span /);
  expect(html).toContain("S<sub>H</sub>");
});
