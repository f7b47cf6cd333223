/**
 * A small dense quadratic, 1/2 z'Qz + g'z, minimised between bounds over its last variables while the first ones are
 * parameters. It uses the active-set method, with Gauss-Jordan elimination of the free variables.
 */
export interface Quadratic {
  /** Row i holds row i of Q and then g[i]. */
  rows: number[][];
  /** How many of the first variables are parameters. */
  parameters: number;
  /** For the other variables. 0 lies within them. */
  lower: number[];
  upper: number[];
}

export interface QuadraticMinimum {
  /** The minimiser when the parameters are 0. */
  step: number[];
  /** Its derivatives by the parameters; null for a variable at a bound. */
  gains: (number[] | null)[];
  /** The minimum as a quadratic in the parameters, laid out as `rows` is. */
  reduced: number[][];
  /** The fall from z = 0. */
  decrease: number;
}

/** The rows with the gradient moved to `step` and the free variables eliminated; null if Q is not positive on those. */
function eliminated({ rows, parameters }: Quadratic, step: number[], free: boolean[]): number[][] | null {
  const size = rows.length;
  const work = rows.map((row) => row.slice());
  for (const row of work) for (let j = 0; j < step.length; j++) row[size] += row[parameters + j] * step[j];
  for (let p = parameters; p < size; p++) {
    if (!free[p - parameters]) continue;
    const pivotRow = work[p];
    const pivot = pivotRow[p];
    if (!(pivot > 0)) return null;
    for (let j = 0; j <= size; j++) pivotRow[j] /= pivot;
    for (const row of work) {
      const share = row === pivotRow ? 0 : row[p];
      if (share !== 0) for (let j = 0; j <= size; j++) row[j] -= share * pivotRow[j];
    }
  }
  return work;
}

/** Null where the quadratic is not convex in the variables that are free. */
export function minimiseQuadratic(quadratic: Quadratic): QuadraticMinimum | null {
  const { rows, parameters, lower, upper } = quadratic;
  const size = rows.length;
  const step = lower.map(() => 0);
  const presses = (j: number, slope: number): boolean =>
    (step[j] <= lower[j] && slope >= 0) || (step[j] >= upper[j] && slope <= 0);
  const free = step.map((_, j) => !presses(j, rows[parameters + j][size]));
  // Each pass binds or frees one variable, and a few passes for each are enough unless rounding makes it cycle.
  for (let passes = 4 * step.length; ; passes--) {
    const work = eliminated(quadratic, step, free);
    if (!work) return null;
    const moves = step.map((_, j) => (free[j] ? -work[parameters + j][size] : 0));
    const room = moves.map((move, j) => (move === 0 ? 1 : ((move < 0 ? lower[j] : upper[j]) - step[j]) / move));
    const length = Math.min(1, ...room);
    const blocked = length < 1 ? room.indexOf(length) : -1;
    moves.forEach((move, j) => {
      step[j] = j === blocked ? (move < 0 ? lower[j] : upper[j]) : step[j] + length * move;
    });
    const changed =
      blocked >= 0 ? blocked : free.findIndex((isFree, j) => !isFree && !presses(j, work[parameters + j][size]));
    if (changed >= 0 && passes > 0) {
      free[changed] = !free[changed];
      continue;
    }
    const slopeAt = (row: number[]): number =>
      step.reduce((sum, value, j) => sum + (row[parameters + j] * value) / 2, row[size]);
    return {
      step,
      gains: free.map((isFree, j) =>
        isFree ? work[parameters + j].slice(0, parameters).map((entry) => -entry) : null,
      ),
      reduced: work.slice(0, parameters).map((row) => [...row.slice(0, parameters), row[size]]),
      decrease: -step.reduce((sum, value, j) => sum + value * slopeAt(rows[parameters + j]), 0),
    };
  }
}
