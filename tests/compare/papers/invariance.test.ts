import { expect, test } from "vitest";
import type { Outline } from "../../../pipeline/compare/papers/outline.ts";
import { comparePair } from "../../../pipeline/compare/papers/pair.ts";
import { CORRECT_PAPERS } from "../../invariance/papers.ts";
import { respell } from "../../invariance/respell.ts";
import { derivedFromYaml } from "../../support/model.ts";

const RECIPES = ["inlined+expanded+reordered", "inlined+factored+reordered", "collected+renamed"];

function rolesIn({ roles, uses }: Outline, names: Record<string, string> = {}) {
  const all = [...roles, ...uses.map(({ parameter, role }) => [parameter.name, role])];
  return Object.fromEntries(all.map(([name, role]) => [names[name] ?? name, role]));
}

test.each(CORRECT_PAPERS)("$name is equivalent to its respellings, with the same flows and roles", (paper) => {
  const original = derivedFromYaml(JSON.stringify(paper.model));
  for (const recipe of RECIPES) {
    const { model, names } = respell(paper, recipe);
    const { relation, a, b, flows } = comparePair(original, derivedFromYaml(JSON.stringify(model)));
    expect(relation, recipe).toBe("equivalent");
    expect(
      flows.filter(({ status }) => status !== "shared"),
      recipe,
    ).toEqual([]);
    expect(rolesIn(b), recipe).toEqual(rolesIn(a, names));
  }
});
