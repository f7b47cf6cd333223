/** A formula that is not an identity may still be right where its paper uses it. */

import { call, sum, sym } from "../../algebra/expr.ts";
import { attempt, type Prose, valueIn } from "../../analysis/outcome.ts";
import { equilibriumOf, freePart } from "../../model/claims/meaning.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { Model } from "../../model/types.ts";
import { seededRandom } from "../../numerics/random.ts";
import { endemicAt } from "../quantities/equilibria.ts";
import { closedPopulations, sizeOf, withinPopulations } from "../quantities/populations.ts";
import { type Scope, scopeOf } from "../quantities/scope.ts";
import { isLarge } from "./effort.ts";
import { type Comparer, comparerOf, pointsFor, sampleAt, tryIdentity } from "./identity.ts";
import type { Comparison } from "./optimality.ts";
import { between } from "./space.ts";
import { listed, shown } from "./words.ts";

/** The evidence, if it is. */
export const leewayFor = (model: Model, claim: FormulaClaim, sides: Comparison): Prose | undefined =>
  valueIn(attempt(() => withinClosedPopulations(model, claim, sides) ?? atOneEquilibrium(model, claim, sides)));

/** In a larger population a term of order one would vanish beside the incidence. */
const LARGEST_SIZE = 100;

/** Papers write `1 - s - i` for `r` without a word. */
function withinClosedPopulations(model: Model, claim: FormulaClaim, { ours, printed }: Comparison): Prose | undefined {
  const both = call("and", ours, printed);
  const populations = freePart(model, both) ? closedPopulations(model) : [];
  if (populations.length === 0) return undefined;
  const compare = comparerOf(model, claim, ours, printed);
  const { points, mismatch } = tryIdentity(
    model,
    (sample) => {
      const isVast = populations.some((population) => sizeOf(sample, population) > LARGEST_SIZE);
      return compare(withinPopulations(sample), isVast ? 1e-12 : undefined);
    },
    pointsFor(model, ours, printed),
  );
  const totals = populations.map(({ members }) =>
    members.length > 8 ? "the population" : shown(sum(members.map((i) => sym(model.states[i])))),
  );
  return mismatch
    ? undefined
    : `Holds at ${points} random points with ${listed([...new Set(totals)])} at its constant size.`;
}

/** Points, and the share by which each parameter moves, around one where the formula gives an equilibrium. */
const NEARBY = { tried: 16, needed: 8, share: 0.02 };

/**
 * With two strains or a backward bifurcation, a formula is for one equilibrium of several, and says nothing where that
 * one does not exist. A wrong formula cannot hold throughout a neighbourhood.
 */
function atOneEquilibrium(model: Model, claim: FormulaClaim, { ours, printed }: Comparison): Prose | undefined {
  if (isLarge(model) || equilibriumOf(model, claim.quantity) !== "endemic") return undefined;
  const compare = comparerOf(model, claim, ours, printed, true);
  const own = scopeOf(model);
  const samples = Array.from({ length: pointsFor(model, ours, printed) }, (_, k) => sampleAt(model, k));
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
