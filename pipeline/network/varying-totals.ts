/** The totals that stand in the rates, and derivatives that take them for constants. */
import { differentiate } from "../algebra/differentiate.ts";
import { type Expr, sum, sym } from "../algebra/expr.ts";
import { termsToExpr } from "../algebra/terms/terms.ts";
import { mapChildren, memoised, nodesWhere, substitute } from "../algebra/tree.ts";
import { inline } from "../model/values.ts";
import { type DerivedModel, sharedPart } from "./derived-model.ts";
import { networkOf } from "./network.ts";

/** The same for a sum of states in any order; undefined for any other expression. */
function membersKey({ states }: DerivedModel, e: Expr): string | undefined {
  const names = e.kind === "add" ? e.terms.map((term) => (term.kind === "name" ? term.name : "")) : [""];
  return names.every((name) => states.includes(name)) ? names.toSorted().join("+") : undefined;
}

/** The sums of states that divide a term, and the sizes of populations that a rate holds, by their keys. */
const sumsOf = sharedPart((model): Map<string, Expr> => {
  const { equations, populations, core } = networkOf(model);
  const divisors = equations.terms.flat().flatMap(({ kernel }) => kernel.filter(({ power }) => power < 0));
  const sizes = populations
    .flatMap(({ members }) => [members, members.filter((i) => core.includes(i))])
    .map((members) => membersKey(model, sum(members.map((i) => sym(model.states[i])))));
  const sums = [
    ...divisors.flatMap(({ base }) => nodesWhere(base, ({ kind }) => kind === "add")),
    ...model.rates.flatMap((rate) => nodesWhere(rate, (e) => sizes.includes(membersKey(model, e)))),
  ];
  const keyed = sums.map((e) => [membersKey(model, e), e] as const);
  return new Map(keyed.flatMap(([key, e]) => (key ? [[key, e]] : [])));
});

/** Each under the name that the model gives it, if it has one. */
export function totalsInRates(model: DerivedModel): Expr[] {
  const names = [...model.definitions.keys()].map((name) => sym(name));
  return [...sumsOf(model)].map(
    ([key, e]) => names.find((name) => membersKey(model, inline(model, name)) === key) ?? e,
  );
}

/**
 * The derivative of `e` with those totals held. A total in a numerator may have been multiplied out, and which was meant
 * cannot be told from the values. So the `canonical` derivative holds it in denominators alone, and the other wherever it stands.
 */
export function slopeAtHeldTotals(model: DerivedModel, e: Expr, state: string, canonical: boolean): Expr {
  const sums = sumsOf(model);
  const held = memoised<Expr>((node, recurse) => {
    const key = membersKey(model, node);
    return key && sums.has(key) ? sym(key) : mapChildren(node, recurse);
  });
  const form = canonical ? termsToExpr(networkOf(model).equations.expander.expand(e)) : e;
  return substitute(differentiate(held(form), state), sums);
}
