/** What a printed formula is held against, where its paper's conventions leave a choice. */

import { neg } from "../../algebra/expr.ts";
import { substitute } from "../../algebra/tree.ts";
import type { FormulaClaim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { isIdentity } from "./formula-trial.ts";
import {
  type CostateConvention,
  conventionsOf,
  type FormulaSides,
  OUR_CONVENTION,
  optimalityPart,
  sidesOf,
} from "./optimality.ts";

/**
 * An equation `x = 0` says the same with either sign, and a parameter that the control problem replaces may stand for
 * what replaces it.
 */
export function sidesMeant(model: DerivedModel, claim: FormulaClaim, convention: CostateConvention): FormulaSides {
  const part = optimalityPart(model, claim);
  const replaced = substitute(claim.formula, model.control?.replaced ?? new Map());
  const spellings = part && replaced !== claim.formula ? [claim.formula, replaced] : [claim.formula];
  const readings = spellings
    .map((formula) => sidesOf(model, { ...claim, formula }, convention))
    .flatMap((sides) => (part?.kind === "stationarity" ? [sides, { ...sides, ours: neg(sides.ours) }] : [sides]));
  return (
    (readings.length > 1 && readings.find(({ ours, printed }) => isIdentity(model, claim, ours, printed))) ||
    readings[0]
  );
}

export function holdsAsFormula(model: DerivedModel, claim: FormulaClaim, convention = OUR_CONVENTION): boolean {
  const sides = valueIn(attempt(() => sidesMeant(model, claim, convention)));
  return sides !== undefined && !sides.wrongClamp && isIdentity(model, claim, sides.ours, sides.printed);
}

/** The paper's convention for costates. Another than ours must win on two kinds of formula, or a wrong sign would pass for it. */
export function conventionOf(model: DerivedModel, claims: FormulaClaim[]): CostateConvention {
  const relevant = claims.filter((claim) => optimalityPart(model, claim));
  const holding = (convention: CostateConvention): FormulaClaim[] =>
    relevant.filter((claim) => holdsAsFormula(model, claim, convention));
  const ours = holding(OUR_CONVENTION);
  const wins = (convention: CostateConvention): boolean => {
    const theirs = holding(convention);
    const kinds = new Set(
      theirs.filter((claim) => !ours.includes(claim)).map((claim) => optimalityPart(model, claim)?.kind),
    );
    return theirs.length > ours.length && kinds.size >= 2;
  };
  return (ours.length < relevant.length && conventionsOf(model).slice(1).find(wins)) || OUR_CONVENTION;
}
