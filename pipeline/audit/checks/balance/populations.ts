/** Which states count the same people. Vectors, pathogen pools and counters are populations of their own. */

import type { Expr } from "../../../algebra/expr.ts";
import { inline } from "../../../model/values.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import type { Ledger } from "./ledger.ts";
import { isRecovered } from "./words.ts";

export interface Populations {
  /** The states joined to this one by transfers or by a total such as `N = S + I + R`, in state order. */
  of(state: string): string[];
  /** Whether people can pass from one state to the other. */
  leadsTo(from: string, to: string): boolean;
}

function reached(start: string, links: Map<string, string[]>): Set<string> {
  const found = new Set([start]);
  for (const state of found) for (const next of links.get(state) ?? []) found.add(next);
  return found;
}

function summedStates(expr: Expr, states: readonly string[]): string[] {
  const names = expr.kind === "add" ? expr.terms.map((term) => (term.kind === "name" ? term.name : "")) : [];
  return names.every((name) => states.includes(name)) ? names : [];
}

export function populationsOf(model: DerivedModel, { transfers, unread }: Ledger): Populations {
  const onward = new Map<string, string[]>(model.states.map((state) => [state, []]));
  const joined = new Map<string, string[]>(model.states.map((state) => [state, []]));
  const join = (a: string, b: string): void => {
    joined.get(a)?.push(b);
    joined.get(b)?.push(a);
  };
  for (const { from, to } of transfers) {
    onward.get(from)?.push(to);
    // A count of deaths may gather them from hosts and vectors alike.
    if (!unread.has(to) || isRecovered(model, to) || joined.get(to)?.length === 0) join(from, to);
  }
  for (const [name, expr] of model.definitions) {
    const total = /^N|^n$|total|population/.test(name) ? summedStates(inline(model, expr), model.states) : [];
    for (const state of total.slice(1)) join(total[0], state);
  }

  const members = new Map<string, string[]>();
  for (const state of model.states) {
    if (members.has(state)) continue;
    const found = reached(state, joined);
    const population = model.states.filter((other) => found.has(other));
    for (const member of population) members.set(member, population);
  }
  const downstream = new Map<string, Set<string>>();
  return {
    of: (state) => members.get(state) ?? [state],
    leadsTo(from, to) {
      if (!downstream.has(from)) downstream.set(from, reached(from, onward));
      return downstream.get(from)?.has(to) ?? false;
    },
  };
}
