/** Sensitivity indices of R0 as bars, with the paper's values over them. */

import { analyseSensitivity } from "../../analysis/reproduction/sensitivity.ts";
import type { Sensitivity } from "../../analysis/reproduction/types.ts";
import type { PaperResults } from "../../audit/results.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { barFigure } from "../charts.ts";
import type { Bar, Figure } from "../figure.ts";
import { roundTo } from "../numbers.ts";
import { printedValue } from "../printed.ts";
import { type Declared, headingFor, type Reading, readingsOf } from "./declared.ts";
import { provenance, sentences } from "./provenance.ts";

const MOST_BARS = 20;

/** The parameters that R0 depends on, strongest first. Indices that agree to rounding keep the model's order. */
export const rankedIndices = ({ indices }: Sensitivity): Sensitivity["indices"] =>
  indices
    .filter(({ value, formula }) => (value === null ? formula !== "0" : value !== 0))
    .sort((a, b) => roundTo(Math.abs(b.value ?? 0), 9) - roundTo(Math.abs(a.value ?? 0), 9));

function indexBars({ model, variant }: Reading, results: PaperResults): Bar[] {
  const own = variant === undefined && results.sensitivity.ok ? results.sensitivity.value : undefined;
  return rankedIndices(own ?? analyseSensitivity(model)).flatMap(({ parameter, value }) => {
    const printed = own && printedValue(results.claims, `sensitivity.${parameter}`);
    return value === null ? [] : [{ label: `\`${parameter}\``, value, printed }];
  });
}

export function indicesFigure(model: DerivedModel, results: PaperResults, declaration: Declared<"indices">): Figure {
  const readings = readingsOf(model, declaration).map((reading) => ({
    title: reading.title,
    bars: indexBars(reading, results),
  }));
  const count = Math.max(...readings.map(({ bars }) => bars.length));
  if (count === 0) throw new NotApplicable("no index has a value");
  const caption = sentences(
    "The percentage by which `R0` moves when a parameter grows by 1%.",
    count > MOST_BARS && `The ${MOST_BARS} largest of ${count} are shown.`,
    provenance(model, model.rates),
  );
  const panels = readings.map(({ title, bars }) => ({
    title,
    axis: "Normalised sensitivity index",
    bars: bars.slice(0, MOST_BARS),
  }));
  return barFigure(headingFor(declaration, "Sensitivity of `R0`", caption), panels);
}
