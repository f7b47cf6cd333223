/** The distribution of one quantity, and what each parameter contributes to it. */

import { attempt, NotApplicable, type Prose, valueIn } from "../../network/outcome.ts";
import { sobolIndices } from "../../numerics/sobol.ts";
import {
  HIGH_QUANTILE,
  LOW_QUANTILE,
  mean,
  partialRankCorrelations,
  proportion,
  quantile,
  standardDeviation,
} from "../../numerics/statistics.ts";
import { drawSamples, type Space } from "./draws.ts";
import type { Effort } from "./effort.ts";
import type { ParameterEffect, Quantity, QuantityUncertainty } from "./types.ts";

const BINS = 40;
/** A distribution whose 95% interval spans this factor is binned by its logarithm. */
export const WIDE_SPAN = 30;
/** A relative spread below this is the solvers' error. */
const CONSTANT_SPREAD = 1e-7;
/** A total index below this is the solvers' error too: the quantity does not depend on the parameter. */
const NO_EFFECT = 1e-12;
/** PRCC inverts a matrix of this size, and nobody reads a longer ranking. */
const MOST_RANKED = 200;

function histogramOf(sorted: Float64Array, low: number, high: number): QuantityUncertainty["histogram"] {
  const logarithmic = sorted[0] > 0 && high > WIDE_SPAN * low;
  const [scale, unscale] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  // A long tail would squeeze the body into one bin, so the bins reach at most one 95% width beyond that interval.
  const reach = scale(high) - scale(low) || Infinity;
  const from = Math.max(scale(sorted[0]), scale(low) - reach);
  const to = Math.min(scale(sorted[sorted.length - 1]), scale(high) + reach);
  const bins = Math.min(BINS, Math.ceil(Math.sqrt(sorted.length)));
  const counts = new Array<number>(bins).fill(0);
  for (const value of sorted) {
    const place = (scale(value) - from) / (to - from);
    if (place >= 0 && place <= 1) counts[Math.min(bins - 1, Math.floor(place * bins))]++;
  }
  const edge = (k: number): number => unscale(from + ((to - from) * k) / bins);
  return counts.map((count, k) => ({ from: edge(k), to: edge(k + 1), share: count / sorted.length }));
}

type Effects = Pick<QuantityUncertainty, "effects" | "notes" | "sobolSamples" | "sobolFailed">;

const noEffects = (note: Prose): Effects => ({ effects: [], notes: [note], sobolSamples: 0, sobolFailed: 0 });

function effectsOf(
  quantity: Quantity,
  { base, marginals }: Space,
  sample: { inputs: Float64Array[]; values: Float64Array },
  sobolSamples: number,
  random: () => number,
): Effects {
  if (marginals.length > MOST_RANKED) return noEffects(`its ${marginals.length} parameters are too many to rank`);
  const at = (x: Float64Array): number => {
    const p = base.slice();
    for (let j = 0; j < x.length; j++) p[marginals[j].slot] = x[j];
    return valueIn(attempt(() => quantity.evaluate(p))) ?? Number.NaN;
  };
  const quantiles = marginals.map((marginal) => marginal.quantile);
  const { failed, indices } =
    sobolSamples > 0 ? sobolIndices(at, quantiles, sobolSamples, random) : { failed: 0, indices: [] };
  const prcc = partialRankCorrelations(sample.inputs, sample.values);

  const notes: Prose[] = [];
  if (!prcc) notes.push("there are too few samples for PRCC; raise uncertainty.samples in model.yaml");
  if (sobolSamples === 0)
    notes.push("Sobol indices would cost too much; set uncertainty.samples in model.yaml to 64 or more to have them");
  else if (indices.length === 0) notes.push("too few samples have a value for Sobol indices");
  else if (failed > 0) notes.push("its Sobol indices describe only the samples that have a value");

  const effects = marginals.map(({ parameter }, j): ParameterEffect => {
    const { firstOrder = null, total = null } = indices[j] ?? {};
    return { parameter: parameter.name, prcc: prcc?.[j] ?? null, firstOrder, total };
  });
  const weight = ({ total, prcc }: ParameterEffect): number => total?.value ?? Math.abs(prcc?.value ?? 0);
  const ranked = effects.filter((effect) => weight(effect) > NO_EFFECT).sort((a, b) => weight(b) - weight(a));
  return { effects: ranked, notes, sobolSamples, sobolFailed: failed };
}

export function studyQuantity(
  quantity: Quantity,
  space: Space,
  effort: Effort,
  random: () => number,
): QuantityUncertainty {
  const finiteAt = (p: Float64Array): number => {
    const value = quantity.evaluate(p);
    if (Number.isFinite(value)) return value;
    throw new NotApplicable(`\`${quantity.name}\` has no value there`);
  };
  const { results, inputs, ...tally } = drawSamples(space, effort.samples, random, finiteAt);
  const values = Float64Array.from(results);
  const sorted = values.toSorted();
  const [low, median, high] = [LOW_QUANTILE, 0.5, HIGH_QUANTILE].map((share) => quantile(sorted, share));
  const sd = standardDeviation(values);
  const constant = sd <= CONSTANT_SPREAD * Math.abs(median);
  const blank = space.marginals.some(({ parameter }) => parameter.value === null);
  return {
    name: quantity.name,
    nominal: blank ? null : (valueIn(attempt(() => finiteAt(space.base.slice()))) ?? null),
    samples: effort.samples,
    ...tally,
    mean: mean(values),
    sd,
    median,
    low,
    high,
    ...(quantity.name === "R0" && {
      aboveOne: proportion(results.filter((value) => value > 1).length, results.length),
    }),
    histogram: constant ? [] : histogramOf(sorted, low, high),
    ...(constant
      ? noEffects("it does not change with the parameters")
      : effectsOf(quantity, space, { inputs, values }, effort.sobolSamples, random)),
  };
}
