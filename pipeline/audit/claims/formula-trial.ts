/** Holds a printed formula against ours at samples of the domain, with whatever either side needs solved there. */

import { call, type Expr, isZero, num } from "../../algebra/expr.ts";
import {
  agree,
  type IdentityTrial,
  magnitudeOf,
  ROUNDING_SHARE,
  type Sides,
  testIdentity,
} from "../../algebra/identity.ts";
import { remembered } from "../../algebra/maps.ts";
import { isIdenticallyZero } from "../../algebra/simplify.ts";
import { switchesIn } from "../../algebra/switches.ts";
import { children, nodesWhere } from "../../algebra/tree.ts";
import { freePart, isAboutEndemic, refersTo, SAMPLED } from "../../model/claims/meaning.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { domainOf } from "../../network/domain.ts";
import { attempt, NotApplicable, valueIn } from "../../network/outcome.ts";
import { acrossSwitches, parameterSampler, type Sample } from "../../network/sampling.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { endemicAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { type Measure, type Scope, scopeOf, solvedOnce } from "../quantities/scope.ts";
import { applier } from "../quantities/setting.ts";
import { unfold } from "../quantities/unfold.ts";
import { isLarge, samplesFor } from "./effort.ts";
import { DRAWS, regimeTest, sampleAt, sizeKeeper } from "./samples.ts";
import { needsOptimum, runsOf } from "./unprinted.ts";
import { isSolved } from "./witness.ts";

/** Two different rational functions agree at a random point almost never; the rest guard against regimes. */
export const IDENTITY_POINTS = 40;
/** Of the terms' sizes. Equilibria and eigenvalues are good to about 1e-11 at these points. */
const IDENTITY_TOLERANCE = 1e-7;

/** Our side is the left one. */
export type FormulaTrial = IdentityTrial<Scope>;
export type Disagreement = NonNullable<FormulaTrial["counterexample"]>;

/** How far a large model's samples lie from the paper's values, as a power of their usual distance. */
const NEARNESS = 0.02;

/** A large model's equilibria take seconds to search for, so its one endemic state is followed to nearby values. */
function followed(sample: Scope): Scope {
  if (!isLarge(sample.model)) return sample;
  return solvedOnce(sample, "followed", () => {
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

/** Where a population is larger than this, a term of order one would vanish beside the incidence. */
const VAST = { size: 100, share: 1e-12 };

/** The two sides at a sample; undefined where a side has no value, the premise fails or the claim has no meaning. */
export type Comparer = (sample: Scope, share?: number) => (Sides & { point: Scope }) | undefined;

export const isEqual = (sides: Sides | undefined, share = IDENTITY_TOLERANCE): boolean =>
  sides !== undefined && agree(sides.left, sides.right, share, sides.size);

/**
 * Any endemic equilibrium may be meant. With `telling`, one at which every term is zero does not count: the absent
 * strain satisfies any formula. The size is scaled so that the sides agree within `share` of it just when they should.
 */
export function comparerOf(
  model: DerivedModel,
  claim: FormulaClaim,
  ours: Expr,
  printed: Expr,
  telling = false,
): Comparer {
  const both = [ours, printed];
  const [left, right] = both.map((e) => measureOf(model, e));
  const sizes = both.map((e) => measureOf(model, magnitudeOf(unfold(model, e))));
  const [apply, premise] = [applier(model, claim), claim.premise && measureOf(model, claim.premise)];
  const isEndemic = both.some(isAboutEndemic);
  const [keepSizes, isInRegime, hasSettled] = [
    sizeKeeper(model, both),
    regimeTest(model, both),
    settlingTest(model, both),
  ];
  // A premise on the parameters alone may be about another regime, such as that in which the vectors die out.
  const namesOtherRegime = claim.premise && !isSolved(model, claim.premise);
  const floor = toleranceFor(model, both);
  const isExact = floor === 0 && both.every((e) => !isSolved(model, e));
  // Exactly on a switch either branch may be meant.
  const gaps = switchesIn(both.map((e) => unfold(model, e)).filter((e) => !isSolved(model, e))).map((gap) =>
    [gap, magnitudeOf(gap)].map((e) => measureOf(model, e)),
  );
  const isOnSwitch = (scope: Scope): boolean =>
    gaps.some(([gap, size]) => size(scope) > 0 && agree(gap(scope), 0, ROUNDING_SHARE, size(scope)));
  const needsTerms = telling && !isZero(printed);

  const compare = (scope: Scope, share: number): ReturnType<Comparer> => {
    const target = right(scope);
    const point = { ...scope, target };
    const value = left(point);
    if (!Number.isFinite(value + target)) return undefined;
    const terms = Math.max(sizes[0](point), sizes[1](point));
    if (needsTerms && terms === 0) return undefined;
    const isVast =
      isExact && share === IDENTITY_TOLERANCE && model.states.some((name) => (scope.point?.get(name) ?? 0) > VAST.size);
    // A value that is zero by cancellation comes with noise of the size of the inputs, which is about 1 here.
    const allowed = (isVast ? VAST.share : Math.max(share, floor)) * terms + (target === 0 && !isExact ? 1e-11 : 0);
    const sides = { left: value, right: target, size: allowed / share, point };
    return isEqual(sides, share) || (hasSettled(point) && !isOnSwitch(point)) ? sides : undefined;
  };
  return (sample, share = IDENTITY_TOLERANCE) => {
    const scope = apply(keepSizes(isEndemic ? followed(sample) : sample));
    if ((!namesOtherRegime && !isInRegime(scope)) || premise?.(scope) === 0) return undefined;
    const first = compare(scope, share);
    for (let branch = 1; !isEqual(first, share) && isEndemic && branch < endemicAt(scope).length; branch++) {
      const other = compare({ ...scope, branch }, share);
      if (isEqual(other, share)) return other;
    }
    return first;
  };
}

/** How many samples the claim can afford. */
const budgetFor = (model: DerivedModel, { premise, set }: FormulaClaim, sides: Expr[]): number =>
  samplesFor(model, [...sides, ...(premise ? [premise] : []), ...set.map(({ value }) => value)]);

/** Samples at the paper's own scales, and bases from which each switch is crossed. */
const FURTHER = { ownScale: 4, bases: 2 };

/** Where a wrong formula could still hide: at the model's own scales, and beyond a switch that no sample reached. */
function* furtherSamples(model: DerivedModel, sides: Expr[]): Generator<Scope> {
  const unfolded = sides.map((e) => unfold(model, e));
  if (sides.every((e) => !isSolved(model, e))) {
    for (let k = 0; k < FURTHER.ownScale; k++) yield sampleAt(model, DRAWS / 2 + k);
  }
  const asScope = ({ p, point }: Sample): Scope => ({ ...scopeOf(model, p), point });
  const measures = new Map<Expr, Measure>();
  const valueAt = (gap: Expr, sample: Sample): number =>
    isSolved(model, gap) ? Number.NaN : remembered(measures, gap, () => measureOf(model, gap))(asScope(sample));
  for (let k = 0; k < FURTHER.bases; k++) {
    const { p, point = new Map() } = sampleAt(model, k);
    for (const sample of acrossSwitches(model, unfolded, { p, point }, parameterSampler(model), valueAt))
      yield asScope(sample);
  }
}

/** Throws NotApplicable if too few samples give both sides a value. */
export function tryIdentity(
  model: DerivedModel,
  claim: FormulaClaim,
  ours: Expr,
  printed: Expr,
  most = IDENTITY_POINTS,
): FormulaTrial {
  const [compare, budget] = [comparerOf(model, claim, ours, printed), budgetFor(model, claim, [ours, printed])];
  const [wanted, draws] = [Math.min(most, budget), Math.min(DRAWS, 4 * budget)];
  let obstacle = "one side has no value";
  const sides = (sample: Scope): ReturnType<Comparer> => {
    const outcome = attempt(() => compare(sample));
    if (!outcome.ok) obstacle = outcome.reason;
    return valueIn(outcome);
  };
  const samples = function* (): Generator<Scope> {
    for (let k = 0; k < draws; k++) yield sampleAt(model, k);
  };
  const test = (points: Iterable<Scope>, count?: number): FormulaTrial =>
    testIdentity(points, sides, { share: IDENTITY_TOLERANCE, wanted: count });

  const first = test(samples(), wanted);
  if (first.counterexample) return first;
  if (first.agreed < Math.min(3, wanted))
    throw new NotApplicable(`no values were found at which to try it: ${obstacle}`);
  const further = test(furtherSamples(model, [ours, printed]));
  const hidden = further.counterexample ?? vacuousOffPlanes(model, claim, ours, printed, compare, test);
  return { agreed: first.agreed + further.agreed, counterexample: hidden };
}

/** Any multiple of `N - S - I - R` is zero in a closed population, so such a formula has to be right as it stands. */
function vacuousOffPlanes(
  model: DerivedModel,
  claim: FormulaClaim,
  ours: Expr,
  printed: Expr,
  compare: Comparer,
  test: (points: Scope[]) => FormulaTrial,
): Disagreement | undefined {
  if (domainOf(model).closed.length === 0 || isZero(printed) || claim.root || !freePart(model, printed))
    return undefined;
  const samples = [1, 2, 3].map((k) => sampleAt(model, k));
  const isVacuous = (sample: Scope): boolean => {
    const sides = valueIn(attempt(() => compare(sample)));
    return sides !== undefined && isEqual({ ...sides, left: 0 });
  };
  if (!samples.every(isVacuous) || isIdenticallyZero(unfold(model, ours))) return undefined;
  const halved = ({ point, ...sample }: Scope): Scope => ({
    ...sample,
    point: new Map([...(point ?? [])].map(([name, value]) => [name, model.states.includes(name) ? value / 2 : value])),
  });
  return test(samples.map(halved)).counterexample;
}

/** A quick test, for the many candidates of a search. */
export const isIdentity = (model: DerivedModel, claim: FormulaClaim, ours: Expr, printed: Expr): boolean =>
  valueIn(attempt(() => tryIdentity(model, claim, ours, printed, 6).counterexample === undefined)) ?? false;
