/**
 * The Hermite-Simpson step (three-stage Lobatto IIIA: fourth order, A-stable), for stiff problems:
 *
 *   x_mid = (x_0 + x_1)/2 + h/8 (f_0 - f_1),   x_1 = x_0 + h/6 (f_0 + 4 f_mid + f_1).
 *
 * It is solved for x_1 by Newton's method. Each backward step is linear and takes one solve.
 */
import { luFactor, luSolve } from "../../../numerics/linear.ts";
import { evaluateRates, evaluateSlopes, type Grid, loadPoint, type Scheme, SLOTS } from "./grid.ts";

/** The optimiser differences J, so steps are solved nearly to rounding; one that stalls is accepted a little short of it. */
const NEWTON_TOLERANCE = 1e-12;
const NEWTON_STALLED = 1e-9;
/** The matrix is renewed when a correction is more than this share of the one before. */
const SLOW = 0.02;
/** A step starts from its last solution while no state at its start has moved by more than this share. */
const NEAR = 0.1;
const MAX_NEWTON_STEPS = 14;
/** A state that is zero is measured against this share of the largest. */
const NEGLIGIBLE = 1e-9;

interface Work {
  grid: Grid;
  outer: Float64Array;
  inner: Float64Array;
  matrix: Float64Array;
  pivots: Int32Array;
  first: Float64Array;
  second: Float64Array;
  correction: Float64Array;
}

/**
 * Factors I - h/6 A - h/3 B + h^2/12 BA, with A the Jacobian at one end and B that in the middle. Backward steps take
 * the transpose, and the step towards the interval's start has the product the other way round.
 */
function factor({ grid, outer, inner, matrix, pivots }: Work, k: number, end: 0 | 2, transposed: boolean): boolean {
  const { n, problem } = grid;
  const h = grid.widths[k];
  const jacobian = problem.kernels.jacobian();
  loadPoint(grid, 3 * k + end, (k * SLOTS + end) * n);
  jacobian(grid.times[3 * k + end], grid.row, problem.p, outer);
  loadPoint(grid, 3 * k + 1, (k * SLOTS + 1) * n);
  jacobian(grid.times[3 * k + 1], grid.row, problem.p, inner);
  const left = end === 2 ? inner : outer;
  const right = end === 2 ? outer : inner;
  const down = transposed ? 1 : n;
  const across = transposed ? n : 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) matrix[i * down + j * across] = (-h / 6) * (outer[i * n + j] + 2 * inner[i * n + j]);
    matrix[i * n + i] += 1;
    for (let l = 0; l < n; l++) {
      const entry = ((h * h) / 12) * left[i * n + l];
      if (entry !== 0) for (let j = 0; j < n; j++) matrix[i * down + j * across] += entry * right[l * n + j];
    }
  }
  return luFactor(matrix, n, pivots);
}

/** Newton's method from the guess in the interval's end slot; `first` holds the rates at its start. */
function converge(work: Work, k: number): boolean {
  const { grid, first, second, correction } = work;
  const { n, states, out } = grid;
  const h = grid.widths[k];
  const start = k * SLOTS * n;
  const end = start + 2 * n;
  let floor = Number.MIN_VALUE;
  for (let i = 0; i < n; i++) floor = Math.max(floor, NEGLIGIBLE * Math.abs(states[start + i]));
  for (let step = 0, last = Number.POSITIVE_INFINITY, renew = true; step < MAX_NEWTON_STEPS; step++) {
    evaluateRates(grid, 3 * k + 2, end);
    for (let i = 0; i < n; i++) {
      second[i] = out[i];
      states[start + n + i] = (states[start + i] + states[end + i]) / 2 + (h / 8) * (first[i] - out[i]);
    }
    evaluateRates(grid, 3 * k + 1, start + n);
    for (let i = 0; i < n; i++) {
      correction[i] = states[start + i] - states[end + i] + (h / 6) * (first[i] + 4 * out[i] + second[i]);
    }
    if (renew && !factor(work, k, 2, false)) return false;
    luSolve(work.matrix, n, work.pivots, correction);
    let size = 0;
    for (let i = 0; i < n; i++) {
      states[end + i] += correction[i];
      const scale = Math.abs(states[start + i]) + Math.abs(states[end + i]) + floor;
      size = Math.max(size, Math.abs(correction[i]) / scale);
    }
    if (size <= NEWTON_TOLERANCE || (size <= NEWTON_STALLED && size > last / 2)) return true;
    if (Number.isNaN(size)) return false;
    renew = size > SLOW * Math.min(last, 1);
    last = size;
  }
  return false;
}

function advance(work: Work, k: number): boolean {
  const { grid, first } = work;
  const { n, states, out } = grid;
  const start = k * SLOTS * n;
  evaluateRates(grid, 3 * k, start);
  for (let i = 0; i < n; i++) first[i] = out[i];
  // Slot 3 remembers the start of the last pass. From an end that belongs to another start, Newton may find a false root.
  let near = grid.warm;
  for (let i = 0; i < n; i++) {
    near &&= Math.abs(states[start + i] - states[start + 3 * n + i]) <= NEAR * Math.abs(states[start + i]);
    states[start + 3 * n + i] = states[start + i];
  }
  if (near && converge(work, k)) return true;
  for (let i = 0; i < n; i++) states[start + 2 * n + i] = states[start + i];
  return converge(work, k);
}

/** dH/dx at one of the interval's points, for the costate `base + reach * direction`. */
function slopesAt(
  grid: Grid,
  k: number,
  point: number,
  base: Float64Array,
  reach: number,
  direction: Float64Array,
): void {
  const { n, m, row } = grid;
  for (let i = 0; i < n; i++) row[n + m + i] = grid.costates[(3 * k + point) * n + i] = base[i] + reach * direction[i];
  evaluateSlopes(grid, 3 * k + point, (k * SLOTS + point) * n);
}

/** Adds to `costate` the solution of the step's linear system for the residual in `correction`. */
function correct(work: Work, k: number, end: 0 | 2, costate: Float64Array): void {
  const { grid, correction } = work;
  if (factor(work, k, end, true)) luSolve(work.matrix, grid.n, work.pivots, correction);
  else correction.fill(Number.NaN);
  for (let i = 0; i < grid.n; i++) costate[i] += correction[i];
}

/** The adjoint is the Lobatto IIIB step: the costate is a straight line through its value in the middle. */
function adjoint(work: Work, k: number, costate: Float64Array): void {
  const { grid, first: slope, correction } = work;
  const { n, out } = grid;
  const h = grid.widths[k];
  for (let pass = 0; pass < 2; pass++) {
    slopesAt(grid, k, 1, costate, 0, costate);
    for (let i = 0; i < n; i++) slope[i] = out[i];
    slopesAt(grid, k, 2, costate, -h / 2, slope);
    if (pass > 0) break;
    for (let i = 0; i < n; i++) correction[i] = (h / 6) * (out[i] + 2 * slope[i]);
    correct(work, k, 2, costate);
  }
  slopesAt(grid, k, 0, costate, h / 2, slope);
  for (let i = 0; i < n; i++) costate[i] += (h / 6) * (out[i] + 2 * slope[i]);
}

function costateStep(work: Work, k: number, costate: Float64Array): void {
  const { grid, first: atEnd, second: middle, correction } = work;
  const { n, out, costates } = grid;
  const h = grid.widths[k];
  slopesAt(grid, k, 2, costate, 0, costate);
  for (let i = 0; i < n; i++) atEnd[i] = out[i];
  for (let pass = 0; pass < 2; pass++) {
    slopesAt(grid, k, 0, costate, 0, costate);
    for (let i = 0; i < n; i++) {
      correction[i] = (h / 6) * (atEnd[i] + out[i]);
      middle[i] = (costate[i] + costates[(3 * k + 2) * n + i]) / 2 + (h / 8) * (atEnd[i] - out[i]);
    }
    slopesAt(grid, k, 1, middle, 0, middle);
    if (pass > 0) break;
    for (let i = 0; i < n; i++) correction[i] += ((2 * h) / 3) * out[i];
    correct(work, k, 0, costate);
  }
}

export function implicitScheme(grid: Grid): Scheme {
  const { n } = grid;
  const [outer, inner, matrix] = [0, 1, 2].map(() => new Float64Array(n * n));
  const [first, second, correction] = [0, 1, 2].map(() => new Float64Array(n));
  const work: Work = { grid, outer, inner, matrix, pivots: new Int32Array(n), first, second, correction };
  return {
    advance: (k) => advance(work, k),
    adjoint: (k, costate) => adjoint(work, k, costate),
    costate: (k, costate) => costateStep(work, k, costate),
  };
}
