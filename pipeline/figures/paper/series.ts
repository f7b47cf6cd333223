/** States and definitions against time, one panel each. */

import { type Expr, sum, sym } from "../../algebra/expr.ts";
import { nameParts } from "../../algebra/names.ts";
import { defaultHorizon } from "../../analysis/trajectory/horizon.ts";
import { simulate, type Trajectory } from "../../analysis/trajectory/simulate.ts";
import type { ClaimResult } from "../../audit/types.ts";
import { type DerivedModel, withValues } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import { describedName, quantityAxis, timeAxis, withUnit } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Axis, Figure, Layer, Panel } from "../figure.ts";
import { formatPercent } from "../numbers.ts";
import { printedMarks } from "../printed.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "./declared.ts";
import { provenance, sentences } from "./provenance.ts";
import { drawingTimes, logTimeDomain } from "./times.ts";

const MOST_PANELS = 12;

export interface Shown {
  name: string;
  expr: Expr;
  title: Prose;
  axis: Axis;
}

const single = (model: DerivedModel, name: string): Shown => ({
  name,
  expr: sym(name),
  title: describedName(model, name),
  axis: quantityAxis(model, name),
});

/** Every state of a small model. A large one is shown by families, such as all of `I_1` to `I_50`, added up. */
export function defaultShown(model: DerivedModel): { shown: Shown[]; whole: boolean } {
  const families = new Map<string, string[]>();
  for (const state of model.states) {
    const stem = model.states.length > MOST_PANELS ? nameParts(state).base.replace(/(?<=.)(_.*|\d+)$/, "") : state;
    families.set(stem, [...(families.get(stem) ?? []), state]);
  }
  const shown = [...families].slice(0, MOST_PANELS).map(([stem, states]): Shown => {
    if (states.length === 1) return single(model, states[0]);
    const title = `Sum of the ${states.length} \`${stem}\` states`;
    return {
      name: `total ${stem}`,
      expr: sum(states.map(sym)),
      title,
      axis: { title: withUnit("Total", model.units.states), scale: "auto" },
    };
  });
  return { shown, whole: families.size <= MOST_PANELS };
}

function runsOf(
  model: DerivedModel,
  { start, vary }: Declared<"series">,
  until: number,
): { name: Prose; trajectory: Trajectory }[] {
  const varied = [...(vary ?? [])].flatMap(([name, factors]) =>
    factors.map((factor) => {
      const value = model.parameters.find((parameter) => parameter.name === name)?.value ?? Number.NaN;
      const label = `\`${name}\` ${factor < 1 ? "−" : "+"}${formatPercent(Math.abs(factor - 1))}`;
      return { name: label, model: withValues(model, { [name]: value * factor }) };
    }),
  );
  return [{ name: varied.length > 0 ? "Unchanged" : "Computed", model }, ...varied].map((run) => ({
    name: run.name,
    trajectory: simulate(run.model, { until, start }),
  }));
}

function seriesPanels(
  reading: Reading,
  shown: Shown[],
  claims: readonly ClaimResult[],
  declaration: Declared<"series">,
): Panel[] {
  const { model, variant } = reading;
  const until = declaration.until ?? defaultHorizon(model);
  const runs = runsOf(model, declaration, until);
  const startOf = (name: string | undefined): string => name ?? model.initial[0].name;
  const panels = shown.map(({ name, expr, title, axis }): Panel => {
    const lines = runs.map(({ name: label, trajectory }, i): Layer => {
      const curve = trajectory.observe(expr);
      const points = drawingTimes(trajectory).map((t) => [t, curve(t)] as const);
      return { kind: "line", name: label, points, ...(i === 0 && runs.length > 1 && { colour: "ink" }) };
    });
    const marks = printedMarks(
      claims,
      (mark) =>
        mark.series === name &&
        !mark.scenario &&
        mark.variant === variant &&
        startOf(mark.start) === startOf(declaration.start) &&
        mark.time <= until,
    );
    const titles = [shown.length > 1 && title, reading.title].filter(Boolean);
    return { title: titles.join("; ") || undefined, x: timeAxis(model), y: axis, layers: [...lines, ...marks] };
  });
  // The panels share one time axis, so that they can be read against each other.
  const domain = logTimeDomain(
    panels.flatMap(({ layers }) => layers.flatMap((layer) => (layer.kind === "line" ? [layer.points] : []))),
  );
  return domain ? panels.map((panel) => ({ ...panel, x: { ...panel.x, scale: "log", domain } })) : panels;
}

export function seriesFigure(
  model: DerivedModel,
  claims: readonly ClaimResult[],
  declaration: Declared<"series">,
): Figure {
  const { shown, whole } = declaration.show
    ? { shown: declaration.show.map((name) => single(model, name)), whole: true }
    : defaultShown(model);
  const readings = readingsOf(model, declaration);
  const panels = readings.flatMap((reading) => seriesPanels(reading, shown, claims, declaration));
  const start = declaration.start ?? model.initial[0].name;
  const varied = [...(declaration.vary?.keys() ?? [])].map((name) => `\`${name}\``).join(" or ");
  const title =
    `${shown.length === 1 ? `${shown[0].title},` : "The states"} over time${varied && `, as ${varied} changes`}`.replace(
      /^(`[^`]+`),/,
      "$1",
    );
  const caption = sentences(
    `From the initial set “${start}”${model.control ? ", in the model without control terms" : ""}.`,
    !whole && "Only the first states are shown; a series figure in model.yaml can name others.",
    provenance(model, model.rates, [start]),
  );
  return plotFigure(
    headingFor(declaration, title, caption),
    panels,
    readings.length > 1 && shown.length > 1 ? Math.min(3, shown.length) : undefined,
  );
}
