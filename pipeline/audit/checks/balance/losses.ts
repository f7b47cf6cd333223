/** Losses that no state gains, and that are not deaths, crowding, predation, or a move to a class left out. */
import { divides, factorsKey, over, type Term, termKey } from "../../../algebra/terms/terms.ts";
import { initialState } from "../../../model/values.ts";
import { rateKey } from "../../../network/flows/births.ts";
import { shareConstant } from "../../../network/flows/netting.ts";
import { describedArrival } from "./hints.ts";
import { isNaturalDeath, isPerHeadOf, leadsTo, type OpenFlow, type OpenFlows, type Suspect } from "./open-flows.ts";

/** Where all but this share of the new infections vanish through a divisor, one end lacks its `/N`. */
const DIVIDED_SHARE = 0.1;

/** `drained` holds the states that can turn negative. */
export function suspectLosses(open: OpenFlows, controls: string[], drained: number[]): Suspect[] {
  const unmatched = open.losses.flatMap((loss): Suspect[] | Suspect => {
    const { state, drivers, terms: lost } = loss;
    const isCrowding = drivers.includes(state) && drivers.some((i) => open.wholes.includes(i));
    if (drivers.length === 0 || isCrowding || loss.isBracketed || isNaturalDeath(loss, open)) return [];
    if (drivers.includes(state)) {
      return (drivers.length > 1 ? lostInfections(loss, open, controls) : lostRecoveries(loss, open)) ?? [];
    }
    // Deaths are in proportion to the class that dies.
    const isSure = drained.includes(state) && drivers.every((i) => open.kin.of(state).includes(i));
    return isSure ? { fault: "misplaced", from: state, lost, isSure } : [];
  });
  return [...unmatched, ...takenTwice(open), ...neverEntered(open)];
}

/** `-mu*I` in the equation of `R` as well as that of `I`, where `-mu*R` is absent: the commonest slip of the pen. */
function takenTwice({ equations, kin, wholes, moves }: OpenFlows): Suspect[] {
  const { terms, driversOf } = equations;
  const loses = (state: number, rate: Term): boolean =>
    terms[state].some(
      (term) => term.weight < 0 && isPerHeadOf(term, state, equations) && rateKey(term) === rateKey(rate),
    );
  return terms.flatMap((row, from) =>
    row.flatMap((term): Suspect[] => {
      const [to] = driversOf(term);
      if (term.weight > 0 || term.constants.length === 0 || !isPerHeadOf(term, to, equations)) return [];
      if (wholes.includes(from) || loses(from, term) || !loses(to, term) || !kin.of(from).includes(to)) return [];
      // Parasites die with their host, and are no class of hosts.
      if (!moves.some((move) => [from, to].some((i) => move.from === i || move.to === i))) return [];
      return [{ fault: "misplaced", from, to, lost: [{ ...term, weight: -term.weight }], isSure: false }];
    }),
  );
}

/** Individuals who leave by contact, while only some of them, or none, arrive. */
function lostInfections(loss: OpenFlow, open: OpenFlows, controls: string[]): Suspect | undefined {
  const { state: from, lead, drivers, terms: lost } = loss;
  const { moves, infected, kin, equations } = open;
  const isCrowding = equations.terms[from].some(
    (term) =>
      `${equations.driversOf(term)}` === `${from}` && !isPerHeadOf(term, from, equations) && shareConstant(term, lead),
  );
  if (isCrowding || open.gains.some(({ kernel }) => kernel === loss.kernel)) return undefined;
  const contacts = moves.filter((move) => move.from === from && equations.driversOf(move.terms[0]).length > 1);
  const infections = contacts.filter(({ to, terms }) => infected.includes(to) && shareConstant(terms[0], lead));
  const partial = infections.find(({ terms }) => factorsKey(terms[0].kernel) === loss.kernel);
  if (partial) {
    const { to, terms } = partial;
    const share = over(terms[0], lead);
    const isDivided =
      share.constants.length > 0 &&
      share.constants.every(({ power }) => power < 0) &&
      equations.coefficient([share]) < DIVIDED_SHARE;
    if (isDivided) return { fault: "lost", from, to, lost, isSure: true };
    // A factor on the gain is a chance to survive. A factor `1 - p` leaves a branch, and a control kills nobody.
    const isHosts = kin.between(from, to).some((sign) => sign !== "moves");
    const isControl = lead.constants.some(({ key }) => controls.includes(key)) && terms.length > 1;
    const isBranch = terms.length > 1 || termKey(terms[0]) === termKey(lead);
    return isHosts && isBranch ? { fault: "lost", from, to, lost, isSure: isControl } : undefined;
  }
  const met = drivers.filter((i) => i !== from);
  const isAnswered = (i: number): boolean =>
    equations.terms[i].some((term) => equations.driversOf(term).includes(from));
  const isAlone = contacts.length === 0 && met.every((i) => kin.of(from).includes(i) && !isAnswered(i));
  const to = infections.find(
    ({ terms }) => lead.constants.length > 0 && divides(terms[0].constants, lead.constants),
  )?.to;
  return to !== undefined || isAlone ? { fault: "lost", from, to: to ?? met[0], lost, isSure: false } : undefined;
}

/** A plain loss is a death, unless the model has a class that it should plainly go to. */
function lostRecoveries(loss: OpenFlow, open: OpenFlows): Suspect | undefined {
  const { state: from, lead, terms: lost } = loss;
  const { moves, infected, kin, equations } = open;
  const alike = lead.constants.length > 0 && lost.length === 1 ? moves : [];
  // A share that is meant to die has a name; a bare number is more often a slip in copying the gain.
  const isShort = ({ from: source, terms }: (typeof moves)[number]): boolean =>
    source === from && termKey(terms[0]) === termKey(lead) && terms[0].weight >= lead.weight;
  // The rate takes another infected class to recovery.
  const isCure = ({ from: source, to, terms }: (typeof moves)[number]): boolean =>
    [from, source].every((i) => infected.includes(i) && kin.of(from).includes(i)) &&
    !infected.includes(to) &&
    source !== from &&
    !leadsTo(to, from, { ...open, moves: moves.filter((move) => equations.driversOf(move.terms[0]).length === 1) }) &&
    isPerHeadOf(terms[0], source, equations) &&
    rateKey(terms[0]) === rateKey(lead);
  const to = (alike.find(isShort) ?? alike.find(isCure))?.to;
  const arrival = to === undefined ? describedArrival(loss, open) : { to };
  return arrival && { fault: "lost", from, lost, isSure: false, ...arrival };
}

/** A class that starts empty or dies as the others do, which nobody enters, beside one that people leave for nowhere. */
function neverEntered(open: OpenFlows): Suspect[] {
  const { equations, moves, losses, kin, model, wholes } = open;
  const start = initialState(model);
  const isDeadEnd = (state: number): boolean =>
    moves.some(({ to }) => to === state) && !moves.some(({ from }) => from === state);
  return equations.terms.flatMap((row, to): Suspect[] => {
    if (
      row.some(({ weight }) => weight > 0) ||
      wholes.includes(to) ||
      row.some((term) => equations.driversOf(term).length > 1)
    )
      return [];
    const exits = losses.filter(
      (loss) =>
        isDeadEnd(loss.state) &&
        loss.drivers.length === 1 &&
        !isNaturalDeath(loss, open) &&
        (start[to] === 0 || kin.of(to).includes(loss.state)),
    );
    const [from, ...others] = new Set(exits.map(({ state }) => state));
    if (from === undefined || others.length > 0) return [];
    return [{ fault: "lost", from, to, lost: exits.flatMap(({ terms }) => terms), isSure: false }];
  });
}
