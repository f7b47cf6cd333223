/** Every branch in a range: through the equilibria at a few values, and out of each point where a group can invade. */

import { axis, type CurvePoint, correct } from "../../numerics/continuation.ts";
import { faceOf, positiveStates } from "../equilibria/face.ts";
import { invasionOf, rareSize } from "../equilibria/invasion.ts";
import { searchEquilibria } from "../equilibria/search.ts";
import { coordinates } from "../equilibria/steady.ts";
import type { Face } from "../equilibria/steady-problem.ts";
import type { Station } from "./events.ts";
import { type Path, passes, pathThrough, STANDSTILL } from "./path.ts";
import { branchCurve, type Sweep } from "./sweep.ts";

export interface Diagram {
  paths: Path[];
  /** For each transcritical point that a branch leaves: 1 if it leaves towards larger values, -1 if towards smaller, or 0. */
  departures: Map<Station, number>;
  /** False if there were too many branches to follow. */
  complete: boolean;
}

/** A branch starts where its invaders disturb the others by this share: near the point, and clear of rounding. */
const RARE = 1e-6;
/** A branch that moves less than this in the parameter is a line of equilibria at the one value. */
const VERTICAL = 1e-14;
/** A first point further than this from the bifurcation, by ratio, is on no branch that leaves it. */
const NEARBY = 0.01;
const START_ITERATIONS = 30;
/** Shares of the range at which equilibria are sought afresh, for branches that touch no other. */
const SEED_PLACES = [0.02, 0.21, 0.4, 0.59, 0.78, 0.97];
const MAX_PATHS = 24;
/** Larger models are searched at their own values only, and get few branches. */
const MAX_LARGE_PATHS = 3;

/** `known` are the equilibria at `current`, the parameter's own value. */
export function diagramOf(sweep: Sweep, current: number, known: readonly Float64Array[]): Diagram {
  const { setting, from, to } = sweep;
  const small = !sweep.isLarge;
  const diagram: Diagram = { paths: [], departures: new Map(), complete: true };
  const add = (face: Face, start: CurvePoint, bothWays: boolean): void => {
    const isKnown = ({ face: other, curve, stations }: Path): boolean =>
      `${other.members}` === `${face.members}` &&
      stations.some(
        (b, k) => passes(curve, stations[Math.max(0, k - 1)], b, start) || (!bothWays && endsAt(stations, k, start)),
      );
    if (diagram.paths.some(isKnown)) return;
    diagram.complete &&= diagram.paths.length < (small ? MAX_PATHS : MAX_LARGE_PATHS);
    if (!diagram.complete) return;
    const path = pathThrough(sweep, face, branchCurve(sweep, face), start, bothWays);
    diagram.paths.push(path);
    for (const station of path.stations) {
      const departure = departureFrom(sweep, station);
      if (!departure) continue;
      const slope = departure.point.tangent[departure.face.members.length];
      diagram.departures.set(station, Math.abs(slope) < VERTICAL ? 0 : Math.sign(slope));
      add(departure.face, departure.point, false);
    }
  };
  const seed = (value: number, x: Float64Array): void => {
    const face = faceOf(setting, positiveStates(x), sweep.parametersAt(value));
    const curve = branchCurve(sweep, face);
    const start = correct(curve, coordinates(face, x, sweep.coordinateOf(value)), axis(curve, curve.size));
    const isRegular = setting.jacobian(x, sweep.parametersAt(value)).every(Number.isFinite);
    if (start && isRegular && !isEmptied(sweep, x)) add(face, start, true);
  };

  const isInside = current >= from && current <= to;
  if (isInside) for (const x of known) seed(current, x);
  const [low, high] = [sweep.coordinateOf(from), sweep.coordinateOf(to)];
  for (const share of small ? SEED_PLACES : isInside ? [] : [0.59]) {
    const value = sweep.valueAt(low + share * (high - low));
    for (const x of searchEquilibria(setting, sweep.parametersAt(value), "quick").states) seed(value, x);
  }
  return diagram;
}

/** The state in which a logistic host is extinct says nothing about the disease. */
const isEmptied = ({ setting }: Sweep, x: Float64Array): boolean =>
  setting.network.susceptible.length > 0 && x.every((value) => value === 0);

/** Whether station `k` is an end of its branch that has come down to the face where `start` sets out. */
function endsAt(stations: readonly Station[], k: number, start: CurvePoint): boolean {
  const { y, tangent } = stations[k];
  const last = y.length - 1;
  const isEnd = k === 0 || k === stations.length - 1;
  return isEnd && Math.abs(tangent[last]) < 10 * STANDSTILL && Math.abs(y[last] - start.y[last]) < 100 * STANDSTILL;
}

/** The first point of the branch on which the group that can just invade here is present. */
function departureFrom(sweep: Sweep, { x, value, event }: Station): { face: Face; point: CurvePoint } | null {
  const { setting } = sweep;
  const p = sweep.parametersAt(value);
  const invasion = event?.invader && invasionOf(setting, p, x, event.invader);
  if (!invasion) return null;
  const { face, invaders } = invasion;
  const state = invasion.seeded(rareSize(setting, p, x, invasion, RARE));
  const lead = invaders.reduce((a, b) => (state[b] > state[a] ? b : a));
  const curve = branchCurve(sweep, face);
  const guess = coordinates(face, state, sweep.coordinateOf(value));
  const point = correct(curve, guess, axis(curve, face.members.indexOf(lead)), START_ITERATIONS);
  return point && Math.abs(point.y[curve.size] - guess[curve.size]) < NEARBY ? { face, point } : null;
}
