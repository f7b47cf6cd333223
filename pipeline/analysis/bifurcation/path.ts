/** One branch of equilibria as a parameter changes, from edge to edge of the range or until it meets a face. */

import { type Curve, type CurvePoint, distance, follow, locate, reversed } from "../../numerics/continuation.ts";
import { clamp } from "../../numerics/scalars.ts";
import { isSteady, stateOnFace } from "../equilibria/steady.ts";
import type { Face } from "../equilibria/steady-problem.ts";
import { type Station, stationsAlong } from "./events.ts";
import type { Sweep } from "./sweep.ts";

export interface Path {
  face: Face;
  curve: Curve;
  stations: Station[];
  /** False if the steps stalled inside the range. */
  finished: boolean;
}

const MAX_POINTS = 600;
/** In natural logarithms of the states: the longest step, and how far a state falls before the branch has met a face. */
const [LONG_STEP, VANISHED] = [3, 14];
/** A branch that has met a face no longer moves in the parameter by more than this a step. */
export const STANDSTILL = 1e-5;
const UNBOUNDED = Math.log(1e30);

/** The branch through `start`; only forwards where `start` is at its end. */
export function pathThrough(sweep: Sweep, face: Face, curve: Curve, start: CurvePoint, bothWays: boolean): Path {
  const ahead = halfPath(sweep, face, curve, start);
  const behind = bothWays && !ahead.closed ? halfPath(sweep, face, curve, reversed(start)) : undefined;
  const points = [...(behind?.points.slice(1).reverse().map(reversed) ?? []), ...ahead.points];
  const stations = stationsAlong(sweep, face, curve, points);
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
    isSteady(sweep.setting, sweep.parametersAt(sweep.valueAt(y[n])), stateOnFace(sweep.setting, face, y));
  let closed = false;
  const { points, finished } = follow(curve, start, {
    maxPoints: MAX_POINTS,
    longestStep: ({ y, tangent }) => {
      const linear = sweep.coordinateOf(sweep.valueAt(y[n]) + sweep.resolution * (sweep.to - sweep.from)) - y[n];
      // Leaving a face, a branch picks up speed in the parameter exponentially.
      return Math.min(LONG_STEP, Math.log1p(Math.min(linear, sweep.resolution * (high - low)) / Math.abs(tangent[n])));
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
  const edge = clamp(last.y[n], low, high);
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
