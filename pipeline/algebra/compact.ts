/** Writes a fraction as a person would: factored, with each sum grouped so that it uses the fewest symbols. */
import { type Expr, factorsOf, MINUS_ONE, num, pow, product, splitSign, sum, termsOf } from "./expr.ts";
import { type Fraction, fromPolynomial, variableToExpr } from "./fraction.ts";
import { GREEK, nameParts } from "./names.ts";
import { keyOf, negate, type Polynomial, variablesOf } from "./polynomial.ts";
import { children, memoised } from "./tree.ts";

/** How many symbols a reader meets; signs and the -1 of a division are free. */
export const symbolCount: (e: Expr) => number = memoised<number>((e, recurse) => {
  if (e.kind === "name") return 1;
  if (e.kind === "num") return e.value === -1 ? 0 : 1;
  const own =
    e.kind === "call" ? 1 : e.kind === "add" ? e.terms.filter((t) => t.kind === "num" && t.value === -1).length : 0;
  return children(e).reduce((count, child) => count + recurse(child), own);
});

/** Groupings tried in depth for each sum, and terms that the whole search may look at. */
const BEAM = 3;
const TERM_BUDGET = 30_000;

interface Search {
  best: Map<string, Expr>;
  budget: number;
}

export const toExpr = (f: Fraction): Expr => write(f, { best: new Map(), budget: TERM_BUDGET });

const hasBothSigns = (p: Polynomial): boolean => p.some((t) => t.coefficient < 0n) && p.some((t) => t.coefficient > 0n);

function write(f: Fraction, search: Search): Expr {
  let sign = f.above < 0n ? -1 : 1;
  const parts = [...f.factors.values()].map((part) => ({ ...part }));
  const flip = (part: (typeof parts)[number]): void => {
    part.polynomial = negate(part.polynomial);
    if (part.power % 2 !== 0) sign = -sign;
  };
  // People write 1 - p and not p - 1, and b - a and not -(a - b).
  for (const part of parts) {
    const last = part.polynomial[part.polynomial.length - 1];
    if (last.variables.length === 0 && last.coefficient < 0n) flip(part);
  }
  const mixed = parts.filter((part) => part.power % 2 !== 0 && hasBothSigns(part.polynomial));
  const free = mixed.find((part) => part.polynomial.every((term) => term.variables.length > 0));
  if (sign < 0 && (free || (mixed.length === 1 && parts.length === 1))) flip(free ?? mixed[0]);

  const factors = parts.map(({ polynomial, power }) => pow(grouped(polynomial, search), num(power)));
  const size = Number(f.above < 0n ? -f.above : f.above);
  const below = Number(f.below);
  // 37/10000 was written 0.0037.
  const scale = below > 12 && 1e15 % below === 0 ? [num(size / below)] : [num(size), pow(num(below), MINUS_ONE)];
  return product([num(sign), ...scale, ...factors.sort(readingOrder)]);
}

/** Greek letters, small letters, capitals, then brackets: `beta*p*I*(mu + nu)`. */
function readingOrder(a: Expr, b: Expr): number {
  const rank = (e: Expr): number => {
    const base = e.kind === "pow" ? e.base : e;
    if (base.kind !== "name") return 3 + symbolCount(base);
    return GREEK.has(nameParts(base.name).base) ? 0 : /^[a-z]/.test(base.name) ? 1 : 2;
  };
  const lead = (e: Expr): string => (e.kind === "name" ? e.name : children(e).map(lead).join(" "));
  return rank(a) - rank(b) || (lead(a) < lead(b) ? -1 : lead(a) > lead(b) ? 1 : 0);
}

const flatCount = (p: Polynomial): number => p.reduce((count, term) => count + Math.max(1, term.variables.length), 0);

/** Tries, for each variable, the terms that hold it against those that do not. */
function grouped(p: Polynomial, search: Search): Expr {
  const key = keyOf(p);
  const known = search.best.get(key);
  if (known) return known;
  let best = signedSum(
    p.map((term) => product([num(Number(term.coefficient)), ...powers(term.variables).sort(readingOrder)])),
  );
  const names = variablesOf(p);
  if (flatCount(p) > names.length + 1 && search.budget > 0) {
    search.budget -= p.length * names.length;
    const splits = names
      .map((name) => [p.filter((t) => t.variables.includes(name)), p.filter((t) => !t.variables.includes(name))])
      .filter(([, without]) => without.length > 0)
      .map((halves) => halves.map((half) => fromPolynomial(half)));
    const estimate = (halves: Fraction[]): number =>
      halves.flatMap((half) => [...half.factors.values()]).reduce((n, part) => n + flatCount(part.polynomial), 0);
    for (const halves of splits.sort((a, b) => estimate(a) - estimate(b)).slice(0, BEAM)) {
      const candidate = signedSum(halves.flatMap((half) => termsOf(write(half, search))));
      if (symbolCount(candidate) < symbolCount(best)) best = candidate;
    }
  }
  search.best.set(key, best);
  return best;
}

const powers = (variables: readonly string[]): Expr[] =>
  [...new Set(variables)].map((name) => pow(variableToExpr(name), num(variables.filter((v) => v === name).length)));

/** Gains before losses, and a plain number first among its own. */
function signedSum(terms: Expr[]): Expr {
  const rank = (term: Expr): number =>
    (splitSign(term).sign < 0 ? 2 : 0) + (factorsOf(term).every((factor) => factor.kind === "num") ? 0 : 1);
  return sum(terms.toSorted((a, b) => rank(a) - rank(b)));
}
