/** A formula that is not an identity may still be right where its paper uses it. */

import { call, type Expr, isZero, sum, sym, ZERO } from "../../algebra/expr.ts";
import { dependsOn, substitute } from "../../algebra/tree.ts";
import { equilibriumOf, freePart } from "../../model/claims/meaning.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import { costateNames } from "../../model/costates.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { seededRandom } from "../../numerics/random.ts";
import { endemicAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { closedPopulations, sizeOf, withinPopulations } from "../quantities/populations.ts";
import { type Scope, scopeOf } from "../quantities/scope.ts";
import { isLarge } from "./effort.ts";
import {
  budgetFor,
  type Comparer,
  comparerOf,
  IDENTITY_POINTS,
  isIdentity,
  sampleAt,
  type Trial,
  tryIdentity,
} from "./identity.ts";
import type { Comparison } from "./optimality.ts";
import { between, freePoint, logBetween } from "./space.ts";
import { listed, shown } from "./words.ts";

/** The evidence, if it is. */
export function leewayFor(model: DerivedModel, claim: FormulaClaim, sides: Comparison): Prose | undefined {
  const readings = sides.clampFault
    ? [withItsClamp]
    : [withItsClamp, withinClosedPopulations, beforeOutbreak, atOneEquilibrium];
  for (const reading of readings) {
    const evidence = valueIn(attempt(() => reading(model, claim, sides)));
    if (evidence) return evidence;
  }
  return undefined;
}

/** Points in all, and those that must fall within the bounds and beyond each. */
const CLAMPED = { tried: 240, needed: 5 };

/** A clamp that cannot be taken off, as in `min(2*b, x)/2`, is tried whole, with costates of many sizes. */
function withItsClamp(model: DerivedModel, claim: FormulaClaim, { ours, clamped }: Comparison): Prose | undefined {
  if (!clamped) return undefined;
  const compare = comparerOf(model, claim, call("min", clamped.max, call("max", clamped.min, ours)), clamped.printed);
  const [law, min, max] = [ours, clamped.min, clamped.max].map((e) => measureOf(model, e));
  const [random, costates, seen] = [seededRandom(8), costateNames(model), { below: 0, within: 0, above: 0 }];
  for (let k = 0; k < CLAMPED.tried; k++) {
    const [point, scale] = [freePoint(model, random), logBetween(random, 1e-3, 1e4)];
    for (const name of costates) point.set(name, scale * (point.get(name) ?? 0));
    const scope = { ...sampleAt(model, k % 6), point };
    if (compare(scope) !== "equal") return undefined;
    seen[law(scope) < min(scope) ? "below" : law(scope) > max(scope) ? "above" : "within"]++;
  }
  const isOpen = (bound: Expr): boolean => bound.kind === "num" && !Number.isFinite(bound.value);
  const counts = [
    seen.within,
    ...(isOpen(clamped.min) ? [] : [seen.below]),
    ...(isOpen(clamped.max) ? [] : [seen.above]),
  ];
  return counts.every((count) => count >= CLAMPED.needed)
    ? `Holds at ${CLAMPED.tried} random points, ${seen.within} of them within the bounds.`
    : undefined;
}

/** In a larger population a term of order one would vanish beside the incidence, so the test is tighter. */
const [LARGEST_SIZE, VAST_TOLERANCE] = [100, 1e-12];

/** Papers write `1 - s - i` for `r` without a word. */
function withinClosedPopulations(
  model: DerivedModel,
  claim: FormulaClaim,
  { ours, printed }: Comparison,
): Prose | undefined {
  const both = call("and", ours, printed);
  const populations = freePart(model, both) ? closedPopulations(model) : [];
  if (populations.length === 0) return undefined;
  const isVast = (sample: Scope): boolean => populations.some((each) => sizeOf(sample, each) > LARGEST_SIZE);
  const trial = (left: Expr): Trial => {
    const compare = comparerOf(model, claim, left, printed);
    const within: Comparer = (sample) =>
      compare(withinPopulations(sample), isVast(sample) ? VAST_TOLERANCE : undefined);
    return tryIdentity(model, within, budgetFor(model, claim, ours, printed));
  };
  // Any multiple of `N - S - I - R` is zero there, so such a formula has to be right as it stands.
  if (!isZero(printed) && !claim.root && !trial(ZERO).mismatch) return undefined;
  const { points, mismatch } = trial(ours);
  const totals = populations.map(({ members }) =>
    members.length > 8 ? "the population" : shown(sum(members.map((i) => sym(model.states[i])))),
  );
  return mismatch
    ? undefined
    : `Holds at ${points} random points with ${listed([...new Set(totals)])} at its constant size.`;
}

/** Kermack and McKendrick's `beta*S(0)/gamma` takes the first few infected for none. */
function beforeOutbreak(model: DerivedModel, claim: FormulaClaim, { ours, printed }: Comparison): Prose | undefined {
  if (equilibriumOf(model, claim.quantity) !== "diseaseFree") return undefined;
  const conserved = closedPopulations(model).flatMap(({ members, size }) => (size ? [] : members));
  const starts = networkOf(model)
    .susceptible.filter((i) => conserved.includes(i))
    .flatMap((i) => {
      const [state, given] = [model.states[i], model.initial[0].values[i]];
      const names = [`initial.${state}`, ...(given?.kind === "name" ? [given.name] : [])];
      return names
        .filter((name) => dependsOn(printed, name))
        .map((name) => [name, sym(`diseaseFree.${state}`)] as const);
    });
  if (starts.length === 0 || !isIdentity(model, claim, ours, substitute(printed, new Map(starts)))) return undefined;
  return `Holds with ${listed(starts.map(([name]) => shown(name)))} taken before the outbreak, when nobody is infected.`;
}

/** Points, and the share by which each parameter moves, around one where the formula gives an equilibrium. */
const NEARBY = { tried: 16, needed: 8, share: 0.02 };

/**
 * With two strains or a backward bifurcation, a formula is for one equilibrium of several, and says nothing where that
 * one does not exist. A wrong formula cannot hold throughout a neighbourhood.
 */
function atOneEquilibrium(model: DerivedModel, claim: FormulaClaim, { ours, printed }: Comparison): Prose | undefined {
  if (isLarge(model) || equilibriumOf(model, claim.quantity) !== "endemic") return undefined;
  const compare = comparerOf(model, claim, ours, printed, true);
  const own = scopeOf(model);
  const samples = Array.from({ length: Math.min(IDENTITY_POINTS, budgetFor(model, claim, ours, printed)) }, (_, k) =>
    sampleAt(model, k),
  );
  const anchor = [...samples, ...(own.p.every((value) => value > 0) ? [own] : [])].find((sample) =>
    valueIn(attempt(() => endemicAt(sample).length > 1 && compare(sample) === "equal")),
  );
  const points = anchor ? pointsHoldingNear(anchor, compare) : 0;
  return points >= NEARBY.needed
    ? `Holds for one of several endemic equilibria, at ${points} random points where that one exists.`
    : undefined;
}

function pointsHoldingNear(anchor: Scope, compare: Comparer): number {
  const random = seededRandom(6);
  return Array.from({ length: NEARBY.tried }, () =>
    anchor.p.map((value) => value * (1 + NEARBY.share * between(random, -1, 1))),
  ).filter(
    (p) => valueIn(attempt(() => compare({ ...scopeOf(anchor.model, p), point: anchor.point }, 1e-10))) === "equal",
  ).length;
}
