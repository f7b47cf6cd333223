/** Whether curves need a logarithmic time axis, and its range. */
import { type PlottedPoint, TIME_DECADES } from "../../analysis/plots/types.ts";

/** A curve that has all but settled within this share of the run is a spike against the axis. */
const EARLY = 0.07;

/** The time by which a curve has made a share of all its rises and falls; undefined if it makes none. */
function timeOfShare(points: readonly PlottedPoint[], share: number): number | undefined {
  const moves = points.map(([, value], i) => (i === 0 ? 0 : Math.abs(value - points[i - 1][1])));
  let left = share * moves.reduce((a, b) => a + b, 0);
  if (!(left > 0)) return undefined;
  return points.find((_, i) => {
    left -= moves[i];
    return left <= 0;
  })?.[0];
}

/** The range for a logarithmic time axis, if most of the curves need one. */
export function logTimeDomain(curves: readonly (readonly PlottedPoint[])[]): [number, number] | undefined {
  const end = curves[0]?.at(-1)?.[0] ?? 0;
  const squeezed = curves.filter((curve) => (timeOfShare(curve, 0.85) ?? end) < EARLY * end);
  if (2 * squeezed.length <= curves.length) return undefined;
  const first = Math.min(...squeezed.map((curve) => timeOfShare(curve, 0.05) ?? end));
  return [10 ** Math.floor(Math.max(Math.log10(first), Math.log10(end) - TIME_DECADES)), end];
}
