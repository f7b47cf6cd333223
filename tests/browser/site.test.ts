/** The site of the committed outputs, and of a page of awkward text, in a real browser. */
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { details, heading, table } from "../../pipeline/report/document.ts";
import { documentFiles } from "../../pipeline/report/files.ts";
import { currentVersion } from "../../pipeline/stages/node/layout.ts";
import { buildSite } from "../../pipeline/stages/node/site.ts";
import { AWKWARD } from "../report/awkward-text.ts";
import { scratchFolder } from "../support/cli.ts";
import { launch, open } from "./chromium.ts";

const OUTPUTS = process.env.EPIAUDIT_OUTPUTS ?? "outputs";
const PHONE_WIDTH = 375;
const scratch = scratchFolder();
const [site, sample] = [join(scratch, "site"), join(scratch, "sample")];
let browser: Browser;

beforeAll(async () => {
  buildSite(OUTPUTS, currentVersion(OUTPUTS), site);
  const numbers = table({ id: "numbers", columns: ["Value"], rows: [[2e7], [-3], [10], [9], [1e-7]] });
  const texts = table({ id: "texts", columns: ["Text"], rows: AWKWARD.map((text) => [text]) });
  const files = await documentFiles([heading(1, AWKWARD[0]), numbers, details("Folded", [texts])], "README.md");
  buildSite(scratchFolder(Object.fromEntries(files)), ".", sample);
  browser = await launch();
});

afterAll(() => browser?.close());

test("from the scoreboard, a reader opens a paper and filters its claims by verdict", async () => {
  const { page, faults } = await open(browser, join(site, "index.html"));
  await page.locator("main table a").first().click();
  const filter = page.locator(".filter:visible").filter({ hasText: "differs" }).first();
  const verdicts = filter.locator("xpath=following-sibling::div[1]").locator("td.verdict:visible");
  await filter.waitFor();
  const all = await verdicts.count();
  await filter.getByRole("button", { name: "differs" }).click();
  const shown = await verdicts.allTextContents();
  expect(shown.length).toBeLessThan(all);
  expect(shown.length).toBeGreaterThan(0);
  for (const verdict of shown) expect(verdict).toContain("differs");
  await filter.getByRole("button", { name: "all" }).click();
  expect(await verdicts.count()).toBe(all);
  expect(faults).toEqual([]);
});

test("every page loads from disk, typesets its mathematics, links to what exists and fits a phone", async () => {
  const pages = readdirSync(site, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(2);
  for (const path of pages) {
    const { page, faults } = await open(browser, join(site, path), PHONE_WIDTH);
    const seen = await page.evaluate(() => {
      for (const folded of document.querySelectorAll("details")) folded.open = true;
      return {
        width: document.documentElement.scrollWidth,
        untypeset: document.querySelectorAll(".katex-error").length + Number(document.body.textContent?.includes("$`")),
        links: [...document.links].map(({ href }) => href).filter((href) => href.startsWith("file:")),
      };
    });
    const broken = seen.links.filter((href) => !existsSync(fileURLToPath(href)));
    expect({ path, faults, broken, width: seen.width, untypeset: seen.untypeset }).toEqual({
      path,
      faults: [],
      broken: [],
      width: PHONE_WIDTH,
      untypeset: 0,
    });
    await page.close();
  }
});

test("a column sorts by value, powers of ten included, in both directions", async () => {
  const { page } = await open(browser, join(sample, "index.html"));
  const ascending = ["−3", "1 × 10⁻⁷", "9", "10", "2 × 10⁷"];
  for (const expected of [ascending, ascending.toReversed()]) {
    await page.getByRole("button", { name: "Value" }).click();
    expect(await page.locator("table").first().locator("td").allTextContents()).toEqual(expected);
  }
});

test("a user's text is shown as it was written, and folded parts open for printing", async () => {
  const { page, faults } = await open(browser, join(sample, "index.html"));
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await page.locator("details td:visible").allTextContents()).toEqual(AWKWARD);
  expect(await page.title()).toBe(`${AWKWARD[0]} · epiaudit`);
  expect(faults).toEqual([]);
});
