/**
 * A slot is the part of one equation that is proportional to one set of states, such as the `S*I` terms of dE/dt.
 * Changing parameters changes a slot's value or empties it, but makes no new slot. That is what prunes the search.
 */

import { groupedBy } from "../../../algebra/maps.ts";
import { type Factor, factorsKey, type Term, termsToExpr } from "../../../algebra/terms/terms.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { derivedPart } from "../../../network/derived-model.ts";
import { type ProbePoint, randomPoint, valueAt } from "./probe.ts";
import { type ComparedSystem, stateOf, systemOf } from "./system.ts";

/** A sum or a call in a kernel, such as `1 + a*I`. */
export interface KernelShape {
  head: string;
  stateCount: number;
  /** Whether it holds a parameter, and so can lose states or stop varying. */
  adjustable: boolean;
}

export interface Slot {
  equation: number;
  support: number[];
  /** The equation and the support, each state once. */
  states: number[];
  /** The weight of each distinct product of constants and further factors; the key of a bare number is empty. */
  weights: Map<string, number>;
  /** The slot without its powers of states, at random parameters and with all states equal. */
  value: number;
  /** For each term, its factors that are not powers of a state. */
  shapes: KernelShape[][];
}

/** With all states equal, a slot's value does not depend on which state is which. */
const COMMON_STATE = 0.3719;

function shapeOf({ base }: Factor, index: ComparedSystem["index"]): KernelShape {
  const names = [...namesIn(base)].filter((name) => name !== "t");
  const stateCount = names.filter((name) => index.has(name)).length;
  const root = base.kind === "pow" ? base.base : base;
  return { head: root.kind === "call" ? root.fn : "sum", stateCount, adjustable: names.length > stateCount };
}

function slotOf(equation: number, support: number[], terms: Term[], system: ComparedSystem, point: ProbePoint): Slot {
  const { index } = system;
  const isPlain = ({ base }: Factor): boolean => base.kind === "name" && index.has(base.name);
  const stripped = terms.map((term) => ({ ...term, kernel: term.kernel.filter((factor) => !isPlain(factor)) }));
  const weights = new Map<string, number>();
  for (const { weight, constants, kernel } of stripped) {
    const key = factorsKey([...constants, ...kernel]);
    weights.set(key, (weights.get(key) ?? 0) + weight);
  }
  return {
    equation,
    support,
    states: [...new Set([equation, ...support])],
    weights,
    value: valueAt(termsToExpr(stripped), point),
    shapes: terms.map(({ kernel }) =>
      kernel.filter((factor) => !stateOf(factor, index)).map((factor) => shapeOf(factor, index)),
    ),
  };
}

export const coefficientSlots = derivedPart((model): Slot[] => {
  const system = systemOf(model);
  const { index } = system;
  const parameter = randomPoint(1, 0.3);
  const point: ProbePoint = (name) => (index.has(name) ? COMMON_STATE : parameter(name));
  const supportOf = ({ kernel }: Term): number[] =>
    [...new Set(kernel.flatMap((factor) => index.get(stateOf(factor, index) ?? "") ?? []))].sort((a, b) => a - b);
  return system.terms.flatMap((terms, equation) =>
    [...groupedBy(terms, (term) => supportOf(term).join()).values()].map((group) =>
      slotOf(equation, supportOf(group[0]), group, system, point),
    ),
  );
});
