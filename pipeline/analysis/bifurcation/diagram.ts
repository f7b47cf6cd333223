/** Every branch in a range: through the equilibria at a few values, and out of each point where a group can invade. */
import { axis, type CurvePoint, correct } from "../../numerics/continuation.ts";
import { type Face, faceOf, positiveStates } from "../equilibria/face.ts";
import { invasionOf, rareSize } from "../equilibria/scan.ts";
import { optionalGroups, searchEquilibria } from "../equilibria/search.ts";
import { coordinates } from "../equilibria/steady.ts";
import { curveOf, type Path, passes, pathThrough, STANDSTILL, type Station, type Sweep } from "./path.ts";

export interface Diagram {
  paths: Path[];
  /** For each transcritical point that a branch leaves: 1 if it leaves towards larger values, -1 if towards smaller. */
  departures: Map<Station, number>;
  /** False if there were too many branches to follow. */
  complete: boolean;
}

/** A branch starts where its invaders disturb the others by this share: near the point, and clear of rounding. */
const RARE = 1e-6;
const START_ITERATIONS = 30;
/** Shares of the range at which equilibria are sought afresh, for branches that touch no other. */
const SEED_PLACES = [0.02, 0.21, 0.4, 0.59, 0.78, 0.97];
const MAX_PATHS = 24;
/** Larger models are searched at their own values only, and get few branches. */
const [SMALL, MAX_LARGE_PATHS] = [30, 3];

/** `known` are the equilibria at `current`, the parameter's own value. */
export function diagramOf(sweep: Sweep, current: number, known: readonly Float64Array[]): Diagram {
  const { setting, from, to } = sweep;
  const small = setting.structure.core.length <= SMALL;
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
    const path = pathThrough(sweep, face, curveOf(sweep, face), start, bothWays);
    diagram.paths.push(path);
    for (const station of path.stations.filter(({ event }) => event?.kind === "transcritical")) {
      for (const { face: larger, point } of departuresFrom(sweep, station)) {
        diagram.departures.set(station, Math.sign(point.tangent[larger.members.length]));
        add(larger, point, false);
      }
    }
  };
  const seed = (value: number, x: Float64Array): void => {
    const face = faceOf(setting, positiveStates(x), sweep.parametersAt(value));
    const curve = curveOf(sweep, face);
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
  setting.structure.susceptible.length > 0 && x.every((value) => value === 0);

/** Whether station `k` is an end of its branch that has come down to the face where `start` sets out. */
function endsAt(stations: readonly Station[], k: number, start: CurvePoint): boolean {
  const { y, tangent } = stations[k];
  const last = y.length - 1;
  const isEnd = k === 0 || k === stations.length - 1;
  return isEnd && Math.abs(tangent[last]) < 10 * STANDSTILL && Math.abs(y[last] - start.y[last]) < 100 * STANDSTILL;
}

/** The first point of the branch of each absent group whose growth rate is zero here. */
function departuresFrom(sweep: Sweep, { x, value }: Station): { face: Face; point: CurvePoint }[] {
  const { setting } = sweep;
  const p = sweep.parametersAt(value);
  const { strains, others } = optionalGroups(setting);
  const flows = (state: Float64Array, i: number): number => setting.flows(state, p)[i] / state[i];
  return [...strains, ...others].flatMap((group) => {
    const invasion = group.every((i) => x[i] === 0) ? invasionOf(setting, p, x, group) : null;
    if (!invasion) return [];
    const { face, invaders, rate } = invasion;
    const state = invasion.seeded(rareSize(setting, p, x, invasion, RARE));
    const lead = invaders.reduce((a, b) => (state[b] > state[a] ? b : a));
    if (Math.abs(rate) > RARE * flows(state, lead)) return [];
    const curve = curveOf(sweep, face);
    const guess = coordinates(face, state, sweep.coordinateOf(value));
    const point = correct(curve, guess, axis(curve, face.members.indexOf(lead)), START_ITERATIONS);
    return point ? [{ face, point }] : [];
  });
}
