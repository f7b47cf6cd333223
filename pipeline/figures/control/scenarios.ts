import { controlProblem } from "../../analysis/control/pontryagin.ts";
import { distinctScenarios } from "../../analysis/control/scenarios.ts";
import type { Plots } from "../../analysis/plots/types.ts";
import type { ClaimResult } from "../../audit/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { timeAxis } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Figure, Layer, Panel } from "../figure.ts";
import { casesOf, headingFor } from "../paper/declared.ts";
import { sentences } from "../paper/provenance.ts";
import { pointsOf, shownAxis, shownTitle, subjectOf } from "../paper/series.ts";
import { printedMarks } from "../printed.ts";
import { fitPanel } from "../scales.ts";
import { controlProvenance, scenarioLabel, settingsText } from "./runs.ts";

export function scenariosFigure(
  paper: DerivedModel,
  claims: readonly ClaimResult[],
  plot: Plots["scenarios"][number],
): Figure {
  const readings = casesOf(paper, plot);
  const { shown } = readings[0].data;
  const panels = readings.flatMap((reading) => {
    const { horizon } = controlProblem(reading.model);
    const { runs, base } = reading.data;
    const names = plot.declaration.scenarios ?? distinctScenarios(reading.model).map(({ name }) => name);
    const labels = new Map(runs.map(({ solution }) => [solution.name, scenarioLabel(reading.model, solution)]));
    return shown.map((quantity, place): Panel => {
      const lines = runs.map(
        (run): Layer => ({
          kind: "line",
          name: scenarioLabel(reading.model, run.solution),
          points: pointsOf(run, place),
          ...(run.solution.name === "none" && { colour: "ink", dash: "dashed" }),
        }),
      );
      if (base) {
        const name = `Base model, ${settingsText(base.controls)}`;
        lines.push({ kind: "line", name, points: pointsOf(base, place), colour: "grey", dash: "dotted" });
      }
      const marks = printedMarks(
        claims,
        (mark) =>
          mark.series === quantity.name &&
          names.includes(mark.scenario ?? "") &&
          mark.variant === reading.variant &&
          mark.time <= horizon,
        (mark) => labels.get(mark.scenario ?? ""),
      );
      const titles = [shown.length > 1 && shownTitle(paper, quantity), reading.title].filter(Boolean);
      return {
        title: titles.join("; ") || undefined,
        x: timeAxis(reading.model),
        y: shownAxis(paper, quantity),
        layers: [...lines, ...marks],
      };
    });
  });
  // Readings of one quantity are there to be compared, so they share a kind of scale.
  const logarithmic = new Set(panels.flatMap((panel) => (fitPanel(panel).y.scale === "log" ? [panel.y.title] : [])));
  for (const panel of panels) if (logarithmic.has(panel.y.title)) panel.y = { ...panel.y, scale: "log" };
  const caption = sentences(
    "Each scenario's own controls are optimal, and the others are off.",
    controlProvenance(paper),
  );
  return plotFigure(
    headingFor(plot.declaration, `${subjectOf(paper, shown)} with and without control`, caption),
    panels,
  );
}
