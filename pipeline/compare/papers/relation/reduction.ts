/** Given which state stands for which, finds and verifies the substitution that turns one model into the other. */

import { evaluate } from "../../../algebra/evaluate.ts";
import { type Expr, num, sym, ZERO } from "../../../algebra/expr.ts";
import { agree, sidesAt } from "../../../algebra/identity.ts";
import { simplify } from "../../../algebra/simplify.ts";
import { substitution } from "../../../algebra/tree.ts";
import { domainOf } from "../../../network/domain.ts";
import { type Constraint, createEquator, isPossible } from "./constraints.ts";
import { randomPoint, smoothed, valueAt } from "./probe.ts";
import { createSignTest, pointWhere } from "./signs.ts";
import { costOf, solveConstraints, type Values } from "./solve.ts";
import { type ComparedSystem, type SearchBudget, type StateMapping, spend } from "./system.ts";

export interface Reduction {
  mapping: StateMapping;
  /** The general model's parameters, over those of the special one. One that is absent may have any value. */
  values: Values;
  /** The values that are negative for some parameters of the special model. */
  conditions: Expr[];
  /** Lower is simpler; 0 when every value is a name. */
  cost: number;
}

/** Every equation must agree at this many points. Up to ten times as many are drawn, as some give no finite value. */
export const VERIFIED_POINTS = 24;

/** Looser than rounding, because a substituted value such as `k - mu` may have lost digits. */
const VERIFIED_TO = 1e-10;

/** Stands for an infinite parameter in a limit such as `K/(K + I)`, which has no value at infinity itself. */
const NEARLY_INFINITE = 1e40;

/** Checks the models' own equations, so that it relies on no step of the search. */
export function verified(
  special: ComparedSystem,
  general: ComparedSystem,
  mapping: StateMapping,
  values: Values,
): boolean {
  const needed = general.model.states.map(() => VERIFIED_POINTS);
  const standsFor = general.model.states.map((_, j) => mapping.indexOf(j));
  for (let seed = 100; seed < 100 + 10 * VERIFIED_POINTS && needed.some((count) => count > 0); seed++) {
    const [point, spare] = [randomPoint(seed), randomPoint(-seed)];
    const image = new Map([["t", point("t")]]);
    for (const [state, j] of general.index)
      image.set(state, standsFor[j] < 0 ? 0 : point(special.model.states[standsFor[j]]));
    for (const [name, value] of values) image.set(name, valueAt(value, point));
    for (const [j, rate] of general.model.rates.entries()) {
      const sideAt = (largest: number) =>
        sidesAt(smoothed(rate), ZERO, (name) => Math.min(largest, image.get(name) ?? spare(name)));
      const exact = sideAt(Infinity);
      const ours = Number.isFinite(exact.left) ? exact : sideAt(NEARLY_INFINITE);
      const theirs = sidesAt(smoothed(special.model.rates[standsFor[j]] ?? ZERO), ZERO, point);
      if (!Number.isFinite(ours.left + theirs.left)) continue;
      if (!agree(ours.left, theirs.left, VERIFIED_TO, ours.size + theirs.size)) return false;
      needed[j]--;
    }
  }
  return needed.every((count) => count <= 0);
}

/** Exact algebra gives 1/5 where the model says 0.2. */
function asDecimal(value: Expr): Expr {
  const number = evaluate(value, () => Number.NaN);
  return Number.isFinite(number) && Number(number.toPrecision(8)) === number ? num(number) : value;
}

/** Effort for setting up the equations of one term. */
const TERM_STEPS = 20;

export function createReducer(
  special: ComparedSystem,
  general: ComparedSystem,
  effort: SearchBudget,
): (mapping: StateMapping) => Reduction | undefined {
  // Both models get names of our own, as one symbol may mean different things in them.
  const states = special.model.states.map((_, i) => `x${i}`);
  const given = new Map(special.parameters.map((name, i) => [name, `k${i}`]));
  const sought = new Map(general.parameters.map((name, i) => [name, `u${i}`]));
  const symbols = (pairs: Iterable<readonly [string, string]>): [string, Expr][] =>
    [...pairs].map(([a, b]) => [a, sym(b)]);
  const rename = substitution(
    new Map(symbols([...given, ...special.model.states.map((name, i) => [name, states[i]] as const)])),
  );
  const restore = substitution(new Map(symbols([...given].map(([name, alias]) => [alias, name] as const))));
  const signOf = createSignTest(() => domainOf(special.model).guards.map(rename));
  const unknowns = new Map([...sought].map(([name, alias]) => [alias, given.get(name)]));

  return (mapping) => {
    const placed = general.model.states.map((name, j): [string, Expr] => [
      name,
      mapping.includes(j) ? sym(states[mapping.indexOf(j)]) : ZERO,
    ]);
    const place = substitution(new Map([...symbols(sought), ...placed]));
    const scales = new Set<string>();
    const newScale = (): Expr => {
      scales.add(`v${scales.size}`);
      return sym(`v${scales.size - 1}`);
    };
    const equate = createEquator(new Set(states), newScale, effort);
    const constraints: Constraint[] = [];
    for (const [j, rate] of general.model.rates.entries()) {
      const more = equate(place(rate), rename(special.model.rates[mapping.indexOf(j)] ?? ZERO));
      if (!spend(effort, TERM_STEPS * (1 + general.terms[j].length)) || !isPossible(more)) return undefined;
      constraints.push(...more);
    }
    const solved = solveConstraints(constraints, { unknowns, scales, signOf, effort });
    if (!solved) return undefined;

    const values: Values = new Map();
    for (const [name, alias] of sought) {
      const value = solved.get(alias);
      if (value) values.set(name, asDecimal(simplify(restore(value))));
    }
    const conditions = [...solved.values()].filter((value) => signOf(value) === "sometimes").map(restore);
    if (!pointWhere(conditions, 1) || !verified(special, general, mapping, values)) return undefined;
    return { mapping, values, conditions, cost: costOf(solved, signOf) };
  };
}
