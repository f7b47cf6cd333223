/**
 * Which states are infected: those on a cycle of causes that holds an infection, and any other from which it can restart.
 * A class that never transmits and never relapses, such as a quarantine, is on no such cycle.
 */
import { stronglyConnected } from "../../numerics/eigen.ts";
import type { Gain } from "./gains.ts";

export interface Cycle {
  members: number[];
  contact: NonNullable<Gain["contact"]>;
  gains: Gain[];
}

/** Surest sign of infection first. */
const CONTACTS = ["transfer", "conversion", "remainder"] as const;

/** `S_a`, `Sa`, `S2`; but a plain `S` may be the smokers. */
const SUSCEPTIBLE_NAME = /^S(?:_.+|[a-z\d])$/;
/** `N`, `N_h`, `Nv`. */
export const TOTAL_NAME = /^[Nn](?:_|[a-z\d]?$)/;

/** The groups of states that cause one another's gains, with at least one contact among them. */
export function contactCycles(size: number, gains: readonly Gain[]): Cycle[] {
  const links = new Uint8Array(size * size);
  for (const { term, causes } of gains) for (const cause of causes) links[cause * size + term.state] = 1;
  return stronglyConnected(size, (from, to) => links[from * size + to] === 1)
    .flatMap((members) => {
      const inside = new Set(members);
      const own = gains.filter((g) => g.contact && inside.has(g.term.state) && g.causes.some((i) => inside.has(i)));
      const contact = CONTACTS.find((kind) => own.some((gain) => gain.contact === kind));
      return contact ? [{ members, contact, gains: own }] : [];
    })
    .sort((a, b) => a.members[0] - b.members[0]);
}

/** The cycles that are infections, and those that look less like one than the others do. */
export function infectionCycles(
  states: readonly string[],
  gains: readonly Gain[],
): { kept: Cycle[]; ignored: Cycle[] } {
  const size = states.length;
  const supplied = new Set(gains.filter((gain) => gain.causes.length === 0).map((gain) => gain.term.state));
  // Spillover, `lambda*S`, would put the susceptibles themselves on the cycle.
  const swallowed = contactCycles(size, gains).flatMap(({ members, gains: own }) => {
    const donors = own.map((gain) => gain.donor).filter((donor) => donor >= 0);
    const inside = donors.filter((donor) => members.includes(donor));
    return inside.length === donors.length ? inside : inside.filter((donor) => supplied.has(donor));
  });
  const cycles = contactCycles(
    size,
    gains.filter((gain) => gain.contact || !gain.causes.some((cause) => swallowed.includes(cause))),
  );
  const best = CONTACTS.find((kind) => cycles.some((cycle) => cycle.contact === kind));
  const equals = cycles.filter((cycle) => cycle.contact === best);
  // Where the infected are a proportion their equation does not hold the total, and only its name tells it.
  const isTotal = ({ members }: Cycle): boolean => members.every((i) => TOTAL_NAME.test(states[i]));
  const hosts = (a: Cycle, b: Cycle): boolean =>
    best === "remainder" && ((mentions(b, a) && !mentions(a, b)) || (isTotal(a) && !isTotal(b)));
  // Those who stop spreading a rumour on meeting others who have stopped grow by contact, but only out of the spreaders.
  const follows = (a: Cycle, b: Cycle): boolean => a !== b && a.gains.every(({ donor }) => b.members.includes(donor));
  // Where each wins people back from the other, the susceptibles are those with recruits, or else those listed first.
  const isRecruited = ({ members }: Cycle): boolean => members.some((i) => supplied.has(i));
  const yields = (a: Cycle, b: Cycle): boolean =>
    !follows(b, a) || (isRecruited(a) === isRecruited(b) ? a.members[0] < b.members[0] : isRecruited(a));
  const contagions = equals.filter(
    (cycle) => !equals.some((other) => hosts(cycle, other) || (follows(cycle, other) && yields(cycle, other))),
  );
  // Awareness spreads as a second strain would, and only names such as `S_a` tell that its carriers are healthy.
  const diseases = contagions.filter(({ members }) => !members.every((i) => SUSCEPTIBLE_NAME.test(states[i])));
  const kept = diseases.length > 0 ? diseases : contagions;
  return { kept, ignored: cycles.filter((cycle) => cycle.contact === "conversion" && !kept.includes(cycle)) };
}

/** A logistic total N has the form of a reduced infection, but only the infection's terms hold the other's states. */
const mentions = (cycle: Cycle, other: Cycle): boolean =>
  cycle.gains.some((gain) => gain.depletion.some((term) => term.involves.some((i) => other.members.includes(i))));

/**
 * Adds states until nobody becomes infected while nobody is. Gains that no state can switch off are imports.
 * `isQuiet` says whether a state's rate is zero while the given states are.
 */
export function completeInfected(
  start: readonly number[],
  gains: readonly Gain[],
  isQuiet: (state: number, absent: ReadonlySet<number>) => boolean,
): { infected: number[]; imports: Gain[] } {
  const infected = new Set(start);
  const entering = (gain: Gain): boolean => infected.has(gain.term.state) && gain.contact !== null;
  const exempt = new Set([
    ...gains.filter((gain) => entering(gain) && gain.causes.some((i) => infected.has(i))).map((gain) => gain.donor),
    ...gains.filter((gain) => gain.causes.length === 0).map((gain) => gain.term.state),
  ]);
  const imports: Gain[] = [];
  for (const state of infected) {
    if (isQuiet(state, infected)) continue;
    for (const gain of gains) {
      const { term, causes } = gain;
      if (term.state !== state || term.needs.some((i) => infected.has(i))) continue;
      if (causes.length > 0 && causes.every((i) => infected.has(i))) continue;
      const sources = causes.filter((i) => !exempt.has(i));
      if (sources.length === 0) imports.push(gain);
      for (const source of sources) infected.add(source);
    }
  }
  return { infected: [...infected].sort((a, b) => a - b), imports };
}
