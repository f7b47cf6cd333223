/** Writes a flow's terms as briefly as possible, in the author's own grouping and definitions where they fit. */

import { type Expr, factorsOf, product, splitSign, sum, termsOf } from "../../algebra/expr.ts";
import { simplify, symbolCount } from "../../algebra/simplify.ts";
import type { Expander } from "../../algebra/terms/expander.ts";
import { type Factor, minus, sameWeight, sumKey, type Term, termKey, termsToExpr } from "../../algebra/terms/terms.ts";
import { namesIn, treeSize } from "../../algebra/tree.ts";
import type { Model } from "../../model/types.ts";
import { inlineDefinitions } from "../../model/values.ts";

/** Factoring a longer label costs time and cannot make it fit on an arrow. */
const LONGEST_FACTORED = 80;
/** A label that is only a definition's name says less than a formula of up to this many symbols. */
const SHORT_FORMULA = 7;

interface Piece {
  expr: Expr;
  terms: Term[];
}

/** The terms of an equation without their signs, and what they give when one bracket or definition is opened. */
function piecesOf(equation: Expr, definitions: Map<string, Expr>): Expr[] {
  const pieces = termsOf(equation).map((term) => splitSign(term).magnitude);
  const parts = pieces.flatMap((piece) => {
    const factors = factorsOf(piece);
    return factors.flatMap((factor, i) => {
      const inside = factor.kind === "name" ? definitions.get(factor.name) : factor.kind === "add" ? factor : undefined;
      return inside ? termsOf(inside).map((term) => product(factors.with(i, splitSign(term).magnitude))) : [];
    });
  });
  return [...pieces, ...parts];
}

export function createLabeller(
  { states, equations: written, definitions }: Model,
  expander: Expander,
): (terms: Term[], ends: string[]) => Expr {
  const equations = new Map(states.map((state, i) => [state, written[i]]));
  const expand = (e: Expr): Term[] => expander.expand(inlineDefinitions(definitions, e));
  const named = new Map([...definitions].map(([name, e]) => [sumKey(expand(e)), name]));
  const show = (factor: Factor): Expr => {
    const name = factor.base.kind === "name" ? undefined : named.get(sumKey(expander.expand(factor.base)));
    return name === undefined ? factor.base : { kind: "name", name };
  };

  const varies = (e: Expr): boolean =>
    [...namesIn(e)].some((name) => equations.has(name) || name === "t" || definitions.has(name));

  const pieces = new Map<string, Piece[]>();
  for (const [state, equation] of equations) {
    pieces.set(
      state,
      piecesOf(equation, definitions).map((expr) => ({ expr, terms: expand(expr) })),
    );
  }

  return (terms, ends) => {
    const weights = new Map(terms.map((term) => [termKey(term), term.weight]));
    const chosen: Piece[] = [];
    const candidates = ends.flatMap((state) => pieces.get(state) ?? []).filter((piece) => piece.terms.length > 0);
    for (const piece of candidates.sort(
      (a, b) => b.terms.length - a.terms.length || symbolCount(a.expr) - symbolCount(b.expr),
    )) {
      if (!piece.terms.every((term) => sameWeight(term.weight, weights.get(termKey(term)) ?? 0))) continue;
      for (const term of piece.terms) weights.delete(termKey(term));
      chosen.push(piece);
    }
    const rest = minus(
      terms,
      chosen.flatMap((piece) => piece.terms),
    );
    const label = sum([...chosen.map((piece) => piece.expr), termsToExpr(rest, show)]);
    const formula = label.kind === "name" ? definitions.get(label.name) : undefined;
    if (formula && symbolCount(formula) <= SHORT_FORMULA) return formula;
    const factors = factorsOf(label.kind === "add" && treeSize(label) <= LONGEST_FACTORED ? simplify(label) : label);
    return product([...factors.filter((factor) => !varies(factor)), ...factors.filter(varies)]);
  };
}
