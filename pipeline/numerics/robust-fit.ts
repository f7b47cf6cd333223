/**
 * Nonlinear least squares that a few wild residuals cannot spoil: Gauss-Newton on the Cauchy loss, whose scale starts
 * wide and narrows at each step (graduated non-convexity; Blake and Zisserman, 1987).
 */
import { solveLinear } from "./linear.ts";

/** NaN marks a residual that has no value there. */
export type Residuals = (x: Float64Array) => Float64Array;

export interface FitOptions {
  /** The size of each residual that counts as exact. */
  precision: ArrayLike<number>;
  steps: number;
  /** The first scale; by default the largest residual. */
  scale?: number;
  /** The step of the finite differences, which must stand well above the residuals' noise. */
  step?: number;
  /** Each unknown stays within plus or minus its entry. */
  bounds?: ArrayLike<number>;
  /** Whether to go on, given the residuals and the scale reached. */
  promising?(residuals: Float64Array, scale: number): boolean;
}

const NARROWING = 0.4;
const DIFFERENCE_STEP = 1e-5;
/** Keeps a direction that the residuals do not see from moving. */
const DAMPING = 1e-7;
const LONGEST_STEP = 2;
/** A residual without a value costs as one this many scales wide. */
const MISSING = 30;

/** One column for each unknown, by forward differences; an entry without a value is 0. */
export function differences(
  residuals: Residuals,
  x: Float64Array,
  r: Float64Array,
  step = DIFFERENCE_STEP,
): Float64Array[] {
  return [...x].map((value, j) => residuals(x.with(j, value + step)).map((moved, i) => (moved - r[i]) / step || 0));
}

export function cauchyLoss(r: Float64Array, precision: ArrayLike<number>, scale: number): number {
  let loss = 0;
  for (let i = 0; i < r.length; i++)
    loss += Math.log1p(Number.isFinite(r[i]) ? (r[i] / (scale + precision[i])) ** 2 : MISSING ** 2);
  return loss;
}

/** The Gauss-Newton step with Cauchy weights. */
export function weightedStep(
  columns: Float64Array[],
  r: Float64Array,
  precision: ArrayLike<number>,
  scale: number,
): Float64Array {
  const k = columns.length;
  const [normal, right] = [new Float64Array(k * k), new Float64Array(k)];
  for (let i = 0; i < r.length; i++) {
    if (!Number.isFinite(r[i])) continue;
    const weight = 1 / ((scale + precision[i]) ** 2 + r[i] ** 2);
    for (let a = 0; a < k; a++) {
      right[a] -= weight * columns[a][i] * r[i];
      for (let b = 0; b < k; b++) normal[a * k + b] += weight * columns[a][i] * columns[b][i];
    }
  }
  const largest = Math.max(1e-300, ...right.map((_, a) => normal[a * k + a]));
  for (let a = 0; a < k; a++) normal[a * k + a] += DAMPING * largest;
  return solveLinear(normal, right) ?? new Float64Array(k);
}

export const widest = (r: Float64Array): number => r.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

export function fitRobustly(
  residuals: Residuals,
  start: Float64Array,
  options: FitOptions,
): { x: Float64Array; r: Float64Array } {
  const { precision, steps, bounds, promising } = options;
  let [x, r] = [start, residuals(start)];
  let scale = options.scale ?? widest(r);
  for (let step = 0; step < steps && x.length > 0 && (promising?.(r, scale) ?? true); step++) {
    const columns = differences(residuals, x, r, options.step);
    let move = weightedStep(columns, r, precision, scale);
    if (bounds) {
      const isStuck = (j: number): boolean => Math.abs(x[j]) >= bounds[j] && move[j] * x[j] > 0;
      move = weightedStep(
        columns.map((column, j) => (isStuck(j) ? column.map(() => 0) : column)),
        r,
        precision,
        scale,
      );
    }
    const length = widest(move);
    const loss = cauchyLoss(r, precision, scale);
    for (let share = Math.min(1, LONGEST_STEP / length), tries = 0; tries < 3; share /= 4, tries++) {
      const next = x.map((value, j) =>
        Math.max(-(bounds?.[j] ?? Infinity), Math.min(bounds?.[j] ?? Infinity, value + share * move[j])),
      );
      const there = residuals(next);
      if (cauchyLoss(there, precision, scale) > loss) continue;
      [x, r] = [next, there];
      break;
    }
    // While the steps are long the residuals are large for want of steps, and not for being wild.
    if (length < LONGEST_STEP) scale *= NARROWING;
  }
  return { x, r };
}
