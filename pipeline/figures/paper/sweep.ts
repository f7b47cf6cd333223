/** R0 against one parameter. */

import { sweepR0 } from "../../analysis/reproduction/sensitivity.ts";
import type { ClaimResult } from "../../audit/types.ts";
import { type DerivedModel, withValues } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { parameterAxis } from "../axes.ts";
import { plotFigure } from "../charts.ts";
import type { Figure, Layer, Panel, Point } from "../figure.ts";
import { formatNumber } from "../numbers.ts";
import { printedLayer, printedValue } from "../printed.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "./declared.ts";
import { provenance, sentences } from "./provenance.ts";

const STEPS = 80;
/** A range with this ratio of its ends is swept in equal factors. */
const WIDE_RANGE = 100;
/** The range grows by up to this share to take in the model's own value. */
const NEARBY = 0.2;

function sweepPanel(
  { model, variant, title }: Reading,
  claims: readonly ClaimResult[],
  declaration: Declared<"sweep">,
): Panel {
  const { parameter, curves } = declaration;
  const margin = NEARBY * (declaration.to - declaration.from);
  const own = model.parameters
    .filter(
      ({ name, value }) => name === parameter && value >= declaration.from - margin && value <= declaration.to + margin,
    )
    .map(({ value }) => value);
  const [from, to] = [Math.min(declaration.from, ...own), Math.max(declaration.to, ...own)];
  const log = from > 0 && to / from >= WIDE_RANGE;
  const at = (share: number): number => (log ? from * (to / from) ** share : from + (to - from) * share);
  const grid = Array.from({ length: STEPS + 1 }, (_, i) => at(i / STEPS));
  const swept = (source: DerivedModel, values: number[]): Point[] =>
    sweepR0(source, parameter, values).flatMap((R0, i): Point[] =>
      R0 === null || !Number.isFinite(R0) ? [] : [[values[i], R0]],
    );
  const lines = curves
    ? curves.values.map((value) => ({
        name: `\`${curves.parameter}\` = ${formatNumber(value)}`,
        points: swept(withValues(model, { [curves.parameter]: value }), grid),
      }))
    : [{ name: "`R0`", points: swept(model, grid) }];
  if (lines.every(({ points }) => points.length === 0)) throw new NotApplicable("`R0` has no value in this range");

  const printed = variant === undefined ? printedValue(claims, "R0") : undefined;
  const layers: Layer[] = [
    ...lines.map((line): Layer => ({ kind: "line", ...line })),
    { kind: "rule", axis: "y", at: 1, label: "`R0` = 1" },
    { kind: "points", name: "At the model's own values", colour: "ink", points: swept(model, own) },
    ...printedLayer(printed === undefined ? [] : own.map((value) => [value, printed])),
  ];
  return {
    title,
    x: { ...parameterAxis(model, parameter), scale: log ? "log" : "linear" },
    y: { title: "`R0`", scale: log ? "log" : "linear" },
    layers,
  };
}

export function sweepFigure(
  model: DerivedModel,
  claims: readonly ClaimResult[],
  declaration: Declared<"sweep">,
): Figure {
  const panels = readingsOf(model, declaration).map((reading) => sweepPanel(reading, claims, declaration));
  const caption = sentences("All other parameters keep their values.", provenance(model, model.rates));
  return plotFigure(headingFor(declaration, `\`R0\` against \`${declaration.parameter}\``, caption), panels);
}
