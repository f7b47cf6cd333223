/** Values that stand in where a test of the equations' form needs a number and the paper gives none. */

import type { Model } from "../model/types.ts";
import { initialState } from "../model/values.ts";
import { seededRandom } from "../numerics/random.ts";

/** A fixed, arbitrary number in (0.1, 0.3) for a name: small enough that `1 - p - q` is positive. */
export function arbitraryValue(name: string): number {
  let seed = 17;
  for (let i = 0; i < name.length; i++) seed = (Math.imul(seed, 16_777_619) + name.charCodeAt(i)) >>> 0;
  const random = seededRandom(seed);
  random();
  return 0.1 + 0.2 * random();
}

/** States are this much smaller than parameters, so that `1 - N/K` is positive. */
const SMALL = 1e-3;

/** Arbitrary values, which no coincidence among the paper's own can mislead. */
export function arbitraryValues({ states }: { states: readonly string[] }): (name: string) => number {
  const isState = new Set(states);
  return (name) => arbitraryValue(name) * (isState.has(name) ? SMALL : 1);
}

/** The paper's values and its initial state, with a stand-in for each blank and a small one for each zero. */
export function typicalValues(model: Model): (name: string) => number {
  const start = initialState(model);
  const own = new Map([
    ...model.parameters.map(({ name, value }) => [name, value] as const),
    ...model.states.map((name, i) => [name, start[i]] as const),
  ]);
  const arbitrary = arbitraryValues(model);
  return (name) => own.get(name) || arbitrary(name) * (own.get(name) === 0 ? SMALL : 1);
}
