/** Losses that no state gains and that are not deaths, culling, predation, or a move to a class left out. */
import { expandTerms } from "../../../algebra/expand.ts";
import { type Expr, factorsOf, product, splitSign } from "../../../algebra/expr.ts";
import { ifTractable } from "../../../algebra/simplify.ts";
import { namesIn, nodesWhere } from "../../../algebra/tree.ts";
import type { Entry } from "./ledger.ts";
import { type Books, isNil, type Mismatch, sharesConstant, shown } from "./mismatch.ts";
import { followsByName, isRecovered, isSusceptible, meansRecovery, meansWaning } from "./words.ts";

/** `drained` holds the states that can turn negative. */
export function lostPeople(books: Books, drained: ReadonlySet<string>): Mismatch[] {
  return books.losses.flatMap((loss) => {
    if (loss.drivers.length === 0 || isNil(loss, books)) return [];
    if (!loss.drivers.includes(loss.state)) return drained.has(loss.state) ? takenByAnother(loss, books) : [];
    return loss.drivers.length > 1 ? lostInfections(loss, books) : lostRecoveries(loss, books);
  });
}

const areKin = (a: string, b: string, { model, populations }: Books): boolean =>
  populations.of(a).includes(b) || followsByName(model, a, b) || followsByName(model, b, a);

/** Deaths are in proportion to the class that dies. Without a witness of draining, this is part of `N - S - I`. */
function takenByAnother({ state, drivers, rate }: Entry, books: Books): Mismatch[] {
  if (!drivers.every((driver) => areKin(state, driver, books))) return [];
  const detail = `\`${state}\` loses ${shown(rate)}, which no state gains. It is not a death rate of \`${state}\`, since it does not depend on \`${state}\`.`;
  return [{ states: [state], isSure: true, effect: `people who leave \`${state}\` arrive nowhere`, detail }];
}

const hasSurvivalFactor = (rate: Expr): boolean =>
  nodesWhere(rate, (e) => e.kind === "call" && e.fn === "exp").length > 0;

const isDivided = (term: Expr): boolean =>
  splitSign(term).sign < 0 &&
  factorsOf(term).some((f) => f.kind === "pow" && f.base.kind === "name" && /^N/.test(f.base.name));

/** Susceptibles who meet the infected and leave, while only some of them, or none, arrive. */
function lostInfections(loss: Entry, { model, controls, populations, transfers, losses }: Books): Mismatch[] {
  const { state, drivers, constants, rate } = loss;
  const met = drivers.filter((driver) => driver !== state);
  const infections = transfers.filter(({ from, kind }) => from === state && kind === "contact");
  // Crowding kills in proportion to the whole population, the class itself included.
  const isCrowding = losses.some(
    (other) => other.state === state && other.drivers.join() === state && sharesConstant(other, loss),
  );
  if (!isSusceptible(state) || isCrowding || hasSurvivalFactor(rate) || !(loss.size > 0)) return [];
  const partial = infections.find((flow) => met.every((driver) => flow.drivers.includes(driver)));
  const target = partial?.to ?? infections[0]?.to;
  if (target === undefined || !followsByName(model, state, target)) return [];
  if (!partial && !met.every((driver) => populations.of(state).includes(driver))) return [];
  return [
    {
      states: [state, target],
      // A share may be meant to die, but not one that a control sets, nor all but one in `N`.
      isSure:
        partial !== undefined && (controls.some(({ name }) => constants.includes(name)) || loss.terms.some(isDivided)),
      effect: `some who leave \`${state}\` by infection arrive nowhere`,
      detail: `\`${state}\` loses ${shown(rate)}, which no state gains.`,
      excuse: "they die, or enter a class that the model leaves out",
    },
  ];
}

/** The one parameter or control of a term such as `gamma*I`. */
function plainRate(term: Expr, state: string): string | undefined {
  const [first, second, ...rest] = factorsOf(splitSign(term).magnitude);
  if (rest.length > 0 || first.kind !== "name" || second?.kind !== "name") return undefined;
  return second.name === state ? first.name : first.name === state ? second.name : undefined;
}

/** A plain loss is a death, unless the model has a class that it should plainly go to. */
function lostRecoveries({ state, terms }: Entry, books: Books): Mismatch[] {
  const { model, transfers, gains } = books;
  const note = (target: string, detail: string): Mismatch[] => {
    const effect = `people who leave \`${state}\` do not reach \`${target}\``;
    return [
      { states: [state, target], isSure: false, effect, detail, excuse: "they are meant to leave the population" },
    ];
  };
  for (const term of terms) {
    // A share that is meant to die has a name; a bare number is more often a slip in copying the gain.
    const [share, ...factors] = factorsOf(term);
    const rate = share.kind === "num" && share.value > 0 ? plainRate(product(factors), state) : undefined;
    const rest = transfers.find(
      ({ from, rate: gained }) => from === state && rate !== undefined && namesIn(gained).has(rate),
    );
    if (rest) return note(rest.to, `\`${state}\` loses ${shown(term)} more than \`${rest.to}\` gains.`);
  }
  if (isRecovered(model, state)) {
    const waning = terms.find((term) => meansWaning(model, plainRate(term, state) ?? ""));
    const susceptible = model.states.find((other) => isSusceptible(other) && followsByName(model, other, state));
    return waning && susceptible
      ? note(susceptible, `\`${state}\` loses ${shown(waning)} as immunity wanes, and no state gains it.`)
      : [];
  }
  const recovered = model.states.find((other) => isRecovered(model, other) && areKin(state, other, books));
  const cures = transfers.filter(({ to }) => to === recovered).flatMap(({ from, rate }) => plainRate(rate, from) ?? []);
  for (const term of terms) {
    const rate = plainRate(term, state);
    if (recovered === undefined || rate === undefined || !(meansRecovery(model, rate) || cures.includes(rate)))
      continue;
    return note(
      recovered,
      `\`${state}\` loses ${shown(term)}, which is a rate of recovery or protection, and no state gains it.`,
    );
  }

  const isEntered = (other: string): boolean =>
    transfers.some(({ to }) => to === other) || gains.some((gain) => gain.state === other);
  const isDeadEnd = transfers.some(({ to }) => to === state) && !transfers.some(({ from }) => from === state);
  const next = isDeadEnd
    ? model.states.find((other) => followsByName(model, state, other) && !isEntered(other))
    : undefined;
  return next ? note(next, `Nobody enters \`${next}\`, and no state gains what \`${state}\` loses.`) : [];
}

/** `-mu*I` in the equation of `R` as well as that of `I`, where `-mu*R` is absent: the commonest slip of the pen. */
export function countedTwice(books: Books): Mismatch[] {
  const { model, rates } = books;
  const plainLosses = rates.map((rate) =>
    (ifTractable(() => expandTerms(rate)) ?? []).filter((term) => splitSign(term).sign < 0 && namesIn(term).size === 2),
  );
  const loses = (i: number, rate: string): boolean =>
    plainLosses[i].some((term) => plainRate(term, model.states[i]) === rate);
  return model.states.flatMap((state, i) =>
    plainLosses[i].flatMap((term): Mismatch[] => {
      const j = model.states.findIndex((other) => other !== state && namesIn(term).has(other));
      const other = model.states[j];
      const rate = j < 0 ? undefined : plainRate(term, other);
      if (rate === undefined || model.states.includes(rate) || loses(i, rate) || !loses(j, rate)) return [];
      if (!followsByName(model, state, other) && !followsByName(model, other, state)) return [];
      const detail = `Both \`${state}\` and \`${other}\` lose \`${rate}*${other}\`, and \`${state}\` has no loss \`${rate}*${state}\`.`;
      const excuse = `each \`${other}\` that leaves is meant to take one \`${state}\` along`;
      return [
        {
          states: [state],
          isSure: false,
          effect: `one loss of \`${other}\` is taken from \`${state}\` too`,
          detail,
          excuse,
        },
      ];
    }),
  );
}
