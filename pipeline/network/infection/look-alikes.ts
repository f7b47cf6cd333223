/** Groups that grow as an infection does and are none: stiflers, predators, awareness and hosts. */

import { ROUNDING_SHARE } from "../../algebra/identity.ts";
import { factorsKey, type Term } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { Transfer } from "../flows/pairing.ts";
import type { Transfers } from "../flows/transfers.ts";
import { activeGains, effectOn, type Group, type GrowthContext } from "./groups.ts";

/** A group that starts at least this many times as large as another is the established one. */
export const ESTABLISHED = 3;

export const groupsOverlap = (a: Group, b: Group): boolean => a.members.some((i) => b.members.includes(i));
export const startingSize = ({ start }: GrowthContext, { members }: Group): number =>
  members.reduce((all, i) => all + start[i], 0);
const donorsOf = ({ gains }: Group): number[] => gains.flatMap(({ donor }) => donor ?? []);

/** Each rule says whether a group is something else than an infection, given another that grows in the same way. */
const RULES = [isDownstream, isOtherSpecies, isProtectedClass, isHostPopulation];

export function infectionsAmong(read: GrowthContext, groups: Group[]): Group[] {
  return RULES.reduce((left, rule) => {
    const kept = left.filter((group) => !left.some((other) => other !== group && rule(read, group, other)));
    return kept.length > 0 ? kept : left;
  }, groups);
}

/**
 * A group that only gains from another contagion is downstream of it. Where each gains from the other, the hosts are
 * the ones with births, or else the more numerous.
 */
function isDownstream(read: GrowthContext, group: Group, other: Group): boolean {
  const feedsOn = (a: Group, b: Group): boolean =>
    !groupsOverlap(a, b) &&
    activeGains(read, a.gains, b.members).every(({ oneForOne }) => a.growth === "transfer" && !oneForOne);
  if (!feedsOn(group, other)) return false;
  if (!feedsOn(other, group)) return true;
  const [own, others] = [group, other].map(({ gains }) => +gains.some(({ donor }) => donor === null));
  return own === others ? startingSize(read, group) > startingSize(read, other) : own > others;
}

/** The hosts' total, in a denominator or in their crowding, counts the infected and leaves a predator out. */
function isOtherSpecies({ equations }: GrowthContext, group: Group, other: Group): boolean {
  const { states, terms, driversOf } = equations;
  const totalsOf = (host: number): number[][] => {
    const losses = terms[host].filter((term) => term.weight < 0 && driversOf(term).includes(host));
    const crowding = losses
      .filter(({ kernel }) => factorsKey(kernel) === `${states[host]}^2`)
      .map(({ constants }) =>
        losses.filter((loss) => factorsKey(loss.constants) === factorsKey(constants)).flatMap(driversOf),
      );
    const divisors = terms[host].flatMap(({ kernel }) => kernel.filter(({ power }) => power < 0));
    const sums = divisors.map(({ base }) => [...namesIn(base)].map((name) => states.indexOf(name)));
    return [...crowding, ...sums.filter((members) => members.includes(host) && !members.includes(-1))];
  };
  const totals = donorsOf(group)
    .filter((donor) => donorsOf(other).includes(donor))
    .flatMap(totalsOf);
  const isCounted = ({ members }: Group): boolean => totals.some((total) => members.some((i) => total.includes(i)));
  return isCounted(other) && !isCounted(group);
}

/** The coefficient of a flow's leading kernel at the paper's values. */
const sizeOf = ({ equations }: Transfers, terms: readonly Term[]): number =>
  equations.coefficient(terms.filter(({ kernel }) => factorsKey(kernel) === factorsKey(terms[0].kernel)));

/** The flows out of a state that it alone drives. */
const exitsOf = ({ equations, transfers }: Transfers, state: number): Transfer[] =>
  transfers.filter(({ from, terms }) => from === state && `${equations.driversOf(terms[0])}` === `${state}`);

/** Whether a group's members die no faster than those it recruits, and leave it only to rejoin them. */
function isHarmless(read: Transfers, group: Group): boolean {
  const hosts = donorsOf(group);
  const deaths = (state: number): number =>
    exitsOf(read, state).reduce((all, { to, terms }) => all + (to === null ? sizeOf(read, terms) : 0), 0);
  return group.members.every(
    (state) =>
      exitsOf(read, state).every(({ to }) => to === null || hosts.includes(to) || group.members.includes(to)) &&
      hosts.some((host) => !(deaths(state) > deaths(host) * (1 + ROUNDING_SHARE))),
  );
}

/**
 * Whether the equations leave open that a strain is no disease: it is harmless, as awareness is, or it has no death
 * rate in common with its hosts and never rejoins them, as a predator does.
 */
export function mayBeNoDisease(read: Transfers, group: Group): boolean {
  const exits = (states: number[]): Transfer[] => states.flatMap((state) => exitsOf(read, state));
  const rateOf = ({ terms }: Transfer): string => factorsKey(terms[0].constants);
  const ofHosts = exits(donorsOf(group)).map(rateOf);
  return (
    isHarmless(read, group) || exits(group.members).every((exit) => exit.to === null && !ofHosts.includes(rateOf(exit)))
  );
}

/**
 * Awareness shields from the other contagion and does its carriers no harm. So does a mild strain that is open to
 * superinfection, and the equations cannot tell the two apart; the default goes by which the paper starts as common.
 */
function isProtectedClass(read: GrowthContext, group: Group, other: Group): boolean {
  const [hosts, exposed] = [donorsOf(group), donorsOf(other)];
  if (groupsOverlap(group, other) || hosts.some((i) => other.members.includes(i))) return false;
  const risk = (state: number): number =>
    other.gains.reduce((all, { donor, terms }) => all + (donor === state ? sizeOf(read, terms) : 0), 0);
  const isShielded = (state: number): boolean =>
    exposed.includes(state) && hosts.some((host) => exposed.includes(host) && !(risk(state) >= risk(host)));
  const isEstablished = startingSize(read, group) >= ESTABLISHED * startingSize(read, other);
  return isEstablished && isHarmless(read, group) && group.members.some(isShielded);
}

/** Of two groups that each persist alone, the host is the one that the other harms without being harmed. */
function isHostPopulation(read: GrowthContext, group: Group, other: Group): boolean {
  return (
    group.growth === "alone" &&
    effectOn(read, group.members, other.members) < 0 &&
    effectOn(read, other.members, group.members) === 0
  );
}
