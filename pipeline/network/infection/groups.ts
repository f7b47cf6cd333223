/** The closed sets that can grow, and how each does. */

import { evaluate } from "../../algebra/evaluate.ts";
import { sum, ZERO } from "../../algebra/expr.ts";
import { agree, ROUNDING_SHARE, sidesAt } from "../../algebra/identity.ts";
import { termsToExpr } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { Transfer } from "../flows/pairing.ts";
import type { Transfers } from "../flows/transfers.ts";
import { arbitraryValue, arbitraryValues } from "../typical-values.ts";
import { type Closure, minimalClosedSets } from "./closed-sets.ts";
import { type Gain, termsOfGroup } from "./gains.ts";

/**
 * How a group grows, surest sign of infection first.
 * - `transfer`: one for one from a class outside, by contact.
 * - `conversion`: faster where some state outside is larger, as a predator does.
 * - `alone`: without any state outside, as a logistic host does, and an infection whose susceptibles are left out.
 * - `births`: only in proportion to its size, which is never an infection.
 */
export const GROWTHS = ["transfer", "conversion", "alone", "births"] as const;

/** A closed set that can grow. */
export interface Group {
  members: number[];
  growth: (typeof GROWTHS)[number];
  gains: Gain[];
}

export interface GrowthContext extends Transfers {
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
export function growingGroups(read: GrowthContext, absent: readonly number[], within?: readonly number[]): Group[] {
  const present = read.equations.core.filter((i) => !absent.includes(i));
  return minimalClosedSets(
    read.closure,
    present,
    within?.filter((i) => present.includes(i)),
  ).flatMap((members) => {
    const gains = ownGains(read, members);
    return gains.length > 0
      ? [{ members, gains, growth: growthOf(read, members, activeGains(read, gains, absent), absent) }]
      : [];
  });
}

export const activeGains = ({ equations }: GrowthContext, gains: readonly Gain[], absent: readonly number[]): Gain[] =>
  gains.filter(({ terms }) => !equations.needsOf(terms[0]).some((i) => absent.includes(i)));

function growthOf(read: GrowthContext, members: number[], gains: Gain[], absent: readonly number[]): Group["growth"] {
  if (gains.some(({ oneForOne }) => oneForOne)) return "transfer";
  if (gains.every(({ kind }) => kind === "linear")) return "births";
  const outside = read.equations.core.filter((i) => !members.includes(i) && !absent.includes(i));
  const feeds = gains.some(({ terms }) => read.equations.driversOf(terms[0]).some((i) => outside.includes(i)));
  return feeds || outside.some((i) => effectOn(read, members, [i]) > 0) ? "conversion" : "alone";
}

/** The sign of the change in a group's growth when other states double. */
export function effectOn({ equations }: GrowthContext, members: readonly number[], others: readonly number[]): number {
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
export function withTransients(read: GrowthContext, absent: readonly number[]): number[] {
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
