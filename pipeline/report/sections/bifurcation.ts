/** Bifurcations: which way the endemic equilibria leave R0 = 1, and what it takes to get there. */

import type { BifurcationAnalysis, Threshold } from "../../analysis/bifurcation/types.ts";
import type { PaperResults } from "../../audit/results.ts";
import { formatPercent } from "../../figures/numbers.ts";
import { BIFURCATION_NAMES, bifurcationFigure, r0ContourFigure } from "../../figures/paper/bifurcation.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Block, heading, paragraph, table, tryFigure, unavailable } from "../document.ts";
import { type Inline, joined, prose, strong, symbol, symbols } from "../inline.ts";

const SHOWN_ROWS = 10;
const R0 = prose("`R0`");

export function bifurcationSection(model: DerivedModel, results: PaperResults): Block[] {
  const title = heading(2, "Bifurcations");
  if (!results.bifurcation.ok) return [title, unavailable(results.bifurcation)];
  const analysis = results.bifurcation.value;
  const { branches, contour, notes, points } = analysis;
  const isDrawn = branches.some((branch) => branch.kind !== "disease-free");
  return [
    title,
    paragraph(joined([...findings(analysis), ...notes.map(prose)], " ")),
    ...(points.some(({ kind }) => kind !== "transcritical") || points.length > 1 ? [pointTable(analysis)] : []),
    ...(isDrawn ? [tryFigure("The bifurcation diagram", () => bifurcationFigure(model, analysis))] : []),
    ...thresholdBlocks(analysis.thresholds),
    ...(contour ? [tryFigure("The contours of R0", () => r0ContourFigure(model, contour))] : []),
  ];
}

function findings({ parameter, from, to, direction, eradication, points }: BifurcationAnalysis): Inline[] {
  const at = (value: number): Inline => [symbol(parameter), " = ", value];
  const sentences: Inline[] = [
    ["Equilibria were followed as ", symbol(parameter), " goes from ", from, " to ", to, "."],
  ];
  const threshold = points.find((point) => point.kind === "transcritical" && Math.abs((point.R0 ?? 0) - 1) < 1e-6);
  if (direction && threshold) {
    const meaning = direction === "forward" ? "above" : "below";
    sentences.push([
      ["The bifurcation at ", R0, " = 1, where ", at(threshold.value), ", is ", strong(direction), ": "],
      [`endemic equilibria branch off towards `, R0, ` ${meaning} 1.`],
    ]);
  }
  if (eradication) {
    sentences.push([
      [
        "Bringing ",
        R0,
        " below 1 through ",
        symbol(parameter),
        " is not enough: an endemic equilibrium lasts down to ",
      ],
      [strong(R0, " = ", eradication.R0), ", where ", at(eradication.value), "."],
    ]);
  }
  if (points.some(({ kind }) => kind === "hopf")) sentences.push("Oscillations begin or end at a Hopf point.");
  if (points.length === 0) sentences.push("No bifurcation was found in that range.");
  return sentences;
}

function pointTable({ parameter, points }: BifurcationAnalysis): Block {
  const hasR0 = points.some((point) => point.R0);
  const hasPeriod = points.some((point) => point.period !== undefined);
  return table({
    id: "bifurcations",
    caption: "Bifurcation points",
    columns: ["Kind", symbol(parameter), ...(hasR0 ? [R0] : []), ...(hasPeriod ? ["Period"] : [])],
    rows: points.map((point) => [
      BIFURCATION_NAMES[point.kind],
      point.value,
      ...(hasR0 ? [point.R0] : []),
      ...(hasPeriod ? [point.period ?? null] : []),
    ]),
    limit: SHOWN_ROWS,
  });
}

function thresholdBlocks(thresholds: Threshold[]): Block[] {
  const change = (current: number, value: number): Inline => {
    const ratio = value / current;
    return current === 0
      ? null
      : ratio > 0.1 && ratio < 10
        ? `${ratio > 1 ? "+" : ""}${formatPercent(ratio - 1)}`
        : ["× ", ratio];
  };
  const rows = thresholds.flatMap(({ parameter, current, value }) =>
    value === null ? [] : [[symbol(parameter), current, value, change(current, value)]],
  );
  const powerless = thresholds.filter(({ value }) => value === null).map(({ parameter }) => parameter);
  const caption: Inline = ["The value of each parameter that alone brings ", R0, " to 1"];
  const columns: Inline[] = ["Parameter", "Value used", [R0, " = 1 at"], "Change"];
  const data = {
    columns: ["Parameter", "Value used", "R0 = 1 at", "Change"],
    rows: thresholds.flatMap(({ parameter, current, value }) => {
      if (value === null) return [];
      // The page shows a large change as a factor, but a column of data holds one kind of number.
      const shown = change(current, value);
      return [[parameter, current, value, typeof shown === "string" ? shown : value / current - 1]];
    }),
  };
  return [
    ...(rows.length > 0 ? [table({ id: "thresholds", caption, columns, rows, data, limit: SHOWN_ROWS })] : []),
    ...(powerless.length > 0
      ? [
          paragraph(
            R0,
            " does not reach 1 through ",
            symbols(powerless),
            powerless.length > 1 ? ", each" : "",
            " alone and within its valid range.",
          ),
        ]
      : []),
  ];
}
