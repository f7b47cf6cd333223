import { posix } from "node:path";
import { describe, expect, it } from "vitest";
import { comparePapers } from "../../../pipeline/compare/papers/comparison.ts";
import type { Model } from "../../../pipeline/model/types.ts";
import { derive } from "../../../pipeline/network/derived-model.ts";
import { comparisonFiles } from "../../../pipeline/report/comparison/files.ts";
import { analysed } from "../../compare/papers/analysed.ts";
import { system, vitalSir } from "../../compare/papers/textbook.ts";

const values = { Lambda: 0.05, mu: 0.05, gamma: 0.2 };
const assumed = (model: Model): Model =>
  derive({
    ...model,
    parameters: model.parameters.map((each) => ({ ...each, status: "assumed" })),
  });

describe("the comparison folder", async () => {
  const files = await comparisonFiles(
    comparePapers(
      [
        system(vitalSir("beta*S*I/(1 + a*I)"), { ...values, beta: 1 }, "measles-one"),
        assumed(system(vitalSir("a*S*I"), { ...values, a: 0.125 }, "measles-two")),
        system("X' = -k*X", {}, "<script>|$`decay"),
      ].map(analysed),
    ),
  );
  const [overview, page] = ["README.md", "measles-one--measles-two.md"].map((path) => files.get(path) ?? "");

  it("links only to files that it holds and to the papers' reports", () => {
    const links = [...`${overview}${page}`.matchAll(/\]\(([^)]+)\)/g)].map(([, href]) => posix.normalize(href));
    expect(links).toEqual(expect.arrayContaining(["measles-one--measles-two.md", "figures/all-indices.svg"]));
    expect(links.filter((href) => !files.has(href) && !/^\.\.\/[^/]+\/report\.md$/.test(href))).toEqual([]);
  });

  it("gives the relation, and tells from the results where the papers differ", () => {
    expect(page).toContain("measles-two is a special case of measles-one");
    expect(page).toMatch(
      /Where they differ\s+- The disease can invade in one model only: R.* is 4 in measles-one and 0\.5 in measles-two \(on assumed values/,
    );
    expect(overview).toContain("saturation constant in measles-one; transmission rate in measles-two");
  });

  it("never shows an assumed value as the paper's", () => {
    expect(files.get("tables/measles-one-measles-two-parameters.csv")).toContain(
      'beta = 1,"a, not printed (assumed: 0.125)",not both printed',
    );
    expect(files.get("tables/all-results.csv")).toContain("measles-two (assumed values),0.5");
  });

  it("keeps a paper's name as text, and takes a model that is no epidemic", () => {
    expect([...files].filter(([path, text]) => !path.endsWith(".csv") && /(?<!\\)<script>/.test(text))).toEqual([]);
    expect(files.get("tables/all-formulas.csv")).toContain("decay,no R₀");
  });
});
