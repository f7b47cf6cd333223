/**
 * A term that only slows a flow is no flow of its own. `beta*S*(1 - exp(-k*I))` multiplies out into a term from S to I
 * and one from I to S; they are put together again here, as are the two terms of logistic or seasonal births.
 */
import { groupedBy } from "../../algebra/maps.ts";
import { divides, scaled, type Term } from "../../algebra/terms/terms.ts";
import type { Transfer } from "./pairing.ts";

/** A transfer with the terms of other kernels that slow it, which have the opposite sign. */
export interface NetTransfer extends Transfer {
  brakes: Term[];
}

/** Whether two terms have a constant in common. Written numbers cannot be told apart, so they all count as one. */
export const shareConstant = (a: Term, b: Term): boolean =>
  a.constants.length + b.constants.length === 0 ||
  a.constants.some(({ key }) => b.constants.some((other) => other.key === key));

/** Whether `brake` has the form of a part of a bracket that limits `lead`, as in `r*S*(1 - I/K)` and `w*(N - S - I)`. */
export const holdsBack = (brake: Term, lead: Term): boolean =>
  divides(lead.kernel, brake.kernel) && !divides(brake.kernel, lead.kernel) && shareConstant(brake, lead);

function slows(back: Transfer, forth: Transfer, states: readonly string[]): boolean {
  const [brake, lead] = [back.terms[0], forth.terms[0]];
  if (!divides(lead.kernel, brake.kernel) || divides(brake.kernel, lead.kernel)) return false;
  const sameRate = lead.constants.length > 0 && divides(lead.constants, brake.constants);
  // In `mu - mu*S` the second term is the deaths, though it has the births' rate.
  const isDeath =
    brake.kernel.length === 1 &&
    back.from !== null &&
    brake.kernel[0].key === states[back.from] &&
    brake.kernel[0].power === 1;
  if (forth.from === null || forth.to === null) return forth.from === null && sameRate && !isDeath;
  const stateCount = ({ kernel }: Term): number => kernel.filter(({ key }) => states.includes(key)).length;
  // Infection beside recovery in an SIS model has one more state in its kernel, and is a flow in its own right.
  return stateCount(brake) === stateCount(lead) || (sameRate && stateCount(lead) > 1);
}

export function netTransfers(transfers: readonly Transfer[], states: readonly string[]): NetTransfer[] {
  const all = transfers.map((transfer): NetTransfer => ({ ...transfer, brakes: [] }));
  const byEnds = groupedBy(all, ({ from, to }) => `${from ?? ""} ${to ?? ""}`);
  const absorbed = new Set<NetTransfer>();
  for (const back of all.filter(({ from, to }) => byEnds.has(`${to ?? ""} ${from ?? ""}`))) {
    const opposite = byEnds.get(`${back.to ?? ""} ${back.from ?? ""}`) ?? [];
    const forth = opposite.find((each) => !absorbed.has(each) && slows(back, each, states));
    if (!forth) continue;
    forth.brakes.push(...scaled([...back.terms, ...back.brakes], -1));
    absorbed.add(back);
  }
  return all.filter((transfer) => !absorbed.has(transfer));
}
