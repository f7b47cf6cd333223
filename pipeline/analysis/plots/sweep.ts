/** R0 against one parameter. */
import { type DerivedModel, withValues } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { sweepR0 } from "../reproduction/sensitivity.ts";
import type { Declared, PlottedPoint, R0Sweep } from "./types.ts";

const STEPS = 80;
/** A range with this ratio of its ends is swept in equal factors. */
const WIDE_RANGE = 100;
/** The range grows by up to this share to take in the model's own value. */
const NEARBY = 0.2;

export function r0SweepOf(model: DerivedModel, declaration: Declared<"sweep">): R0Sweep {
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
  const swept = (source: DerivedModel, values: number[]): PlottedPoint[] =>
    sweepR0(source, parameter, values).flatMap((R0, i): PlottedPoint[] =>
      Number.isFinite(R0) ? [[values[i], R0]] : [],
    );
  const lines = curves
    ? curves.values.map((level) => ({ level, points: swept(withValues(model, { [curves.parameter]: level }), grid) }))
    : [{ points: swept(model, grid) }];
  if (lines.every(({ points }) => points.length === 0)) throw new NotApplicable("`R0` has no value in this range");
  return { log, lines, own: { values: own, points: swept(model, own) } };
}
