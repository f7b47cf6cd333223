/** Whether two expressions are equal for all inputs, tried at seeded random points. */

import { call, type Expr, isZero, num } from "../../algebra/expr.ts";
import { magnitudeOf } from "../../algebra/identity.ts";
import { children, nodesWhere } from "../../algebra/tree.ts";
import { isAboutEndemic, refersTo, SAMPLED } from "../../model/claims/meaning.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, NotApplicable, valueIn } from "../../network/outcome.ts";
import { seededRandom } from "../../numerics/random.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { endemicAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { once, type Scope, scopeOf } from "../quantities/scope.ts";
import { applier } from "../quantities/setting.ts";
import { unfold } from "../quantities/unfold.ts";
import { isLarge, samplesFor } from "./effort.ts";
import { freePoint, logBetween, sizeKeeper, spaceOf } from "./space.ts";
import { needsOptimum, runsOf } from "./unprinted.ts";

/** Two different rational functions agree at a random point almost never; the rest guard against regimes. */
export const IDENTITY_POINTS = 40;
/** Draws that may be spent on finding points where both sides have a value. */
const DRAWS = 300;
/** Of the terms' sizes. Equilibria and eigenvalues are good to about 1e-11 at these points. */
const IDENTITY_TOLERANCE = 1e-7;

export interface Mismatch {
  scope: Scope;
  ours: number;
  printed: number;
}

export interface Trial {
  /** Points at which both sides had a value. */
  points: number;
  /** The widest of the first few. */
  mismatch?: Mismatch;
}

const drawn = new WeakMap<DerivedModel, Scope[]>();

/** All claims on a model share its points, and so the equilibria found there. Every other one has R0 above 1. */
export function sampleAt(model: DerivedModel, k: number): Scope {
  const known = drawn.get(model) ?? [];
  drawn.set(model, known);
  // The other half also moves the zeros that R0 needs, for the formulas that need no R0.
  known[k] ??= drawPoint(model, k, k % 2 === 0 ? model.parameters.map(({ name }) => name) : undefined);
  return known[k];
}

export function drawPoint(model: DerivedModel, k: number, varied?: string[]): Scope {
  const [random, space] = [seededRandom(1000 + k), spaceOf(model, varied)];
  const p = (k < DRAWS / 2 ? space.generic(random) : undefined) ?? space.around(random, 0.3) ?? scopeOf(model).p;
  const point = freePoint(model, random);
  return { ...scopeOf(model, k % 2 === 1 ? space.withR0(p, logBetween(random, 1.5, 8)) : p), point };
}

/** How far a large model's samples lie from the paper's values, as a power of their usual distance. */
const NEARNESS = 0.02;

/** A large model's equilibria take seconds to search for, so its one endemic state is followed to nearby values. */
function followed(sample: Scope): Scope {
  if (!isLarge(sample.model)) return sample;
  return once(sample, "followed", () => {
    const own = scopeOf(sample.model);
    const found = own.p.every((value) => value > 0) ? endemicAt(own) : [];
    if (found.length !== 1) return sample;
    const p = own.p.map((value, i) => roundTo(value * (sample.p[i] / value) ** NEARNESS, 3));
    return { ...scopeOf(sample.model, p), point: sample.point, search: { endemic: found[0], globalSearches: 0 } };
  });
}

/** What the solvers can promise of a value read off a run, and off an optimal control. */
const SOLVED_TOLERANCE = { run: 1e-5, optimum: 1e-3 };

function toleranceFor(model: DerivedModel, sides: Expr[]): number {
  if (refersTo(model, sides, SAMPLED)) throw new NotApplicable("a result of random sampling has no formula");
  if (needsOptimum(model, sides)) return SOLVED_TOLERANCE.optimum;
  return runsOf(model, sides).length > 0 || refersTo(model, sides, ["bifurcation"]) ? SOLVED_TOLERANCE.run : 0;
}

/** A final-size relation is about the end of the outbreak, which at other values may come after the end of the run. */
function settlingTest(model: DerivedModel, sides: Expr[]): (scope: Scope) => boolean {
  const curves = sides
    .flatMap((e) => nodesWhere(e, (node) => node.kind === "call" && node.fn === "final"))
    .filter((node) => runsOf(model, [node]).every(({ scenario }) => scenario === undefined))
    .map((node) =>
      [node, call("at", children(node)[0], num(0.9 * (model.until ?? 0)))].map((e) => measureOf(model, e)),
    );
  return (scope) =>
    curves.every(
      ([last, earlier]) => Math.abs(last(scope) - earlier(scope)) <= IDENTITY_TOLERANCE * Math.abs(last(scope)) + 1e-9,
    );
}

export type Comparer = (sample: Scope, tolerance?: number) => Mismatch | "equal" | undefined;

/**
 * Compares at one point; undefined where a side has no value or the premise fails. Any endemic equilibrium may be meant.
 * With `telling`, one at which every term is zero does not count: the absent strain satisfies any formula.
 */
export function comparerOf(
  model: DerivedModel,
  claim: FormulaClaim,
  ours: Expr,
  printed: Expr,
  telling = false,
): Comparer {
  const [left, right] = [ours, printed].map((e) => measureOf(model, e));
  const sizes = [ours, printed].map((e) => measureOf(model, magnitudeOf(unfold(model, e))));
  const [apply, premise] = [applier(model, claim), claim.premise && measureOf(model, claim.premise)];
  const isEndemic = [ours, printed].some(isAboutEndemic);
  const keepSizes = sizeKeeper(model, [ours, printed]);
  const floor = toleranceFor(model, [ours, printed]);
  const hasSettled = settlingTest(model, [ours, printed]);
  const needsTerms = telling && !isZero(printed);
  const compare = (scope: Scope, tolerance: number): Mismatch | "equal" | undefined => {
    const printed = right(scope);
    const at = { ...scope, target: printed };
    const ours = left(at);
    if (!Number.isFinite(ours + printed)) return undefined;
    // A value that is zero by cancellation comes with noise of the size of the inputs, which is about 1 here.
    const size = Math.max(sizes[0](at), sizes[1](at));
    if (needsTerms && size === 0) return undefined;
    const allowed = Math.max(tolerance, floor) * size + (printed === 0 ? 1e-11 : 0);
    if (Math.abs(ours - printed) <= allowed) return "equal";
    return hasSettled(at) ? { scope: at, ours, printed } : undefined;
  };
  return (sample, tolerance = IDENTITY_TOLERANCE) => {
    const scope = apply(keepSizes(isEndemic ? followed(sample) : sample));
    if (premise && !premise(scope)) return undefined;
    const first = compare(scope, tolerance);
    for (let branch = 1; first !== "equal" && isEndemic && branch < endemicAt(scope).length; branch++) {
      if (compare({ ...scope, branch }, tolerance) === "equal") return "equal";
    }
    return first;
  };
}

const gapOf = ({ ours, printed }: Mismatch): number => Math.abs(ours - printed) / (Math.abs(ours) + Math.abs(printed));

/** One mismatch may be our own rounding at an ill-conditioned point; a wrong formula fails again, or by far. */
const CONVINCING = { count: 3, gap: 1e-3 };

/** How many samples the claim can afford. */
export const budgetFor = (model: DerivedModel, { premise, set }: FormulaClaim, ...sides: Expr[]): number =>
  samplesFor(model, [...sides, ...(premise ? [premise] : []), ...set.map(({ value }) => value)]);

/** Throws NotApplicable if too few points give both sides a value. */
export function tryIdentity(model: DerivedModel, compare: Comparer, budget: number, most = IDENTITY_POINTS): Trial {
  const [wanted, draws] = [Math.min(most, budget), Math.min(DRAWS, 4 * budget)];
  const mismatches: Mismatch[] = [];
  let [points, obstacle] = [0, "one side has no value"];
  for (let k = 0; k < draws && points < wanted && mismatches.length < CONVINCING.count; k++) {
    const outcome = attempt(() => compare(sampleAt(model, k)));
    const result = valueIn(outcome);
    if (!outcome.ok) obstacle = outcome.reason;
    if (result !== undefined) points++;
    if (result && result !== "equal") mismatches.push(result);
  }
  const [widest] = mismatches.sort((a, b) => gapOf(b) - gapOf(a));
  if (widest && (mismatches.length >= CONVINCING.count || gapOf(widest) > CONVINCING.gap))
    return { points, mismatch: widest };
  if (points < Math.min(3, wanted)) throw new NotApplicable(`no values were found at which to try it: ${obstacle}`);
  return { points: points - mismatches.length };
}

/** A quick test, for the many candidates of a search. */
export function isIdentity(model: DerivedModel, claim: FormulaClaim, ours: Expr, printed: Expr): boolean {
  return (
    valueIn(
      attempt(
        () =>
          tryIdentity(model, comparerOf(model, claim, ours, printed), budgetFor(model, claim, ours, printed), 6)
            .mismatch === undefined,
      ),
    ) ?? false
  );
}
