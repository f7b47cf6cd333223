/**
 * The curve on which n equations in n + 1 unknowns hold, by pseudo-arclength continuation (Keller): a step along the
 * tangent, then Newton's method across it. The unknowns must be scaled so that a change of 1 is large, as logarithms are.
 */
import { luFactor, luSolve, maxNorm } from "./linear.ts";
import { findRoot } from "./roots.ts";

export interface Curve {
  /** The number of equations. */
  size: number;
  /** Writes the residuals, and the first `size` rows of a row-major Jacobian with `size + 1` columns. */
  evaluate(y: Float64Array, residual: Float64Array, jacobian: Float64Array): void;
}

export interface CurvePoint {
  y: Float64Array;
  /** Its largest component is 1 in size. */
  tangent: Float64Array;
}

/** Newton's method squares its error, so a step below this leaves only rounding. */
export const NEWTON_TOLERANCE = 1e-8;
/** Near a singular point rounding keeps the steps from shrinking; below this size that still counts as converged. */
const STALLED_TOLERANCE = 1e-6;
/** Longer Newton steps are cut, so that a far start does not overflow. */
const MAX_CORRECTION = 3;
const CORRECTOR_ITERATIONS = 7;
/** The change of the tangent aimed at in one step. Twice this is refused, so that no step lands on another branch. */
const TURN = 0.2;
/** A turn that remains at this step is a corner, as `min` makes, and is stepped over. */
const CORNER_STEP = 1e-5;
const MIN_STEP = 1e-7;
/** Fractions of one step to which a point is located. */
const LOCATION_TOLERANCE = 1e-12;

export const distance = (a: Float64Array, b: Float64Array): number =>
  a.reduce((most, entry, i) => Math.max(most, Math.abs(entry - b[i])), 0);

/** The unit vector along one unknown; as a `normal` it holds that unknown fixed. */
export function axis(curve: Curve, unknown: number): Float64Array {
  const direction = new Float64Array(curve.size + 1);
  direction[unknown] = 1;
  return direction;
}

/** The point of the curve in the plane through `guess` across `normal`, with its tangent along `normal`; or null. */
export function correct(
  curve: Curve,
  guess: Float64Array,
  normal: Float64Array,
  iterations = CORRECTOR_ITERATIONS,
): CurvePoint | null {
  const n = curve.size + 1;
  const [y, step, matrix, pivots] = [guess.slice(), new Float64Array(n), new Float64Array(n * n), new Int32Array(n)];
  for (let k = 0, previous = Number.POSITIVE_INFINITY; k < iterations; k++) {
    curve.evaluate(y, step, matrix);
    equilibrateRows(matrix, step, n);
    matrix.set(normal, n * (n - 1));
    step[n - 1] = 0;
    if (!luFactor(matrix, n, pivots)) return null;
    luSolve(matrix, n, pivots, step);
    const size = maxNorm(step);
    if (!Number.isFinite(size)) return null;
    const damping = Math.min(1, MAX_CORRECTION / size);
    for (let i = 0; i < n; i++) y[i] -= damping * step[i];
    if (size < NEWTON_TOLERANCE || (size < STALLED_TOLERANCE && size > 0.6 * previous)) {
      const tangent = axis(curve, n - 1);
      luSolve(matrix, n, pivots, tangent);
      const length = maxNorm(tangent);
      return { y, tangent: tangent.map((entry) => entry / length) };
    }
    previous = size;
  }
  return null;
}

function equilibrateRows(matrix: Float64Array, residual: Float64Array, n: number): void {
  for (let i = 0; i < n - 1; i++) {
    let scale = 0;
    for (let j = i * n; j < (i + 1) * n; j++) scale = Math.max(scale, Math.abs(matrix[j]));
    if (scale === 0) continue;
    for (let j = i * n; j < (i + 1) * n; j++) matrix[j] /= scale;
    residual[i] /= scale;
  }
}

export const reversed = ({ y, tangent }: CurvePoint): CurvePoint => ({ y, tangent: tangent.map((entry) => -entry) });

export interface Course {
  longestStep(point: CurvePoint): number;
  /** Whether to go on from the last of the points so far. */
  goesOn(points: readonly CurvePoint[]): boolean;
  maxPoints: number;
}

/** The points from `start` on. `finished` is false if the steps stalled or ran out before the course ended. */
export function follow(curve: Curve, start: CurvePoint, course: Course): { points: CurvePoint[]; finished: boolean } {
  const points = [start];
  let step = TURN;
  while (course.goesOn(points)) {
    if (step < MIN_STEP || points.length >= course.maxPoints) return { points, finished: false };
    const last = points[points.length - 1];
    const length = Math.min(step, course.longestStep(last));
    const guess = last.y.map((entry, i) => entry + length * last.tangent[i]);
    const next = correct(curve, guess, last.tangent);
    const turn = next ? Math.max(distance(next.tangent, last.tangent), distance(next.y, guess) / length) : 0;
    if (next && (turn <= 2 * TURN || (length <= CORNER_STEP && distance(next.y, guess) < TURN))) {
      points.push(next);
      step = length * Math.max(1, Math.min(3, TURN / turn));
    } else step = length / 3;
  }
  return { points, finished: true };
}

/** The point between two neighbours at which `test`, of opposite signs at them, is zero. */
export function locate(curve: Curve, a: CurvePoint, b: CurvePoint, test: (point: CurvePoint) => number): CurvePoint {
  const chord = b.y.map((entry, i) => entry - a.y[i]);
  const at = (share: number): CurvePoint => {
    if (share === 0 || share === 1) return share === 0 ? a : b;
    const guess = a.y.map((entry, i) => entry + share * chord[i]);
    // Only where two branches cross is the corrector singular, and the chord is then as good as it gets.
    return correct(curve, guess, chord, 3 * CORRECTOR_ITERATIONS) ?? { y: guess, tangent: a.tangent };
  };
  return at(findRoot((share) => test(at(share)), 0, 1, LOCATION_TOLERANCE));
}
