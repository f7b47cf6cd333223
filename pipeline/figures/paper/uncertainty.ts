/** The distribution of a quantity, the parameters behind it, and bands on trajectories. */

import { WIDE_SPAN } from "../../analysis/uncertainty/quantity.ts";
import type { Bands, ParameterEffect, QuantityUncertainty } from "../../analysis/uncertainty/types.ts";
import type { ClaimResult } from "../../audit/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Estimate } from "../../numerics/statistics.ts";
import { describedName, quantityAxis, timeAxis } from "../axes.ts";
import { barFigure, plotFigure } from "../charts.ts";
import type { Bar, BarPanel, Figure, Layer, Panel } from "../figure.ts";
import { printedLayer, printedValue } from "../printed.ts";
import { logTimeDomain } from "./time-axis.ts";

const MOST_BARS = 10;
/** Room above the tallest column for the threshold's label. */
const HEADROOM = 1.15;

export function distributionFigure(quantity: QuantityUncertainty, claims: readonly ClaimResult[]): Figure {
  const { name, histogram, nominal, low, high, aboveOne } = quantity;
  const [from, to] = [histogram[0].from, histogram[histogram.length - 1].to];
  const points = histogram.map((bin) => [bin.from, bin.to, 100 * bin.share] as const);
  const layers: Layer[] = [{ kind: "columns", name: "Samples", legend: false, points }];
  // Near the threshold its label would run into that of the model's own value, so that one is a point.
  if (aboveOne && from < 1 && to > 1) layers.push({ kind: "rule", axis: "x", at: 1, label: "`R0` = 1" });
  if (nominal !== null && nominal >= from && nominal <= to) {
    layers.push({
      kind: "points",
      name: "At the table's values",
      points: [[nominal, 0]],
      colour: "ink",
      shape: "triangle",
    });
  }
  const printed = printedValue(claims, name);
  if (printed !== undefined && printed >= from && printed <= to) layers.push(...printedLayer([[printed, 0]]));
  const domain = [0, HEADROOM * Math.max(...points.map(([, , share]) => share))] as const;
  const scale = from > 0 && high > WIDE_SPAN * low ? "log" : "linear";
  const heading = { id: `uncertainty-${name}`, title: `Distribution of \`${name}\`` };
  return plotFigure(heading, [
    { x: { title: `\`${name}\``, scale }, y: { title: "Share of samples (%)", domain }, layers },
  ]);
}

export function effectsFigure({ name, effects }: QuantityUncertainty): Figure {
  const shown = effects.slice(0, MOST_BARS);
  const bar = ({ parameter }: ParameterEffect, estimate: Estimate | null, series: string): Bar[] =>
    estimate ? [{ label: `\`${parameter}\``, series, ...estimate }] : [];
  const panels: BarPanel[] = [
    { axis: "Partial rank correlation", bars: shown.flatMap((effect) => bar(effect, effect.prcc, "PRCC")) },
    {
      axis: "Share of the variance",
      bars: shown.flatMap((effect) => [
        ...bar(effect, effect.firstOrder, "First-order Sobol index"),
        ...bar(effect, effect.total, "Total Sobol index"),
      ]),
    },
  ];
  const which = effects.length > shown.length ? `The ${shown.length} most influential parameters. ` : "";
  const heading = { id: `global-sensitivity-${name}`, title: `Global sensitivity of \`${name}\`` };
  return barFigure(
    { ...heading, caption: `${which}Whiskers are 95% intervals.` },
    panels.filter(({ bars }) => bars.length > 0),
  );
}

export function bandsFigure(model: DerivedModel, { times, states, samples, failed }: Bands): Figure {
  const between = (name: string, low: number[], high: number[]): Layer => ({
    kind: "band",
    name,
    colour: 0,
    points: times.map((t, k) => [t, low[k], high[k]]),
  });
  const domain = logTimeDomain(states.map(({ nominal }) => times.map((t, k) => [t, nominal[k]])));
  const panels = states.map(
    (band): Panel => ({
      title: describedName(model, band.state),
      x: { ...timeAxis(model), ...(domain && { scale: "log", domain }) },
      y: quantityAxis(model, band.state),
      layers: [
        between("95% of samples", band.low, band.high),
        { kind: "line", name: "Median", colour: 0, points: times.map((t, k) => [t, band.median[k]]) },
        {
          kind: "line",
          name: "At the table's values",
          colour: "ink",
          dash: "dashed",
          points: times.map((t, k) => [t, band.nominal[k]]),
        },
      ],
    }),
  );
  const which =
    states.length < model.states.length ? `, for ${states.length} of the ${model.states.length} states` : "";
  const caption = `Quantiles at each time over ${samples - failed} sampled runs${model.control ? " without control" : ""}${which}.`;
  return plotFigure({ id: "uncertainty-bands", title: "Uncertainty of the trajectories", caption }, panels);
}
