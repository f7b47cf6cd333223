/**
 * What the general model's parameters must satisfy for one of its rates to equal the special model's.
 *
 * Terms are paired kernel by kernel. A factor such as `1 + a*I` either matches a factor of the other model up to a
 * scale, or stops varying; each way is an alternative, and the same pairing applies inside the factor.
 */

import { type Expr, isZero, mul, num, ONE, pow, sub, sum, ZERO } from "../../../algebra/expr.ts";
import { groupedBy, remembered } from "../../../algebra/maps.ts";
import { createExpander } from "../../../algebra/terms/expander.ts";
import {
  byKernel,
  coefficientOf,
  type Factor,
  over,
  sumKey,
  type Term,
  termsToExpr,
} from "../../../algebra/terms/terms.ts";
import { namesIn } from "../../../algebra/tree.ts";
import { type SearchBudget, stateOf } from "./system.ts";

/** An expression that must be zero, or alternatives of which one must hold in full. */
export type Constraint = Expr | Constraint[][];
const IMPOSSIBLE: Constraint = [];

/** More ways than this to pair the terms of one slot are not tried. */
const MOST_PAIRINGS = 200;

/** A kernel's factors with equal bases put together: `I*I^q` has the base `I` and the exponent `1 + q`. */
interface Power {
  /** Undefined for `exp`. */
  base: Expr | undefined;
  exponent: Expr;
}

/** Under the constraints, one kernel or factor is `scale` times the other. */
interface Match {
  scale: Expr;
  constraints: Constraint[];
}

function powersOf(kernel: Factor[], keyOf: (base: Expr) => string): Power[] {
  const powers = kernel.map(({ base, power }): Power => {
    if (base.kind === "pow") return { base: base.base, exponent: mul(num(power), base.exponent) };
    if (base.kind === "call" && base.fn === "exp") return { base: undefined, exponent: mul(num(power), base.args[0]) };
    return { base, exponent: num(power) };
  });
  return [...groupedBy(powers, ({ base }) => (base ? keyOf(base) : "")).values()].map((group) => ({
    base: group[0].base,
    exponent: sum(group.map(({ exponent }) => exponent)),
  }));
}

export const isPossible = (constraints: Constraint[]): boolean => !constraints.includes(IMPOSSIBLE);
const zero = (e: Expr): Constraint[] =>
  isZero(e) ? [] : e.kind === "num" && Math.abs(e.value) >= 1 ? [IMPOSSIBLE] : [e];

function anyOf(alternatives: Constraint[][]): Constraint[] {
  const possible = alternatives.filter(isPossible);
  return possible.length === 1 ? possible[0] : [possible.length === 0 ? IMPOSSIBLE : possible];
}

/** `newScale` names a further unknown. The function returned takes the general side first. */
export function createEquator(
  states: ReadonlySet<string>,
  newScale: () => Expr,
  effort: SearchBudget,
): (general: Expr, special: Expr) => Constraint[] {
  const varying = new Set([...states, "t"]);
  const { expand } = createExpander(varying);
  const keyOf = (e: Expr): string => sumKey(expand(e));
  const varies = (e: Expr): boolean => [...namesIn(e)].some((name) => varying.has(name));
  const baseMatches = new Map<string, Match[]>();

  function matchBases(base: Expr, other: Expr): Match {
    if (keyOf(base) === keyOf(other)) return { scale: ONE, constraints: [] };
    if (base.kind === "call" && other.kind === "call") {
      const alike = base.fn === other.fn && base.args.length === other.args.length;
      const orders = /^(min|max)$/.test(base.fn) ? [other.args, other.args.toReversed()] : [other.args];
      const ways = alike ? orders.map((args) => base.args.flatMap((arg, i) => equate(arg, args[i]))) : [];
      return { scale: ONE, constraints: anyOf(ways) };
    }
    const scale = newScale();
    if (base.kind === "add") return { scale, constraints: equate(base, mul(scale, other)) };
    if (base.kind !== "call" || base.fn !== "piecewise" || other !== ONE) return { scale, constraints: [IMPOSSIBLE] };
    return { scale, constraints: base.args.flatMap((arg, i) => (i % 2 === 0 ? equate(arg, scale) : [])) };
  }

  /** A sum also loses its other terms when its constant one grows without bound, as `K + I` does. */
  function matchInLimit(base: Expr, other: Expr): Match[] {
    const [terms, kept] = [expand(base), byKernel(expand(other))];
    const [constant, ...more] = terms.filter(({ kernel }) => kernel.length === 0);
    const loses = [...byKernel(terms).keys()].some((key) => !kept.has(key));
    if (base.kind !== "add" || !constant?.constants.length || more.length > 0 || !kept.has("") || !loses) return [];
    const { scale, constraints } = matchBases(termsToExpr(terms.map((term) => over(term, constant))), other);
    return [{ scale: mul(termsToExpr([constant]), scale), constraints }];
  }

  /** Against `undefined`, the factor must stop varying. */
  function matchPowers({ base, exponent }: Power, other: Power | undefined): Match[] {
    const sameExponent = equate(exponent, other?.exponent ?? ZERO);
    if (!base || (other && !other.base)) return base || other?.base ? [] : [{ scale: ONE, constraints: sameExponent }];
    if (other?.base && !varies(base))
      return [{ scale: ONE, constraints: [...equate(base, other.base), ...sameExponent] }];
    const target = other?.base ?? ONE;
    const ways = remembered(baseMatches, `${keyOf(base)} = ${keyOf(target)}`, () => [
      matchBases(base, target),
      ...matchInLimit(base, target),
    ])
      .map(({ scale, constraints }) => ({ scale: pow(scale, other?.exponent ?? exponent), constraints }))
      .filter(({ scale }) => !varies(scale));
    if (other) return ways.map(({ scale, constraints }) => ({ scale, constraints: [...constraints, ...sameExponent] }));
    return ways.length > 0 ? [...ways, { scale: ONE, constraints: sameExponent }] : [];
  }

  function matchKernels([first, ...rest]: Power[], others: Power[]): Match[] {
    if (!first) return others.length === 0 ? [{ scale: ONE, constraints: [] }] : [];
    if (others.length > rest.length + 1) return [];
    return [...others, undefined].flatMap((other) => {
      const heads = matchPowers(first, other).filter(({ constraints }) => isPossible(constraints));
      const unmatched = others.filter((each) => each !== other);
      const tails = heads.length === 0 ? [] : matchKernels(rest, unmatched);
      return heads.flatMap((head) =>
        tails.map((tail) => ({
          scale: mul(head.scale, tail.scale),
          constraints: [...head.constraints, ...tail.constraints],
        })),
      );
    });
  }

  function equateSlot(general: Term[], special: Term[]): Constraint[] {
    const [sources, given] = [general, special].map((terms) => [...byKernel(terms).values()]);
    const isBare = ([{ kernel }]: Term[]): boolean => kernel.every(({ base }) => base.kind === "name");
    // Terms may also cancel each other once their factors stop varying, as in `1 - exp(-k*I)` with k = 0.
    const bare = sources.length > 1 && !given.some(isBare) ? sources.find(isBare) : undefined;
    const targets = [...given, ...(bare ? [[{ ...bare[0], weight: 0 }]] : [])];
    const powers = ([{ kernel }]: Term[]): Power[] => powersOf(kernel, keyOf);

    let pairings = [{ totals: targets.map((): Expr[] => []), constraints: [] as Constraint[] }];
    for (const source of sources) {
      const coefficient = coefficientOf(source);
      const ways = targets.flatMap((target, i) =>
        matchKernels(powers(source), powers(target)).map((match) => ({ ...match, i })),
      );
      // A term that matches with nothing asked of it can vanish there too.
      const vanishing = ways.some(({ constraints }) => constraints.length === 0) ? [] : [zero(coefficient)];
      pairings = pairings.flatMap(({ totals, constraints }) => [
        ...ways.map((way) => ({
          totals: totals.with(way.i, [...totals[way.i], termsToExpr(expand(mul(coefficient, way.scale)))]),
          constraints: [...constraints, ...way.constraints],
        })),
        ...vanishing.map((more) => ({ totals, constraints: [...constraints, ...more] })),
      ]);
      if (pairings.splice(MOST_PAIRINGS).length > 0) effort.cutShort = true;
    }
    const covering = pairings.filter(({ totals }) => given.every((_, i) => totals[i].length > 0));
    return anyOf(
      covering.map(({ totals, constraints }) => [
        ...constraints,
        ...targets.flatMap((target, i) => zero(sub(sum(totals[i]), coefficientOf(target)))),
      ]),
    );
  }

  function equate(general: Expr, special: Expr): Constraint[] {
    const supportOf = ({ kernel }: Term): string =>
      [...new Set(kernel.flatMap((factor) => stateOf(factor, states) ?? []))].sort().join();
    const [left, right] = [general, special].map((e) => groupedBy(expand(e), supportOf));
    const supports = new Set([...left.keys(), ...right.keys()]);
    return [...supports].flatMap((support) => equateSlot(left.get(support) ?? [], right.get(support) ?? []));
  }
  return equate;
}
