/** Sums of terms, each a number times a product of constants times a kernel: the part that varies with state or time. */

import { type Expr, num, pow, product, sum } from "../expr.ts";
import { groupedBy } from "../maps.ts";

/** A name, a call, a general power or a sum that cannot be multiplied out, raised to a number. */
export interface Factor {
  /** Equal for equal bases, however they are written. */
  key: string;
  base: Expr;
  power: number;
}

/** Both lists are in key order. */
export interface Term {
  weight: number;
  constants: Factor[];
  kernel: Factor[];
}

/** Weights that cancel to this share of their size are equal but for rounding, as in 0.1 + 0.2 - 0.3. */
const ROUNDING = 1e-13;

export const constantTerm = (weight: number): Term => ({ weight, constants: [], kernel: [] });
export const sameWeight = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.abs(a);
const byKey = (a: { key: string }, b: { key: string }): number => (a.key < b.key ? -1 : +(a.key > b.key));
const tidyNumber = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(14)));

export const factorsKey = (factors: readonly Factor[]): string =>
  factors.map(({ key, power }) => (power === 1 ? key : `${key}^${tidyNumber(power)}`)).join("*");

/** Equal for like terms. */
export const termKey = (term: Term): string => `${factorsKey(term.constants)}|${factorsKey(term.kernel)}`;

/** Equal for equal sums of collected terms. */
export const sumKey = (terms: readonly Term[]): string =>
  terms
    .map((term) => `${termKey(term)}:${tidyNumber(term.weight)}`)
    .sort()
    .join("+");

function merged(a: Factor[], b: Factor[]): Factor[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const factors = new Map(a.map((factor) => [factor.key, factor]));
  for (const factor of b) {
    factors.set(factor.key, { ...factor, power: factor.power + (factors.get(factor.key)?.power ?? 0) });
  }
  return [...factors.values()].filter(({ power }) => Math.abs(power) > ROUNDING).sort(byKey);
}

export const times = (a: Term, b: Term): Term => ({
  weight: a.weight * b.weight,
  constants: merged(a.constants, b.constants),
  kernel: merged(a.kernel, b.kernel),
});

export function raised(term: Term, exponent: number): Term {
  const raise = (factors: Factor[]): Factor[] =>
    exponent === 0 ? [] : factors.map((f) => ({ ...f, power: f.power * exponent }));
  return { weight: term.weight ** exponent, constants: raise(term.constants), kernel: raise(term.kernel) };
}

export const over = (a: Term, b: Term): Term => times(a, raised(b, -1));

export const scaled = (terms: readonly Term[], by: number): Term[] =>
  terms.map((term) => ({ ...term, weight: term.weight * by }));

/** Adds up like terms and drops those that cancel. */
export function collected(terms: readonly Term[]): Term[] {
  const totals = new Map<string, Term>();
  for (const term of terms) {
    const key = termKey(term);
    const held = totals.get(key);
    if (!held) totals.set(key, term);
    else totals.set(key, { ...held, weight: sameWeight(held.weight, -term.weight) ? 0 : held.weight + term.weight });
  }
  return [...totals.values()].filter(({ weight }) => weight !== 0);
}

export const minus = (a: readonly Term[], b: readonly Term[]): Term[] => collected([...a, ...scaled(b, -1)]);

export const byKernel = (terms: readonly Term[]): Map<string, Term[]> =>
  groupedBy(terms, (term) => factorsKey(term.kernel));

/** Whether every factor of `part` is in `whole`, to at least the same power. */
export const divides = (part: readonly Factor[], whole: readonly Factor[]): boolean =>
  part.every(({ key, power }) => (whole.find((factor) => factor.key === key)?.power ?? 0) / power >= 1);

export function termsToExpr(terms: readonly Term[], show: (factor: Factor) => Expr = ({ base }) => base): Expr {
  const write = ({ weight, constants, kernel }: Term): Expr =>
    product([num(tidyNumber(weight)), ...[...constants, ...kernel].map((f) => pow(show(f), num(tidyNumber(f.power))))]);
  return sum(terms.map(write));
}

/** The terms without their kernels. */
export const coefficientOf = (terms: readonly Term[]): Expr =>
  termsToExpr(terms.map((term) => ({ ...term, kernel: [] })));
