import { expect, it } from "vitest";
import { analyseBifurcations } from "../../../pipeline/analysis/bifurcation/bifurcation.ts";
import type { PaperResults } from "../../../pipeline/audit/results.ts";
import { attempt } from "../../../pipeline/network/outcome.ts";
import type { Block } from "../../../pipeline/report/document.ts";
import { plainText } from "../../../pipeline/report/inline.ts";
import { bifurcationSection } from "../../../pipeline/report/sections/bifurcation.ts";
import { build, type Specimen } from "../../analysis/equilibria/specimens.ts";
import { ZOO } from "../../analysis/equilibria/zoo.ts";

function sectionFor(specimen: Specimen): Block[] {
  const model = build(specimen);
  return bifurcationSection(model, { bifurcation: attempt(() => analyseBifurcations(model)) } as PaperResults);
}

const textOf = (blocks: Block[]): string =>
  blocks.map((block) => ("content" in block ? plainText(block.content) : "")).join(" ");
const figuresOf = (blocks: Block[]) => blocks.flatMap((block) => (block.kind === "figure" ? [block.figure] : []));

it("says that a bifurcation is backward and where the disease dies out, and draws the unstable branch between", () => {
  const blocks = sectionFor(ZOO["saturated treatment"]);
  expect(textOf(blocks)).toMatch(/is backward.*down to .* = 0\.27198/);
  const [diagram, contour] = figuresOf(blocks);
  expect(contour.id).toBe("r0-contours");
  const between = diagram.data.rows
    .filter(([series, , level]) => series === "Unstable" && Number(level) > 0)
    .map(([, beta]) => Number(beta));
  expect([Math.min(...between), Math.max(...between)]).toEqual([
    expect.closeTo(0.00326378, 7),
    expect.closeTo(0.012, 6),
  ]);
});

it("draws no diagram where every outbreak ends", () => {
  const blocks = sectionFor(ZOO["closed SIR, mass action"]);
  expect(textOf(blocks)).toMatch(/every outbreak ends/);
  expect(figuresOf(blocks).map(({ id }) => id)).toEqual(["r0-contours"]);
});

it("gives the reason where there is no analysis", () => {
  const seasonal = {
    ...ZOO["a season of zero amplitude and no imports"],
    parameters: "mu: 1, b: 2, e: 0.3, k: 0, g: 1",
  };
  expect(textOf(sectionFor(seasonal))).toMatch(/Not applicable: The equations depend on/);
});
