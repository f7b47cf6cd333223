/** The control problems of several papers, and what their strategies achieve. */

import type { MeasuredPaper } from "../../compare/papers/comparison.ts";
import { describeEffects } from "../../compare/papers/control-effects.ts";
import type { StrategyShares } from "../../compare/papers/strategies.ts";
import { formatNumber, formatPercent } from "../../figures/numbers.ts";
import { valueIn } from "../../network/outcome.ts";
import { type Block, paragraph, table } from "../document.ts";
import { type Inline, joined, maths, series, symbol } from "../inline.ts";
import { timeSpan } from "./results.ts";
import { DASH, MOST_ROWS, parameterCell } from "./structure.ts";

const MOST_IN_CELL = 6;

function problemRow({ model }: MeasuredPaper): Inline[][] {
  const { control, units } = model;
  if (!control) return [];
  const controlEffects = model.controlEffects.map((effectsOfControl) => {
    const { name, min, max } = effectsOfControl.control;
    return [symbol(name), ` in [${formatNumber(min)}, ${formatNumber(max)}] ${describeEffects(effectsOfControl)}`];
  });
  const weights = model.uses.filter(({ role }) => role === "weight in the objective");
  const horizon = timeSpan(control.horizon, units.time);
  return [
    [
      model.name,
      [
        control.sense === "maximize" ? "maximise " : null,
        maths(control.objective),
        control.terminal ? " and a terminal cost" : null,
      ],
      weights.length > 0
        ? series(
            weights.map(({ parameter }) => parameterCell(parameter)),
            MOST_IN_CELL,
          )
        : DASH,
      [
        joined(controlEffects.slice(0, MOST_IN_CELL), "; "),
        controlEffects.length > MOST_IN_CELL ? `; ${controlEffects.length - MOST_IN_CELL} more` : null,
      ],
      control.assumed.includes("horizon") ? `not printed (assumed: ${horizon})` : horizon,
    ],
  ];
}

/** A share that is nearly the whole keeps the digits that tell it from the whole. */
const percent = (share: number | null): string =>
  share === null ? DASH : share > 0.9999 && share < 1 ? "over 99.99%" : formatPercent(share, share > 0.99 ? 4 : 3);

export const describeGain = ({ objectiveGain, gainOverBaseModel }: StrategyShares): string =>
  `${percent(objectiveGain)}${gainOverBaseModel === null ? "" : ` (${percent(gainOverBaseModel)} over the base model)`}`;

function strategyRows(paper: MeasuredPaper): Inline[][] {
  const assumed = (valueIn(paper.results.control)?.assumed.length ?? 0) > 0;
  return paper.strategies.map((strategy) => [
    `${paper.model.name}${assumed ? " (assumed values)" : ""}`,
    `${strategy.scenario}${strategy.converged ? "" : " (not converged)"}`,
    percent(strategy.burdenAverted),
    percent(strategy.infectionsAverted),
    describeGain(strategy),
  ]);
}

export function controlBlocks(id: string, papers: readonly MeasuredPaper[]): Block[] {
  const [problems, strategies] = [papers.flatMap(problemRow), papers.flatMap(strategyRows)];
  const without = papers.filter(({ model }) => !model.control).map(({ model }) => model.name);
  if (problems.length === 0) return [paragraph("No paper poses a control problem.")];
  const limit = MOST_ROWS / 2;
  const achieved = [
    paragraph(
      "Each share is against the paper's scenario with all controls off. The burden is the part of the objective that the states add, without the cost of the controls. ",
      "Horizons, starts and weights differ, so shares rank strategies within a paper and not between papers.",
    ),
    table({
      id: `${id}-strategies`,
      columns: ["Paper", "Strategy", "Burden averted", "Infections averted", "Gain in the objective"],
      rows: strategies,
      limit,
    }),
  ];
  return [
    table({
      id: `${id}-control`,
      columns: ["Paper", "Integrand", "Weights", "Controls", "Horizon"],
      rows: problems,
      limit,
    }),
    ...(without.length > 0 ? [paragraph("There is no control problem in ", series(without, MOST_IN_CELL), ".")] : []),
    ...(strategies.length > 0 ? achieved : []),
  ];
}
