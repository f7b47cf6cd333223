/** Other ways to write the same expressions. */
import {
  type Expr,
  factorsOf,
  mul,
  num,
  ONE,
  pow,
  product,
  sum,
  sym,
  termsOf,
} from "../../../pipeline/algebra/expr.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { quotientParts, toText } from "../../../pipeline/algebra/print.ts";
import { factored as overOneDenominator } from "../../../pipeline/algebra/simplify.ts";
import { mapChildren } from "../../../pipeline/algebra/tree.ts";
import { inline, mapClaims, mapEquations, type Respelling, shuffled } from "./paper.ts";

/** Rounding to this many digits keeps 0.1 + 0.2 from being written as 0.30000000000000004. */
export const WRITTEN_DIGITS = 15;

const asPower = (e: Expr): [Expr, number] =>
  e.kind === "pow" && e.exponent.kind === "num" ? [e.base, e.exponent.value] : [e, 1];

/** The sum, with like factors and like terms joined. */
function joined(terms: readonly Expr[]): Expr {
  const like = new Map<string, [Expr, number]>();
  const count = (table: typeof like, e: Expr, amount: number): unknown =>
    table.set(toText(e), [e, amount + (table.get(toText(e))?.[1] ?? 0)]);
  for (const term of terms) {
    const powers: typeof like = new Map();
    let coefficient = 1;
    for (const factor of factorsOf(term)) {
      if (factor.kind === "num") coefficient *= factor.value;
      else count(powers, ...asPower(factor));
    }
    const sorted = [...powers].sort(([a], [b]) => (a < b ? -1 : 1));
    count(like, product(sorted.map(([, [base, power]]) => pow(base, num(power)))), coefficient);
  }
  return sum([...like.values()].map(([e, amount]) => mul(num(Number(amount.toPrecision(WRITTEN_DIGITS))), e)));
}

/** The terms of `e`, with the brackets above the line multiplied out. */
function distributed(e: Expr): readonly Expr[] {
  if (e.kind === "add") return e.terms.flatMap(distributed);
  const [base, power] = asPower(e);
  const factors = base.kind === "add" && Number.isInteger(power) && power > 1 ? Array(power).fill(base) : factorsOf(e);
  if (factors.length === 1) return [mapChildren(e, multipliedOut)];
  return factors
    .map(distributed)
    .reduce((terms, parts) => terms.flatMap((term) => parts.map((part) => mul(term, part))), [ONE]);
}

/** Denominators are multiplied out too: `a/(K*(S + I))` becomes `a/(I*K + K*S)`. */
function multipliedOut(e: Expr): Expr {
  const terms = termsOf(joined(distributed(e))).map((term) => {
    const { above, below } = quotientParts(term);
    return mul(...above, pow(joined(distributed(product(below))), num(-1)));
  });
  return joined(terms);
}

/** The inflows plus the state times its rate per head, as ecologists write it. */
function perHead(e: Expr, state: string): Expr {
  const holdsState = (term: Expr): boolean =>
    factorsOf(term)
      .map(asPower)
      .some(([base, power]) => base.kind === "name" && base.name === state && power > 0);
  const own = termsOf(e).filter(holdsState);
  if (own.length < 2) return e;
  const rate = joined(own.map((term) => mul(term, pow(sym(state), num(-1)))));
  return sum([...termsOf(e).filter((term) => !holdsState(term)), mul(sym(state), rate)]);
}

function inAnotherOrder(e: Expr, random: () => number): Expr {
  const inner = mapChildren(e, (child) => inAnotherOrder(child, random));
  if (inner.kind === "add") return sum(shuffled(inner.terms, random));
  return inner.kind === "mul" ? product(shuffled(inner.factors, random)) : inner;
}

const everywhere =
  (change: (e: Expr, random: () => number) => Expr): Respelling =>
  (spelling, random) => {
    const rewrite = (text: string): string => toText(change(parse(text), random));
    return { ...spelling, model: mapEquations(spelling.model, rewrite, rewrite) };
  };

export const expanded = everywhere(multipliedOut);
export const factored = everywhere(overOneDenominator);

export const collected: Respelling = (spelling) => ({
  ...spelling,
  model: mapEquations(spelling.model, (text, state) => toText(perHead(parse(text), state))),
});

export const inlined: Respelling = (spelling) => {
  const { definitions = {}, ...model } = spelling.model;
  const rewrite = (text: string): string => inline(text, definitions);
  return { ...spelling, model: mapEquations(model, rewrite, rewrite), claims: mapClaims(spelling.claims, rewrite) };
};

/** Shuffles the states, parameters and definitions, and the terms and factors of every expression. */
export const reordered: Respelling = (spelling, random) => {
  const { model } = everywhere(inAnotherOrder)(spelling, random);
  const mixed = <T>(record: Record<string, T>) => Object.fromEntries(shuffled(Object.entries(record), random));
  const { equations, parameters, initial, definitions } = model;
  const lists = { equations: mixed(equations), parameters: mixed(parameters), initial: mixed(initial) };
  return { ...spelling, model: { ...model, ...lists, ...(definitions && { definitions: mixed(definitions) }) } };
};
