/** The limited-memory BFGS step by the two-loop recursion (Nocedal, 1980), on the free variables only. */
import type { Direction, Iterate } from "./box.ts";

/** More secants than this did not shorten any search that was tried. */
const MEMORY = 10;

function step({ gradient, metric, free, secants, relaxation }: Iterate, out: Float64Array): void {
  const count = free.length;
  const curvatures: number[] = secants.map(() => 0);
  const shares: number[] = secants.map(() => 0);
  for (let k = 0; k < count; k++) out[free[k]] = -gradient[free[k]];
  for (let j = secants.length - 1; j >= 0; j--) {
    const { step, change } = secants[j];
    let curvature = 0;
    let along = 0;
    for (let k = 0; k < count; k++) {
      const i = free[k];
      curvature += step[i] * change[i];
      along += step[i] * out[i];
    }
    // A secant taken under other active bounds may show no curvature among the variables that are free now.
    if (!(curvature > 0)) continue;
    const share = along / curvature;
    curvatures[j] = curvature;
    shares[j] = share;
    for (let k = 0; k < count; k++) out[free[k]] -= share * change[free[k]];
  }
  for (let k = 0; k < count; k++) out[free[k]] *= relaxation / metric[free[k]];
  for (let j = 0; j < secants.length; j++) {
    if (curvatures[j] === 0) continue;
    const { step, change } = secants[j];
    let along = 0;
    for (let k = 0; k < count; k++) along += change[free[k]] * out[free[k]];
    const share = shares[j] - along / curvatures[j];
    for (let k = 0; k < count; k++) out[free[k]] += share * step[free[k]];
  }
}

export const LBFGS: Direction = { memory: MEMORY, step };
