/** The sentences that open the comparison: what the results of all the papers come to. */

import type { MeasuredPaper } from "../../compare/papers/comparison.ts";
import { formatNumber, formatPercent } from "../../figures/numbers.ts";
import { valueIn } from "../../network/outcome.ts";
import { restsOnAssumed } from "./results.ts";

interface Reading {
  value: number;
  paper: MeasuredPaper;
  assumed: boolean;
}

function span(readings: Reading[], show: (value: number) => string): string {
  const sorted = readings.toSorted((x, y) => x.value - y.value);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]].map(
    ({ value, paper, assumed }) => `${show(value)} (${paper.model.name}${assumed ? ", on assumed values" : ""})`,
  );
  return `from ${low} to ${high}`;
}

export function headlines(papers: readonly MeasuredPaper[]): string[] {
  const thresholds = papers.flatMap((paper): Reading[] => {
    const value = valueIn(paper.results.reproduction)?.value;
    return typeof value === "number" ? [{ value, paper, assumed: restsOnAssumed(paper) }] : [];
  });
  const averted = papers.flatMap((paper): Reading[] => {
    const shares = paper.strategies.flatMap(({ converged, burdenAverted }) => (converged && burdenAverted) || []);
    const assumed = (valueIn(paper.results.control)?.assumed.length ?? 0) > 0;
    return shares.length > 0 ? [{ value: Math.max(...shares), paper, assumed }] : [];
  });
  const above = `${thresholds.filter(({ value }) => value > 1).length} of ${thresholds.length}`;
  return [
    thresholds.length > 1 &&
      `R₀ is above 1 in ${above}, and runs ${span(thresholds, (value) => formatNumber(value, 4))}.`,
    averted.length > 1 && `A paper's strongest strategy averts ${span(averted, formatPercent)} of its burden.`,
  ].filter((line) => line !== false);
}
