/** Whether two expressions are equal for all inputs, tried at seeded random points. */
import { call, type Expr } from "../../algebra/expr.ts";
import { mapChildren } from "../../algebra/tree.ts";
import { attempt, NotApplicable, valueIn } from "../../analysis/outcome.ts";
import { equilibriumOf, freePart } from "../../model/claims/meaning.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { Model } from "../../model/types.ts";
import { seededRandom } from "../../numerics/random.ts";
import { endemicAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { type Scope, scopeOf } from "../quantities/scope.ts";
import { applier } from "../quantities/setting.ts";
import { unfold } from "../quantities/unfold.ts";
import { freePoint, logBetween, spaceOf } from "./space.ts";

/** Two different rational functions agree at a random point almost never; the rest guard against regimes. */
export const IDENTITY_POINTS = 40;
/** Draws that may be spent on finding points where both sides have a value. */
const DRAWS = 300;
/** Of the terms' sizes. Equilibria and eigenvalues are good to about 1e-11 at these points. */
export const IDENTITY_TOLERANCE = 1e-7;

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

const drawn = new WeakMap<Model, Scope[]>();

/** All claims on a model share its points, and so the equilibria found there. Every other one has R0 above 1. */
function sampleAt(model: Model, k: number): Scope {
  const known = drawn.get(model) ?? [];
  drawn.set(model, known);
  known[k] ??= drawPoint(model, k);
  return known[k];
}

export function drawPoint(model: Model, k: number, varied?: string[]): Scope {
  const [random, space] = [seededRandom(1000 + k), spaceOf(model, varied)];
  const p = (k < DRAWS / 2 ? space.generic(random) : undefined) ?? space.around(random, 0.3) ?? scopeOf(model).p;
  const point = freePoint(model, random);
  return { ...scopeOf(model, k % 2 === 1 ? space.withR0(p, logBetween(random, 1.5, 8)) : p), point };
}

/** Every sum in absolute values: the size against which rounding is judged. */
export function magnitudeOf(e: Expr): Expr {
  if (e.kind === "add" || e.kind === "mul") return mapChildren(e, magnitudeOf);
  const isRaised = e.kind === "pow" && e.exponent.kind === "num" && e.exponent.value > 0;
  return isRaised ? { ...e, base: magnitudeOf(e.base) } : call("abs", e);
}

export type Comparer = (sample: Scope, tolerance?: number) => Mismatch | "equal" | undefined;

/** Compares at one point; undefined where a side has no value or the premise fails. Any endemic equilibrium may be meant. */
export function comparerOf(model: Model, claim: FormulaClaim, ours: Expr, printed: Expr): Comparer {
  const [left, right] = [ours, printed].map((e) => measureOf(model, e));
  const sizes = [ours, printed].map((e) => measureOf(model, magnitudeOf(unfold(model, e))));
  const [apply, premise] = [applier(model, claim), claim.premise && measureOf(model, claim.premise)];
  const isEndemic =
    [ours, printed].some((e) => freePart(model, e) || equilibriumOf(model, e) === "endemic") &&
    /endemic/.test(JSON.stringify([ours, printed]));
  const compare = (scope: Scope, tolerance: number): Mismatch | "equal" | undefined => {
    const printed = right(scope);
    const at = { ...scope, target: printed };
    const ours = left(at);
    if (!Number.isFinite(ours + printed)) return undefined;
    // A value that is zero by cancellation comes with noise of the size of the inputs, which is about 1 here.
    const allowed = tolerance * Math.max(sizes[0](at), sizes[1](at)) + (printed === 0 ? 1e-11 : 0);
    return Math.abs(ours - printed) <= allowed ? "equal" : { scope: at, ours, printed };
  };
  return (sample, tolerance = IDENTITY_TOLERANCE) => {
    const scope = apply(sample);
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

/** Throws NotApplicable if too few points give both sides a value. */
export function tryIdentity(model: Model, compare: Comparer, wanted = IDENTITY_POINTS): Trial {
  const mismatches: Mismatch[] = [];
  let [points, obstacle] = [0, "one side has no value"];
  // A large model's equilibria are slow to find, and its formulas no more likely to agree by chance.
  const share = model.states.length > 30 ? 0.1 : 1;
  for (
    let k = 0;
    k < share * DRAWS && points < Math.ceil(share * wanted) && mismatches.length < CONVINCING.count;
    k++
  ) {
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
export function isIdentity(model: Model, claim: FormulaClaim, ours: Expr, printed: Expr): boolean {
  return (
    valueIn(attempt(() => tryIdentity(model, comparerOf(model, claim, ours, printed), 6).mismatch === undefined)) ??
    false
  );
}
