/** Gains that no state loses and that are not births, shedding, a count, or infection from a class left out. */
import { type Expr, factorsOf, isNumber, splitSign, sum } from "../../../algebra/expr.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { inWords } from "../../../network/outcome.ts";
import { isCovered, isNaturalDeath } from "./cover.ts";
import type { Entry } from "./ledger.ts";
import { type Books, isNil, type Mismatch, sameSize, sharesConstant, shown } from "./mismatch.ts";
import { followsByName, isPastInfection, isRecovered, meansBirth, meansRecovery } from "./words.ts";

export function createdPeople(books: Books): Mismatch[] {
  return books.gains.flatMap((whole) => {
    const donor = donorOf(whole, books);
    const gain = donor === undefined || isHeldBack(whole, books) ? undefined : withoutBirths(whole, books);
    if (donor === undefined || !gain || isNil(gain, books) || isCount(gain, books)) return [];
    return (gain.drivers.length > 1 ? byContact(gain, donor, books) : byTransition(gain, donor, books)) ?? [];
  });
}

/** The part of a gain that reduces it, as `-r*I*S/K` does `r*I`. Its form shows that while its values are blank. */
const isBrake = ({ terms }: Entry): boolean => terms.every((term) => splitSign(term).sign < 0);

/** The class of the same people that the gain should come out of. */
function donorOf(gain: Entry, { model, populations }: Books): string | undefined {
  const { state, drivers, size } = gain;
  if (size < 0 || isBrake(gain)) return undefined;
  const others = drivers.filter((driver) => driver !== state);
  return (
    others.find((driver) => followsByName(model, driver, state)) ??
    others.find((driver) => populations.of(state).includes(driver))
  );
}

/** Other terms of the same rate reduce it: it is logistic growth, or `beta*(N - I - R)*I` with `S` left out. */
function isHeldBack(gain: Entry, { gains, losses }: Books): boolean {
  const extendsGain = (other: Entry): boolean =>
    other.state === gain.state &&
    other !== gain &&
    sharesConstant(other, gain) &&
    gain.drivers.every((driver) => other.drivers.includes(driver));
  if (gains.some((other) => extendsGain(other) && isBrake(other))) return true;
  return gain.drivers.length === 1 && losses.some((loss) => extendsGain(loss) && loss.drivers.length > 1);
}

/** A term is a birth if the table says so, or if another class breeds at the same rate. */
function withoutBirths(gain: Entry, { model, gains, sizeOf }: Books): Entry | undefined {
  const breeders = gains.filter(
    ({ drivers }) => gain.drivers.length === 1 && drivers.length === 1 && drivers[0] !== gain.drivers[0],
  );
  const isBirthRate = (name: string): boolean =>
    meansBirth(model, name) || breeders.some(({ constants }) => constants.includes(name));
  const terms = gain.terms.filter((term) => ![...namesIn(term)].some(isBirthRate));
  const rate = sum(terms);
  return terms.length > 0 && !(sizeOf(rate) < 0) ? { ...gain, terms, rate, size: sizeOf(rate) } : undefined;
}

/** A state that nothing reads is a counter unless it is the recovered class, and then only if another has its people. */
function isCount(gain: Entry, { model, unread, transfers, sizeOf }: Books): boolean {
  if (!unread.has(gain.state)) return false;
  const isCopy = transfers.some(({ to, rate }) => to !== gain.state && sameSize(sizeOf(rate), gain.size));
  return isCopy || !isRecovered(model, gain.state);
}

function byContact(gain: Entry, donor: string, books: Books): Mismatch | undefined {
  const { model, losses, populations } = books;
  const isOrdered = followsByName(model, donor, gain.state);
  const related = losses.filter(
    ({ state, drivers }) =>
      state === donor && drivers.length > 1 && drivers.every((name) => gain.drivers.includes(name)),
  );
  if (isCovered(gain, related, books) || isRescaling(gain, books)) return undefined;
  // A predator turns part of what it eats into more of itself.
  const eaten = related.reduce((all, { size }) => all + size, 0);
  if (!isOrdered && gain.drivers.includes(gain.state) && !(gain.size > eaten && eaten > 0)) return undefined;
  // Mating also takes two classes, and adds to an earlier one.
  if (!isOrdered && populations.leadsTo(gain.state, donor)) return undefined;
  const lost = related.map(({ rate }) => rate);
  return mismatch(gain, donor, lost, isOrdered);
}

/** In proportions of a population that disease thins, each class `x` gains `alpha*i*x`, and `i` gains `alpha*i^2`. */
function isRescaling(gain: Entry, { gains }: Books): boolean {
  const isSquare = (term: Expr): boolean => factorsOf(term).some((f) => f.kind === "pow" && isNumber(f.exponent, 2));
  return gains.some(
    (other) => other.drivers.join() === other.state && other.terms.some(isSquare) && sharesConstant(other, gain),
  );
}

function byTransition(gain: Entry, donor: string, books: Books): Mismatch | undefined {
  const { model, losses, populations, sizeOf } = books;
  // A "recovered" class that infects others, and that nobody is known to enter, is a reservoir.
  const infects = books.transfers.some(
    ({ kind, from, drivers }) => kind === "contact" && from !== gain.state && drivers.includes(gain.state),
  );
  if (infects && isPastInfection(gain.state) && !populations.of(donor).includes(gain.state)) return undefined;
  const own = losses.filter(({ state, drivers }) => state === donor && drivers.join() === donor);
  const spare = own.flatMap(({ terms }) => terms).filter((term) => !isNaturalDeath(term, donor, books));
  if (isCovered(gain, own, books) || sameSize(sizeOf(sum(spare)), gain.size)) return undefined;
  const isOrdered = followsByName(model, donor, gain.state);
  // A gain upstream of its source is a birth or an infection, unless it is the waning of immunity.
  if (!isOrdered && populations.leadsTo(gain.state, donor)) {
    return isRecovered(model, donor) ? mismatch(gain, donor, spare, false) : undefined;
  }
  // A rate that lumps the transition with deaths covers the gain, so only a gain above the whole loss is sure.
  const exceedsLoss = spare.length === 0 || gain.size > sizeOf(sum(spare));
  // An `R` that nothing reads might count reports, unless a description says otherwise. So might a class of patients
  // that is laid over the epidemic, and that only its own equation reads.
  const isRead = isRecovered(model, gain.state)
    ? !books.unread.has(gain.state)
    : books.rates.some((rate, i) => model.states[i] !== gain.state && namesIn(rate).has(gain.state));
  const isDescribed = model.descriptions.has(gain.state) || gain.constants.some((name) => meansRecovery(model, name));
  const isSamePeople = populations.of(donor).includes(gain.state) || isRead || isDescribed;
  const isOnward =
    isOrdered ||
    populations.leadsTo(donor, gain.state) ||
    spare.some((term) => gain.constants.some((name) => namesIn(term).has(name)));
  const isBornInto = books.gains.some(({ state, drivers }) => state === gain.state && drivers.join() === state);
  return mismatch(gain, donor, spare, exceedsLoss && isSamePeople && isOnward && !isBornInto);
}

function mismatch(gain: Entry, donor: string, lost: Expr[], isSure: boolean): Mismatch {
  const loss = lost.length > 0 ? `loses ${shown(sum(lost))}, which no state gains` : "loses no such term";
  return {
    states: [donor, gain.state],
    isSure,
    effect:
      lost.length > 0
        ? `the flow from ${inWords([donor])} to ${inWords([gain.state])} does not balance`
        : `\`${gain.state}\` gains people from nowhere`,
    detail: `\`${gain.state}\` gains ${shown(gain.rate)}, which no state loses, and \`${donor}\` ${loss}.`,
    excuse:
      lost.length > 0 ? "the difference is meant as births or deaths" : "they are births, or a count of something else",
  };
}
