/**
 * Solves the constraints for the general model's parameters.
 *
 * An equation with one unknown is solved at once. What is left falls into independent parts. Each is tried first with
 * plain values (a parameter of the other model, 0 or 1), so that a renaming comes out as one; then by elimination,
 * which decides whether there is a solution at all; then with only the spare unknowns plain, to avoid negative values.
 */

import { type Expr, isNumber, isZero, ONE, sym, ZERO } from "../../../algebra/expr.ts";
import { areIdentical } from "../../../algebra/identity.ts";
import { groupedBy, remembered } from "../../../algebra/maps.ts";
import { factored, symbolCount } from "../../../algebra/simplify.ts";
import { namesIn, substitution, treeSize } from "../../../algebra/tree.ts";
import { reachedFrom } from "../../../network/equations.ts";
import type { Constraint } from "./constraints.ts";
import { randomPoint, smoothed, valueAt } from "./probe.ts";
import { needsNegative, type Root, rootsOf } from "./roots.ts";
import type { Sign } from "./signs.ts";
import { type SearchBudget, spend } from "./system.ts";

export type Values = Map<string, Expr>;

export interface MatchingProblem {
  /** The general model's parameters, each with the special model's parameter of the same name, if any. */
  unknowns: Map<string, string | undefined>;
  /** Further unknowns, whose values and signs do not matter. */
  scales: Set<string>;
  signOf(value: Expr): Sign;
  effort: SearchBudget;
}

type Mode = "plain" | "eliminate" | "guess";

/** Nodes of an equation; a larger one counts as several. */
const SMALL_EQUATION = 15;
/** Effort for factoring one equation, and the most that a search for tidier values may spend on one part. */
const EQUATION_STEPS = 5;
const TIDYING_STEPS = 5000;
/** A large part may also go through all its equations this many times. */
const TIDYING_PASSES = 5;

/** Above the cost of any values that need no condition. */
const CONDITIONAL_COST = 1e6;

const isEquation = (constraint: Constraint): constraint is Expr => !Array.isArray(constraint);
const namesOf = (constraint: Constraint): string[] =>
  isEquation(constraint) ? [...namesIn(constraint)] : constraint.flat().flatMap(namesOf);
const isPlain = (value: Expr): boolean => value.kind === "name" || isZero(value) || isNumber(value, 1);

function createSolver({ unknowns, scales }: MatchingProblem, effort: SearchBudget) {
  const isUnknown = (name: string): boolean => unknowns.has(name) || scales.has(name);
  const unknownsOf = (constraint: Constraint): string[] => namesOf(constraint).filter(isUnknown);
  const points = [1, 2, 3].map((seed) => randomPoint(seed, 0.3));

  const vanishes = (e: Expr): boolean => areIdentical(smoothed(e), ZERO, points);
  const forms = new Map<Expr, Expr>();
  function factoredOnce(e: Expr): Expr {
    const form = remembered(forms, e, () => factored(e));
    forms.set(form, form);
    return form;
  }

  /** Solves every equation that leaves no choice. Undefined on a contradiction. */
  function propagate(given: Constraint[], known: Values, plainOnly: boolean): [Constraint[], Values] | undefined {
    const values = new Map(known);
    let open = given;
    for (let count = -1; count < values.size; ) {
      count = values.size;
      const left: Constraint[] = [];
      for (const constraint of open) {
        if (!isEquation(constraint)) {
          left.push(constraint);
          continue;
        }
        const written = resolved(constraint, values);
        if (
          !spend(effort, (written === constraint ? 1 : EQUATION_STEPS) * Math.ceil(treeSize(written) / SMALL_EQUATION))
        )
          return undefined;
        if (vanishes(written)) continue;
        const equation = unknownsOf(written).length === 0 ? written : factoredOnce(written);
        const sought = unknownsOf(equation);
        if (sought.length > 1 && sought.every((name) => unknowns.has(name)) && needsNegative(equation, sought))
          return undefined;
        const { roots, all } = sought.length <= 1 ? rootsOf(equation, isUnknown) : { roots: [], all: false };
        if (all && roots.length === 0) return undefined;
        if (!all || roots.length > 1) left.push(equation);
        else if (plainOnly && unknowns.has(roots[0].unknown) && !isPlain(roots[0].value)) return undefined;
        else values.set(roots[0].unknown, roots[0].value);
      }
      open = left;
    }
    return [open, values];
  }

  function* choices(equation: Expr, mode: Mode): Generator<Root> {
    const own = unknownsOf(equation).filter((name) => unknowns.has(name));
    const given = namesOf(equation).filter((name) => !isUnknown(name));
    const namesake = own.find((name) => given.includes(unknowns.get(name) ?? ""));
    for (const unknown of mode === "plain" ? [namesake ?? own[0]].filter(Boolean) : mode === "guess" ? own : []) {
      const names = given.toSorted((a, b) => +(b === unknowns.get(unknown)) - +(a === unknowns.get(unknown)));
      for (const value of [...names.map(sym), ZERO, ONE]) yield { unknown, value };
    }
    const { roots, all } = rootsOf(equation, isUnknown);
    if (!all && mode === "eliminate") effort.cutShort = true;
    yield* mode === "plain" ? roots.filter(({ value }) => isPlain(value)) : roots;
  }

  function* search(constraints: Constraint[], known: Values, mode: Mode): Generator<Values> {
    const [open, values] = propagate(constraints, known, mode === "plain") ?? [];
    if (!open || !values) return;
    const fork = open.find((constraint) => !isEquation(constraint));
    if (open.length === 0) yield values;
    else if (fork && !isEquation(fork)) {
      for (const alternative of fork) yield* search([...alternative, ...open.filter((c) => c !== fork)], values, mode);
    } else {
      const [easiest] = open.filter(isEquation).sort((a, b) => unknownsOf(a).length - unknownsOf(b).length);
      for (const { unknown, value } of choices(easiest, mode)) {
        yield* search(open, new Map(values).set(unknown, value), mode);
      }
    }
  }
  return { isUnknown, unknownsOf, propagate, search, points };
}

/** A value may hold unknowns that were solved after it, so substituting goes on until none is left. */
function resolved(e: Expr, values: Values): Expr {
  let now = e;
  while ([...namesIn(now)].some((name) => values.has(name))) now = substitution(values)(now);
  return now;
}

/** Groups the constraints that are linked by an unknown. */
function independentParts(constraints: Constraint[], unknownsOf: (constraint: Constraint) => string[]): Constraint[][] {
  const names = constraints.map(unknownsOf);
  const users = groupedBy(
    names.flatMap((some, i) => some.map((name) => ({ name, i }))),
    ({ name }) => name,
  );
  const open = new Set(constraints.keys());
  const linked = (i: number): number[] =>
    names[i].flatMap((name) => users.get(name)?.splice(0) ?? []).map(({ i }) => i);
  return Array.from(open, (first) =>
    [...reachedFrom([first], linked)].filter((i) => open.delete(i)).map((i) => constraints[i]),
  );
}

/** Lower is simpler. A value that can be negative is a last resort. */
export function costOf(values: Values, signOf: (value: Expr) => Sign): number {
  const cost = (value: Expr): number => {
    if (value.kind === "name") return 0;
    const sign = signOf(value);
    return sign === "negative" ? Infinity : (sign === "sometimes" ? CONDITIONAL_COST : 0) + symbolCount(value) ** 2;
  };
  return [...values.values()].reduce((total, value) => total + cost(value), 0);
}

function solvePart(part: Constraint[], known: Values, problem: MatchingProblem): Values | undefined {
  let best: { values: Values; cost: number } | undefined;
  const allowance = TIDYING_STEPS + TIDYING_PASSES * EQUATION_STEPS * part.length;
  for (const mode of ["plain", "eliminate", "guess"] as const) {
    const effort = mode === "eliminate" ? problem.effort : { left: allowance, cutShort: false };
    const { isUnknown, search, points } = createSolver(problem, effort);
    let [solvable, spare] = [false, false];
    for (const found of search(part, known, mode)) {
      const solved = [...found].filter(([name]) => problem.unknowns.has(name) && !known.has(name));
      const open = new Set(solved.flatMap(([, value]) => namesOf(resolved(value, found)).filter(isUnknown)));
      [solvable, spare] = [true, spare || open.size > 0];
      for (const value of open.size > 0 ? [ZERO, ONE] : [ZERO]) {
        const all = new Map([...found, ...[...open].map((name) => [name, value] as const)]);
        const own = [...all.keys()].filter((name) => problem.unknowns.has(name) && !known.has(name));
        const values = new Map(own.map((name) => [name, factored(resolved(sym(name), all))]));
        const at = (name: string): number => valueAt(resolved(sym(name), all), points[0]);
        // The tree's rules take 0/0 for 0, so the values are tried in numbers.
        if (part.filter(isEquation).some((equation) => !Number.isFinite(valueAt(equation, at)))) continue;
        const cost = costOf(values, problem.signOf);
        if (cost < (best?.cost ?? Infinity)) best = { values, cost };
      }
      if (mode !== "eliminate" && best && best.cost < CONDITIONAL_COST) return best.values;
    }
    if (mode !== "eliminate") spend(problem.effort, allowance - effort.left);
    else if (!solvable || !spare) return best?.values;
  }
  // Spare unknowns were tried at a few values only, and others might have kept every parameter positive.
  problem.effort.cutShort = true;
  return best?.values;
}

/** A parameter that gets no value may have any. */
export function solveConstraints(constraints: Constraint[], problem: MatchingProblem): Values | undefined {
  const { propagate, unknownsOf } = createSolver(problem, problem.effort);
  const [open, forced] = propagate(constraints, new Map(), false) ?? [];
  if (!open || !forced) return undefined;
  const values = new Map([...forced].filter(([name]) => problem.unknowns.has(name)));
  if (costOf(values, problem.signOf) === Infinity) return undefined;
  for (const part of independentParts(open, (constraint) =>
    unknownsOf(constraint).filter((name) => !forced.has(name)),
  )) {
    const found = solvePart(part, forced, problem);
    if (!found) return undefined;
    for (const [name, value] of found) values.set(name, value);
  }
  return values;
}
