/** What each compartment and flow is for, read from where it stands among the flows. */

import { evaluate } from "../../algebra/evaluate.ts";
import { agree } from "../../algebra/identity.ts";
import { namesIn } from "../../algebra/tree.ts";
import { isRecovered } from "../../audit/checks/balance/hints.ts";
import { type DerivedModel, derivedPart } from "../../network/derived-model.ts";
import { type Flow, flowsOf } from "../../network/flows/flows.ts";
import { infectionStructure, networkOf } from "../../network/network.ts";

export type StateRole =
  | "susceptible"
  | "protected"
  | "latent"
  | "infectious"
  | "isolated"
  | "dead-end case"
  | "removed"
  | "reservoir"
  | "count"
  | "other";

export type FlowRole =
  | "recruitment"
  | "infection"
  | "onset"
  | "change of stage"
  | "isolation"
  | "recovery or removal"
  | "loss of immunity"
  | "vaccination"
  | "relapse"
  | "movement"
  | "shedding"
  | "decay"
  | "counting"
  | "natural death"
  | "death of cases"
  | "other";

export interface Roles {
  states: Map<string, StateRole>;
  /** It also takes the flows of the controlled system. */
  ofFlow(flow: Flow): FlowRole;
}

export const isCase = (role: StateRole | undefined): boolean =>
  role === "latent" || role === "infectious" || role === "isolated" || role === "dead-end case";

export const statesByPopulation = derivedPart((model) =>
  networkOf(model).populations.map(({ members }) => members.map((i) => model.states[i])),
);

function stateRoles(model: DerivedModel, infected: Set<string>, infections: Flow[]): Map<string, StateRole> {
  const flows = flowsOf(model);
  const kinOf = (state: string | null): string[] =>
    statesByPopulation(model).find((members) => members.includes(state ?? "")) ?? [];
  const moves = flows.filter((flow) => kinOf(flow.from).includes(flow.to ?? "") && !infections.includes(flow));
  const sources = (state: string): string[] => moves.flatMap(({ from, to }) => (to === state && from ? [from] : []));
  const targets = (state: string): string[] => moves.flatMap(({ from, to }) => (from === state && to ? [to] : []));
  const exposed = new Set(infections.map(({ from }) => from));
  const entered = new Set(infections.map(({ to }) => to));
  const shed = flows.filter(({ kind, to }) => kind === "production" && to && infected.has(to) && !entered.has(to));
  const spreading = new Set([...infections, ...shed].flatMap(({ drivers }) => drivers).filter((s) => infected.has(s)));

  const after = (start: Iterable<string | null>): Set<string | null> => {
    const reached = new Set(start);
    for (const state of reached) for (const next of targets(state ?? "")) if (!exposed.has(next)) reached.add(next);
    return reached;
  };
  const [afterInfection, afterOnset] = [after([...infected, ...entered]), after(spreading)];
  const afterInfected = after(infected);

  /** Two patches or ages have cases of their own. A leaky vaccine leads to the same cases, at a lower rate per head. */
  function isBetterProtected(state: string, source: string): boolean {
    const own = infections.find(({ from }) => from === state);
    const other = infections.find(({ from, to }) => from === source && to === own?.to);
    if (!own || !other) return false;
    const values = new Map(model.parameters.map(({ name, value }) => [name, value]));
    const [mine, theirs] = [own, other].map(({ rate }) => evaluate(rate, (name) => values.get(name) ?? 1));
    // Where the values do not tell, the leak is the rate with a further factor, or else that of the later state.
    const lower = agree(mine, theirs) ? 0 : theirs - mine;
    return (
      (lower ||
        namesIn(own.rate).size - namesIn(other.rate).size ||
        model.states.indexOf(state) - model.states.indexOf(source)) > 0
    );
  }

  const followsCases = (state: string): boolean => sources(state).some((source) => infected.has(source));
  const isEntry = (state: string): boolean =>
    sources(state).length === 0 || flows.some(({ kind, to }) => kind === "birth" && to === state);
  /** Former cases who can be infected again are susceptible, unless their population starts out in another class. */
  const isPartlyImmune = (state: string): boolean =>
    followsCases(state) &&
    kinOf(state)
      .filter((other) => exposed.has(other) && !infected.has(other))
      .some(
        (other) => (isEntry(other) && !isEntry(state)) || (!followsCases(other) && isBetterProtected(state, other)),
      );

  function roleOf(state: string): StateRole {
    const isPool = kinOf(state).every((kin) => infected.has(kin) && !entered.has(kin) && !exposed.has(kin));
    if (isPool && shed.some(({ to }) => kinOf(state).includes(to ?? ""))) return "reservoir";
    const isMade = sources(state).length === 0 && !entered.has(state) && !exposed.has(state);
    if (isMade && flows.some(({ kind, to }) => kind === "production" && to === state)) {
      return infected.has(state) ? "reservoir" : flows.some(({ from }) => from === state) ? "other" : "count";
    }
    if (exposed.has(state) && !infected.has(state)) {
      if (isPartlyImmune(state)) return "removed";
      return sources(state).some((source) => isBetterProtected(state, source)) ? "protected" : "susceptible";
    }
    if (!afterInfection.has(state))
      return [...sources(state), ...targets(state)].some((s) => exposed.has(s)) ? "protected" : "other";
    const goesOn = targets(state).some((next) => afterInfection.has(next));
    // Hosts that catch the disease and never pass it on, as people do rabies.
    if (!afterInfected.has(state)) {
      if (isRecovered(model, state)) return "removed";
      const fallsIll = targets(state).some((next) => afterInfection.has(next) && !isRecovered(model, next));
      return entered.has(state) && fallsIll ? "latent" : "dead-end case";
    }
    if (entered.has(state)) return spreading.has(state) ? "infectious" : "latent";
    // The equations cannot tell a recovered class that still transmits from a last stage of illness; its name can.
    if (spreading.has(state)) return !goesOn && isRecovered(model, state) ? "removed" : "infectious";
    if (infected.has(state) && !afterOnset.has(state)) return "latent";
    const isRelapse = (next: string): boolean => (spreading.has(next) || entered.has(next)) && after([next]).has(state);
    const recovers = targets(state).some((next) => afterInfection.has(next) && !isRelapse(next));
    return recovers && !isRecovered(model, state) ? "isolated" : "removed";
  }
  return new Map(model.states.map((state) => [state, roleOf(state)]));
}

function moveRole(from: StateRole, to: StateRole): FlowRole {
  if (isCase(from)) {
    if (!isCase(to)) return "recovery or removal";
    if (to === "isolated" && from !== "isolated") return "isolation";
    return from === "latent" ? "onset" : "change of stage";
  }
  if (isCase(to)) return from === "removed" ? "relapse" : "other";
  if (from === to) return "movement";
  if (from === "susceptible") return to === "other" ? "other" : "vaccination";
  return to === "susceptible" && from !== "other" ? "loss of immunity" : "other";
}

export const rolesOf = derivedPart((model): Roles => {
  const structure = infectionStructure(model);
  const infected = new Set(structure.infected);
  const flows = flowsOf(model);

  function isInfection({ from, to, kind, drivers }: Flow): boolean {
    if (to === null || !drivers.some((state) => infected.has(state))) return false;
    const isNew = structure.newInfections.has(to);
    if (from === null || kind !== "contact" || infected.has(from)) return from === null && isNew;
    // Contacts who are only sent into quarantine come straight back.
    return (
      isNew || !(structure.susceptible.includes(from) && flows.some((back) => back.from === to && back.to === from))
    );
  }

  const states = stateRoles(model, infected, flows.filter(isInfection));
  const roleAt = (state: string | null): StateRole | undefined => states.get(state ?? "");
  // Where the recovered are left out of the equations, cases leave the system when they recover.
  const tracksRecovery = flows.some(({ from, to }) => isCase(roleAt(from)) && to !== null && !isCase(roleAt(to)));

  function ofFlow(flow: Flow): FlowRole {
    const [from, to] = [roleAt(flow.from), roleAt(flow.to)];
    if (isInfection(flow)) return "infection";
    if (from && to) return moveRole(from, to);
    if (to === "count") return "counting";
    if (to) return to === "reservoir" && flow.kind === "production" ? "shedding" : "recruitment";
    if (!isCase(from)) return from === "reservoir" ? "decay" : "natural death";
    return tracksRecovery ? "death of cases" : "recovery or removal";
  }
  return { states, ofFlow };
});
