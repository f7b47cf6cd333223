/** One branch of equilibria as a parameter changes, with the points at which an eigenvalue crosses the imaginary axis. */
import { type Curve, type CurvePoint, distance, follow, locate, reversed } from "../../numerics/continuation.ts";
import { conditionsAt } from "../equilibria/endemic.ts";
import type { Face } from "../equilibria/face.ts";
import type { Setting } from "../equilibria/setting.ts";
import { stabilityOf } from "../equilibria/stability.ts";
import { isSteady, stateAt, steadyCurve } from "../equilibria/steady.ts";
import type { Stability } from "../equilibria/types.ts";
import type { Bifurcation } from "./types.ts";

/** A parameter and its range. The curve's last unknown is asinh(value/unit): a logarithm that also passes through 0. */
export interface Sweep {
  setting: Setting;
  from: number;
  to: number;
  /** No step spans more than this share of the range, on a linear or a logarithmic scale. */
  resolution: number;
  parametersAt(value: number): Float64Array;
  valueAt(coordinate: number): number;
  coordinateOf(value: number): number;
}

export interface Station extends CurvePoint {
  value: number;
  x: Float64Array;
  stability: Stability;
  event?: { kind: Bifurcation["kind"]; period?: number };
}

export interface Path {
  face: Face;
  curve: Curve;
  stations: Station[];
  /** False if the steps stalled inside the range. */
  finished: boolean;
}

/** Steps across the range for models of up to `SMALL` states, and for larger ones, whose eigenvalues cost more. */
const [SMALL, FINE, COARSE] = [30, 40, 5];
const MAX_POINTS = 600;
/** In natural logarithms of the states: the longest step, and how far a state falls before the branch has met a face. */
const [LONG_STEP, VANISHED] = [3, 14];
/** A branch that has met a face no longer moves in the parameter by more than this a step. */
export const STANDSTILL = 1e-5;
const UNBOUNDED = Math.log(1e30);
/** A real part below this share of the largest eigenvalue on both sides of a step changes sign by rounding. */
const NOISE = 1e-11;
/** At a located crossing the real part is below this share of its change over the step, unless it jumps at a corner. */
const CROSSED = 1e-5;

export function sweepOf(setting: Setting, parameter: string, from: number, to: number): Sweep {
  const k = setting.model.parameters.findIndex(({ name }) => name === parameter);
  const unit = from > 0 ? from : to < 0 ? -to : (to - from) / 100;
  return {
    setting,
    from,
    to,
    resolution: 1 / (setting.structure.core.length <= SMALL ? FINE : COARSE),
    parametersAt: (value) => setting.p.with(k, value),
    valueAt: (coordinate) => unit * Math.sinh(coordinate),
    coordinateOf: (value) => Math.asinh(value / unit),
  };
}

export const curveOf = (sweep: Sweep, face: Face): Curve =>
  steadyCurve(sweep.setting, face, (last) => conditionsAt(sweep.setting, sweep.parametersAt(sweep.valueAt(last))));

/** The branch through `start`; only forwards where `start` is at its end. */
export function pathThrough(sweep: Sweep, face: Face, curve: Curve, start: CurvePoint, bothWays: boolean): Path {
  const ahead = halfPath(sweep, face, curve, start);
  const behind = bothWays && !ahead.closed ? halfPath(sweep, face, curve, reversed(start)) : undefined;
  const points = [...(behind?.points.slice(1).reverse().map(reversed) ?? []), ...ahead.points];
  const station = (point: CurvePoint): Station => {
    const [value, x] = [sweep.valueAt(point.y[curve.size]), stateAt(sweep.setting, face, point.y)];
    return { ...point, value, x, stability: stabilityOf(sweep.setting, sweep.parametersAt(value), x) };
  };
  const plain = points.map(station);
  const stations = plain.flatMap((b, k) => (k === 0 ? [b] : [...eventsBetween(curve, plain[k - 1], b, station), b]));
  return { face, curve, stations, finished: ahead.finished && (behind?.finished ?? true) };
}

function halfPath(
  sweep: Sweep,
  face: Face,
  curve: Curve,
  start: CurvePoint,
): { points: CurvePoint[]; finished: boolean; closed: boolean } {
  const n = curve.size;
  const [low, high] = [sweep.coordinateOf(sweep.from), sweep.coordinateOf(sweep.to)];
  const highest = start.y.slice(0, n);
  const isTrue = ({ y }: CurvePoint): boolean =>
    face.laws.length === 0 ||
    isSteady(sweep.setting, sweep.parametersAt(sweep.valueAt(y[n])), stateAt(sweep.setting, face, y));
  let closed = false;
  const { points, finished } = follow(curve, start, {
    maxPoints: MAX_POINTS,
    longestStep: ({ y, tangent }) => {
      const linear = sweep.coordinateOf(sweep.valueAt(y[n]) + sweep.resolution * (sweep.to - sweep.from)) - y[n];
      return Math.min(LONG_STEP, Math.min(linear, sweep.resolution * (high - low)) / Math.abs(tangent[n]));
    },
    goesOn: (path) => {
      const { y, tangent } = path[path.length - 1];
      for (let k = 0; k < n; k++) highest[k] = Math.max(highest[k], y[k]);
      const fall = Math.max(0, ...highest.map((top, k) => top - y[k]));
      const metFace = fall > 4 * VANISHED || (fall > VANISHED && Math.abs(tangent[n]) < STANDSTILL);
      closed = path.length > 3 && passes(curve, path[path.length - 2], path[path.length - 1], start);
      const inside = y[n] >= low && y[n] <= high && highest.every((top) => top < UNBOUNDED);
      return inside && !metFace && !closed && isTrue(path[path.length - 1]);
    },
  });
  const last = points[points.length - 1];
  // A total that is conserved only while two parameters are equal leaves no equilibrium once one of them moves.
  if (!isTrue(last)) return { points: points.slice(0, Math.max(1, points.length - 1)), finished: false, closed };
  const edge = Math.min(high, Math.max(low, last.y[n]));
  if (closed) points[points.length - 1] = start;
  else if (edge !== last.y[n] && points.length > 1) {
    points[points.length - 1] = locate(curve, points[points.length - 2], last, ({ y }) => y[n] - edge);
  }
  const nearEdge = Math.min(high - edge, edge - low) < STANDSTILL;
  return { points, finished: finished || nearEdge, closed };
}

/** Whether the stretch of curve from `a` to `b` goes through `point`. */
export function passes(curve: Curve, a: CurvePoint, b: CurvePoint, point: CurvePoint): boolean {
  const across = ({ y }: CurvePoint): number =>
    y.reduce((all, entry, i) => all + (entry - point.y[i]) * (b.y[i] - a.y[i]), 0);
  if (Math.min(distance(a.y, point.y), distance(b.y, point.y)) < STANDSTILL) return true;
  if (across(a) * across(b) > 0 || distance(a.y, point.y) > 2 * distance(a.y, b.y)) return false;
  return distance(locate(curve, a, b, across).y, point.y) < STANDSTILL;
}

/** Sorted by real part, the j-th eigenvalue changes continuously, so each change of its sign brackets a bifurcation. */
function eventsBetween(curve: Curve, a: Station, b: Station, station: (point: CurvePoint) => Station): Station[] {
  const [before, after] = [a.stability.eigenvalues, b.stability.eigenvalues];
  if (before.length !== after.length) return [];
  const scale = Math.max(...before.map(({ re, im }) => Math.hypot(re, im)));
  const turns = a.tangent[curve.size] * b.tangent[curve.size] < 0;
  const events: Station[] = [];
  for (const j of before.keys()) {
    const change = Math.abs(after[j].re - before[j].re);
    if (before[j].re > 0 === after[j].re > 0 || change < NOISE * scale) continue;
    if (before[j].im < 0 && after[j].im < 0 && before[j - 1].re > 0 !== after[j - 1].re > 0) continue;
    const at = station(locate(curve, a, b, (point) => station(point).stability.eigenvalues[j]?.re ?? 0));
    const { re, im } = at.stability.eigenvalues[j] ?? { re: 0, im: 0 };
    const crosses = Math.abs(re) <= CROSSED * change;
    if (events.some(({ y }) => distance(y, at.y) < STANDSTILL)) continue;
    if (crosses && Math.abs(im) > CROSSED * change) {
      events.push({ ...at, event: { kind: "hopf", period: (2 * Math.PI) / Math.abs(im) } });
    } else if (turns || crosses) events.push({ ...at, event: { kind: turns ? "fold" : "transcritical" } });
    else events.push(at);
  }
  return events.sort((first, second) => distance(first.y, a.y) - distance(second.y, a.y));
}
