/** Which of the closed sets that can grow are infections, and which are hosts, predators or awareness. */

import { evaluate } from "../../algebra/evaluate.ts";
import { sum, ZERO } from "../../algebra/expr.ts";
import { agree, ROUNDING_SHARE, sidesAt } from "../../algebra/identity.ts";
import { factorsKey, type Term, termsToExpr } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { Transfer } from "../flows/pairing.ts";
import type { Transfers } from "../flows/transfers.ts";
import { arbitraryValue, arbitraryValues } from "../typical-values.ts";
import { type Closure, minimalClosedSets } from "./closed-sets.ts";
import { type Gain, termsOfGroup } from "./split.ts";

/**
 * How a group grows, surest sign of infection first.
 * - `transfer`: one for one from a class outside, by contact.
 * - `conversion`: faster where some state outside is larger, as a predator does.
 * - `alone`: without any state outside, as a logistic host does, and an infection whose susceptibles are left out.
 * - `births`: only in proportion to its size, which is never an infection.
 */
const GROWTHS = ["transfer", "conversion", "alone", "births"] as const;

/** A group that starts at least this many times as large as another is the established one. */
const ESTABLISHED = 3;

/** A closed set that can grow. */
export interface Group {
  members: number[];
  growth: (typeof GROWTHS)[number];
  gains: Gain[];
}

export interface Contagions {
  /** The infections. A strain that another one gives rise to comes after it. */
  strains: Group[];
  /** The groups that spread by contact or conversion and are taken for something else. */
  ignored: Group[];
}

export interface Evidence extends Transfers {
  closure: Closure;
  /** The first initial state; NaN for a blank. */
  start: Float64Array;
}

/** The gains of a set that vanish without its own members. */
function ownGains(read: Transfers, members: readonly number[]): Gain[] {
  const names = members.map((i) => read.equations.states[i]);
  const withoutThem = (name: string): number => (names.includes(name) ? 0 : arbitraryValue(name));
  const needsThem = ({ terms }: Gain): boolean => {
    const { left, size } = sidesAt(termsToExpr(terms), ZERO, withoutThem);
    return Number.isNaN(left) || agree(left, 0, ROUNDING_SHARE, size);
  };
  return termsOfGroup(read, members).gains.filter(needsThem);
}

/** The minimal closed sets that have a gain, while `absent` states are zero. */
export function growingGroups(read: Evidence, absent: readonly number[], within?: readonly number[]): Group[] {
  const present = read.equations.core.filter((i) => !absent.includes(i));
  return minimalClosedSets(
    read.closure,
    present,
    within?.filter((i) => present.includes(i)),
  ).flatMap((members) => {
    const gains = ownGains(read, members);
    return gains.length > 0
      ? [{ members, gains, growth: growthOf(read, members, active(read, gains, absent), absent) }]
      : [];
  });
}

const active = ({ equations }: Evidence, gains: readonly Gain[], absent: readonly number[]): Gain[] =>
  gains.filter(({ terms }) => !equations.needsOf(terms[0]).some((i) => absent.includes(i)));

function growthOf(read: Evidence, members: number[], gains: Gain[], absent: readonly number[]): Group["growth"] {
  if (gains.some(({ oneForOne }) => oneForOne)) return "transfer";
  if (gains.every(({ kind }) => kind === "linear")) return "births";
  const outside = read.equations.core.filter((i) => !members.includes(i) && !absent.includes(i));
  const feeds = gains.some(({ terms }) => read.equations.driversOf(terms[0]).some((i) => outside.includes(i)));
  return feeds || outside.some((i) => effectOn(read, members, [i]) > 0) ? "conversion" : "alone";
}

/** The sign of the change in a group's growth when other states double. */
function effectOn({ equations }: Evidence, members: readonly number[], others: readonly number[]): number {
  const { states, rates } = equations;
  const [growth, arbitrary] = [sum(members.map((i) => rates[i])), arbitraryValues(equations)];
  const doubled = new Set(others.map((i) => states[i]));
  if (![...doubled].some((name) => namesIn(growth).has(name))) return 0;
  const [before, after] = [1, 2].map((by) =>
    evaluate(growth, (name) => arbitrary(name) * (doubled.has(name) ? by : 1)),
  );
  return agree(before, after) ? 0 : Math.sign(after - before);
}

/** The `absent` states, and those that then only decay and are nobody's hosts, such as the pathogens that they shed. */
export function withTransients(read: Evidence, absent: readonly number[]): number[] {
  const { equations, transfers, closure } = read;
  const leaving = (state: number): Transfer[] => transfers.filter(({ from }) => from === state);
  const isHost = (state: number): boolean =>
    leaving(state).some(({ to, terms }) => to !== null && equations.driversOf(terms[0]).length > 1);
  const decays = (members: number[]): boolean =>
    !members.some(isHost) &&
    members.flatMap(leaving).some(({ to }) => to === null || !members.includes(to)) &&
    ownGains(read, members).length === 0;
  const gone = [...absent];
  for (let count = -1; gone.length > count; ) {
    count = gone.length;
    gone.push(
      ...minimalClosedSets(
        closure,
        equations.core.filter((i) => !gone.includes(i)),
      )
        .filter(decays)
        .flat(),
    );
  }
  return gone;
}

/** The `absent` states are taken as zero. */
export function findContagions(read: Evidence, absent: readonly number[] = []): Contagions {
  const growing = growingGroups(read, absent);
  const first = growing.filter(({ growth }) => growth !== "births");
  const best = GROWTHS.find((growth) => first.some((group) => group.growth === growth));
  const strains = infectionsAmong(
    read,
    first.filter(({ growth }) => growth === best),
  );
  const invasion = best === "transfer" ? undefined : replacementAmong(read, growing, absent);
  if (
    invasion &&
    strains.every((strain) => [...invasion.strains, ...invasion.ignored].some((group) => overlap(group, strain)))
  )
    return invasion;
  const seen = [...first];
  // A resistant strain that arises from the first is closed only once that one is absent.
  for (let count = 0; best === "transfer" && strains.length > count; ) {
    count = strains.length;
    const later = growingGroups(
      read,
      withTransients(read, [...absent, ...strains.flatMap(({ members }) => members)]),
    ).filter(
      ({ growth, members }) => growth === "transfer" && !seen.some((group) => `${group.members}` === `${members}`),
    );
    seen.push(...later);
    strains.push(...infectionsAmong(read, [...strains, ...later]).filter((group) => later.includes(group)));
  }
  const spreads = ({ growth }: Group): boolean => growth === "transfer" || growth === "conversion";
  return {
    strains,
    ignored: seen.filter((group) => spreads(group) && !strains.some((strain) => overlap(strain, group))),
  };
}

/**
 * A symbiont such as Wolbachia passes only from parent to young, so its carriers and the others are two populations
 * that breed and crowd each other. The carriers are those that start rare.
 */
function replacementAmong(read: Evidence, groups: Group[], absent: readonly number[]): Contagions | undefined {
  const breeds = ({ members, gains }: Group): boolean =>
    gains.some(({ terms }) => read.equations.driversOf(terms[0]).every((i) => members.includes(i)));
  for (const carriers of groups.filter(breeds)) {
    const rival = growingGroups(read, [...absent, ...carriers.members]).find(
      (other) =>
        breeds(other) &&
        startOf(read, other) >= ESTABLISHED * startOf(read, carriers) &&
        effectOn(read, carriers.members, other.members) < 0 &&
        (effectOn(read, other.members, carriers.members) < 0 || !groups.some((group) => overlap(group, other))),
    );
    if (rival) return { strains: [carriers], ignored: groups.filter((group) => overlap(group, rival)) };
  }
  return undefined;
}

const overlap = (a: Group, b: Group): boolean => a.members.some((i) => b.members.includes(i));
const startOf = ({ start }: Evidence, { members }: Group): number => members.reduce((all, i) => all + start[i], 0);
const donorsOf = ({ gains }: Group): number[] => gains.flatMap(({ donor }) => donor ?? []);

/** Each rule says whether a group is something else than an infection, given another that grows in the same way. */
const RULES = [isDownstream, isOtherSpecies, isProtectedClass, isHostPopulation];

function infectionsAmong(read: Evidence, groups: Group[]): Group[] {
  return RULES.reduce((left, rule) => {
    const kept = left.filter((group) => !left.some((other) => other !== group && rule(read, group, other)));
    return kept.length > 0 ? kept : left;
  }, groups);
}

/**
 * A group that only gains from another contagion is downstream of it. Where each gains from the other, the hosts are
 * the ones with births, or else the more numerous.
 */
function isDownstream(read: Evidence, group: Group, other: Group): boolean {
  const feedsOn = (a: Group, b: Group): boolean =>
    !overlap(a, b) && active(read, a.gains, b.members).every(({ oneForOne }) => a.growth === "transfer" && !oneForOne);
  if (!feedsOn(group, other)) return false;
  if (!feedsOn(other, group)) return true;
  const [own, others] = [group, other].map(({ gains }) => +gains.some(({ donor }) => donor === null));
  return own === others ? startOf(read, group) > startOf(read, other) : own > others;
}

/** The hosts' total, in a denominator or in their crowding, counts the infected and leaves a predator out. */
function isOtherSpecies({ equations }: Evidence, group: Group, other: Group): boolean {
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
function isProtectedClass(read: Evidence, group: Group, other: Group): boolean {
  const [hosts, exposed] = [donorsOf(group), donorsOf(other)];
  if (overlap(group, other) || hosts.some((i) => other.members.includes(i))) return false;
  const risk = (state: number): number =>
    other.gains.reduce((all, { donor, terms }) => all + (donor === state ? sizeOf(read, terms) : 0), 0);
  const isShielded = (state: number): boolean =>
    exposed.includes(state) && hosts.some((host) => exposed.includes(host) && !(risk(state) >= risk(host)));
  const isEstablished = startOf(read, group) >= ESTABLISHED * startOf(read, other);
  return isEstablished && isHarmless(read, group) && group.members.some(isShielded);
}

/** Of two groups that each persist alone, the host is the one that the other harms without being harmed. */
function isHostPopulation(read: Evidence, group: Group, other: Group): boolean {
  return (
    group.growth === "alone" &&
    effectOn(read, group.members, other.members) < 0 &&
    effectOn(read, other.members, group.members) === 0
  );
}
