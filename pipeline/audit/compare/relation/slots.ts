/**
 * A slot is the part of one equation that is proportional to one set of states, such as the `S*I` terms of dE/dt.
 * Changing parameters changes a slot's value or empties it, but makes no new slot. That is what prunes the search.
 */
import { namesIn } from "../../../algebra/tree.ts";
import { type Factor, factorsKey, groupedBy, type Term, termsToExpr } from "../../../analysis/flows/terms.ts";
import { type Point, randomPoint, valueAt } from "./probe.ts";
import { type System, stateOf } from "./system.ts";

export interface Slot {
  equation: number;
  support: number[];
  /** The equation and the support, each state once. */
  states: number[];
  /** The weight of each distinct product of constants and further factors; the key of a bare number is empty. */
  weights: Map<string, number>;
  /** The slot without its powers of states, at random parameters and with all states equal. */
  value: number;
  /** The forms of its terms. */
  forms: string[];
  /** The forms that its terms can take under some choice of parameters. */
  possibleForms: string[];
}

/** With all states equal, a slot's value does not depend on which state is which. */
const COMMON_STATE = 0.3719;

const headOf = ({ base }: Factor): string => (base.kind === "call" ? base.fn : "sum");

function slotOf(equation: number, support: number[], terms: Term[], system: System, point: Point): Slot {
  const { index } = system;
  const isPlain = ({ base }: Factor): boolean => base.kind === "name" && index.has(base.name);
  const shapes = (term: Term): Factor[] => term.kernel.filter((factor) => stateOf(factor, index) === undefined);
  const stripped = terms.map((term) => ({ ...term, kernel: term.kernel.filter((factor) => !isPlain(factor)) }));
  const weights = new Map<string, number>();
  for (const { weight, constants, kernel } of stripped) {
    const key = factorsKey([...constants, ...kernel]);
    weights.set(key, (weights.get(key) ?? 0) + weight);
  }
  const heads = (term: Term): string[] =>
    shapes(term)
      .filter(({ base }) => base.kind !== "pow")
      .map(headOf);
  const forms = terms.flatMap((term) => (shapes(term).length === 0 ? ["plain"] : heads(term)));
  const hasParameter = ({ base }: Factor): boolean =>
    [...namesIn(base)].some((name) => !index.has(name) && name !== "t");
  const possible = terms.flatMap((term) => [
    ...(shapes(term).every(hasParameter) ? ["plain"] : []),
    ...shapes(term).map(headOf),
  ]);
  return {
    equation,
    support,
    states: [...new Set([equation, ...support])],
    weights,
    value: valueAt(termsToExpr(stripped), point),
    forms: [...new Set(forms)],
    possibleForms: [...new Set(possible)],
  };
}

const known = new WeakMap<System, Slot[]>();

export function slotsOf(system: System): Slot[] {
  const held = known.get(system);
  if (held) return held;
  const { index } = system;
  const parameter = randomPoint(1, 0.3);
  const point: Point = (name) => (index.has(name) ? COMMON_STATE : parameter(name));
  const supportOf = ({ kernel }: Term): number[] =>
    [...new Set(kernel.flatMap((factor) => index.get(stateOf(factor, index) ?? "") ?? []))].sort((a, b) => a - b);
  const slots = system.terms.flatMap((terms, equation) =>
    [...groupedBy(terms, (term) => supportOf(term).join()).values()].map((group) =>
      slotOf(equation, supportOf(group[0]), group, system, point),
    ),
  );
  known.set(system, slots);
  return slots;
}
