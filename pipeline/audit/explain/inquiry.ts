/** The claims that an explanation has to account for, ready to be worked out again under other inputs. */

import { equilibriumOf, referencesIn } from "../../model/claims/meaning.ts";
import type { Claim, ClaimSet, NumberClaim } from "../../model/claims/types.ts";
import { parameterVector } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable, type Services } from "../../network/outcome.ts";
import { ComputationError } from "../../numerics/failure.ts";
import { claimMeasure, verdictOn } from "../claims/number.ts";
import { needsOptimum, runsOf } from "../claims/unprinted.ts";
import { type Measure, parameterIndex, type Scope, scopeOf } from "../quantities/scope.ts";
import { modelFor } from "../quantities/setting.ts";
import type { ClaimResult, Verdict } from "../types.ts";

/** What one value takes, from a compiled formula to an optimal control. */
export const TIER = { formula: 0, equilibrium: 1, trajectory: 2, optimum: 3 } as const;

export interface Probe {
  claim: NumberClaim;
  model: DerivedModel;
  measure: Measure;
  tier: number;
  /** Our value before any explanation; NaN where the model has none. */
  value: number;
  verdict: Verdict;
}

export type Changes = Readonly<Record<string, number>>;

export interface Inquiry {
  paper: DerivedModel;
  claims: ClaimSet;
  /** The checkable numbers. */
  probes: Probe[];
  /** The formulas and statements that differ. */
  others: Claim[];
  /** Inputs that an earlier explanation has changed. */
  given: Changes;
  services: Services;
  /** Optimal controls that may still be solved for candidates that nothing cheaper speaks for. */
  optima: { left: number };
}

const OPTIMA_BUDGET = 24;
/** Within one fit, an equilibrium that Newton's method loses is looked for afresh only so often. */
const GLOBAL_SEARCHES = 3;

function tierOf(model: DerivedModel, { quantity }: NumberClaim): number {
  const kinds = referencesIn(model, quantity).map(({ kind }) => kind);
  if (
    needsOptimum(model, [quantity]) ||
    kinds.some((kind) => /bifurcation|threshold|prcc|sobol|uncertainty/.test(kind))
  )
    return TIER.optimum;
  if (runsOf(model, [quantity]).length > 0) return TIER.trajectory;
  return equilibriumOf(model, quantity) === "endemic" || quantity.kind === "call" || kinds.includes("property")
    ? TIER.equilibrium
    : TIER.formula;
}

export function inquiryOf(
  paper: DerivedModel,
  claims: ClaimSet,
  results: readonly ClaimResult[],
  services: Services,
): Inquiry {
  const byId = new Map(results.map((result) => [result.id, result]));
  const probes = claims.flatMap((claim): Probe[] => {
    const { verdict, computed } = byId.get(claim.id) ?? { verdict: "uncheckable", computed: null };
    if (claim.kind !== "number" || verdict === "uncheckable") return [];
    const model = modelFor(paper, claim);
    return [
      {
        claim,
        model,
        measure: claimMeasure(model, claim),
        tier: tierOf(model, claim),
        value: Number(computed ?? Number.NaN),
        verdict,
      },
    ];
  });
  const others = claims.filter((claim) => claim.kind !== "number" && byId.get(claim.id)?.verdict === "differs");
  return { paper, claims, probes, others, given: {}, services, optima: { left: OPTIMA_BUDGET } };
}

export const differing = (probes: readonly Probe[]): Probe[] => probes.filter(({ verdict }) => verdict === "differs");

export const verdictAt = (value: number, claim: NumberClaim): Verdict =>
  Number.isFinite(value) ? verdictOn(value, claim) : "differs";

/** A reading keeps a value that it sets for itself. */
export function vectorWith(paper: DerivedModel, model: DerivedModel, changes: Changes): Float64Array {
  const p = parameterVector(model);
  for (const [name, value] of Object.entries(changes)) {
    const index = parameterIndex(model, name);
    if (index >= 0 && Object.is(p[index], paper.parameters[parameterIndex(paper, name)]?.value)) p[index] = value;
  }
  return p;
}

/** NaN where the quantity has no value or its solver fails. */
export function valueOrNaN(measure: Measure, scope: Scope): number {
  try {
    return measure(scope);
  } catch (error) {
    if (error instanceof NotApplicable || error instanceof ComputationError) return Number.NaN;
    throw error;
  }
}

export type Searches = Map<DerivedModel, NonNullable<Scope["search"]>>;

/** One scope for each reading at the changed inputs, so that claims share what is solved. */
export function scopesWith(
  { paper, given }: Inquiry,
  changes: Changes,
  searches: Searches = new Map(),
): (model: DerivedModel) => Scope {
  const scopes = new Map<DerivedModel, Scope>();
  return (model) => {
    if (!searches.has(model)) searches.set(model, { globalSearches: GLOBAL_SEARCHES });
    if (!scopes.has(model))
      scopes.set(model, {
        ...scopeOf(model, vectorWith(paper, model, { ...given, ...changes })),
        search: searches.get(model),
      });
    return scopes.get(model) as Scope;
  };
}
