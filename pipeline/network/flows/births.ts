/**
 * Births in proportion to a population. In `mu*N - mu*S` the state's own births cancel its deaths, and what is left
 * pairs as if everyone else moved to `S` at one rate. Where all the others do that, they are births and deaths.
 */
import { sym } from "../../algebra/expr.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { factorsKey, type Term } from "../../algebra/terms/terms.ts";
import { type Equations, reachedFrom } from "../equations.ts";
import type { Transfer } from "./pairing.ts";

const isPerHead = ({ from, terms: [{ kernel }] }: Transfer, { states }: Equations): boolean =>
  from !== null && factorsKey(kernel) === states[from];

/** Equal for terms with one rate, whatever they act on and whichever their signs. */
export const rateKey = ({ weight, constants }: Term): string => `${Math.abs(weight)} ${factorsKey(constants)}`;

const rateOf = ({ terms: [lead] }: Transfer): string => rateKey(lead);

export function withBirthsApart(transfers: readonly Transfer[], equations: Equations): Transfer[] {
  const perHead = transfers.filter((transfer) => isPerHead(transfer, equations));
  const onward = (state: number): number[] =>
    transfers.flatMap(({ from, to }) => (from === state && to !== null && equations.core.includes(to) ? [to] : []));
  const replaced = new Map<Transfer, Transfer[]>();
  for (const alike of groupedBy(perHead, (transfer) => `${transfer.to} ${rateOf(transfer)}`).values()) {
    const [{ to: newborn, terms }] = alike;
    if (newborn === null || alike.length < 2) continue;
    const parents = [newborn, ...alike.map(({ from }) => from)];
    // The parents are those whom the newborn can become. Classes that recover at one rate do not come from `R`.
    const grown = reachedFrom([newborn], onward);
    if (grown.size !== new Set(parents).size || !parents.every((state) => state !== null && grown.has(state))) continue;
    const apart = ({ from, terms: rate }: Transfer): Transfer[] => [
      { from, to: null, terms: rate },
      { from: null, to: newborn, terms: rate },
    ];
    for (const transfer of alike) replaced.set(transfer, apart(transfer));
    if (perHead.some((other) => other.from === newborn && rateOf(other) === rateOf(alike[0]))) continue;
    const [{ kernel }] = equations.expander.expand(sym(equations.states[newborn]));
    replaced.get(alike[0])?.unshift(...apart({ from: newborn, to: newborn, terms: [{ ...terms[0], kernel }] }));
  }
  return transfers.flatMap((transfer) => replaced.get(transfer) ?? [transfer]);
}
