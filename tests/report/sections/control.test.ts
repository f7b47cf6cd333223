import { expect, test } from "vitest";
import { analyseControl } from "../../../pipeline/analysis/control/control.ts";
import { plotsOf } from "../../../pipeline/analysis/plots/plots.ts";
import type { PaperResults } from "../../../pipeline/audit/results.ts";
import type { Mark } from "../../../pipeline/audit/types.ts";
import { attempt, NO_SERVICES } from "../../../pipeline/network/outcome.ts";
import { controlJson } from "../../../pipeline/report/control-json.ts";
import type { Block } from "../../../pipeline/report/document.ts";
import { plainText } from "../../../pipeline/report/inline.ts";
import { controlSection } from "../../../pipeline/report/sections/control.ts";
import { costEffectivenessSection } from "../../../pipeline/report/sections/cost-effectiveness.ts";
import { derivedFromYaml } from "../../support/model.ts";
import { partialResults } from "../partial-results.ts";

const sir = ({ beta = "0.5", control = "", extra = "" }) => `
equations: {S: -beta*S*I, I: beta*S*I - gamma*I, R: gamma*I}
parameters: {beta: ${beta}, gamma: 0.2}
initial: {S: 0.99, I: 0.01, R: 0}
control:
  controls: {u_1: {max: 0.1}}
  equations: {S: -beta*S*I - u_1*S, R: gamma*I + u_1*S}
  minimize: I + 20*u_1^2
  horizon: 30
  ${control}
${extra}
`;

function reportOf(yaml: string, marks: Mark[] = []) {
  const model = derivedFromYaml(yaml);
  const results = {
    ...partialResults(model),
    control: attempt(() => analyseControl(model)),
    claims: marks.map((mark) => ({ mark })),
  } as PaperResults;
  const blocks = [
    ...controlSection(model, results, plotsOf(model, results, NO_SERVICES)),
    ...costEffectivenessSection(model, results),
  ];
  const textOf = (block: Block): string[] => {
    if (block.kind === "list") return block.items.map(plainText);
    return block.kind === "maths" ? [block.latex] : "content" in block ? [plainText(block.content)] : [];
  };
  return {
    control: results.control,
    text: blocks.flatMap(textOf).join("\n"),
    figures: blocks.flatMap((block) => (block.kind === "figure" ? [block.figure] : [])),
    tables: blocks.flatMap((block) => (block.kind === "table" ? [block] : [])),
  };
}

test("a model that declares no figure gets the default ones, and `all` is not told twice", () => {
  const { figures, tables, control } = reportOf(sir({}));
  expect(figures.map(({ id }) => id)).toEqual(["scenarios", "controls", "frontier"]);
  expect(tables.find(({ id }) => id === "control-scenarios")?.rows.map(([name]) => plainText(name))).toEqual([
    "none",
    "u_1",
  ]);
  const json = control.ok ? controlJson(control.value) : {};
  expect(json.all).toMatchObject({ J: json.u_1.J, converged: true });
  expect(JSON.stringify(json)).not.toMatch(/mesh|history/);
});

test("a declared figure has a panel for each reading, with the printed points of that reading", () => {
  const extra = `
variants: {slow: {reason: Another table., parameters: {beta: 0.3}}}
figures: [{figure: 4, kind: controls, scenario: u_1, variants: [slow, default]}, {figure: 5, kind: convergence}]`;
  const { figures } = reportOf(sir({ extra }), [
    { series: "u_1", scenario: "u_1", variant: "slow", time: 3, value: 0.05 },
  ]);
  const [controls, convergence] = ["4", "5"].map((number) => figures.find(({ figure }) => figure === number)?.drawing);
  const kinds = controls?.kind === "plot" && controls.panels.map(({ layers }) => layers.map(({ kind }) => kind));
  expect(kinds).toEqual([["line", "points"], ["line"]]);
  expect(convergence?.kind === "plot" && convergence.panels[0].layers).toHaveLength(2);
});

test("an assumed setting is marked in the text and in every figure", () => {
  const { text, figures } = reportOf(sir({ control: "assumed: [horizon]" }));
  for (const told of [text, ...figures.map(({ caption }) => caption)])
    expect(told).toMatch(/We assumed the horizon \(30\)/);
});

test("with a blank value the conditions are still shown", () => {
  const { text, figures } = reportOf(sir({ beta: "null" }));
  expect(text).toMatch(/Not solved: No value is given for beta/);
  expect(text).toContain("\\frac{d\\lambda_{S}}{dt}");
  expect(figures).toEqual([]);
});

test("limits that cannot be kept are the headline", () => {
  expect(reportOf(sir({ control: "limits: [I <= 0.011]" })).text).toMatch(/The limits cannot be kept in “u_1”/);
});
