/** Whether the printed results follow from inputs that round to the printed ones. */
import type { Parameter } from "../../model/types.ts";
import { luFactor } from "../../numerics/linear.ts";
import { differences, fitRobustly } from "../../numerics/robust-fit.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { assignment, listed } from "../claims/words.ts";
import { calibrationOf, changesOf } from "./calibration.ts";
import type { Hypothesis } from "./hypothesis.ts";
import { differing, type Inquiry, TIER } from "./inquiry.ts";
import { changeable } from "./typos.ts";

const MOST_ROUNDED = 40;

/** Half a unit of the last printed digit, as a share of the value. Whole numbers and fractions are taken as exact. */
export function halfUnit({ text, value }: Parameter): number {
  const [, decimals = "", power = "0"] = /^-?\d*\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  const place = 10 ** (Number(power) - decimals.length);
  return place < 1 ? place / 2 / Math.abs(value) : 0;
}

export function roundedInputs(inquiry: Inquiry): Hypothesis[] {
  const parameters = changeable(inquiry).filter((parameter) => halfUnit(parameter) > 0);
  if (parameters.length < 2 || parameters.length > MOST_ROUNDED || inquiry.paper.states.length > MOST_ROUNDED)
    return [];
  const calibration = calibrationOf(inquiry, TIER.trajectory);
  const { probes, precision } = calibration;
  if (differing(probes).length === 0) return [];
  const bounds = parameters.map((parameter) => Math.log1p(halfUnit(parameter)));
  const residuals = calibration.over(parameters);
  const origin = new Float64Array(parameters.length);
  const r = residuals(origin);
  const reach = differences(residuals, origin, r).map((column, j) => column.map((slope) => slope * bounds[j]));
  const isWithinReach = (i: number): boolean =>
    Math.abs(r[i]) <= 2 * reach.reduce((all, column) => all + Math.abs(column[i]), precision[i]);
  if (!probes.every((_, i) => isWithinReach(i))) return [];

  // In units of each parameter's own rounding, so that the fit moves the vague ones first.
  const scaled = (z: Float64Array): Float64Array => z.map((share, j) => share * bounds[j]);
  const { x } = fitRobustly((z) => residuals(scaled(z)), origin, { precision, steps: 12, bounds: bounds.map(() => 1) });
  const changes = Object.entries(changesOf(parameters, scaled(x)))
    .filter((_, j) => Math.abs(x[j] * bounds[j]) > 1e-7)
    .map(([name, value]) => [name, roundTo(value, 7)] as const);
  const largest = changes
    .toSorted(
      ([a], [b]) =>
        Math.abs(x[parameters.findIndex((p) => p.name === b)]) - Math.abs(x[parameters.findIndex((p) => p.name === a)]),
    )
    .slice(0, 3);
  const open = [...probes.keys()].filter((i) => probes[i].verdict !== "reproduced");
  return [
    {
      cause: "rounding",
      changes: Object.fromEntries(changes),
      summary: `The results follow from inputs that round to the printed ones, for example with ${listed(largest.map(([name, value]) => assignment(name, value, 4)))}.`,
      free: volumeDigits(reach.map((column) => open.map((i) => column[i] / precision[i]))) + 1,
    },
  ];
}

/** The logarithm of the number of distinct sets of printed values that the columns reach: half that of det(I + AᵀA). */
function volumeDigits(columns: number[][]): number {
  const k = columns.length;
  const gram = Float64Array.from(
    columns.flatMap((a, i) => columns.map((b, j) => a.reduce((all, value, m) => all + value * b[m], i === j ? 1 : 0))),
  );
  if (!luFactor(gram, k, new Int32Array(k))) return Infinity;
  return columns.reduce((all, _, i) => all + Math.log10(Math.abs(gram[i * k + i])), 0) / 2;
}
