/** The distribution that each parameter is drawn from. */

import type { Distribution, Parameter } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Range, validRange } from "../../network/domain.ts";
import { betaCdf, type Cdf, gammaCdf, normalCdf, quantileFunction } from "../../numerics/distributions.ts";
import { clamp } from "../../numerics/scalars.ts";
import type { UncertainParameter } from "./types.ts";

/** The relative half-width of the range that is assumed where the table gives none. */
export const DEFAULT_SPREAD = 0.2;
/** Standard deviations beyond which there is no mass that a double can tell from none. */
const TAIL = 8;
/** A valid range that keeps less of a declared distribution than this is our misreading, and is not applied. */
const LEAST_KEPT = 0.5;
/** A cut that removes less than this is not worth a mention. */
const NOTABLE_CUT = 1e-4;

export interface Marginal {
  /** The parameter's place in `p`. */
  slot: number;
  quantile: (share: number) => number;
  parameter: UncertainParameter;
}

/** A distribution as an increasing function of a standard one, which lies between `from` and `to`. */
interface Standardised {
  cdf: Cdf;
  from: number;
  to: number;
  toValue(z: number): number;
  toStandard(value: number): number;
}

function standardised(d: Distribution & { kind: "normal" | "lognormal" | "gamma" | "beta" }): Standardised {
  const scaled = (shift: number, scale: number): Pick<Standardised, "toValue" | "toStandard"> => ({
    toValue: (z) => shift + scale * z,
    toStandard: (value) => (value - shift) / scale,
  });
  switch (d.kind) {
    case "normal":
      return { cdf: normalCdf, from: -TAIL, to: TAIL, ...scaled(d.mean, d.sd) };
    case "lognormal":
      return {
        cdf: normalCdf,
        from: -TAIL,
        to: TAIL,
        toValue: (z) => Math.exp(d.meanlog + d.sdlog * z),
        toStandard: (value) => (Math.log(Math.max(0, value)) - d.meanlog) / d.sdlog,
      };
    case "gamma":
      return {
        cdf: gammaCdf(d.shape),
        from: 0,
        to: d.shape + TAIL * (Math.sqrt(d.shape) + TAIL),
        ...scaled(0, d.scale),
      };
    case "beta":
      return { cdf: betaCdf(d.a, d.b), from: 0, to: 1, ...scaled(0, 1) };
  }
}

/** Limits that the table states are taken as they are; the valid range cuts only a tail that has none. */
function sampler(d: Distribution, valid: Range): Pick<Marginal, "quantile"> & Pick<UncertainParameter, "cut"> {
  switch (d.kind) {
    case "fixed":
      throw new RangeError("a fixed parameter is not sampled");
    case "uniform":
      return { quantile: (share) => d.min + share * (d.max - d.min) };
    case "loguniform":
      return { quantile: (share) => d.min * (d.max / d.min) ** share };
    case "triangular": {
      const [width, rise, fall] = [d.max - d.min, d.mode - d.min, d.max - d.mode];
      const quantile = (share: number): number =>
        share * width < rise ? d.min + Math.sqrt(share * width * rise) : d.max - Math.sqrt((1 - share) * width * fall);
      return { quantile };
    }
    default: {
      const { cdf, from, to, toValue, toStandard } = standardised(d);
      const place = (value: number): number => clamp(toStandard(value), from, to);
      const [below, above] = [cdf(place(valid.min)), 1 - cdf(place(valid.max))];
      const applies = 1 - below - above >= LEAST_KEPT;
      const stated: Partial<Range> = d.kind === "normal" ? d : {};
      const min = stated.min ?? (applies ? valid.min : -Infinity);
      const max = stated.max ?? (applies ? valid.max : Infinity);
      const cut = {
        ...(applies && stated.min === undefined && below > NOTABLE_CUT && { min }),
        ...(applies && stated.max === undefined && above > NOTABLE_CUT && { max }),
      };
      const standard = quantileFunction(cdf, place(min), place(max));
      const quantile = (share: number): number => clamp(toValue(standard(share)), min, max);
      return Object.keys(cut).length > 0 ? { quantile, cut } : { quantile };
    }
  }
}

function defaultDistribution({ name, value }: Parameter, valid: Range): Distribution {
  const isPi = name === "pi" && Math.abs(value - Math.PI) < 0.01;
  if (value === 0 || Number.isNaN(value) || isPi) return { kind: "fixed" };
  const half = DEFAULT_SPREAD * Math.abs(value);
  return { kind: "uniform", min: Math.max(valid.min, value - half), max: Math.min(valid.max, value + half) };
}

/** The parameters among `names` that vary. */
export function marginalsOf(model: DerivedModel, names: ReadonlySet<string>): Marginal[] {
  return model.parameters.flatMap((each, slot) => {
    if (!names.has(each.name)) return [];
    const valid = validRange(model, each);
    const distribution = each.distribution ?? defaultDistribution(each, valid);
    if (distribution.kind === "fixed") return [];
    const { quantile, ...cut } = sampler(distribution, valid);
    const value = Number.isNaN(each.value) ? null : each.value;
    return [
      { slot, quantile, parameter: { name: each.name, value, distribution, assumed: !each.distribution, ...cut } },
    ];
  });
}
