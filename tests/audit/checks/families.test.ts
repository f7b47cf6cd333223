import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { checkModel } from "../../../pipeline/audit/checks/checks.ts";
import { findingsOf } from "../../../pipeline/report/findings/findings.ts";
import { recipesFor, respell } from "../../invariance/respell.ts";
import { sortedId } from "../../invariance/truth.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { FAMILIES, FAMILY_SLIPS } from "./families.ts";

/** The findings about the equations, in the original's names. */
function labelsIn(name: string, text: string, recipe: string): string[] {
  const { model, names } = respell({ name, model: parse(text), claims: [] }, recipe);
  const back = (renamed: string): string => Object.keys(names).find((each) => names[each] === renamed) ?? renamed;
  return checkModel(derivedFromYaml(stringify(model)))
    .filter(({ kind }) => kind !== "unused")
    .map(({ id, severity }) => `${sortedId(id, back)} ${severity}`);
}

describe.each(Object.entries(FAMILIES))("nothing is found in: %s", (name, text) => {
  test.each(["original", ...recipesFor(name)])("%s", (recipe) => {
    expect(labelsIn(name, text, recipe)).toEqual([]);
  });
});

describe.each(FAMILY_SLIPS)("%s: %s -> %j", (name, before, after, label) => {
  test.each(["original", ...recipesFor(name)])("%s", (recipe) => {
    expect(labelsIn(name, FAMILIES[name].replace(before, after), recipe)).toContain(label);
  });
});

test("a class that nothing reads is told from a counter only by its name, and the note says so", () => {
  const findingsWith = (last: string) =>
    findingsOf(
      checkModel(
        derivedFromYaml(
          `equations: {S: -b*S*I, I: b*S*I - g*I, ${last}: k*I}\nparameters: {b: 0.5, g: 0.1, k: 0.3}\ninitial: {S: 1, I: 0.01, ${last}: 0}`,
        ),
      ),
    );
  expect(findingsWith("C")).toEqual([]);
  expect(findingsWith("R")).toMatchObject([
    { severity: "note", evidence: expect.stringContaining("rests on the name or description of `R`") },
  ]);
});
