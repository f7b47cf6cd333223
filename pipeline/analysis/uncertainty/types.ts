/** What the uncertainty analysis returns. All of it is plain data. */
import type { Distribution } from "../../model/types.ts";
import type { Prose } from "../../network/outcome.ts";
import type { Estimate } from "../../numerics/statistics.ts";

/** A number that depends on the parameters. It returns NaN, or throws, where it has no value. */
export interface Quantity {
  name: string;
  evaluate(p: Float64Array): number;
}

export interface UncertainParameter {
  name: string;
  /** Null for a blank. */
  value: number | null;
  distribution: Distribution;
  /** True where the table gives no range and the default was taken. */
  assumed: boolean;
  /** The limits that the valid range puts on a distribution that has none of its own. */
  cut?: { min?: number; max?: number };
}

export interface ParameterEffect {
  parameter: string;
  /** The partial rank correlation coefficient; null if there were too few samples for one. */
  prcc: Estimate | null;
  /** Sobol indices; null where they were not estimated, for the reason in the quantity's `notes`. */
  firstOrder: Estimate | null;
  total: Estimate | null;
}

export interface QuantityUncertainty {
  name: string;
  /** At the model's own values; null if it has none there. */
  nominal: number | null;
  /** Latin hypercube samples drawn, and those that gave no value and are left out. */
  samples: number;
  failed: number;
  /** Base samples of the Sobol design, and those left out because one of their points gave no value. */
  sobolSamples: number;
  sobolFailed: number;
  /** Why the first failed sample failed. */
  failure?: Prose;
  mean: number;
  sd: number;
  median: number;
  /** The 2.5% and 97.5% quantiles. */
  low: number;
  high: number;
  /** For R0: the probability that it exceeds 1. */
  aboveOne?: Estimate;
  histogram: { from: number; to: number; share: number }[];
  /** The parameters that it depends on, the most influential first. */
  effects: ParameterEffect[];
  notes: Prose[];
}

/** Pointwise quantiles of one state over the sampled trajectories, at `Bands.times`. */
export interface Band {
  state: string;
  /** At the model's own values, with the median for a blank. */
  nominal: number[];
  /** The 2.5%, 50% and 97.5% quantiles. */
  low: number[];
  median: number[];
  high: number[];
}

export interface Bands {
  times: number[];
  samples: number;
  failed: number;
  failure?: Prose;
  states: Band[];
}

/** The name under which the bands are listed when they are skipped. */
export const BANDS = "trajectories";

export interface UncertaintyAnalysis {
  seed: number;
  parameters: UncertainParameter[];
  /** R0 first, where it exists. */
  quantities: QuantityUncertainty[];
  bands: Bands | null;
  /** What was left out, and why. */
  skipped: { name: string; reason: Prose }[];
}
