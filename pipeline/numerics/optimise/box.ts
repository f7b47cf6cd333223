/**
 * Minimisation between bounds by the two-metric projection method (Bertsekas, 1982): variables that press on a bound
 * stay there, the others take a step that a `Direction` builds from recent secants, and the search follows the
 * projection of that step onto the box.
 */
export interface BoxProblem {
  lower: Float64Array;
  upper: Float64Array;
  /** A positive estimate of the Hessian's diagonal. `gradient` may update it. */
  metric: Float64Array;
  /** NaN where the function cannot be evaluated. */
  value(x: Float64Array): number;
  /** The gradient at the point last given to `value`. */
  gradient(out: Float64Array): void;
  /** Changes in value smaller than this are not trusted, and the gradients judge the step instead. */
  noise(): number;
  solved(x: Float64Array, gradient: Float64Array): boolean;
}

/** One step and the change in gradient across it. */
export interface Secant {
  step: Float64Array;
  change: Float64Array;
}

export interface Iterate {
  gradient: Float64Array;
  metric: Float64Array;
  /** The indices of the variables that may move. */
  free: Int32Array;
  /** Oldest first. */
  secants: Secant[];
  /** The length of a plain step along -gradient/metric that suited the last secant. */
  relaxation: number;
}

export interface Direction {
  /** How many secants to keep. */
  memory: number;
  /** Writes a step for the free variables; `out` comes zeroed. */
  step(at: Iterate, out: Float64Array): void;
}

export interface Minimum {
  /** NaN when the start cannot be evaluated. */
  value: number;
  gradient: Float64Array;
  converged: boolean;
  evaluations: number;
}

export interface Search {
  direction: Direction;
  maxEvaluations: number;
  /** Called at the start and after each accepted step. */
  visit?(): void;
}

/** Armijo's share of the promised decrease that a step must deliver. */
const SUFFICIENT = 1e-4;
/** A step that delivers this share met no curvature, so the next may be longer. */
const STRAIGHT = 0.95;
const GROWTH = 4;
/** The first step knows no curvature. Kept to this share of each range, it seldom leaps into another start's valley. */
const FIRST_STEP = 0.3;
/** Each backtrack at least halves the step and usually cuts it tenfold; more of them only probe rounding. */
const MAX_BACKTRACKS = 25;

interface Point {
  x: Float64Array;
  value: number;
  gradient: Float64Array;
}

/** Moves `to` along the projected step until it is better than `from`. Returns the share of the promise delivered. */
function searchLine(problem: BoxProblem, from: Point, step: Float64Array, to: Point, count: () => boolean): number {
  const { lower, upper } = problem;
  const size = step.length;
  for (let length = 1, tries = 0; tries < MAX_BACKTRACKS; tries++) {
    let promised = 0;
    for (let i = 0; i < size; i++) {
      const moved = from.x[i] + length * step[i];
      to.x[i] = Math.max(lower[i], Math.min(moved, upper[i]));
      promised += from.gradient[i] * (to.x[i] - from.x[i]);
    }
    let cut = 0.25;
    if (promised < 0) {
      if (!count()) break;
      to.value = problem.value(to.x);
      let change = to.value - from.value;
      const noise = problem.noise();
      if (change <= noise) {
        problem.gradient(to.gradient);
        let arrival = 0;
        for (let i = 0; i < size; i++) arrival += to.gradient[i] * (to.x[i] - from.x[i]);
        // The trapezium rule on the slopes stays accurate long after the values have lost their digits.
        if (change >= -noise || !Number.isFinite(arrival)) change = (promised + arrival) / 2;
        if (change <= SUFFICIENT * promised && Number.isFinite(change)) return change / promised;
      }
      cut = Number.isFinite(change) ? Math.min(0.5, Math.max(0.02, promised / (2 * (promised - change)))) : 0.1;
    }
    length *= cut;
  }
  return 0;
}

/** Keeps the secant from one point to the next if it shows positive curvature, and says whether it did. */
function remember(at: Iterate, from: Point, to: Point, memory: number): boolean {
  const { free, metric, secants } = at;
  let along = 0;
  let squared = 0;
  for (let k = 0; k < free.length; k++) {
    const i = free[k];
    const change = to.gradient[i] - from.gradient[i];
    along += (to.x[i] - from.x[i]) * change;
    if (to.x[i] !== from.x[i]) squared += (change * change) / metric[i];
  }
  if (!(along > 0 && squared > 0)) return false;
  const size = metric.length;
  const oldest = secants.length >= memory ? secants.shift() : undefined;
  const secant = oldest ?? { step: new Float64Array(size), change: new Float64Array(size) };
  for (let i = 0; i < size; i++) {
    secant.step[i] = to.x[i] - from.x[i];
    secant.change[i] = to.gradient[i] - from.gradient[i];
  }
  secants.push(secant);
  at.relaxation = along / squared;
  return true;
}

/** Improves `x` in place. On return the problem's last evaluation is at `x`. */
export function minimiseInBox(problem: BoxProblem, x: Float64Array, search: Search): Minimum {
  const { lower, upper, metric } = problem;
  const size = x.length;
  let here: Point = { x: x.slice(), value: problem.value(x), gradient: new Float64Array(size) };
  let next: Point = { x: new Float64Array(size), value: 0, gradient: new Float64Array(size) };
  let evaluations = 1;
  if (Number.isFinite(here.value)) problem.gradient(here.gradient);
  if (!Number.isFinite(here.value) || !here.gradient.every(Number.isFinite)) {
    return { value: Number.NaN, gradient: here.gradient, converged: false, evaluations };
  }
  const count = (): boolean => evaluations++ < search.maxEvaluations;
  const indices = new Int32Array(size);
  const step = new Float64Array(size);
  const at: Iterate = { gradient: here.gradient, metric, free: indices, secants: [], relaxation: 1 };
  search.visit?.();
  let converged = problem.solved(here.x, here.gradient);
  while (!converged) {
    let free = 0;
    for (let i = 0; i < size; i++) {
      const slope = here.gradient[i];
      if (!((here.x[i] <= lower[i] && slope >= 0) || (here.x[i] >= upper[i] && slope <= 0))) indices[free++] = i;
    }
    at.free = indices.subarray(0, free);
    at.gradient = here.gradient;
    search.direction.step(at, step.fill(0));
    if (evaluations === 1) {
      for (let i = 0; i < size; i++)
        step[i] = Math.sign(step[i]) * Math.min(Math.abs(step[i]), FIRST_STEP * (upper[i] - lower[i]));
    }
    const delivered = searchLine(problem, here, step, next, count);
    if (delivered > 0) {
      if (!remember(at, here, next, search.direction.memory) && delivered > STRAIGHT) at.relaxation *= GROWTH;
      [here, next] = [next, here];
      search.visit?.();
      converged = problem.solved(here.x, here.gradient);
    } else if (at.secants.length > 0 && evaluations < search.maxEvaluations) at.secants = [];
    else {
      problem.value(here.x);
      problem.gradient(here.gradient);
      break;
    }
  }
  x.set(here.x);
  return { value: here.value, gradient: here.gradient, converged, evaluations };
}
