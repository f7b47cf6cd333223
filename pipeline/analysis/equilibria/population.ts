/** The initial population with the infection taken out: everyone goes back to the susceptible class they came from. */

import { evaluate } from "../../algebra/evaluate.ts";
import { add, div, type Expr, factorsOf, mul, num, sum, sym, ZERO } from "../../algebra/expr.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { stronglyConnected } from "../../numerics/eigen.ts";
import type { Gain } from "./gains.ts";
import type { Structure } from "./structure.ts";
import { sameSize } from "./terms.ts";

export interface Population {
  /** One for each state, over the parameters and the names of blank initial values. */
  start: Expr[];
  /** The susceptible classes that receive everyone else. */
  homes: number[];
  /** For each state, those from which individuals move into it. */
  donors: number[][];
  /** Accumulators that hold people, as R does in a closed SIR model, and do not just count them. */
  removed: number[];
  /** Parameters that stand for the size of a population, so that its total follows them. */
  sizes: string[];
}

/** The name that stands for a blank initial value. No declared name has a dot. */
export const initialName = (state: string): string => `initial.${state}`;

/** `lookUp` gives the parameters and the blank initial values, and 1 for every state. */
export function populationOf(model: DerivedModel, structure: Structure, lookUp: (name: string) => number): Population {
  const { infected, susceptible, core } = structure;
  const given = model.states.map((name, i) => model.initial[0]?.values[i] ?? sym(initialName(name)));
  const initial = given.map((e) => evaluate(e, lookUp));
  const removed = removedClasses(structure);
  const holdsPeople = new Set([...core, ...removed]);
  const next = model.states.map(() => new Set<number>());
  for (const gain of structure.gains) {
    if (holdsPeople.has(gain.term.state) && movesIndividuals(structure, gain, lookUp))
      next[gain.donor].add(gain.term.state);
  }
  const donors = next.map((): number[] => []);
  for (const [from, targets] of next.entries()) for (const to of targets) donors[to].push(from);
  const downstream = (from: readonly number[], through = (_: number): boolean => true): Set<number> => {
    const reached = new Set(from);
    for (const i of reached) for (const j of next[i]) if (through(j)) reached.add(j);
    return reached;
  };

  const reach = new Map(susceptible.map((i) => [i, downstream([i])]));
  const leadsTo = (from: number, to: number): boolean => reach.get(from)?.has(to) ?? false;
  // The recovered of a model with reinfection are susceptible too, but only by way of an infection.
  const isAftermath = (i: number): boolean =>
    susceptible.some(
      (j) =>
        j !== i &&
        leadsTo(j, i) &&
        (!leadsTo(i, j) || initial[i] === 0) &&
        initial[j] > initial[i] &&
        !downstream([j], (k) => !infected.includes(k)).has(i),
    );
  const afterInfection = downstream(infected);
  const homes = susceptible.filter((i) => !afterInfection.has(i) || !isAftermath(i));

  const start = [...given];
  const received = new Map(homes.map((home) => [home, [given[home]]]));
  for (const i of model.states.keys()) {
    if (homes.includes(i)) continue;
    const origins = homes.filter((home) => leadsTo(home, i));
    if (origins.length > 0 || afterInfection.has(i) || !holdsPeople.has(i)) start[i] = ZERO;
    if (initial[i] === 0 && given[i].kind === "num") continue;
    const all = sum(origins.map((home) => given[home]));
    const equalShares = origins.length === 1 || origins.every((home) => initial[home] === 0);
    for (const home of origins) {
      const share = equalShares ? div(given[i], num(origins.length)) : mul(given[i], div(given[home], all));
      received.get(home)?.push(share);
    }
  }
  for (const [home, parts] of received) start[home] = add(...parts);

  const sizes: string[] = [];
  const groups = stronglyConnected(homes.length, (a, b) =>
    [...(reach.get(homes[a]) ?? [])].some((i) => leadsTo(homes[b], i)),
  ).map((group) => group.map((k) => homes[k]));
  for (const group of groups) {
    const total = sum(group.map((home) => start[home]));
    const size = sizeParameter(model, structure, total, group, groups.length === 1);
    if (size === undefined) continue;
    sizes.push(size);
    for (const home of group) start[home] = group.length === 1 ? sym(size) : mul(sym(size), div(start[home], total));
  }
  return { start, homes, donors, removed, sizes };
}

/** A predator's gain from its prey moves nobody from one class to another, and nor does a cell's burst of virus. */
function movesIndividuals(
  { infected, ignored, terms }: Structure,
  { donor, term }: Gain,
  lookUp: (name: string) => number,
): boolean {
  const isPredator =
    ignored.some(({ members }) => members.includes(term.state)) ||
    (term.needs.includes(term.state) && !infected.includes(term.state) && infected.includes(donor));
  if (donor < 0 || isPredator) return false;
  if (term.drivers.length > 1) return true;
  const losses = terms[donor].filter((loss) => loss.shape === term.shape && loss.coefficient < 0);
  const lost = -losses.reduce((all, loss) => all + evaluate(loss.expr, lookUp), 0);
  const gained = evaluate(term.expr, lookUp);
  return !(gained > lost) || sameSize(gained, lost);
}

/**
 * The parameter that a population's initial total equals: `N_h` for `S_h`, or in a model of one population one that
 * divides the incidence. While either is blank, only the name can tell.
 */
function sizeParameter(
  model: DerivedModel,
  structure: Structure,
  total: Expr,
  homes: number[],
  isOnlyPopulation: boolean,
): string | undefined {
  const values = new Map(model.parameters.map(({ name, value }) => [name, value]));
  if ([...namesIn(total)].some((name) => values.has(name))) return undefined;
  const size = evaluate(total, () => Number.NaN);
  const ownNames = homes.map((home) => `N${model.states[home].slice(1)}`);
  const own = [...ownNames, ...(isOnlyPopulation ? ["N"] : [])].find((name) => {
    const value = values.get(name);
    return value !== undefined && (Number.isNaN(value + size) || sameSize(value, size));
  });
  if (own !== undefined || !isOnlyPopulation || size === 1) return own;
  const divisors = structure.newInfections
    .flatMap((terms) => terms.flatMap((term) => factorsOf(term.expr)))
    .flatMap((factor) => (factor.kind === "pow" && factor.base.kind === "name" ? [factor.base.name] : []));
  return divisors.find((name) => sameSize(values.get(name) ?? Number.NaN, size));
}

/** An accumulator holds people if all that it gains is lost by another state and gained by no third. */
function removedClasses({ gains, core, terms }: Structure): number[] {
  const accepted = gains.filter((gain) => core.includes(gain.term.state));
  const isUnclaimed = ({ donor, term }: Gain): boolean => {
    if (donor < 0) return false;
    const rivals = accepted.filter((gain) => gain.donor === donor && gain.term.shape === term.shape);
    const losses = terms[donor].filter((loss) => loss.shape === term.shape && loss.coefficient < 0);
    const lost = -losses.reduce((all, loss) => all + loss.coefficient, 0);
    const gained = [...new Set([term.state, ...rivals.map((gain) => gain.term.state)])]
      .flatMap((state) => terms[state].filter((other) => other.shape === term.shape))
      .reduce((all, other) => all + other.coefficient, 0);
    const isCopy = rivals.some((gain) => sameSize(gain.term.coefficient, term.coefficient));
    return sameSize(gained, lost) || (gained < lost && !isCopy);
  };
  return [...terms.keys()].filter((state) => {
    const own = gains.filter((gain) => gain.term.state === state);
    if (core.includes(state) || own.length === 0 || !own.every(isUnclaimed)) return false;
    accepted.push(...own);
    return true;
  });
}
