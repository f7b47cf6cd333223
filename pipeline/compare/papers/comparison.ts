/** Everything that the comparison of several papers reports, as plain data. */
import { requireDynamics } from "../../analysis/dynamics.ts";
import { attempt } from "../../network/outcome.ts";
import { endemicPrevalences, indicesByRole, infectiousPeriods, type Paper } from "./measures.ts";
import { outlineOf } from "./outline.ts";
import { comparePair } from "./pair.ts";
import { choosePairs } from "./selection.ts";
import { strategiesOf } from "./strategies.ts";
import { symbolClashes } from "./symbols.ts";

export const measurePaper = (paper: Paper) => ({
  model: outlineOf(paper.model),
  results: paper.results,
  periods: infectiousPeriods(paper),
  prevalences: endemicPrevalences(paper),
  indices: indicesByRole(paper),
  strategies: strategiesOf(paper),
});

export function comparePapers(all: readonly Paper[]) {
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
