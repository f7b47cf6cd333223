/** The fewest parameters, up to three, whose change accounts for the printed numbers. */
import type { Parameter } from "../../model/types.ts";
import { fitRobustly } from "../../numerics/robust-fit.ts";
import { figure, listed } from "../claims/words.ts";
import { type Calibration, calibrationOf, changesOf } from "./calibration.ts";
import { choiceDigits, lostDigits, MARGIN, matchedDigits } from "./digits.ts";
import { type Assessment, assess, type Hypothesis, scoreOf } from "./hypothesis.ts";
import { differing, type Inquiry, TIER, verdictAt } from "./inquiry.ts";
import { halfUnit } from "./rounding.ts";
import { type Lead, leadsOf, linearisations } from "./screening.ts";
import { type RoundValue, snap } from "./snap.ts";
import { changeable, isValid } from "./typos.ts";

const MOST_CHANGED = 3;
/** The work allowed for each number of parameters, in the calibration's units. */
const BUDGET = 250_000;
const FIT_STEPS = 14;
/** Parameters that are fitted together can trade off over decades, which is freedom beyond their significant digits. */
const RANGE_DIGITS = 0.7;
/** The best fits of each size that are made round and judged in full. */
const FINALISTS = 4;

const explainsAll = ({ probes }: Inquiry, { revised }: Assessment): boolean =>
  differing(probes).every((probe) =>
    revised.some((each) => each.probe === probe && verdictAt(each.value, probe.claim) !== "differs"),
  );

/** Cheap claims are fitted first, and trajectories join if those leave something open. Optima count only when nothing else differs. */
function tiersToFit({ probes }: Inquiry): number[] {
  const open = new Set(differing(probes).map(({ tier }) => Math.max(tier, TIER.equilibrium)));
  return [TIER.equilibrium, TIER.trajectory, TIER.optimum].filter(
    (tier) => open.has(tier) && (tier < TIER.optimum || open.size === 1),
  );
}

export function otherInputs(inquiry: Inquiry): Assessment[] {
  const parameters = changeable(inquiry);
  const found: Assessment[] = [];
  for (const tier of parameters.length > 0 ? tiersToFit(inquiry) : []) {
    const calibration = calibrationOf(inquiry, tier);
    if (differing(calibration.probes).length === 0) continue;
    calibration.revisedAt({});
    if (calibration.spent * parameters.length > BUDGET) break;
    const isDear = tier === TIER.optimum;
    const points = linearisations(calibration, parameters, isDear ? 0 : BUDGET);
    for (let size = 1; size <= Math.min(isDear ? 1 : MOST_CHANGED, parameters.length); size++) {
      inquiry.services.progress(`trying other values for ${size} of ${parameters.length} parameters`);
      const hypotheses = finalists(calibration, parameters, leadsOf(points, size, calibration.precision));
      const assessed = hypotheses.flatMap((values) =>
        values.every(({ parameter, value }) => isValid(inquiry, parameter.name, value))
          ? (assess({ ...inquiry, optima: { left: 1 } }, hypothesisOf(values, parameters.length)) ?? [])
          : [],
      );
      found.push(...assessed);
      if (assessed.some((each) => isConclusive(inquiry, each))) return found;
    }
  }
  return found;
}

/** Nothing is left for more parameters to improve. */
export const isConclusive = (inquiry: Inquiry, assessment: Assessment): boolean =>
  explainsAll(inquiry, assessment) &&
  scoreOf(inquiry, assessment).convincing &&
  assessment.revised.every(({ probe, value }) => verdictAt(value, probe.claim) === "reproduced");

function finalists(calibration: Calibration, all: Parameter[], leads: Lead[]): RoundValue[][] {
  const { probes, precision, step } = calibration;
  const limit = calibration.spent + BUDGET;
  const fits: { parameters: Parameter[]; x: Float64Array; gain: number }[] = [];
  for (const { subset, start } of leads) {
    if (calibration.spent > limit) break;
    const parameters = subset.map((j) => all[j]);
    // Once the scale is small, a true cause has brought more claims within it than it has parameters.
    const promising = (r: Float64Array, scale: number): boolean =>
      scale > 0.02 ||
      probes.filter((_, i) => Math.abs(r[i]) < 3 * (scale + precision[i])).length >=
        Math.min(probes.length, subset.length + 1, 0.5 * probes.length + 1);
    const residuals = calibration.over(parameters);
    const origin = start.map(() => 0);
    const first = residuals(start).every(Number.isFinite) ? start : origin;
    const { x } = fitRobustly(residuals, first, {
      precision,
      step,
      steps: step ? FIT_STEPS / 2 : FIT_STEPS,
      promising,
    });
    const revised = calibration.revisedAt(changesOf(parameters, x));
    const gain = matchedDigits(revised) - lostDigits(revised);
    if (gain - subset.length - choiceDigits(all.length, subset.length) >= MARGIN) fits.push({ parameters, x, gain });
  }
  const best = fits.sort((a, b) => b.gain - a.gain);
  // Fits that tie are told apart only by how round their values are, so more of them go on.
  const kept = best.filter(({ gain }, k) => k < FINALISTS / 2 || (k < 3 * FINALISTS && gain > best[0].gain - 0.5));
  return kept
    .flatMap(({ parameters, x }, k) =>
      k === 0 || calibration.spent < limit + BUDGET ? [snap(calibration, parameters, x)] : [],
    )
    .filter((values) => values.length > 0);
}

function hypothesisOf(values: RoundValue[], among: number): Hypothesis {
  const changes = Object.fromEntries(values.map(({ parameter, value }) => [parameter.name, value]));
  const words = listed(values.map(({ parameter, words }) => `${words} (printed ${figure(parameter.value)})`));
  const isRounding = values.every(
    ({ parameter, value }) => Math.abs(value / parameter.value - 1) <= halfUnit(parameter) * (1 + 1e-9),
  );
  const free =
    choiceDigits(among, values.length) +
    RANGE_DIGITS * (values.length - 1) +
    values.reduce((all, { digits }) => all + digits, 0);
  return isRounding
    ? {
        cause: "rounding",
        changes,
        free: free - values.length,
        summary: `The results follow from ${words}: the table rounds what the computation used.`,
      }
    : { cause: "values", changes, free, summary: `The results follow from ${words}.` };
}
