/** How long to simulate a model that does not say: until its first act is over. */
import { sym } from "../../algebra/expr.ts";
import { dependsOn } from "../../algebra/tree.ts";
import type { Model } from "../../model/types.ts";
import { parameterVector } from "../../model/values.ts";
import { largestOf } from "../../numerics/ode/tolerance.ts";
import { attempt, valueIn } from "../outcome.ts";
import { type Curve, sampleTimes, turningPoints } from "./features.ts";
import { jumpsUntil } from "./schedule.ts";
import { simulate, stopTimes, type Trajectory } from "./simulate.ts";

/** For a model in which nothing moves, or that cannot be simulated. */
const FALLBACK = 100;
const CANDIDATES = [-2, -1, 0, 1, 2, 3, 4, 5, 6].flatMap((power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power}`)),
);
/** Only shapes matter here. */
const ROUGH = { rtol: 1e-7, maxSteps: 20_000 };

/** A state has settled when the last third of the run holds under this share of its range. */
const SETTLED = 0.1;
/** Five cycles, each of a fifth of the range at least, show an oscillation. */
const ENOUGH_TURNS = 10;
const CLEAR_TURN = 0.2;
/** Five cycles of a seasonal term. */
const ENOUGH_STOPS = 20;
/** Growth by this factor that still accelerates will not end. */
const RUNAWAY = 1e3;

interface Shape {
  settled: boolean;
  accelerating: boolean;
  oscillating: boolean;
}

/** Null for a state that does not move. */
function shapeOf(curve: Curve, { times, end }: Trajectory): Shape | null {
  const samples = sampleTimes(times, 1);
  const spread = (from: number): number => {
    const values = samples.filter((t) => t >= from).map(curve);
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  };
  const range = spread(0);
  const [early, middle, late] = [0.8, 0.9, 1].map((share) => curve(share * end));
  if (range <= ROUGH.rtol * Math.abs(late)) return null;
  return {
    settled: spread((2 / 3) * end) < SETTLED * range,
    accelerating: middle > early && late - middle > middle - early + 100 * ROUGH.rtol * Math.abs(late),
    oscillating: turningPoints(curve, times, CLEAR_TURN * range).length >= ENOUGH_TURNS,
  };
}

/** Whether a jump or a switch is still to come, or has only just passed, and is not merely one more of many. */
function awaitsChange(model: Model, until: number): boolean {
  const recent = (2 / 3) * until;
  if (stopTimes(model, until).length >= ENOUGH_STOPS) return false;
  if (jumpsUntil(model, parameterVector(model), CANDIDATES[CANDIDATES.length - 1]).some(({ time }) => time > recent))
    return true;
  return valueIn(attempt(() => stopTimes(model, 100 * until)))?.some((t) => t > recent) ?? false;
}

/** A round time by which most states have settled, and the longer run that failed if that ended the search. */
function searchHorizon(model: Model): { until: number; failedBy?: number } {
  // An accumulator may grow for ever, so it has no say unless there is nothing else.
  const active = model.states.filter((state) => model.rates.some((rate) => dependsOn(rate, state)));
  const watched = active.length > 0 ? active : model.states;
  let firstSettled: number | undefined;
  for (const [i, until] of CANDIDATES.entries()) {
    const trajectory = valueIn(attempt(() => simulate(model, { until, ...ROUGH })));
    if (!trajectory) {
      return firstSettled
        ? { until: firstSettled }
        : { until: Math.min(FALLBACK, CANDIDATES[i - 1] ?? FALLBACK), failedBy: until };
    }
    const shapes = watched.flatMap((state) => shapeOf(trajectory.observe(sym(state)), trajectory) ?? []);
    const accelerating = shapes.some((shape) => shape.accelerating);
    const settled = 2 * shapes.filter((shape) => shape.settled).length > shapes.length;
    const start = largestOf(trajectory.state(0));
    const grown = start > 0 && largestOf(trajectory.state(until)) > RUNAWAY * start;
    if (shapes.some((shape) => shape.oscillating) || (accelerating && grown && until >= 1)) return { until };
    if (settled && !accelerating && !awaitsChange(model, until)) return { until };
    if (settled) firstSettled ??= until;
  }
  return { until: firstSettled ?? FALLBACK };
}

const declaredHorizon = (model: Model): number | undefined => model.until ?? model.control?.horizon;

/** The model's `until`, or its control horizon, or else a time worked out from its dynamics. It stops short of a blow-up. */
export const defaultHorizon = (model: Model): number => declaredHorizon(model) ?? searchHorizon(model).until;

/** Throws the solver's error if the model blows up or stalls before its declared end, or before it has settled. */
export function requireCourse(model: Model): void {
  const declared = declaredHorizon(model);
  const { until, failedBy = until } = declared === undefined ? searchHorizon(model) : { until: declared };
  simulate(model, { until: failedBy });
}
