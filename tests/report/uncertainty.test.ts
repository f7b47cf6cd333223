import { expect, test } from "vitest";
import type { Quantity } from "../../pipeline/analysis/uncertainty/types.ts";
import { analyseUncertainty } from "../../pipeline/analysis/uncertainty/uncertainty.ts";
import { attempt } from "../../pipeline/network/outcome.ts";
import { plainText } from "../../pipeline/report/inline.ts";
import { uncertaintySection } from "../../pipeline/report/sections/uncertainty.ts";
import { modelOf } from "../analysis/trajectory/inline-model.ts";

function sectionFor(beta: number | null, extra: Quantity[] = []): { text: string; figures: string[] } {
  const equations = { S: "mu - beta*S*I - mu*S", I: "beta*S*I - gamma*I" };
  const model = modelOf(
    equations,
    { S: 0.9, I: 0.1 },
    { beta, gamma: 0.2, mu: 0.01 },
    { uncertainty: { samples: 100 } },
  );
  const blocks = uncertaintySection(model, {
    uncertainty: attempt(() => analyseUncertainty(model, extra)),
    claims: [],
  });
  return {
    text: blocks.map((block) => ("content" in block ? plainText(block.content) : "")).join("\n"),
    figures: blocks.flatMap((block) => (block.kind === "figure" ? [block.figure.id] : [])),
  };
}

test("the section marks the ranges as assumed and gives the chance of an outbreak", () => {
  const { text, figures } = sectionFor(0.2);
  expect(text).toContain("an assumed ±20%");
  expect(text).toMatch(/exceeds 1 with probability [45]\d%/);
  expect(figures).toEqual(["uncertainty-R0", "global-sensitivity-R0", "uncertainty-bands"]);
});

test("certainty is stated as a count of samples, and failed samples are shown", () => {
  const { text } = sectionFor(1, [{ name: "beta", evaluate: ([beta]) => (beta < 1.1 ? beta : Number.NaN) }]);
  expect(text).toContain("above 1 in all 100 samples");
  expect(text).toContain("25 of 100 samples failed for beta");
});

test("a missing value is named in place of the section", () => {
  expect(sectionFor(null)).toEqual({ text: expect.stringContaining("No value is given for beta"), figures: [] });
});
