/**
 * Anderson acceleration (Walker and Ni, 2011) of the relaxed fixed-point iteration x <- x - relaxation*gradient/metric:
 * it mixes the recent iterates so that the mixed residual is least, and takes one relaxed step from the mix.
 */
import { solveLinear } from "../linear.ts";
import type { Direction, Iterate } from "./box.ts";

/** Each iteration costs the square of this, and more rarely saves one. */
const MEMORY = 10;
/** Added to the diagonal of the normal equations, relatively, because successive residuals are nearly parallel. */
const REGULARISATION = 1e-6;

function mixture({ gradient, metric, free, secants }: Iterate): Float64Array | null {
  const count = secants.length;
  const normal = new Float64Array(count * count);
  const right = new Float64Array(count);
  const scaled = new Float64Array(free.length);
  const project = (vector: Float64Array): number => {
    let total = 0;
    for (let k = 0; k < free.length; k++) total += scaled[k] * vector[free[k]];
    return total;
  };
  for (let a = 0; a < count; a++) {
    const { change } = secants[a];
    for (let k = 0; k < free.length; k++) scaled[k] = change[free[k]] / metric[free[k]];
    for (let b = 0; b <= a; b++) normal[a * count + b] = normal[b * count + a] = project(secants[b].change);
    normal[a * count + a] = normal[a * count + a] * (1 + REGULARISATION) || 1;
    right[a] = project(gradient);
  }
  return solveLinear(normal, right);
}

function step(at: Iterate, out: Float64Array): void {
  const { gradient, metric, free, secants, relaxation } = at;
  const weights = mixture(at);
  let slope = 0;
  for (let k = 0; k < free.length; k++) out[free[k]] = (-relaxation * gradient[free[k]]) / metric[free[k]];
  if (!weights) return;
  secants.forEach(({ step, change }, j) => {
    for (let k = 0; k < free.length; k++) {
      const i = free[k];
      out[i] -= weights[j] * (step[i] - (relaxation * change[i]) / metric[i]);
    }
  });
  for (let k = 0; k < free.length; k++) slope += out[free[k]] * gradient[free[k]];
  // A mix that points uphill comes from iterates with other active bounds, so they are forgotten.
  if (!(slope < 0) && secants.length > 0) {
    at.secants = [];
    step(at, out);
  }
}

export const ANDERSON: Direction = { memory: MEMORY, step };
