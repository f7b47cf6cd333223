/** Which states count the same individuals, and which of those populations keep their size. */

import { evaluate } from "../algebra/evaluate.ts";
import { type Expr, neg, num, ONE, sum, sym } from "../algebra/expr.ts";
import { agree, areIdentical } from "../algebra/identity.ts";
import type { Term } from "../algebra/terms/terms.ts";
import { namesIn, substitute } from "../algebra/tree.ts";
import type { Model } from "../model/types.ts";
import { initialState } from "../model/values.ts";
import { roundTo } from "../numerics/scalars.ts";
import type { Transfer } from "./flows/pairing.ts";
import { joinedBy, LEFT_OUT, type Transfers } from "./flows/transfers.ts";
import type { Infection } from "./infection/infection.ts";
import { arbitraryValues, typicalValues } from "./typical-values.ts";

/** Vectors, pathogen pools, predators and counters are populations of their own. */
export interface Population {
  members: number[];
  /** The sum of the members' rates. */
  balance: Term[];
}

/** A transfer between two classes of one population. */
export type Move = Transfer & { from: number; to: number };

/** A predator's gain from its prey moves nobody from one class to another. */
export function movesOf({ transfers, equations }: Transfers, { ignored, residents, infected }: Infection): Move[] {
  const isClassOfHosts = (members: number[]): boolean =>
    transfers.some(({ from, to }) => from !== null && to !== null && members.includes(from) && !members.includes(to));
  const predators = [...ignored, ...residents]
    .filter(
      ({ members, gains }) =>
        !gains.every(({ donor, oneForOne }) => donor === null || oneForOne) || !isClassOfHosts(members),
    )
    .flatMap(({ members }) => members.map((state) => ({ state, members })));
  const isPredation = ({ from, to, terms: [lead] }: Move): boolean =>
    !infected.includes(to) &&
    predators.some(
      ({ state, members }) =>
        state === to && !members.includes(from) && equations.driversOf(lead).some((i) => members.includes(i)),
    );
  return transfers
    .filter((each): each is Move => each.from !== null && each.to !== null)
    .filter((move) => !isPredation(move));
}

/** The accumulators that hold individuals, as R does in a closed SIR model, and do not just count them. */
export function removedClasses({ equations, transfers }: Transfers): number[] {
  return [...equations.states.keys()].filter((state) => {
    const gains = transfers.filter(({ to }) => to === state);
    return !equations.core.includes(state) && gains.length > 0 && gains.every(({ from }) => from !== null);
  });
}

export function populationsOf(read: Transfers, moves: readonly Move[]): Population[] {
  const { equations, totals } = read;
  const { states, core, rates, expander } = equations;
  const groups = joinedBy(moves, core);
  // A count of deaths may gather them from hosts and vectors alike, and then belongs to neither.
  const removed = removedClasses(read);
  for (let count = -1; count !== groups.flat().length; ) {
    count = groups.flat().length;
    for (const state of removed.filter((i) => !groups.flat().includes(i))) {
      const sources = moves.filter(({ to }) => to === state).map(({ from }) => from);
      groups.find((group) => sources.every((from) => group.includes(from)))?.push(state);
    }
  }
  const sums = new Map(totals.map(({ state, members }) => [states[state], sum(members.map((i) => sym(states[i])))]));
  const alone = [...states.keys()].filter((i) => !groups.flat().includes(i)).map((i) => [i]);
  return [...groups, ...alone].map((members) => ({
    members: members.sort((a, b) => a - b),
    balance: expander.expand(substitute(sum(members.map((i) => rates[i])), sums)),
  }));
}

export interface ClosedPopulation {
  members: number[];
  /** The one size that it keeps, as with births `mu*N`: a parameter or a number. Without it, it keeps any size. */
  size?: Expr;
}

/** The populations whose size never changes from the paper's start. `tied` gives the parameters that follow others. */
export function closedAmong(
  model: Model,
  read: Transfers,
  populations: readonly Population[],
  tied: ReadonlyMap<string, Expr>,
): ClosedPopulation[] {
  const { states, rates, core } = read.equations;
  const [arbitrary, typical, start] = [arbitraryValues(model), typicalValues(model), initialState(model)];
  const keeps = (members: number[], size: Expr): boolean => {
    const factor = evaluate(size, arbitrary) / members.reduce((all, i) => all + arbitrary(states[i]), 0);
    const total = read.totals.find((each) => each.members.every((i) => members.includes(i)));
    const point = (name: string): number => {
      const i = states.indexOf(name);
      if (i === total?.state) return total.members.reduce((all, j) => all + point(states[j]), 0);
      return tied.has(name)
        ? evaluate(tied.get(name) as Expr, point)
        : arbitrary(name) * (members.includes(i) ? factor : 1);
    };
    const [first, ...others] = members.map((i) => rates[i]);
    return areIdentical(neg(first), sum(others), [point]);
  };
  const asClosed = (members: number[]): ClosedPopulation[] => {
    if (members.length < 2) return [];
    if (keeps(members, num(Math.E))) return [{ members }];
    const first = members.reduce((all, i) => all + start[i], 0);
    const named = model.parameters.filter(({ name }) => members.some((i) => namesIn(rates[i]).has(name)));
    const startsAt = (size: Expr): boolean =>
      Number.isNaN(first) ||
      named.some(({ name, value }) => namesIn(size).has(name) && Number.isNaN(value)) ||
      agree(evaluate(size, typical), first, LEFT_OUT);
    const round = Number.isNaN(first) ? [] : [num(10 ** Math.round(Math.log10(first))), num(roundTo(first, 12))];
    const size = [ONE, ...named.map(({ name }) => sym(name)), ...round].find(
      (each) => startsAt(each) && keeps(members, each),
    );
    return size ? [{ members, size }] : [];
  };
  // Births may make up for deaths that an accumulator counts.
  return populations.flatMap(({ members }) => {
    const living = members.filter((i) => core.includes(i));
    const whole = asClosed(members);
    return whole.length > 0 || living.length === members.length ? whole : asClosed(living);
  });
}
