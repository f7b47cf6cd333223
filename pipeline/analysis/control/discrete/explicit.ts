/**
 * The classical fourth-order Runge-Kutta step. Its exact adjoint is the same method run backwards through the stored
 * stages (Hager, 2000).
 */
import { evaluateRates, evaluateSlopes, type Grid, type Scheme, SLOTS } from "./grid.ts";

/** For each stage: its point, its slot, its weight, its weight at mid-step, and the share of a step to the next stage. */
const POINT = [0, 1, 1, 2];
const SLOT = [0, 3, 4, 5];
const WEIGHT = [1 / 6, 1 / 3, 1 / 3, 1 / 6];
const MIDWAY = [5 / 24, 1 / 6, 1 / 6, -1 / 24];
const REACH = [0.5, 0.5, 1, 0];

function advance(grid: Grid, k: number): boolean {
  const { n, states, out } = grid;
  const h = grid.widths[k];
  const start = k * SLOTS * n;
  for (let i = 0; i < n; i++) states[start + n + i] = states[start + 2 * n + i] = states[start + i];
  for (let stage = 0; stage < 4; stage++) {
    evaluateRates(grid, 3 * k + POINT[stage], start + SLOT[stage] * n, stage === 2);
    for (let i = 0; i < n; i++) {
      const change = h * out[i];
      states[start + n + i] += MIDWAY[stage] * change;
      states[start + 2 * n + i] += WEIGHT[stage] * change;
      if (stage < 3) states[start + (3 + stage) * n + i] = states[start + i] + REACH[stage] * change;
    }
  }
  return true;
}

/** Runs backwards through the states in `slots`, and leaves the costate at mid-step in `middle`. */
function retreat(
  grid: Grid,
  k: number,
  slots: number[],
  costate: Float64Array,
  end: Float64Array,
  middle: Float64Array,
): void {
  const { n, m, row, out } = grid;
  const h = grid.widths[k];
  for (let i = 0; i < n; i++) row[n + m + i] = end[i] = middle[i] = costate[i];
  for (let stage = 0; stage < 4; stage++) {
    evaluateSlopes(grid, 3 * k + POINT[3 - stage], (k * SLOTS + slots[3 - stage]) * n, stage === 2);
    for (let i = 0; i < n; i++) {
      const change = h * out[i];
      middle[i] += MIDWAY[stage] * change;
      costate[i] += WEIGHT[stage] * change;
      row[n + m + i] = end[i] + REACH[stage] * change;
    }
  }
}

export function explicitScheme(grid: Grid): Scheme {
  const { n, m, row, costates } = grid;
  const [end, middle] = [new Float64Array(n), new Float64Array(n)];
  const settle = (k: number, point: number, costate: Float64Array): void => {
    for (let i = 0; i < n; i++) row[n + m + i] = costates[(3 * k + point) * n + i] = costate[i];
    evaluateSlopes(grid, 3 * k + point, (k * SLOTS + point) * n);
  };
  return {
    advance: (k) => advance(grid, k),
    adjoint: (k, costate) => retreat(grid, k, SLOT, costate, end, middle),
    costate(k, costate) {
      retreat(grid, k, POINT, costate, end, middle);
      for (let i = 0; i < n; i++) costates[(3 * k + 2) * n + i] = end[i];
      settle(k, 1, middle);
      settle(k, 0, costate);
    },
  };
}
