/**
 * Relations that the paper's values keep and its formulas may rest on: births equal to deaths, shares that make a
 * whole, and recruitment that holds the population at `N`.
 */
import { add, div, type Expr, factorsOf, mul, neg, ONE, sub, sym, ZERO } from "../algebra/expr.ts";
import { agree, sidesAt } from "../algebra/identity.ts";
import { coefficientsOf } from "../algebra/matrix.ts";
import { factored, ifTractable, simplify } from "../algebra/simplify.ts";
import { byKernel, coefficientOf, divides, over, type Term } from "../algebra/terms/terms.ts";
import { namesIn, substitute } from "../algebra/tree.ts";
import type { Model } from "../model/types.ts";
import { initialState } from "../model/values.ts";
import { LEFT_OUT, PRINTED_SHARE, type Transfers } from "./flows/transfers.ts";
import type { Population } from "./populations.ts";
import { arbitraryValue } from "./typical-values.ts";

/** A recruitment rate is a rounded product, often to two digits. */
const ROUNDED_PRODUCT = 5e-3;

/** Each tied parameter, over the parameters that are free. */
export function tiesOf(model: Model, read: Transfers, populations: readonly Population[]): Map<string, Expr> {
  const own = new Map(model.parameters.map(({ name, value }) => [name, value]));
  const isZeroAt = (e: Expr, lookUp: (name: string) => number, share?: number): boolean => {
    const { left, size } = sidesAt(e, ZERO, lookUp);
    return size > 0 && agree(left, 0, share, size);
  };
  const holds = (e: Expr, share: number): boolean => isZeroAt(e, (name) => own.get(name) ?? Number.NaN, share);
  const uses = (name: string): number => read.equations.rates.filter((rate) => namesIn(rate).has(name)).length;

  const ties = new Map<string, Expr>();
  for (const { candidate, share } of candidatesIn(model, read, populations)) {
    if (!holds(candidate, share)) continue;
    const rest = substitute(candidate, ties);
    if (isZeroAt(rest, arbitraryValue)) continue;
    const relation = factorsOf(factored(rest)).find((factor) => namesIn(factor).size > 1 && holds(factor, share));
    for (const name of relation ? [...namesIn(relation)].sort((a, b) => uses(a) - uses(b)) : []) {
      const parts = relation && own.get(name) !== 0 ? ifTractable(() => coefficientsOf(relation, name)) : undefined;
      if (parts?.length !== 2) continue;
      const solved = new Map([[name, simplify(div(neg(parts[0]), parts[1]))]]);
      for (const [other, value] of [...ties, ...solved])
        ties.set(other, other === name ? value : substitute(value, solved));
      break;
    }
  }
  return ties;
}

/** Expressions over the parameters that, if zero, keep individuals from being lost or made. */
function candidatesIn(
  model: Model,
  { equations, transfers }: Transfers,
  populations: readonly Population[],
): { candidate: Expr; share: number }[] {
  const within = (share: number) => (candidate: Expr) => ({ candidate, share });
  const start = initialState(model);
  const leftovers = transfers.filter(({ from, to, terms }) => (from === null || to === null) && terms.length > 1);
  const balances = populations
    .filter(({ members }) => members.length > 1)
    .flatMap(({ members, balance }) => {
      const kernels = byKernel(balance);
      const inflow = coefficientOf(kernels.get("") ?? []);
      const first = members.reduce((all, i) => all + start[i], 0);
      const sizes = [
        ...model.parameters
          .filter(({ name, value }) => agree(value, first, LEFT_OUT) && value !== 1 && !namesIn(inflow).has(name))
          .map(({ name }) => sym(name)),
        ...(agree(1, first, LEFT_OUT) ? [ONE] : []),
      ];
      const deaths = members.flatMap((i) =>
        kernels.has(equations.states[i]) ? [coefficientOf(kernels.get(equations.states[i]) ?? [])] : [],
      );
      return [
        ...[...kernels.values()]
          .filter((terms) => terms.length > 1)
          .flatMap((terms) => [coefficientOf(terms), ...wholeOfShares(terms)])
          .map(within(PRINTED_SHARE)),
        ...sizes.flatMap((size) => deaths.map((death) => add(inflow, mul(death, size)))).map(within(ROUNDED_PRODUCT)),
      ];
    });
  return [...balances, ...leftovers.map(({ terms }) => within(PRINTED_SHARE)(coefficientOf(terms)))];
}

/** For recruits shared out as `p*L` and `q*L`, the expression `p + q - 1`. */
function wholeOfShares(terms: Term[]): Expr[] {
  const gains = terms.filter(({ weight }) => weight > 0);
  const rates = new Map(gains.flatMap(({ constants }) => constants.map((factor) => [factor.key, factor] as const)));
  return [...rates.values()].flatMap((rate) => {
    const whole = { weight: 1, constants: [rate], kernel: [] };
    const shares = gains
      .filter(({ constants }) => constants.length === 2 && divides([rate], constants))
      .map((term) => over(term, whole));
    return shares.length > 1 ? [sub(coefficientOf(shares), ONE)] : [];
  });
}
