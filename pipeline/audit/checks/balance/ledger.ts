/** A system's flows as a ledger: transfers between states, and the gains and losses that have no other end. */

import { evaluate } from "../../../algebra/evaluate.ts";
import { expandTerms } from "../../../algebra/expand.ts";
import { type Expr, factorsOf, splitSign, sum } from "../../../algebra/expr.ts";
import { groupedBy } from "../../../algebra/maps.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { withConstantControls } from "../../../network/controlled.ts";
import { type Flow, flowsOf } from "../../../network/flows/flows.ts";
import { seededRandom } from "../../../numerics/random.ts";
import type { CheckedSystem } from "../system.ts";

/** The part of a state's unmatched gains, or losses, that one set of states drives. */
export interface Entry {
  state: string;
  rate: Expr;
  /** The signed terms of `rate`. */
  terms: Expr[];
  /** The states in the numerator. */
  drivers: string[];
  /** The parameters and controls in the rate. */
  constants: string[];
  /** The rate at a random point: NaN where a parameter is blank. */
  size: number;
}

export interface Ledger {
  transfers: (Flow & { from: string; to: string })[];
  gains: Entry[];
  losses: Entry[];
  /** States that no equation reads, such as a count of cases. */
  unread: Set<string>;
  /** The value at the random point at which entries are sized. */
  sizeOf(expr: Expr): number;
}

const SEED = 3;

export function ledgerOf({ model, rates, values, controls }: CheckedSystem): Ledger {
  const read = new Set(rates.flatMap((rate) => [...namesIn(rate)]));
  const unread = new Set(model.states.filter((state) => !read.has(state)));
  const flows = flowsOf(controls.length > 0 ? withConstantControls(model) : model);
  const random = seededRandom(SEED);
  const point = new Map([...values, ...[...model.states, "t"].map((name) => [name, (1 + random()) / 2] as const)]);
  for (const { name, min, max } of controls) point.set(name, min + (max - min) * (0.25 + random() / 2));
  const sizeOf = (expr: Expr): number => evaluate(expr, (name) => point.get(name) ?? Number.NaN);
  const states = new Set(model.states);
  const together = (side: "from" | "to"): Entry[] =>
    model.states.flatMap((state) => {
      const open = flows.filter((flow) => flow[side] === state && flow[side === "from" ? "to" : "from"] === null);
      return entries(state, sum(open.map(({ rate }) => rate)), states, sizeOf);
    });
  return {
    transfers: flows.flatMap(({ from, to, ...flow }) => (from !== null && to !== null ? [{ ...flow, from, to }] : [])),
    gains: together("to"),
    losses: together("from"),
    unread,
    sizeOf,
  };
}

/** The states that a term grows with. */
function driversOf(term: Expr, states: ReadonlySet<string>): string[] {
  const above = factorsOf(term).filter((factor) => factor.kind !== "pow" || splitSign(factor.exponent).sign > 0);
  return [...new Set(above.flatMap((factor) => [...namesIn(factor)]))].filter((name) => states.has(name)).sort();
}

function entries(state: string, rate: Expr, states: ReadonlySet<string>, sizeOf: Ledger["sizeOf"]): Entry[] {
  const groups = groupedBy(expandTerms(rate), (term) => driversOf(term, states).join(" "));
  return [...groups.values()].map((terms) => {
    const part = sum(terms);
    const constants = [...namesIn(part)].filter((name) => !states.has(name) && name !== "t");
    return { state, rate: part, terms, drivers: driversOf(terms[0], states), constants, size: sizeOf(part) };
  });
}
