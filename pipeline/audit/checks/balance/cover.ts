/** Whether a state's unmatched losses pay for a gain elsewhere, once its natural deaths are set aside. */
import { type Expr, sym } from "../../../algebra/expr.ts";
import { namesIn } from "../../../algebra/tree.ts";
import type { Entry } from "./ledger.ts";
import { type Books, sameSize } from "./mismatch.ts";

/** The two sides are written otherwise, but the paper's values make them equal, perhaps but for natural deaths. */
export function isCovered(gain: Entry, losses: Entry[], books: Books): boolean {
  const { gains, sizeOf } = books;
  const rivals = gains.filter(
    ({ drivers, state }) => drivers.join() === gain.drivers.join() && !books.unread.has(state),
  );
  const wanted = [gain.size, rivals.reduce((all, { size }) => all + size, 0)];
  const deaths = books.losses.flatMap(({ state, terms }) =>
    terms.filter((term) => isNaturalDeath(term, state, books)).map((term) => sizeOf(term) / sizeOf(sym(state))),
  );
  return losses.some(({ size, terms, state }) => {
    const heads = sizeOf(sym(state));
    const offered = [size, ...terms.map(sizeOf), ...[...new Set(deaths)].map((rate) => size - rate * heads)];
    return offered.some((offer) => wanted.some((want) => sameSize(offer, want)));
  });
}

/** A loss whose one parameter is also a plain loss of another state. */
export function isNaturalDeath(term: Expr, state: string, { losses }: Books): boolean {
  const [rate, ...rest] = [...namesIn(term)].filter((name) => name !== state);
  if (rate === undefined || rest.length > 0 || !namesIn(term).has(state)) return false;
  return losses.some(
    (other) => other.state !== state && other.drivers.join() === other.state && other.constants.includes(rate),
  );
}
