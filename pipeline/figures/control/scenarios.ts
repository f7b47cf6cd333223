/** States against time under each control scenario. */

import { sym } from "../../algebra/expr.ts";
import { dependsOn } from "../../algebra/tree.ts";
import { neutralControls } from "../../analysis/control/baseline.ts";
import { constantPath, scenarioTrajectory } from "../../analysis/control/path.ts";
import { controlProblem } from "../../analysis/control/pontryagin.ts";
import { distinctScenarios } from "../../analysis/control/scenarios.ts";
import type { Trajectory } from "../../analysis/trajectory/simulate.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable, type Prose } from "../../network/outcome.ts";
import { describedName, quantityAxis, timeAxis } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Colour, Figure, Layer, Panel } from "../figure.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "../paper/declared.ts";
import { sentences } from "../paper/provenance.ts";
import { defaultShown, type Shown } from "../paper/series.ts";
import { drawingTimes } from "../paper/times.ts";
import { printedMarks } from "../printed.ts";
import { fitPanel } from "../scales.ts";
import { controlProvenance, type Sources, scenarioLabel, settingsText, solutionOf } from "./runs.ts";

const MOST_PANELS = 4;

interface Run {
  /** Absent for the base model. */
  scenario?: string;
  label: Prose;
  trajectory: Trajectory;
  colour?: Colour;
}

/** By default, the states that the objective or a limit is about. */
function shownIn(model: DerivedModel, { show }: Declared<"scenarios">): Shown[] {
  if (show)
    return show.map((name) => ({
      name,
      expr: sym(name),
      title: describedName(model, name),
      axis: quantityAxis(model, name),
    }));
  const { integrand, terminal = integrand, limits } = controlProblem(model);
  const goals = [integrand, terminal, ...limits.map(({ excess }) => excess)];
  const weighed = model.states.filter((state) => goals.some((goal) => dependsOn(goal, state)));
  const { shown } = defaultShown(model);
  const chosen = shown.filter(({ expr }) => weighed.some((state) => dependsOn(expr, state)));
  return (chosen.length > 0 ? chosen : shown).slice(0, MOST_PANELS);
}

function runsOf(sources: Sources, reading: Reading, names: string[]): Run[] {
  const { model } = reading;
  const runs = names
    .map((name) => solutionOf(sources, reading, name))
    .filter(({ status }) => status !== "failed")
    .map(
      (solution): Run => ({
        scenario: solution.name,
        label: scenarioLabel(model, solution),
        trajectory: scenarioTrajectory(model, solution),
        ...(solution.name === "none" && { colour: "ink" }),
      }),
    );
  const neutral = sources.analysis.neutral && names.includes("none") ? neutralControls(model) : null;
  if (!neutral) return runs;
  const trajectory = constantPath(model, neutral);
  return [...runs, { label: `Base model, ${settingsText(neutral)}`, trajectory, colour: "grey" }];
}

export function scenariosFigure(sources: Sources, declaration: Declared<"scenarios">): Figure {
  const shown = shownIn(sources.model, declaration);
  const readings = readingsOf(sources.model, declaration);
  const panels = readings.flatMap((reading) => {
    const { horizon } = controlProblem(reading.model);
    const names = declaration.scenarios ?? distinctScenarios(reading.model).map(({ name }) => name);
    const runs = runsOf(sources, reading, names);
    if (runs.length === 0) throw new NotApplicable("no scenario of this figure has a solution");
    return shown.map(({ name, expr, title, axis }): Panel => {
      const lines = runs.map(({ label, trajectory, colour }): Layer => {
        const curve = trajectory.observe(expr);
        const points = drawingTimes(trajectory).map((t) => [t, curve(t)] as const);
        return {
          kind: "line",
          name: label,
          points,
          ...(colour && { colour, dash: colour === "ink" ? "dashed" : "dotted" }),
        };
      });
      const marks = printedMarks(
        sources.claims,
        (mark) =>
          mark.series === name &&
          names.includes(mark.scenario ?? "") &&
          mark.variant === reading.variant &&
          mark.time <= horizon,
        (mark) => runs.find(({ scenario }) => scenario === mark.scenario)?.label,
      );
      const titles = [shown.length > 1 && title, reading.title].filter(Boolean);
      return {
        title: titles.join("; ") || undefined,
        x: timeAxis(reading.model),
        y: axis,
        layers: [...lines, ...marks],
      };
    });
  });
  // Readings of one quantity are there to be compared, so they share a kind of scale.
  const logarithmic = new Set(panels.flatMap((panel) => (fitPanel(panel).y.scale === "log" ? [panel.y.title] : [])));
  for (const panel of panels) if (logarithmic.has(panel.y.title)) panel.y = { ...panel.y, scale: "log" };
  const subject = shown.length === 1 ? `${shown[0].title},`.replace(/^(`[^`]+`),/, "$1") : "The states";
  const caption = sentences(
    "Each scenario's own controls are optimal, and the others are off.",
    controlProvenance(sources.model),
  );
  return plotFigure(headingFor(declaration, `${subject} with and without control`, caption), panels);
}
