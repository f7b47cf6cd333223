/** Gains that should come out of a class of the same individuals, which loses less or nothing. */
import { divides, factorsKey, termKey } from "../../../algebra/terms/terms.ts";
import { rateKey } from "../../../network/flows/births.ts";
import { shareConstant } from "../../../network/flows/netting.ts";
import type { Move } from "../../../network/populations.ts";
import { isRecovered } from "./hints.ts";
import {
  isInfectious,
  isNaturalDeath,
  isPerHeadOf,
  isPool,
  leadsTo,
  type OpenFlow,
  type OpenFlows,
  type Suspect,
  sameSize,
  sizeOf,
  termsIn,
} from "./open-flows.ts";

/** A gain of this many times a loss is a burst of virions or a change of scale, and no slip of the pen. */
const LEAST_YIELD = 10;

type Verdict = "error" | "note" | undefined;

/** The moves out of `from` that have the gain's kernel and a part of its rate. */
const sharing = (gain: OpenFlow, from: number, { moves }: OpenFlows): Move[] =>
  moves.filter(
    ({ from: source, terms: [lead] }) =>
      source === from && factorsKey(lead.kernel) === gain.kernel && shareConstant(lead, gain.lead),
  );

/** What `from` loses with the gain's kernel and passes to no state, and whether that pays for the gain by value. */
function accountOf(gain: OpenFlow, from: number, gains: OpenFlow[], open: OpenFlows) {
  const own = open.losses.filter(({ state, kernel }) => state === from && kernel === gain.kernel);
  const spare = own.filter((loss) => !isNaturalDeath(loss, open));
  const rivals = gains.filter(
    ({ state, kernel }) => kernel === gain.kernel && open.core.includes(state) && open.kin.of(from).includes(state),
  );
  const deaths =
    gain.drivers.length > 1 ? [] : open.losses.filter((loss) => isPerHeadOf(loss.lead, loss.state, open.equations));
  const offered = [
    ...own.map(({ size }) => size),
    sizeOf(own),
    ...[0, ...deaths.map(({ size }) => size)].map((size) => sizeOf(spare) - size),
  ];
  // A share of a rate that other flows have used up is not paid by a loss that is equal to it by chance.
  const isUsedUp =
    gain.lead.constants.length > 0 &&
    sharing(gain, from, open).length > 0 &&
    !own.some(({ lead }) => shareConstant(lead, gain.lead));
  const isPaid =
    !isUsedUp &&
    offered.some((offer) => sameSize(offer, gain.size) || (rivals.length > 1 && sameSize(offer, sizeOf(rivals))));
  return { own, spare, isPaid, exceeds: spare.length === 0 || gain.size > sizeOf(spare) };
}

function suspectOf(gain: OpenFlow, from: number, lost: OpenFlow[], verdict: Verdict, open: OpenFlows) {
  const partners = gain.lead.constants.length > 0 ? sharing(gain, from, open).map(({ to }) => to) : [];
  const ends = { from, to: gain.state, gained: gain.terms, lost: termsIn(lost), partners };
  return verdict && ({ fault: "unpaid", ...ends, isSure: verdict === "error" } satisfies Suspect);
}

/** Whether the gain of `to` from `from` could be births, and how sure the slip is if it could not. */
function againstBirths(gain: OpenFlow, from: number, open: OpenFlows): Verdict {
  const { gains, losses, infected, kin } = open;
  const to = gain.state;
  const brood = gains.filter((other) => other.kernel === gain.kernel && shareConstant(other.lead, gain.lead));
  // The young enter before their parents' class, or some of the same brood do.
  if (gain.lead.constants.length > 0 && brood.some(({ state }) => state !== to && leadsTo(state, from, open)))
    return undefined;
  if (!leadsTo(to, from, open)) return "error";
  if (infected.includes(to)) return isInfectious(from, open) ? undefined : "error";
  const others = gains.filter((other) => other !== gain && kin.of(to).includes(other.state));
  const breedsAlready = others.some((other) => other.state === to && other.kernel === gain.kernel);
  const breedsItself = others.some(({ state, drivers }) => state === to && drivers.includes(to));
  if (breedsItself && !breedsAlready) return undefined;
  const hasOtherBirths = others.some(({ state, drivers }) => drivers.length === 0 || drivers.includes(state));
  return hasOtherBirths || !losses.some(({ state }) => kin.of(to).includes(state)) ? "note" : undefined;
}

/** A gain in proportion to one other state. */
export function unpaidTransition(gain: OpenFlow, gains: OpenFlow[], open: OpenFlows): Suspect | undefined {
  const { state: to, lead } = gain;
  const [from] = gain.drivers;
  if (from === undefined || from === to) return undefined;
  const { core, infected, moves, kin, model } = open;
  const { own, spare, isPaid, exceeds } = accountOf(gain, from, gains, open);
  const shared = lead.constants.length > 0 ? sharing(gain, from, open) : [];
  const same = shared.find((move) => move.to === to && termKey(move.terms[0]) === termKey(lead));
  if (isPaid || (same && lead.weight >= (LEAST_YIELD - 1) * same.terms[0].weight)) return undefined;
  const exits = moves.filter((move) => move.from === from);
  // Births that make up for a class's own loss cancel it, and leave only the gain.
  const isCommonRate = moves.some(({ terms }) => rateKey(terms[0]) === rateKey(lead)) || kin.dyingAt(lead).length > 0;
  if (own.length === 0 && !infected.includes(from) && isCommonRate && shared.length === 0) return undefined;
  const suspect = (verdict: Verdict) => suspectOf(gain, from, spare, verdict, open);
  if (same && infected.includes(from)) return suspect("error");

  const signs = kin.between(from, to);
  const inTotal = signs.includes("total");
  const passesOn = moves.some((move) => move.from === to);
  // Written numbers pair by chance: any gain takes up the deaths of its source.
  const isByChance = lead.constants.length === 0 && !inTotal;
  if (!core.includes(to)) {
    // A state that nothing reads may count anything, so only its other gains or its name make it a class.
    if (shared.some((move) => move.to !== to) || own.some((loss) => shareConstant(loss.lead, lead))) return undefined;
    const isOdd =
      signs.includes("moves") && !isByChance && open.gains.every((each) => each === gain || each.state !== to);
    if (isOdd || (infected.includes(from) && own.length + exits.length === 0)) return suspect("note");
    const named =
      infected.includes(from) && exits.length === 0 && isRecovered(model, model.states[to])
        ? suspect("note")
        : undefined;
    return named && { ...named, restsOn: model.states[to] };
  }
  // A burst of virions is a named multiple of the loss of cells.
  const isBurst = spare.some((loss) => loss.lead.constants.length > 0 && divides(loss.lead.constants, lead.constants));
  const isShedInto = !inTotal && isPool(to, open);
  if (!kin.of(from).includes(to) || (isByChance && !passesOn)) return undefined;
  if (isShedInto && (isBurst || !signs.includes("deaths"))) return undefined;
  const verdict = againstBirths(gain, from, open);
  if (!exceeds) {
    // One rate may lump the transition with deaths, unless those stand apart or the gain's rate is another flow's.
    const isBorrowed = moves.some(({ terms }) => lead.constants.length > 0 && rateKey(terms[0]) === rateKey(lead));
    const isOverdrawn = infected.includes(to) && shared.some((move) => move.to !== to);
    return suspect(isOverdrawn || (verdict && (own.length > spare.length || isBorrowed)) ? "note" : undefined);
  }
  // Patients who are laid over the epidemic, and a pool that is shed into, may share no more than a rate of death.
  const isLoose = !inTotal && !signs.includes("moves") && (isShedInto || shared.length > 0);
  return suspect(verdict && (isLoose || isByChance) ? "note" : verdict);
}

/** A gain by the contact of two states, of which one should lose it. */
export function unpaidContact(gain: OpenFlow, gains: OpenFlow[], open: OpenFlows): Suspect | undefined {
  const { state: to, lead, drivers } = gain;
  const { core, infected, moves, kin, residents, ignored } = open;
  const isPredator = [...residents, ...ignored].some(({ members }) => members.includes(to)) && drivers.includes(to);
  // Crowding may take from the same state and kernel what another term gives it.
  if (isPredator || open.losses.some(({ state, kernel }) => state === to && kernel === gain.kernel)) return undefined;
  // The donor is the driver that loses by this contact, or else the one that is most like a susceptible class.
  const rank = (i: number): number =>
    8 * +(sharing(gain, i, open).length + accountOf(gain, i, gains, open).own.length > 0) +
    4 * +kin.of(to).includes(i) +
    2 * +!infected.includes(i) +
    +!isInfectious(i, open);
  const [from] = drivers.filter((i) => i !== to).sort((a, b) => rank(b) - rank(a));
  const { spare, isPaid, exceeds } = accountOf(gain, from, gains, open);
  // A class that is held constant is drawn on without running out.
  if (isPaid || !core.includes(to) || drivers.some((i) => open.equations.terms[i].length === 0)) return undefined;
  const suspect = (verdict: Verdict) => suspectOf(gain, from, spare, verdict, open);
  const signs = kin.between(from, to);
  const passesOn = moves.some((move) => move.from === to);
  if (!infected.includes(to)) {
    const isKin = signs.includes("total") || signs.includes("moves") || (signs.length > 0 && !drivers.includes(to));
    // Any of the drivers may be a parent, and a brood may be shared out between the sexes.
    const isBrood = gains.some(
      (other) => other.state !== to && other.kernel === gain.kernel && shareConstant(other.lead, lead),
    );
    const verdicts = drivers.map((parent) => againstBirths(gain, parent, open));
    if (!isKin || isBrood || verdicts.includes(undefined)) return undefined;
    return suspect(exceeds && !verdicts.includes("note") ? "error" : "note");
  }
  const paid = sharing(gain, from, open).filter((move) => move.to === to);
  // What feeds on another and passes nobody on may be a predator, a parasite or a culture, with a yield of its own.
  const isConsumer = drivers.includes(to) && !passesOn && !signs.includes("total");
  if (paid.some(({ terms }) => terms.length > 1) || (paid.length > 0 && !isConsumer)) return suspect("error");
  // Infected mothers bear infected young whoever the father is.
  const isMating =
    !infected.includes(from) &&
    open.gains.some(
      (other) =>
        other !== gain &&
        other.state === to &&
        shareConstant(other.lead, lead) &&
        other.drivers.every((i) => infected.includes(i)),
    );
  const isPrey = open.gains.some((other) => other.state === from && other.drivers.includes(from)) && !passesOn;
  if (isMating || isConsumer || (isPrey && spare.length > 0)) return undefined;
  if (kin.of(from).includes(to)) return suspect(exceeds ? "error" : "note");
  return suspect(exceeds && passesOn && !infected.includes(from) ? "note" : undefined);
}
