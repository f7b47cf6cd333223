/** The infected states and their strains: as model.yaml declares them, or as the equations show them. */

import type { Expr } from "../../algebra/expr.ts";
import { minus, type Term } from "../../algebra/terms/terms.ts";
import { sumByKernel } from "../equations.ts";
import type { Transfer } from "../flows/pairing.ts";
import type { Transfers } from "../flows/transfers.ts";
import type { Closure } from "./closed-sets.ts";
import { type Contagions, findContagions } from "./contagions.ts";
import { type Group, type GrowthContext, growingGroups, withTransients } from "./groups.ts";

export interface Infection {
  infected: number[];
  /** The groups of infected states that can spread without the others. Those of a co-infection groupsOverlap. */
  strains: Group[];
  /** Groups that grow by contact and are not counted as infected, such as a predator. */
  ignored: Group[];
  /** The uninfected groups that only they can replenish: logistic hosts, a predator, an immune response. */
  residents: Group[];
  /** Terms of infected states that go on when nobody is infected. A negative one is a loss. */
  imports: { state: number; term: Term }[];
}

/** `closureOf` gives the closure under any rates. The `absent` states are taken as zero without being infected. */
export function readInfection(
  read: Transfers,
  closureOf: (rates: readonly Expr[]) => Closure,
  start: Float64Array,
  { declared, absent }: { declared?: readonly number[]; absent: readonly number[] },
): Infection {
  const { equations } = read;
  const evidence = { ...read, start, closure: closureOf(equations.rates) };
  const { infected, strains, ignored } = declared
    ? fromDeclared(evidence, declared, absent)
    : fromEquations(evidence, closureOf);
  const gone = [...infected, ...absent];
  const healthy = equations.core.filter((i) => !gone.includes(i));
  const leaking = evidence.closure(healthy, equations.core).filter((i) => infected.includes(i));
  const goesOn = (term: Term): boolean => !equations.driversOf(term).some((i) => infected.includes(i));
  const imports = leaking.flatMap((state) => equations.terms[state].filter(goesOn).map((term) => ({ state, term })));
  const outermost = growingGroups(evidence, gone);
  const inner = outermost.length > 0 ? growingGroups(evidence, [...gone, ...membersOf(outermost)]) : [];
  return { infected, strains, ignored, residents: [...outermost, ...inner], imports };
}

const membersOf = (groups: readonly { members: number[] }[]): number[] =>
  [...new Set(groups.flatMap(({ members }) => members))].sort((a, b) => a - b);

type Roles = Pick<Infection, "infected" | "strains" | "ignored">;

/**
 * An infection is not closed if it is fed from outside. So where none shows, it is looked for again without a source
 * that only decays, which then counts as infected, and without infected immigrants and spillover.
 */
function fromEquations(evidence: GrowthContext, closureOf: (rates: readonly Expr[]) => Closure): Roles {
  const roles = (found: Contagions): Roles => ({
    ...found,
    infected: completed(evidence, membersOf(found.strains), []),
  });
  const isSure = ({ strains }: Contagions): boolean => strains[0]?.growth === "transfer";
  const plain = findContagions(evidence);
  if (isSure(plain)) return roles(plain);

  const sources = withTransients(evidence, []);
  const fed = sources.length > 0 ? findContagions(evidence, sources) : plain;
  if (isSure(fed)) return roles(fed);

  const rates = withoutImports(evidence);
  const imported = rates ? findContagions({ ...evidence, closure: closureOf(rates) }) : plain;
  return roles(isSure(imported) || plain.strains.length === 0 ? imported : plain);
}

/** The rates less each constant term, and less each plain flow that runs beside a flow by contact. */
function withoutImports({ equations, transfers }: GrowthContext): Expr[] | undefined {
  const { terms, driversOf, rates } = equations;
  const contacts = transfers.filter(
    ({ from, to, terms: [lead] }) => from !== null && to !== null && driversOf(lead).length > 1,
  );
  const isSpillover = ({ from, to, terms: [lead] }: Transfer): boolean =>
    `${driversOf(lead)}` === `${from}` &&
    contacts.some((contact) => contact.from === from && contact.to === to) &&
    !contacts.some((contact) => contact.to === from);
  const exposed = new Set(contacts.flatMap(({ from }) => (contacts.some(({ to }) => to === from) ? [] : [from])));
  const taken = terms.map((row, state) => [
    ...(exposed.has(state) ? [] : row.filter((term) => driversOf(term).length === 0)),
    ...transfers
      .filter((transfer) => transfer.to === state && isSpillover(transfer))
      .flatMap((transfer) => transfer.terms),
  ]);
  if (taken.flat().length === 0) return undefined;
  return rates.map((rate, i) => (taken[i].length > 0 ? sumByKernel(minus(terms[i], taken[i])) : rate));
}

/** The given states, and any other from which infection can restart. */
function completed(evidence: GrowthContext, declared: readonly number[], absent: readonly number[]): number[] {
  const { equations, transfers, closure } = evidence;
  const { core, terms, driversOf } = equations;
  const infected = new Set(declared.filter((i) => core.includes(i)));
  const isContact = ({ to, terms: [lead] }: Transfer): boolean =>
    to !== null && infected.has(to) && driversOf(lead).length > 1;
  const supplied = closure([], core);
  for (const state of infected) {
    if (
      !closure(
        core.filter((i) => !infected.has(i) && !absent.includes(i)),
        [state],
      ).includes(state)
    )
      continue;
    const exposed = transfers.filter(isContact).map(({ from }) => from);
    for (const drivers of terms[state].filter(({ weight }) => weight > 0).map(driversOf)) {
      if (drivers.some((i) => infected.has(i))) continue;
      for (const source of drivers) if (!exposed.includes(source) && !supplied.includes(source)) infected.add(source);
    }
  }
  return [...infected].sort((a, b) => a - b);
}

function fromDeclared(evidence: GrowthContext, declared: readonly number[], absent: readonly number[]): Roles {
  const members = completed(evidence, declared, absent);
  const strains: Group[] = [];
  for (let count = -1; strains.length > count; ) {
    count = strains.length;
    strains.push(
      ...growingGroups(evidence, withTransients(evidence, [...absent, ...membersOf(strains)]), members).filter(
        ({ growth }) => count === 0 || growth !== "births",
      ),
    );
  }
  return {
    infected: members,
    strains: strains.length > 0 ? strains : [{ members, growth: "transfer", gains: [] }],
    ignored: [],
  };
}
