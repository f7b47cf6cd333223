/**
 * The rates as gains and losses, described without the parameters' values, so that a table of blanks does as well.
 *
 * Terms are compared by their value at one arbitrary point: equal values mean equal functions, however they are written.
 */
import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, factorsOf, isNumber, mul, ONE, product, splitSign, termsOf } from "../../algebra/expr.ts";
import { TooLarge } from "../../algebra/polynomial.ts";
import { namesIn, sameTree } from "../../algebra/tree.ts";
import { seededRandom } from "../../numerics/random.ts";

export interface Term {
  /** The state whose rate holds the term. */
  state: number;
  expr: Expr;
  /** Equal for terms that depend on the states in the same way. */
  shape: string;
  /** The signed value of the rest at the arbitrary point; positive for a gain. */
  coefficient: number;
  /** The parameters in the coefficient. */
  parameters: ReadonlySet<string>;
  /** States without any one of which the term is zero. */
  needs: number[];
  /** `needs`, and states that switch the term on together, as I and A do in `1 - exp(-I - A)`. */
  drivers: number[];
  /** Every state in it, those of a denominator too. */
  involves: number[];
  /** Whether it is of higher order than the first in its drivers. */
  nonlinear: boolean;
}

/** One product in a rate with a full contact matrix multiplies out to a few hundred terms. */
const MAX_TERMS = 20_000;
/** Two functions whose values agree to this many digits at an arbitrary point are taken as the same. */
const SHAPE_DIGITS = 11;

/** A fixed, arbitrary number in (0.1, 0.3) for a name: small enough that `1 - p - q` is positive. */
export function arbitraryValue(name: string): number {
  let seed = 17;
  for (let i = 0; i < name.length; i++) seed = (Math.imul(seed, 16_777_619) + name.charCodeAt(i)) >>> 0;
  const random = seededRandom(seed);
  random();
  return 0.1 + 0.2 * random();
}

export const sameSize = (a: number, b: number): boolean =>
  Math.abs(Math.abs(a) - Math.abs(b)) <= 10 ** -SHAPE_DIGITS * Math.abs(a);

export interface Reader {
  termsIn(e: Expr, state: number): Term[];
  /** The value at the arbitrary point, with the states for which `absent` holds set to zero. */
  valueWithout(e: Expr, absent: (state: number) => boolean): number;
}

/** A bracket such as `(p - 1)`, whose sign its form does not tell. */
export const isLessOne = (e: Expr): boolean => e.kind === "add" && e.terms.some((term) => isNumber(term, -1));

/** How to read brackets of parameters. */
export interface Brackets {
  /** Those such as `(p - 1)` that are known to be positive. */
  positive: readonly Expr[];
  /** Whether a difference such as `(beta - gamma)` is a gain and a loss, and not one rate. */
  opened: boolean;
}

export function termReader(states: readonly string[], { positive, opened }: Brackets): Reader {
  const index = new Map(states.map((name, i) => [name, i]));
  const values = new Map<string, number>();
  const statesIn = (e: Expr): number[] => [...namesIn(e)].flatMap((name) => index.get(name) ?? []);
  const varies = (e: Expr): boolean => {
    for (const name of namesIn(e)) if (index.has(name)) return true;
    return false;
  };
  const valueWithout = (e: Expr, absent: (state: number) => boolean): number =>
    evaluate(e, (name) => {
      const state = index.get(name);
      if (state !== undefined && absent(state)) return 0;
      // States are smaller than parameters, so that `1 - N/K` is positive.
      if (!values.has(name)) values.set(name, arbitraryValue(name) / (state === undefined ? 1 : 4 * states.length));
      return values.get(name) as number;
    });
  const known = new WeakMap<Expr, number>();
  const value = (e: Expr): number => {
    const result = known.get(e) ?? valueWithout(e, () => false);
    known.set(e, result);
    return result;
  };
  const vanishes = (e: Expr): boolean => !isDivisor(e) && valueWithout(e, () => true) === 0;

  /** `1 - exp(-I)` is one factor, and so is a bracket that only scales a contact, as in `(1 - I/K)*S*I`. */
  const staysWhole = (factor: Expr, all: readonly Expr[]): boolean => {
    if (factor.kind !== "add") return true;
    if (!varies(factor)) return !(opened && hasBothSigns(factor));
    if (!hasBothSigns(factor)) return false;
    if (vanishes(factor) && !factor.terms.every(vanishes)) return true;
    return all.filter((other) => varies(other) && !hasBothSigns(other) && vanishes(other)).length >= 2;
  };
  const split = (e: Expr): Expr[] => {
    if (e.kind === "add") return e.terms.flatMap(split);
    if (e.kind !== "mul") return [...termsOf(e)];
    let parts: Expr[] = [ONE];
    for (const factor of e.factors) {
      const pieces = staysWhole(factor, e.factors) ? [factor] : split(factor);
      if (parts.length * pieces.length > MAX_TERMS) throw new TooLarge();
      parts = parts.flatMap((part) => pieces.map((piece) => mul(part, piece)));
    }
    return parts;
  };

  const describe = (expr: Expr, state: number): Term => {
    const fixed = factorsOf(expr).filter((factor) => !varies(factor));
    const varying = factorsOf(expr).filter(varies);
    const powers = new Map<number, number>();
    const together: number[] = [];
    for (const factor of varying) {
      const [base, power] = baseAndPower(factor);
      const raise = (i: number): unknown => powers.set(i, (powers.get(i) ?? 0) + power);
      if (base.kind === "name") raise(index.get(base.name) as number);
      else if (power > 0 && value(base) !== 0) {
        const needed = statesIn(base).filter((i) => valueWithout(base, (j) => j === i) === 0);
        needed.forEach(raise);
        if (needed.length > 0 || !vanishes(base)) continue;
        together.push(...statesIn(base).filter((i) => valueWithout(base, (j) => j !== i) !== 0));
      }
    }
    const needs = [...powers.keys()].filter((i) => (powers.get(i) as number) > 0);
    const drivers = [...new Set([...needs, ...together])];
    return {
      state,
      expr,
      shape: Math.abs(varying.reduce((shape, factor) => shape * value(factor), 1)).toPrecision(SHAPE_DIGITS),
      coefficient: fixed.reduce((size, factor) => size * signedSize(factor, value(factor), positive), 1),
      parameters: namesIn(product(fixed)),
      needs,
      drivers,
      involves: statesIn(expr),
      nonlinear: drivers.length > 1 || needs.some((i) => powers.get(i) !== 1),
    };
  };
  return { termsIn: (e, state) => split(e).map((term) => describe(term, state)), valueWithout };
}

const isDivisor = (e: Expr): boolean => e.kind === "pow" && splitSign(e.exponent).sign < 0;

const hasBothSigns = (e: Expr): boolean =>
  e.kind === "add" && new Set(e.terms.map((term) => splitSign(term).sign)).size > 1;

/** An exponent that is a parameter counts as 2: all that matters is that it is positive and may not be 1. */
function baseAndPower(factor: Expr): [Expr, number] {
  if (factor.kind !== "pow" || namesIn(factor.base).size === 0) return [factor, 1];
  const { base, exponent } = factor;
  return [base, exponent.kind === "num" ? exponent.value : 2 * splitSign(exponent).sign];
}

/** Authors write a bracket of parameters so that it is positive, except in `(p - 1)`. */
function signedSize(factor: Expr, value: number, positive: readonly Expr[]): number {
  if (factor.kind === "num") return value;
  const size = Math.abs(value) || 1;
  return isLessOne(factor) && !positive.some((known) => sameTree(known, factor)) ? Math.sign(value) * size : size;
}
