/** Everything that the comparison of several papers reports, as plain data. */
import { requireDynamics } from "../../analysis/dynamics.ts";
import { attempt } from "../../network/outcome.ts";
import { type ComparedPaper, endemicPrevalences, indicesByRole, infectiousPeriods } from "./measures.ts";
import { outlineOf } from "./outline.ts";
import { comparePair } from "./pair.ts";
import { choosePairs } from "./selection.ts";
import { strategiesOf } from "./strategies.ts";
import { symbolClashes } from "./symbols.ts";

export const measurePaper = (paper: ComparedPaper) => ({
  model: outlineOf(paper.model),
  results: paper.results,
  periods: infectiousPeriods(paper),
  prevalences: endemicPrevalences(paper),
  indices: indicesByRole(paper),
  strategies: strategiesOf(paper),
});

export function comparePapers(all: readonly ComparedPaper[]) {
  const leftOut = all.flatMap(({ model }) => {
    const outcome = attempt(() => requireDynamics(model, "comparison"));
    return outcome.ok ? [] : [{ name: model.name, reason: outcome.reason }];
  });
  const papers = all.filter(({ model }) => !leftOut.some(({ name }) => name === model.name));
  const models = papers.map(({ model }) => model);
  const pairs = choosePairs(models).map((each) => ({ ...each, pair: comparePair(models[each.a], models[each.b]) }));
  const measured = papers.map(measurePaper);
  return { papers: measured, pairs, symbols: symbolClashes(measured.map(({ model }) => model)), leftOut };
}

export type MeasuredPaper = ReturnType<typeof measurePaper>;
export type Comparison = ReturnType<typeof comparePapers>;
