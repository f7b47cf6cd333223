/** Which populations are the hosts, whose cases are counted, and which only carry the disease between them. */

import { agree } from "../algebra/identity.ts";
import { factorsKey, type Term } from "../algebra/terms/terms.ts";
import { reachedFrom } from "./equations.ts";
import type { Network } from "./network.ts";

/** A mosquito lives weeks and its host years, while two groups of one species differ by far less than this factor. */
const OUTLIVES = 3;

/** The least rate per head at which individuals leave a class of the population; NaN where a value is blank. */
function slowestRate({ transfers, equations, susceptible }: Network, members: readonly number[]): number {
  const leaving = (state: number): number =>
    transfers
      .filter(({ from, terms }) => from === state && factorsKey(terms[0].kernel) === equations.states[state])
      .reduce((all, { terms }) => all + Math.abs(equations.coefficient(terms)), 0);
  // Births that replace the dead hide a susceptible class's own deaths.
  return Math.min(...members.map((i) => (susceptible.includes(i) && leaving(i) === 0 ? Infinity : leaving(i))));
}

/**
 * The states of every population that catches the disease from a host and not from its own members. Where two infect
 * only each other, the host is by far the longer lived; failing that, the one with more classes, or else the first.
 * Populations that live equally long are one species, as the sexes are, and neither is a vector.
 */
export function vectorStates(network: Network): number[] {
  const { populations, split, equations, infected } = network;
  const newTerms = (members: number[]) => split.terms.filter(({ state, isNew }) => isNew && members.includes(state));
  const caught = populations.filter(({ members }) =>
    newTerms(members).some(({ term }) => equations.driversOf(term).length > 1),
  );
  const driversInto = (terms: Term[]): number[][] => terms.filter(({ weight }) => weight > 0).map(equations.driversOf);
  // A pathogen in the environment is not caught by contact, and passes on the cases that shed it.
  const isPool = (i: number): boolean => infected.includes(i) && !caught.some(({ members }) => members.includes(i));
  const behind = (states: number[]): number[] => [
    ...reachedFrom(states, (i) => (isPool(i) ? driversInto(equations.terms[i]).flat() : [])),
  ];
  const groups = caught.map(({ members }) => {
    const drivers = driversInto(newTerms(members).map(({ term }) => term));
    const isOwnCase = (i: number): boolean => members.includes(i) && infected.includes(i);
    // Vertical transmission has one driver, and is no contact.
    const infectsItself = drivers.some((states) => states.length > 1 && behind(states).some(isOwnCase));
    return { members, sources: behind(drivers.flat()), infectsItself, rate: slowestRate(network, members) };
  });
  type Group = (typeof groups)[number];
  const longevity = (a: Group, b: Group): number => +(a.rate > OUTLIVES * b.rate) - +(b.rate > OUTLIVES * a.rate);
  const hosts = groups.filter(({ infectsItself }) => infectsItself);
  const vectors: number[] = [];
  const others = groups.filter((group) => !hosts.includes(group));
  for (const group of others.sort((a, b) => longevity(a, b) || b.members.length - a.members.length)) {
    const isAlike = (host: Group): boolean =>
      agree(host.rate, group.rate) && host.members.length === group.members.length;
    const isHostOf = (host: Group): boolean =>
      group.sources.some((i) => host.members.includes(i)) && !isAlike(host) && longevity(host, group) <= 0;
    if (hosts.some(isHostOf)) vectors.push(...group.members);
    else hosts.push(group);
  }
  return vectors;
}

/** The states that count the hosts, and those that count the vectors. Pools, counters and totals are in neither. */
export function headCounts(network: Network): Record<"hosts" | "vectors", number[]> {
  const { populations, susceptible, totals } = network;
  const vectors = vectorStates(network);
  const exposed = populations
    .flatMap(({ members }) => (members.some((i) => susceptible.includes(i)) ? members : []))
    .filter((i) => totals.every(({ state }) => state !== i));
  return { hosts: exposed.filter((i) => !vectors.includes(i)), vectors: exposed.filter((i) => vectors.includes(i)) };
}
