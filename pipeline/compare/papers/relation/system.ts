/** A model as the search for a relation sees it, and the effort that the search may spend. */

import type { Expr } from "../../../algebra/expr.ts";
import type { Expander } from "../../../algebra/terms/expander.ts";
import { type Factor, type Term, termsToExpr } from "../../../algebra/terms/terms.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { type DerivedModel, derivedPart } from "../../../network/derived-model.ts";
import { transfersOf } from "../../../network/flows/transfers.ts";

export interface ComparedSystem {
  model: DerivedModel;
  /** Those that the uncontrolled equations use, in the model's order. */
  parameters: string[];
  /** The position of each state. */
  index: ReadonlyMap<string, number>;
  /** Each state's rate, multiplied out. */
  terms: Term[][];
  expander: Expander;
}

/** For each state of the special model, the position of the general model's state that stands for it. */
export type StateMapping = readonly number[];

export const systemOf = derivedPart((model): ComparedSystem => {
  const { terms, expander } = transfersOf(model).equations;
  const used = new Set(terms.flatMap((row) => [...namesIn(termsToExpr(row))]));
  const parameters = model.parameters.map(({ name }) => name).filter((name) => used.has(name));
  return { model, parameters, index: new Map(model.states.map((state, i) => [state, i])), terms, expander };
});

/** The state of which a factor is a power, as in `I`, `I^2` and `I^q`. */
export function stateOf({ base }: Factor, states: { has(name: string): boolean }): string | undefined {
  const root: Expr = base.kind === "pow" ? base.base : base;
  return root.kind === "name" && states.has(root.name) ? root.name : undefined;
}

/** Steps that are left. It counts steps and not seconds, so that every machine gives the same answer. */
export interface SearchBudget {
  left: number;
  /** Whether any part of the search was left undone. */
  cutShort: boolean;
}

export function spend(effort: SearchBudget, steps = 1): boolean {
  effort.left -= steps;
  if (effort.left < 0) effort.cutShort = true;
  return effort.left >= 0;
}
