/** A model as the search for a relation sees it, and the effort that the search may spend. */

import type { Expr } from "../../../algebra/expr.ts";
import { createExpander, type Expander } from "../../../algebra/terms/expander.ts";
import type { Factor, Term } from "../../../algebra/terms/terms.ts";
import { namesIn } from "../../../algebra/tree.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";

export interface System {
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

const systems = new WeakMap<DerivedModel, System>();

export function systemOf(model: DerivedModel): System {
  let system = systems.get(model);
  if (!system) {
    const expander = createExpander(new Set([...model.states, "t"]));
    const used = new Set(model.rates.flatMap((rate) => [...namesIn(rate)]));
    const parameters = model.parameters.map(({ name }) => name).filter((name) => used.has(name));
    const index = new Map(model.states.map((state, i) => [state, i]));
    system = { model, parameters, index, terms: model.rates.map(expander.expand), expander };
    systems.set(model, system);
  }
  return system;
}

/** The state of which a factor is a power, as in `I`, `I^2` and `I^q`. */
export function stateOf({ base }: Factor, states: { has(name: string): boolean }): string | undefined {
  const root: Expr = base.kind === "pow" ? base.base : base;
  return root.kind === "name" && states.has(root.name) ? root.name : undefined;
}

/** Steps that are left. It counts steps and not seconds, so that every machine gives the same answer. */
export interface Effort {
  left: number;
  /** Whether any part of the search was left undone. */
  cutShort: boolean;
}

export function spend(effort: Effort, steps = 1): boolean {
  effort.left -= steps;
  if (effort.left < 0) effort.cutShort = true;
  return effort.left >= 0;
}
