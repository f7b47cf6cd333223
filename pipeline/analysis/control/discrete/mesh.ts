/**
 * Meshes that suit a plan. Intervals are split where one step and two half steps disagree about the states,
 * where an explicit step would be unstable, and where a control bends or switches.
 */

import { ComputationError } from "../../../numerics/failure.ts";
import { clamp, roundTo } from "../../../numerics/scalars.ts";
import { createGrid, type Grid, loadPoint, placeInterval, type Scheme, SLOTS } from "./grid.ts";
import { applyJumps, schemeOf } from "./passes.ts";
import { interpolate, type Plan } from "./plan.ts";
import { type DiscreteProblem, MAX_INTERVALS, type Mesh, passCost } from "./problem.ts";

/** No mesh is coarser than this, so that a control has room to take shape. */
const FIRST_INTERVALS = 16;
/** The last interval is cut at these shares from its end: costates fall to their final values there, and controls with them. */
const CLOSING = [1 / 3, 1 / 12, 1 / 48];
/** Width times fastest rate. Explicit steps turn unstable at 2.78, and the optimiser must have room to move. */
const STABLE_STEP = 1.5;
const POWER_ITERATIONS = 3;
/** Past this many intervals forced by stability, implicit steps are cheaper; more states make those dearer. */
const explicitLimit = (states: number): number => Math.min(MAX_INTERVALS / 4, 200 + 5 * states);
/** The state in mid-step is an order less accurate than that at the end, and its errors do not add up. */
const MIDWAY_WEIGHT = 0.05;
/** A share of the horizon. A solution that needs shorter steps has blown up. */
const SHORTEST = 1e-13;

export function firstMesh({ horizon, breaks }: DiscreteProblem): Mesh {
  const ends = [0, ...breaks, horizon];
  const times = ends.slice(1).flatMap((to, i) => {
    const count = Math.ceil((FIRST_INTERVALS * (to - ends[i])) / horizon);
    return Array.from({ length: count }, (_, k) => ends[i] + ((to - ends[i]) * k) / count);
  });
  const last = times[times.length - 1];
  return { times: [...times, ...CLOSING.map((share) => horizon - share * (horizon - last)), horizon], stiff: false };
}

/** Splits interval `k` into `pieces(k)` equal parts. */
export function split({ times, stiff }: Mesh, pieces: (k: number) => number): Mesh {
  const finer = [0];
  for (let k = 0; k + 1 < times.length; k++) {
    const width = times[k + 1] - times[k];
    const count = width > 100 * SHORTEST * times[k + 1] ? pieces(k) : 1;
    for (let piece = 1; piece < count; piece++) finer.push(times[k] + (width * piece) / count);
    finer.push(times[k + 1]);
  }
  return { times: finer, stiff };
}

/**
 * How far the states of the last pass bend within one interval, relative to their size. An optimiser that is left to go
 * on past a large bend soon finds controls that exploit the steps' errors, and drives states negative.
 */
export function sharpestBend({ n, states, widths, problem }: Grid): number {
  let sharpest = 0;
  for (let k = 0; k < widths.length; k++) {
    for (let at = k * SLOTS * n, last = at + n; at < last; at++) {
      const size = Math.max(Math.abs(states[at]), Math.abs(states[at + 2 * n]), problem.floor);
      const bend = Math.abs(states[at] - 2 * states[at + n] + states[at + 2 * n]);
      if (bend > sharpest * size) sharpest = bend / size;
    }
  }
  return sharpest;
}

/** A grid of three intervals: a trial step and its two halves. */
interface Probe {
  grid: Grid;
  scheme: Scheme;
  plan: Plan;
  state: Float64Array;
  /** The power iteration's vector, carried from step to step. */
  mode: Float64Array;
}

/** The local error of a step from `probe.state`, relative to the states. */
function stepError({ grid, scheme, plan, state }: Probe, from: number, to: number): number {
  const { n, m, states, controls, problem } = grid;
  const source = { times: plan.mesh.times, values: plan.controls, count: m };
  const middle = (from + to) / 2;
  for (let k = 0; k < 3; k++) {
    placeInterval(grid, k, k === 2 ? middle : from, k === 1 ? middle : to);
    interpolate(source, k === 2 ? middle : from, k === 1 ? middle : to, controls, 3 * k * m);
    for (const j of problem.active) {
      const { min, max } = problem.controls[j];
      for (let point = 3 * k; point < 3 * k + 3; point++)
        controls[point * m + j] = clamp(controls[point * m + j], min, max);
    }
    for (let i = 0; i < n; i++) states[k * SLOTS * n + i] = k === 2 ? states[(SLOTS + 2) * n + i] : state[i];
    if (!scheme.advance(k)) return Number.NaN;
  }
  let error = 0;
  for (let i = 0; i < n; i++) {
    const end = states[(2 * SLOTS + 2) * n + i];
    const midway = MIDWAY_WEIGHT * Math.abs(states[n + i] - states[2 * SLOTS * n + i]);
    const size = Math.max(Math.abs(state[i]), Math.abs(end), problem.floor);
    error = Math.max(error, (Math.abs(states[2 * n + i] - end) + midway) / size);
  }
  return error;
}

/** The spectral radius of the Jacobian in the middle of the trial step, by power iteration. */
function fastestRate({ grid, mode }: Probe): number {
  const { n, m, row, out, problem } = grid;
  loadPoint(grid, 4, 2 * SLOTS * n);
  row[row.length - 1] = 0;
  let rate = 0;
  let before = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    // The added trace keeps alive a mode that has been slow so far.
    for (let i = 0; i < n; i++) row[n + m + i] = mode[i] + 1e-6 / (i + 1.5);
    problem.kernels.slopes(grid.times[1], row, problem.p, out);
    before = rate;
    rate = 0;
    for (let i = 0; i < n; i++) rate = Math.max(rate, Math.abs(out[i]));
    if (!(rate > 0 && rate < Number.POSITIVE_INFINITY)) return 0;
    for (let i = 0; i < n; i++) mode[i] = out[i] / rate;
  }
  return Math.sqrt(rate * before);
}

function blowUp({ grid, state }: Probe, time: number): ComputationError {
  const largest = state.reduce((best, value, i) => (Math.abs(value) > Math.abs(state[best]) ? i : best), 0);
  const where =
    state.length > 0 ? `, where \`${grid.problem.kernels.carried[largest]}\` is ${state[largest].toPrecision(4)}` : "";
  return new ComputationError(
    `the controlled system cannot be followed past t = ${roundTo(time, 6)}${where}; it may blow up or leave the domain of a function`,
  );
}

/** Marches through the plan's mesh. Null if explicit steps turn out too short. */
function march(problem: DiscreteProblem, plan: Plan, tolerance: number, stiff: boolean): number[] | null {
  const grid = createGrid(problem, { times: [0, 1, 2, 3], stiff });
  const { n, row, states } = grid;
  const probe: Probe = {
    grid,
    scheme: schemeOf(grid),
    plan,
    state: problem.initial.slice(),
    mode: new Float64Array(n).fill(1),
  };
  const times = [0];
  let [t, width, forced] = [0, problem.horizon, 0];
  for (const stop of plan.mesh.times.slice(1)) {
    if (problem.jumps.has(t)) {
      row.set(probe.state);
      applyJumps(grid, t);
      probe.state.set(row.subarray(0, n));
    }
    // An interval that is already good enough is left whole.
    if (width > (stop - t) / 3) width = stop - t;
    while (t < stop) {
      const pieces = Math.ceil((stop - t) / width);
      const to = pieces <= 1 ? stop : t + (stop - t) / pieces;
      const error = stepError(probe, t, to) / tolerance;
      const strain = stiff || !Number.isFinite(error) ? 0 : ((to - t) * fastestRate(probe)) / STABLE_STEP;
      const accurate = Number.isNaN(error) ? 0.2 : clamp(0.9 * error ** -0.2, 0.2, 4);
      width = (to - t) * Math.min(accurate, 0.95 / strain);
      if (error <= 1 && strain <= 1) {
        if (strain > 0.5 && ++forced > explicitLimit(n)) return null;
        for (let i = 0; i < n; i++) probe.state[i] = states[(2 * SLOTS + 2) * n + i];
        t = to;
        times.push(t);
      }
      if (t < stop && (width < SHORTEST * problem.horizon || times.length > MAX_INTERVALS)) {
        if (!stiff) return null;
        if (times.length <= MAX_INTERVALS) throw blowUp(probe, t);
        throw new ComputationError(
          `the controlled system needs more than ${MAX_INTERVALS} steps to reach t = ${roundTo(t, 6)}`,
        );
      }
    }
  }
  return times;
}

/** The plan's mesh, split until each step's relative error in the states is within the tolerance. */
export function meshForStates(problem: DiscreteProblem, plan: Plan, tolerance: number): Mesh {
  const explicit = plan.mesh.stiff ? null : march(problem, plan, tolerance, false);
  const mesh = { times: explicit ?? (march(problem, plan, tolerance, true) as number[]), stiff: !explicit };
  problem.effort.left -= 4 * passCost(problem, mesh);
  return mesh;
}
