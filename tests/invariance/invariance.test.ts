/** A correct paper is cleared, and its results are the same, however it is written. `RESPELL=all` tries every recipe. */
import { describe, expect, test } from "vitest";
import { resultsOf } from "../support/results.ts";
import { CORRECT_PAPERS } from "./papers.ts";
import { recipesFor, respell } from "./respell.ts";
import { departuresFromOriginal, departuresFromTruth, type Invariants, invariantsOf } from "./truth.ts";

describe.each(CORRECT_PAPERS.map((paper) => [paper.name, paper] as const))("%s", (name, paper) => {
  async function audited(recipe: string): Promise<Invariants> {
    const spelling = respell(paper, recipe);
    return invariantsOf(await resultsOf(spelling), spelling);
  }
  let original: Promise<Invariants> | undefined;

  test.each(["original", ...recipesFor(name)])("%s", async (recipe) => {
    original ??= audited("original");
    const expected = await original;
    const found = recipe === "original" ? expected : await audited(recipe);
    expect([...departuresFromTruth(found, paper.truth ?? {}), ...departuresFromOriginal(found, expected)]).toEqual([]);
  });
});
