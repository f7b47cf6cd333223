/** A root and a minimum of a function of one variable, by Brent's two methods. */
import { ComputationError } from "./failure.ts";

/** Enough to bisect across the whole range of doubles, which a root at zero can ask for. */
const MAX_ITERATIONS = 2200;
const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
/** A smooth function is flat to rounding within this relative distance of its minimum. */
const MINIMUM_RESOLUTION = Math.sqrt(Number.EPSILON);

/** The root between `from` and `to`, where `f` has opposite signs, to rounding or to the absolute `tolerance`. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 0): number {
  // The root lies between `best` and `other`; `last` is the previous `best`.
  let [last, fLast, best, fBest] = [from, f(from), to, f(to)];
  if (fLast === 0) return from;
  if (!(Math.sign(fLast) * Math.sign(fBest) <= 0)) {
    throw new ComputationError(`no change of sign between ${from} and ${to}, where a root was expected`);
  }
  let [other, fOther, step, earlierStep] = [last, fLast, to - from, to - from];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (Math.abs(fOther) < Math.abs(fBest)) {
      last = best;
      fLast = fBest;
      best = other;
      fBest = fOther;
      other = last;
      fOther = fLast;
    }
    const least = Number.EPSILON * Math.abs(best) + tolerance / 2 + Number.MIN_VALUE;
    const half = (other - best) / 2;
    if (fBest === 0 || Math.abs(half) <= least) break;

    const secant = (-fBest * (best - last)) / (fBest - fLast);
    const bend = (fBest * (other - best)) / (fOther - fBest) + secant;
    const trial = last === other ? secant : secant + (fLast * bend) / (fOther - fLast);
    const converging = Math.abs(earlierStep) > least && Math.abs(trial) < Math.abs(earlierStep) / 2;
    const interpolate = converging && trial / half > 0 && trial / half < 1.5;
    earlierStep = interpolate ? step : half;
    step = interpolate ? trial : half;

    last = best;
    fLast = fBest;
    best += Math.abs(step) > least ? step : Math.sign(half) * least;
    fBest = f(best);
    if (Number.isNaN(fBest)) throw new ComputationError(`the function has no value at ${best}, on the way to a root`);
    if (fBest > 0 === fOther > 0) {
      other = last;
      fOther = fLast;
      step = best - last;
      earlierStep = step;
    }
  }
  return best;
}

/** A local minimum strictly between `from` and `to`, searched from `start`; its value is never above `f(start)`. */
export function findMinimum(
  f: (x: number) => number,
  from: number,
  to: number,
  start: number = from + GOLDEN_SECTION * (to - from),
): { x: number; value: number } {
  let [low, high] = [Math.min(from, to), Math.max(from, to)];
  const resolution = MINIMUM_RESOLUTION * (high - low);
  // The three lowest points so far, lowest first.
  let [x, w, v] = [start, start, start];
  let fx = f(x);
  let [fw, fv, step, earlierStep] = [fx, fx, 0, 0];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const least = resolution + 2 * Number.EPSILON * Math.abs(x);
    if (Math.max(x - low, high - x) <= 2 * least) break;

    const [r, q] = [(x - w) * (fx - fv), (x - v) * (fx - fw)];
    const vertex = ((x - w) * r - (x - v) * q) / (2 * (q - r));
    const longerSide = x < (low + high) / 2 ? high - x : low - x;
    if (Math.abs(vertex) < Math.abs(earlierStep) / 2 && x + vertex > low && x + vertex < high) {
      earlierStep = step;
      step = Math.min(x + vertex - low, high - x - vertex) < 2 * least ? Math.sign(longerSide) * least : vertex;
    } else {
      earlierStep = longerSide;
      step = GOLDEN_SECTION * longerSide;
    }

    const u = x + (Math.abs(step) >= least ? step : step < 0 ? -least : least);
    const fu = f(u);
    if (fu <= fx) {
      if (u < x) high = x;
      else low = x;
      [v, fv, w, fw, x, fx] = [w, fw, x, fx, u, fu];
    } else {
      if (u < x) low = u;
      else high = u;
      if (fu <= fw || w === x) [v, fv, w, fw] = [w, fw, u, fu];
      else if (fu <= fv || v === x || v === w) [v, fv] = [u, fu];
    }
  }
  return { x, value: fx };
}

/** The first double after `from` at which `holds` is false, given that it is true at `from` and false at `to`. */
export function findChange(holds: (x: number) => boolean, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return high;
}
