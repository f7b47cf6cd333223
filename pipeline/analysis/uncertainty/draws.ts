/** Parameter vectors drawn from the marginals, and the tally of those that give no result. */

import { attempt, NotApplicable, type Prose } from "../../network/outcome.ts";
import { latinHypercube } from "../../numerics/sampling.ts";
import type { Marginal } from "./marginals.ts";

/** When this many samples fail before any succeeds, the rest are not tried. */
const HOPELESS = 50;

export interface Space {
  /** Values for the parameters that do not vary. */
  base: Float64Array;
  marginals: Marginal[];
}

export interface Draws<T> {
  results: T[];
  /** For each marginal, its value in each sample that has a result. */
  inputs: Float64Array[];
  failed: number;
  /** Why the first failed sample failed. */
  failure?: Prose;
}

/** Runs `compute` on a Latin hypercube. A sample fails by throwing NotApplicable or ComputationError. */
export function drawSamples<T>(
  { base, marginals }: Space,
  count: number,
  random: () => number,
  compute: (p: Float64Array) => T,
): Draws<T> {
  const columns = latinHypercube(count, marginals.length, random).map((column, j) =>
    column.map((share) => marginals[j].quantile(share)),
  );
  const results: T[] = [];
  const kept: number[] = [];
  let failure: Prose | undefined;
  for (let i = 0; i < count && (kept.length > 0 || i < HOPELESS); i++) {
    const p = base.slice();
    for (let j = 0; j < marginals.length; j++) p[marginals[j].slot] = columns[j][i];
    const outcome = attempt(() => compute(p));
    if (outcome.ok) {
      results.push(outcome.value);
      kept.push(i);
    } else failure ??= outcome.reason;
  }
  if (kept.length === 0)
    throw new NotApplicable(`none of ${Math.min(count, HOPELESS)} samples gave a result: ${failure}`);
  const inputs = columns.map((column) => (failure ? Float64Array.from(kept, (i) => column[i]) : column));
  return { results, inputs, failed: count - kept.length, ...(failure && { failure }) };
}
