/**
 * Peaks, crossings and integrals of a curve, located between the solver's steps. `times` is a trajectory's step times,
 * or a part of them from `timesBetween`; the curve is studied from the first of them to the last.
 */
import { ComputationError } from "../../numerics/failure.ts";
import { TIME_RESOLUTION } from "../../numerics/ode/tolerance.ts";
import { findChange, findMinimum } from "../../numerics/roots.ts";
import { roundTo } from "../../numerics/scalars.ts";

export type TimeCurve = (t: number) => number;

export interface TimedValue {
  time: number;
  value: number;
}

export interface TurningPoint extends TimedValue {
  kind: "peak" | "trough";
}

export interface Crossing {
  time: number;
  direction: "up" | "down";
}

/** A step's polynomial is accurate, so it turns once or twice at most. */
const SAMPLES_PER_STEP = 4;
/** An observed expression can move where the states do not, so no gap between samples exceeds this share. */
const WIDEST_GAP = 1 / 512;
/** A relative rise and fall smaller than this may be the solver's error on a plateau. */
const SMALLEST_TURN = 1e-7;
/** Samples that differ by less than this, relatively, hide no extreme worth a search. */
const ROUNDING = 1e-14;
const INTEGRAL_TOLERANCE = 1e-10;
/** Halvings allowed in one integral: enough to close in on some thousands of jumps. */
const MAX_HALVINGS = 100_000;

export const timesBetween = (times: readonly number[], from: number, to: number): number[] =>
  from === to ? [from] : [from, ...times.filter((t) => t > from && t < to), to];

/** Times that resolve the curve, for a search or a plot: several in each step, and one just before each step ends. */
export function sampleTimes(times: readonly number[], perStep: number = SAMPLES_PER_STEP): number[] {
  const widest = WIDEST_GAP * (times[times.length - 1] - times[0]);
  const samples = [times[0]];
  for (let k = 1; k < times.length; k++) {
    const width = times[k] - times[k - 1];
    const count = Math.max(perStep, Math.ceil(width / widest));
    for (let i = 1; i < count; i++) samples.push(times[k - 1] + (width * i) / count);
    samples.push(Math.max(samples[samples.length - 1], times[k] - TIME_RESOLUTION * times[k]), times[k]);
  }
  return samples;
}

function pointOn(curve: TimeCurve, time: number): TimedValue {
  const value = curve(time);
  if (Number.isNaN(value)) throw new ComputationError(`the quantity has no value at t = ${roundTo(time, 6)}`);
  return { time, value };
}

/** The samples with each local extreme among them moved to where it truly lies; a monotone run joins each to the next. */
function outline(curve: TimeCurve, times: readonly number[]): TimedValue[] {
  const samples = sampleTimes(times).map((time) => pointOn(curve, time));
  const extremes: TimedValue[] = [];
  const apart = (i: number, j: number): boolean =>
    Math.abs(samples[i].time - samples[j].time) > 2 * TIME_RESOLUTION * samples[i].time;
  samples.forEach(({ time, value }, i) => {
    // A step's end is sampled twice, so the neighbours that bracket an extreme may be two samples away.
    const before = samples[Math.max(0, i > 0 && apart(i, i - 1) ? i - 1 : i - 2)];
    const after = samples[Math.min(samples.length - 1, i + 1 < samples.length && apart(i, i + 1) ? i + 1 : i + 2)];
    const [rise, next] = [value - before.value, after.value - value];
    const monotone = Math.sign(rise) * Math.sign(next) > 0;
    if (monotone || Math.abs(rise) + Math.abs(next) <= ROUNDING * Math.abs(value)) return;
    const sign = value < before.value || value < after.value ? 1 : -1;
    const found = findMinimum((t) => sign * curve(t), before.time, after.time, time);
    if (found.value < sign * value) extremes.push({ time: found.x, value: sign * found.value });
  });
  return samples.concat(extremes).sort((a, b) => a.time - b.time);
}

function extreme(curve: TimeCurve, times: readonly number[], sign: 1 | -1): TimedValue {
  const points = outline(curve, times);
  const at = points.reduce((held, { value }, i) => (sign * value > sign * points[held].value ? i : held), 0);
  const best = points[at];
  const level = ({ value }: TimedValue): boolean =>
    Math.abs(value - best.value) <= SMALLEST_TURN * Math.abs(best.value);
  if (points.every(level)) return points[0];
  if (level(points[0])) return best;
  // A curve that only levels off has its extreme at the end, wherever rounding puts the largest sample.
  const approach = points.slice(points.findLastIndex((point) => !level(point)) + 1);
  const gradual = new Set(approach.map(({ value }) => value)).size > 2 * SAMPLES_PER_STEP;
  if (gradual && approach[0].time <= best.time) return points[points.length - 1];
  if (points[at + 1]?.value !== best.value) return best;
  return {
    time: findChange((t) => sign * curve(t) < sign * best.value, points[at - 1].time, best.time),
    value: best.value,
  };
}

/** The largest value and when it is first reached, which may be at either end. */
export const peak = (curve: TimeCurve, times: readonly number[]): TimedValue => extreme(curve, times, 1);
export const trough = (curve: TimeCurve, times: readonly number[]): TimedValue => extreme(curve, times, -1);

/** The peaks and troughs strictly inside the interval, in order, but for those that rise or fall by under `least`. */
export function turningPoints(curve: TimeCurve, times: readonly number[], least = 0): TurningPoint[] {
  const [first, ...points] = outline(curve, times);
  const turns: TurningPoint[] = [];
  let [furthest, direction] = [first, 0];
  for (const point of points) {
    const change = point.value - furthest.value;
    if (change * direction > 0) furthest = point;
    else if (Math.abs(change) > Math.max(least, SMALLEST_TURN * Math.abs(furthest.value))) {
      if (direction !== 0) turns.push({ ...furthest, kind: direction > 0 ? "peak" : "trough" });
      [furthest, direction] = [point, Math.sign(change)];
    }
  }
  return turns;
}

/**
 * Each time that the curve arrives at `level` from one side, and passes it or ends on it. A curve that starts on the
 * level has not crossed it.
 */
export function crossings(curve: TimeCurve, times: readonly number[], level: number): Crossing[] {
  const found: Crossing[] = [];
  const points = outline(curve, times);
  let [lastOff, side] = [0, 0];
  points.forEach(({ value }, i) => {
    const now = Math.sign(value - level);
    if (side !== 0 && (now === -side || (now === 0 && i === points.length - 1))) {
      const time = findChange((t) => side * (curve(t) - level) > 0, points[lastOff].time, points[lastOff + 1].time);
      found.push({ time, direction: side < 0 ? "up" : "down" });
    }
    if (now !== 0) [lastOff, side] = [i, now];
  });
  return found;
}

/** Lobatto's rule of five points on [0, 1], exact for a step's polynomial. Its ends see any jump that lies between. */
const LOBATTO_OFFSET = Math.sqrt(3 / 7) / 2;
const LOBATTO = [
  { node: 0, weight: 1 / 20 },
  { node: 0.5 - LOBATTO_OFFSET, weight: 49 / 180 },
  { node: 0.5, weight: 16 / 45 },
  { node: 0.5 + LOBATTO_OFFSET, weight: 49 / 180 },
  { node: 1, weight: 1 / 20 },
];

export function integral(curve: TimeCurve, times: readonly number[]): number {
  const rule = (from: number, to: number): number =>
    (to - from) *
    LOBATTO.reduce((sum, { node, weight }) => sum + weight * pointOn(curve, from + node * (to - from)).value, 0);
  const pieces = times.slice(1).map((end, k) => {
    // A step's own ends may lie on the other side of a jump.
    const inset = Math.min(TIME_RESOLUTION * end, (end - times[k]) / 4);
    return { from: times[k] + inset, to: end - inset, area: rule(times[k] + inset, end - inset) };
  });
  const tolerance =
    (INTEGRAL_TOLERANCE * pieces.reduce((sum, { area }) => sum + Math.abs(area), 0)) / Math.sqrt(pieces.length);
  const widest = 16 * WIDEST_GAP * (times[times.length - 1] - times[0]);
  let [total, budget] = [0, pieces.length + MAX_HALVINGS];
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    const { from, to, area } = piece;
    const middle = (from + to) / 2;
    const [left, right] = [rule(from, middle), rule(middle, to)];
    if (--budget < 0 || !Number.isFinite(left + right)) {
      throw new ComputationError(`the integral does not converge near t = ${roundTo(middle, 6)}`);
    }
    const settled = Math.abs(left + right - area) <= tolerance + INTEGRAL_TOLERANCE * Math.abs(area);
    if ((settled && to - from <= widest) || to - from <= TIME_RESOLUTION * to) total += left + right;
    else pieces.push({ from, to: middle, area: left }, { from: middle, to, area: right });
  }
  return total;
}
