/** Phase portraits: orbits, and the equilibria that they run between. */
import { evaluate } from "../../algebra/evaluate.ts";
import { sym } from "../../algebra/expr.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import type { Equilibrium } from "../equilibria/types.ts";
import { defaultHorizon } from "../trajectory/horizon.ts";
import { solveTrajectory } from "../trajectory/simulate.ts";
import { curvesOf, shownAlone } from "./curves.ts";
import type { Declared, PlottedPoint, Portrait } from "./types.ts";

type Phase = Declared<"phase">;
type Orbit = Portrait["orbits"][number];

/** More orbits than colours cannot be told apart. */
const MOST_DEFAULT_STARTS = 8;
/** In widths of the orbits: a point this far off would squeeze them flat, and one this near looks reached. */
const FAR = 4;
const ARRIVED = 0.02;
/** Multiples of the usual horizon that are tried in turn. */
const LONGER = [4, 16, 64];

/** The first susceptible state against the first infected one that drains it; for a system of two states, those two. */
export function defaultPhase(model: DerivedModel): Phase[] {
  const { susceptible, infected, equations } = networkOf(model);
  const pressure = equations.terms[susceptible[0]]?.flatMap(equations.driversOf) ?? [];
  const axes = model.states.length === 2 ? [0, 1] : [susceptible[0], infected.find((i) => pressure.includes(i))];
  const [x, y] = axes.map((i) => model.states[i ?? -1]);
  return x && y ? [{ kind: "phase", x, y }] : [];
}

/** NaN for an accumulator, which has no value at rest. */
function restingPoint(model: DerivedModel, { state }: Equilibrium, { x, y }: Phase): PlottedPoint {
  const values = new Map([
    ...model.parameters.map(({ name, value }) => [name, value] as const),
    ...Object.entries(state),
  ]);
  const at = (name: string): number => evaluate(inline(model, sym(name)), (used) => values.get(used) ?? Number.NaN);
  return [at(x), at(y)];
}

/** The distance between two points, in units of the width and height that `points` cover. */
function distanceAmong(points: readonly PlottedPoint[]): (a: PlottedPoint, b: PlottedPoint) => number {
  const [width, height] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) || Infinity;
  });
  return (a, b) => Math.max(Math.abs(a[0] - b[0]) / width, Math.abs(a[1] - b[1]) / height);
}

/** Unless the figure sets its own end, the orbits run on until they reach one of the attractors. */
function orbitsOf(model: DerivedModel, phase: Phase, attractors: PlottedPoint[]): Orbit[] {
  const starts = phase.starts ?? model.initial.slice(0, MOST_DEFAULT_STARTS).map(({ name }) => name);
  const until = (end: number): Orbit[] =>
    starts.map((start) => {
      const [x, y] = curvesOf(solveTrajectory(model, { until: end, start }), [phase.x, phase.y].map(shownAlone)).values;
      return { start, points: x.map((value, k) => [value, y[k]]) };
    });
  const arrived = ({ points }: Orbit): boolean =>
    attractors.some((at) => distanceAmong(points)(at, points[points.length - 1]) < ARRIVED);
  const horizon = phase.until ?? defaultHorizon(model);
  const orbits = until(horizon);
  if (phase.until !== undefined || attractors.length === 0 || orbits.every(arrived)) return orbits;
  for (const factor of LONGER) {
    const longer = valueIn(attempt(() => until(factor * horizon)));
    if (longer?.every(arrived)) return longer;
  }
  return orbits;
}

export function portraitOf(
  model: DerivedModel,
  phase: Phase,
  free: Equilibrium | undefined,
  endemic: Equilibrium[],
): Portrait {
  const rests = [...(free ? [free] : []), ...endemic]
    .map((each) => ({ at: restingPoint(model, each, phase), endemic: each !== free, stability: each }))
    .filter(({ at }) => at.every(Number.isFinite));
  const orbits = orbitsOf(
    model,
    phase,
    rests.filter(({ stability }) => stability.stable).map(({ at }) => at),
  );
  const points = orbits.flatMap((orbit) => orbit.points);
  const distance = distanceAmong([...points, ...rests.filter((rest) => rest.endemic).map(({ at }) => at)]);
  return {
    orbits,
    rests: rests.map((rest) => ({ ...rest, far: !(rest.endemic || distance(rest.at, points[0]) < FAR) })),
  };
}
