/** Seeded points on the faces of the state space, at which a state might be driven below zero. */
import { namesIn } from "../algebra/tree.ts";
import type { Control } from "../model/types.ts";
import { initialState } from "../model/values.ts";
import { seededRandom } from "../numerics/random.ts";
import { roundTo } from "../numerics/scalars.ts";
import type { DerivedModel } from "./derived-model.ts";
import { kinshipsOf, wholesOf } from "./kinship.ts";
import { DEFAULT_SPAN, type FreePoint, logBetween, SAMPLE_DIGITS } from "./sampling.ts";
import { sumOver } from "./state-space.ts";

/** The random points of a boundary, and the share of the states that each leaves empty. */
const BOUNDARY = { count: 40, empty: 0.3 };

/**
 * Points at which the state `empty` is zero and each control is at a bound: the paper's start, everyone in one class,
 * and then random ones. No population is larger than at the start, since a model in proportions, or with a class left
 * out, means nothing beyond that.
 */
export function* boundaryPoints(
  model: DerivedModel,
  empty: number,
  controls: readonly Control[],
  span = DEFAULT_SPAN,
): Generator<FreePoint> {
  const [random, wholes, kin] = [seededRandom(1), wholesOf(model), kinshipsOf(model)];
  const start = initialState(model).map((value) => value || 0);
  const classes = [...start.keys()].filter((i) => !wholes.includes(i));
  const everyone = sumOver(start, classes) || 1;
  const sizes = start.map(
    (_, i) =>
      sumOver(
        start,
        kin.of(i).filter((j) => classes.includes(j)),
      ) || everyone,
  );
  const used = classes.filter((i) => i !== empty && namesIn(model.rates[empty]).has(model.states[i]));
  const pointOf = (size: (i: number) => number, atMost: () => boolean, time = 0): FreePoint =>
    new Map([
      ...(model.parameters.some(({ name }) => name === "t") ? [] : [["t", time] as const]),
      ...model.states.map((name, i) => [name, wholes.includes(i) ? start[i] || 1 : i === empty ? 0 : size(i)] as const),
      ...controls.map(({ name, min, max }) => [name, atMost() ? max : min] as const),
    ]);
  const crowded = used.slice(0, BOUNDARY.count).map((full) => (i: number) => (i === full ? roundTo(sizes[i], 12) : 0));
  for (const size of [(i: number) => start[i], ...crowded]) {
    for (const atMost of controls.length > 0 ? [true, false] : [true]) yield pointOf(size, () => atMost);
  }
  const drawn = (i: number): number =>
    used.includes(i) && random() > BOUNDARY.empty
      ? roundTo((sizes[i] * logBetween(random, 1e-4, 0.9)) / used.length, SAMPLE_DIGITS)
      : 0;
  for (let k = 0; k < BOUNDARY.count; k++) {
    yield pointOf(drawn, () => random() < 0.5, roundTo(span * random(), SAMPLE_DIGITS));
  }
}
