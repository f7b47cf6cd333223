/** Who passes individuals to whom, and which states only add others up. */
import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, sum } from "../../algebra/expr.ts";
import { agree, areIdentical } from "../../algebra/identity.ts";
import type { Model } from "../../model/types.ts";
import { initialState } from "../../model/values.ts";
import { sharedPart } from "../derived-model.ts";
import { type Equations, reachedFrom, readEquations } from "../equations.ts";
import { arbitraryValues } from "../typical-values.ts";
import { withBirthsApart } from "./births.ts";
import { pairTerms, type Transfer } from "./pairing.ts";

/** A state that stays the sum of others, as `N` does when it has an equation of its own. */
export interface Total {
  state: number;
  members: number[];
}

export interface Transfers {
  equations: Equations;
  transfers: Transfer[];
  totals: Total[];
}

/** Values printed to three digits, such as three shares of 0.333, miss a tie by this share. */
export const PRINTED_SHARE = 1e-3;

/** Papers often leave the first few infected out of a total, by up to this share. */
export const LEFT_OUT = 0.02;

export function readTransfers(model: Model, rates: readonly Expr[]): Transfers {
  const equations = readEquations(model, rates);
  const paired = pairTerms(equations);
  const totals = totalsAmong(model, equations, paired);
  const apart = totals.map(({ state }) => state);
  const transfers = withBirthsApart(apart.length > 0 ? pairTerms(equations, apart) : paired, equations);
  return { equations, transfers, totals };
}

/** Those of the rates as they stand, with no parameter taken as zero. */
export const transfersOf = sharedPart((model) => readTransfers(model, model.rates));

/** The groups of states that the transfers join, each in state order. */
export function joinedBy(transfers: readonly Transfer[], states: readonly number[]): number[][] {
  const links = new Map(states.map((state) => [state, new Set<number>()]));
  for (const { from, to } of transfers) {
    if (from === null || to === null || !links.has(from) || !links.has(to)) continue;
    links.get(from)?.add(to);
    links.get(to)?.add(from);
  }
  const groups: number[][] = [];
  for (const state of states) {
    if (groups.some((group) => group.includes(state))) continue;
    groups.push([...reachedFrom([state], (i) => links.get(i) ?? [])].sort((a, b) => a - b));
  }
  return groups;
}

function totalsAmong(model: Model, { states, rates, core, driversOf }: Equations, transfers: Transfer[]): Total[] {
  const [arbitrary, start] = [arbitraryValues(model), initialState(model)];
  const isTotal = (state: number, members: number[]): boolean => {
    const first = members.reduce((all, i) => all + start[i], 0);
    if (members.length < 2 || !(Number.isNaN(first + start[state]) || agree(first, start[state], LEFT_OUT)))
      return false;
    const size = members.reduce((all, i) => all + arbitrary(states[i]), 0);
    const point = (name: string): number => (name === states[state] ? size : arbitrary(name));
    const isConstant = evaluate(rates[state], point) === 0;
    if (isConstant && Number.isNaN(first + start[state])) return false;
    return areIdentical(rates[state], sum(members.map((i) => rates[i])), [point]);
  };
  const infects = ({ from, to, terms }: Transfer): boolean =>
    from !== null && to !== null && driversOf(terms[0]).length > 1;
  const exposed = new Set(transfers.filter(infects).flatMap(({ from, to }) => [from, to]));
  return [...states.keys()]
    .filter((state) => !exposed.has(state) && !(start[state] === 0))
    .flatMap((state) => {
      const others = [...states.keys()].filter((i) => i !== state);
      const candidates = [others, others.filter((i) => core.includes(i))].flatMap((some) => joinedBy(transfers, some));
      const members = candidates.find((group) => isTotal(state, group));
      return members ? [{ state, members }] : [];
    });
}
