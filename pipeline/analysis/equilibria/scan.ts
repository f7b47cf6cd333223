/**
 * Equilibria along one curve. Give a strain a further rate of cure, λ, just large enough to hold it steady. The steady
 * states then form a curve, which starts where the strain is rare and λ is its growth rate, and every equilibrium on it,
 * stable or not, is a zero of λ. The cured go back among the susceptibles: were they dropped, a negative λ would create
 * people, and the curve would leave the sizes that the population can have.
 */

import { axis, type Curve, type CurvePoint, correct, follow, locate, reversed } from "../../numerics/continuation.ts";
import { faceOf, positiveStates } from "./face.ts";
import { invasionOf, rareSize } from "./invasion.ts";
import { coordinates, isSteady, type SteadyConditions, stateOnFace, steadyCurve } from "./steady.ts";
import type { Face, SteadyProblem } from "./steady-problem.ts";

/** A group so rare that it changes the others' rates by less than this share behaves as it does in the limit. */
const RARE = 1e-9;
/** The curve ends when a state has fallen this far in natural logarithms (1e-17), or passed this multiple of the largest. */
const [COLLAPSE, EXCESS] = [40, 1e7];
/** In natural logarithms: the longest step, and the longest while λ is near zero. */
const [LONG_STEP, SHORT_STEP] = [5, 1];
/** It also ends when the susceptibles have fallen this far and go on falling, while a negative λ changes by less than this share. */
const [DEPLETED, STALLED] = [9, 1e-4];
const MAX_POINTS = 400;
const [START_ITERATIONS, START_ATTEMPTS] = [40, 3];
/** The first point's λ must be this near the growth rate of a vanishing group, in units of the slowest loss. */
const AT_LIMIT = 1e-3;

export interface Scan {
  found: Float64Array[];
  /** Whether the curve was followed to its end, and a group that can invade was halted or displaced a rival. */
  finished: boolean;
}

/** The equilibria on the curve that starts where `group` invades `base`. */
export function scanFrom(
  setting: SteadyProblem,
  conditions: SteadyConditions,
  base: Float64Array,
  group: number[],
): Scan {
  const invasion = invasionOf(setting, conditions.p, base, group);
  if (!invasion) return { found: [], finished: false };
  const { face, invaders, rate } = invasion;
  let size = rareSize(setting, conditions.p, base, invasion, RARE);
  // A rate that saturates at a tiny number of infected can put the first equilibrium below even that size.
  for (let attempt = 1; ; attempt++, size *= RARE) {
    const x = invasion.seeded(size);
    const { curve, unit } = removalCurve(setting, face, conditions, invaders, x);
    const lead = invaders.reduce((a, b) => (x[b] > x[a] ? b : a));
    const limit = Math.asinh(rate / unit);
    const start = correct(
      curve,
      coordinates(face, x, limit),
      axis(curve, face.members.indexOf(lead)),
      START_ITERATIONS,
    );
    if (start && Math.abs(start.y[curve.size] - limit) < AT_LIMIT)
      return zerosAlong(setting, face, conditions, curve, start);
    if (!start || attempt === START_ATTEMPTS) return { found: [], finished: false };
  }
}

/** The equilibria on the curve through one that is already known, in both directions. */
export function scanThrough(
  setting: SteadyProblem,
  conditions: SteadyConditions,
  x: Float64Array,
  group: number[],
): Scan {
  const face = faceOf(setting, positiveStates(x), conditions.p);
  const { curve } = removalCurve(setting, face, conditions, group, x);
  const start = correct(curve, coordinates(face, x, 0), axis(curve, curve.size));
  if (!start) return { found: [], finished: false };
  const halves = [start, reversed(start)].map((point) => zerosAlong(setting, face, conditions, curve, point));
  return { found: halves.flatMap((half) => half.found), finished: halves.every((half) => half.finished) };
}

/** The last unknown is asinh(λ/unit), which is linear near zero and a logarithm for a growth rate in the hundreds. */
function removalCurve(
  setting: SteadyProblem,
  face: Face,
  conditions: SteadyConditions,
  states: number[],
  x: Float64Array,
): { curve: Curve; unit: number } {
  const flows = setting.turnover(x, conditions.p);
  const unit = Math.min(...states.map((i) => flows[i] / x[i] / 2)) || 1;
  const moves = states.map((from) => ({ from, to: originsOf(setting, from).filter((i) => x[i] > 0) }));
  const at = (last: number): SteadyConditions => {
    const rate = unit * Math.sinh(last);
    // Returning all of a fast cure would leave the susceptibles' rate a small difference of huge flows.
    return { ...conditions, removal: { moves, rate, returned: last < 0 ? rate : unit * Math.tanh(last) } };
  };
  return { curve: steadyCurve(setting, face, at), unit };
}

/** The uninfected classes from which individuals reach an infected state; none for a pathogen or a predator. */
function originsOf({ network, donors }: SteadyProblem, state: number): number[] {
  const { infected, susceptible } = network;
  const upstream = new Set([state]);
  for (const i of upstream) if (infected.includes(i)) for (const donor of donors[i]) upstream.add(donor);
  return infected.includes(state) ? susceptible.filter((i) => upstream.has(i)) : [];
}

function zerosAlong(
  setting: SteadyProblem,
  face: Face,
  conditions: SteadyConditions,
  curve: Curve,
  start: CurvePoint,
): Scan {
  const n = curve.size;
  const highest = start.y.slice(0, n);
  const ceiling = Math.max(...highest, 0) + Math.log(EXCESS);
  const { points, finished } = follow(curve, start, {
    maxPoints: MAX_POINTS,
    longestStep: ({ y, tangent }) => (Math.abs(y[n]) < 0.3 && Math.abs(tangent[n]) > 1e-5 ? SHORT_STEP : LONG_STEP),
    goesOn: (path) => {
      const { y, tangent } = path[path.length - 1];
      for (let k = 0; k < n; k++) highest[k] = Math.max(highest[k], y[k]);
      const hasStalled = y[n] < 0 && Math.abs(tangent[n]) < STALLED * Math.abs(y[n]);
      const isExhausted = hasStalled && highest.some((top, k) => y[k] < top - DEPLETED && tangent[k] < -0.5);
      // While the group still grows an equilibrium lies ahead, however far.
      const allowance = y[n] > 0 ? 2 * COLLAPSE : 0;
      const isInRange = highest.every((top, k) => top < ceiling + allowance && y[k] > top - COLLAPSE - allowance);
      return !isExhausted && y[n] > -COLLAPSE && y[n] < 3 * COLLAPSE && isInRange;
    },
  });

  const removal = (point: CurvePoint): number => point.y[n];
  const slope = (point: CurvePoint): number => point.tangent[n];
  const zeros: CurvePoint[] = [];
  for (let k = 1; k < points.length; k++) {
    const [a, b] = [points[k - 1], points[k]];
    // Two equilibria near a fold can share one step: λ then turns back between them.
    const reach = 2 * LONG_STEP * Math.max(Math.abs(slope(a)), Math.abs(slope(b)));
    const turns = slope(a) * slope(b) < 0 && Math.min(Math.abs(removal(a)), Math.abs(removal(b))) < reach;
    const stops = turns ? [a, locate(curve, a, b, slope), b] : [a, b];
    for (let j = 1; j < stops.length; j++) {
      if (removal(stops[j - 1]) * removal(stops[j]) < 0) zeros.push(locate(curve, stops[j - 1], stops[j], removal));
    }
  }
  const found = zeros.map(({ y }) => stateOnFace(setting, face, y)).filter((x) => isSteady(setting, conditions.p, x));
  // Far out, a curve stalls where the loss cancels a state's own to rounding; no equilibrium lies beyond.
  const last = points[points.length - 1];
  const hasEnded = finished || (removal(last) < -0.1 && Math.abs(slope(last)) < 1e-3);
  const { susceptible } = setting.network;
  const displaces = face.members.some((i, k) => !susceptible.includes(i) && last.y[k] < highest[k] - DEPLETED);
  const isCurbed = removal(start) <= 0 || zeros.length > 0 || displaces;
  return { found, finished: hasEnded && isCurbed && found.length === zeros.length };
}
