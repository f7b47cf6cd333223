/** Pointwise quantiles of the states over trajectories with sampled parameters. */

import { sym } from "../../algebra/expr.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { infectionStructure } from "../../network/network.ts";
import { HIGH_QUANTILE, LOW_QUANTILE, quantile } from "../../numerics/statistics.ts";
import { defaultHorizon } from "../trajectory/horizon.ts";
import { solveTrajectory, type Trajectory } from "../trajectory/simulate.ts";
import { drawSamples, type Space } from "./draws.ts";
import { trajectoriesFor, trajectoryCost } from "./effort.ts";
import type { Band, Bands } from "./types.ts";

const INTERVALS = 120;
/** The first tenth of the run has a geometric grid instead, since an outbreak may be over in a thousandth of it. */
const EARLY = { share: 0.1, decades: 4, perDecade: 20 };
/** Far below the sampling error of a quantile. */
const BAND_TOLERANCE = 1e-6;
/** As many as one figure can show. */
const MOST_STATES = 9;
const STATES_OF_A_LARGE_MODEL = 6;
/** A sample that needs this many times the steps of the model's own run is counted as failed. */
const STEP_ALLOWANCE = 50;

function bandTimes(until: number): number[] {
  const { share, decades, perDecade } = EARLY;
  const early = Array.from({ length: decades * perDecade }, (_, k) => share * 10 ** (k / perDecade - decades));
  const even = Array.from({ length: INTERVALS + 1 }, (_, k) => k / INTERVALS).filter((part) => part >= share);
  return [0, ...early, ...even].map((part) => part * until);
}

/** Every state, or in a large model the infected ones that rise highest. */
function shownStates(model: DerivedModel, nominal: Trajectory, times: number[]): string[] {
  if (model.states.length <= MOST_STATES) return model.states;
  const { infected } = infectionStructure(model);
  const heights = (infected.length > 0 ? infected : model.states).map((state) => ({
    state,
    height: Math.max(...times.map(nominal.observe(sym(state)))),
  }));
  const highest = heights.sort((a, b) => b.height - a.height).slice(0, STATES_OF_A_LARGE_MODEL);
  return model.states.filter((state) => highest.some((each) => each.state === state));
}

export function trajectoryBands(model: DerivedModel, space: Space, random: () => number): Bands {
  const until = defaultHorizon(model);
  const times = bandTimes(until);
  const nominal = solveTrajectory(model, { until, rtol: BAND_TOLERANCE });
  const states = shownStates(model, nominal, times);
  const read = (run: Trajectory): number[][] => states.map((state) => times.map(run.observe(sym(state))));

  const steps = nominal.times.length;
  const samples = trajectoriesFor(trajectoryCost(model, steps), model.uncertainty?.samples);
  const options = { until, rtol: BAND_TOLERANCE, maxSteps: STEP_ALLOWANCE * (steps + INTERVALS) };
  const { results, failed, failure } = drawSamples(space, samples, random, (p) =>
    read(solveTrajectory(model, { ...options, p })),
  );

  const bands = read(nominal).map((curve, s): Band => {
    const columns = times.map((_, k) => new Float64Array(results.map((curves) => curves[s][k])).sort());
    const at = (share: number): number[] => columns.map((column) => quantile(column, share));
    const [low, median, high] = [LOW_QUANTILE, 0.5, HIGH_QUANTILE].map(at);
    return { state: states[s], nominal: curve, low, median, high };
  });
  return { times, samples, failed, ...(failure && { failure }), states: bands };
}
