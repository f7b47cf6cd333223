/**
 * Equilibria along one curve. Give a strain a further rate of cure, λ, just large enough to hold it steady. The steady
 * states then form a curve, which starts where the strain is rare and λ is its growth rate, and every equilibrium on it,
 * stable or not, is a zero of λ. The cured go back among the susceptibles: were they dropped, a negative λ would create
 * people, and the curve would leave the sizes that the population can have.
 */
import { axis, type Curve, type CurvePoint, correct, follow, locate, reversed } from "../../numerics/continuation.ts";
import { eigenvalues } from "../../numerics/eigen.ts";
import { solveLinear } from "../../numerics/linear.ts";
import { blockOf, type Face, faceOf, faceWith, positiveStates } from "./face.ts";
import type { Setting } from "./setting.ts";
import { type Conditions, coordinates, isSteady, stateAt, steadyCurve } from "./steady.ts";

/** A group so rare that it changes the others' rates by less than this share behaves as it does in the limit. */
const RARE = 1e-9;
/** The curve ends when a state has fallen this far in natural logarithms (1e-17), or passed this multiple of the largest. */
const [COLLAPSE, EXCESS] = [40, 1e7];
/** In natural logarithms: the longest step, and the longest while λ is near zero. */
const [LONG_STEP, SHORT_STEP] = [5, 1];
/** It also ends when the susceptibles have fallen this far and go on falling, while a negative λ changes by less than this share. */
const [DEPLETED, STALLED] = [9, 1e-4];
const MAX_POINTS = 400;
const START_ITERATIONS = 40;

/** A rare group beside an equilibrium that lacks it. */
export interface Invasion {
  face: Face;
  /** The group, with every other absent state from which it can restart. */
  invaders: number[];
  /** Its growth rate while it is rare. */
  rate: number;
  /** The equilibrium with the invaders and their consequences at `size` times their natural proportions. */
  seeded(size: number): Float64Array;
}

export function invasionOf(setting: Setting, p: Float64Array, base: Float64Array, group: number[]): Invasion | null {
  const members = faceWith(setting, p, positiveStates(base), group);
  const fresh = members.filter((i) => base[i] === 0);
  const n = fresh.length;
  const block = blockOf(setting.jacobian(base, p), setting.size, fresh);
  if (!block.every(Number.isFinite)) return null;
  const restarts = new Set([...fresh.keys()].filter((a) => group.includes(fresh[a])));
  for (const a of restarts) for (let b = 0; b < n; b++) if (block[a * n + b] !== 0) restarts.add(b);
  const own = [...restarts];
  const rate = eigenvalues(blockOf(block, n, own), own.length)[0].re;

  // One step of inverse iteration gives the dominant eigenvector, and the response of the states downstream.
  const shift = 1e-7 * (Math.abs(rate) + slowestLoss(block, n, own));
  const shifted = block.map((entry) => -entry);
  for (let a = 0; a < n; a++) shifted[a * (n + 1)] += shift + (restarts.has(a) ? rate : 0);
  const vector = solveLinear(
    shifted,
    fresh.map((_, a) => (restarts.has(a) ? 1 : 0)),
  );
  if (!vector) return null;
  const top = Math.max(...own.map((a) => Math.abs(vector[a])));
  const seeded = (size: number): Float64Array => {
    const x = base.slice();
    for (const [a, i] of fresh.entries()) x[i] = size * (Math.abs(vector[a]) / top || RARE);
    return x;
  };
  return { face: faceOf(setting, members, p), invaders: own.map((a) => fresh[a]), rate, seeded };
}

function slowestLoss(matrix: Float64Array, size: number, states: readonly number[]): number {
  const losses = states.map((i) => Math.abs(matrix[i * (size + 1)])).filter((loss) => loss > 0);
  return losses.length > 0 ? Math.min(...losses) : 1;
}

/** The size at which the invaders disturb the resident states' rates by no more than `share` of their flows. */
export function rareSize(
  setting: Setting,
  p: Float64Array,
  base: Float64Array,
  invasion: Invasion,
  share: number,
): number {
  const residents = positiveStates(base);
  const size = share * Math.min(1000, ...residents.map((i) => base[i]), residents.length > 0 ? Infinity : 1);
  const [rates, flows] = [setting.rates(invasion.seeded(size), p), setting.flows(base, p)];
  const disturbance = Math.max(0, ...residents.map((i) => (flows[i] > 0 ? Math.abs(rates[i]) / flows[i] : 0)));
  return size * Math.min(1, share / disturbance);
}

export interface Scan {
  found: Float64Array[];
  /** Whether the curve was followed to its end. */
  finished: boolean;
}

/** The equilibria on the curve that starts where `group` invades `base`. */
export function scanFrom(setting: Setting, conditions: Conditions, base: Float64Array, group: number[]): Scan {
  const invasion = invasionOf(setting, conditions.p, base, group);
  if (!invasion) return { found: [], finished: false };
  const { face, invaders, rate } = invasion;
  const x = invasion.seeded(rareSize(setting, conditions.p, base, invasion, RARE));
  const { curve, unit } = removalCurve(setting, face, conditions, invaders, x);
  const lead = invaders.reduce((a, b) => (x[b] > x[a] ? b : a));
  const guess = coordinates(face, x, Math.asinh(rate / unit));
  const start = correct(curve, guess, axis(curve, face.members.indexOf(lead)), START_ITERATIONS);
  return start ? zerosAlong(setting, face, conditions, curve, start) : { found: [], finished: false };
}

/** The equilibria on the curve through one that is already known, in both directions. */
export function scanThrough(setting: Setting, conditions: Conditions, x: Float64Array, group: number[]): Scan {
  const face = faceOf(setting, positiveStates(x), conditions.p);
  const { curve } = removalCurve(setting, face, conditions, group, x);
  const start = correct(curve, coordinates(face, x, 0), axis(curve, curve.size));
  if (!start) return { found: [], finished: false };
  const halves = [start, reversed(start)].map((point) => zerosAlong(setting, face, conditions, curve, point));
  return { found: halves.flatMap((half) => half.found), finished: halves.every((half) => half.finished) };
}

/** The last unknown is asinh(λ/unit), which is linear near zero and a logarithm for a growth rate in the hundreds. */
function removalCurve(
  setting: Setting,
  face: Face,
  conditions: Conditions,
  states: number[],
  x: Float64Array,
): { curve: Curve; unit: number } {
  const flows = setting.flows(x, conditions.p);
  const unit = Math.min(...states.map((i) => flows[i] / x[i] / 2)) || 1;
  const moves = states.map((from) => ({ from, to: originsOf(setting, from).filter((i) => x[i] > 0) }));
  const at = (last: number): Conditions => ({ ...conditions, removal: { moves, rate: unit * Math.sinh(last) } });
  return { curve: steadyCurve(setting, face, at), unit };
}

/** The uninfected classes from which individuals reach an infected state; none for a pathogen or a predator. */
function originsOf({ structure, donors }: Setting, state: number): number[] {
  const { infected, susceptible } = structure;
  const upstream = new Set([state]);
  for (const i of upstream) if (infected.includes(i)) for (const donor of donors[i]) upstream.add(donor);
  return infected.includes(state) ? susceptible.filter((i) => upstream.has(i)) : [];
}

function zerosAlong(setting: Setting, face: Face, conditions: Conditions, curve: Curve, start: CurvePoint): Scan {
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
      return (
        !isExhausted &&
        Math.abs(y[n]) < COLLAPSE &&
        highest.every((top, k) => top < ceiling + (y[n] > 0 ? COLLAPSE : 0) && y[k] > top - COLLAPSE)
      );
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
  const found = zeros.map(({ y }) => stateAt(setting, face, y)).filter((x) => isSteady(setting, conditions.p, x));
  // Far out, a curve stalls where the loss cancels a state's own to rounding; no equilibrium lies beyond.
  const last = points[points.length - 1];
  return { found, finished: finished || (removal(last) < -0.1 && Math.abs(slope(last)) < 1e-3) };
}
