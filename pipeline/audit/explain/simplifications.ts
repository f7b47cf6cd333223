/** Causes of wrong derivations: what, once left out of the model, makes several printed formulas right. */

import { differentiate } from "../../algebra/differentiate.ts";
import { type Expr, neg, num, sub, ZERO } from "../../algebra/expr.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import { discounted, optimalitySystem } from "../../analysis/control/pontryagin.ts";
import { claimSubject, topicOf } from "../../model/claims/kinds.ts";
import { namesEquilibrium } from "../../model/claims/meaning.ts";
import { applicationOf, referenceOf } from "../../model/claims/references.ts";
import type { Claim } from "../../model/claims/types.ts";
import { inline } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import { transmissionOf } from "../../network/transmission.ts";
import { slopeAtHeldTotals, totalsInRates } from "../../network/varying-totals.ts";
import { holdsAsFormula } from "../claims/formula-sides.ts";
import { guarded } from "../claims/judgement.ts";
import { judgeStatement } from "../claims/statement.ts";
import { scopeOf } from "../quantities/scope.ts";
import { jacobianEntry } from "../quantities/unfold.ts";
import type { ExplanationContext } from "./context.ts";
import type { Assessment } from "./hypothesis.ts";
import type { Cause, Omission } from "./types.ts";

/** In order of simplicity. */
const OMISSIONS: Omission[][] = [
  ["transmission"],
  ["totals"],
  ["cost"],
  ["controls"],
  ["totals", "cost"],
  ["totals", "controls"],
  ["cost", "controls"],
];

type Slope = (e: Expr, state: string) => Expr;

/** The derivative that a claim is about, taken with the omissions; undefined for a claim about something else. */
function derivativeWithout(model: DerivedModel, quantity: Expr, omitted: Omission[], slope: Slope): Expr | undefined {
  const reference = quantity.kind === "name" ? referenceOf(model, quantity.name) : undefined;
  if (reference?.kind === "costateRate" && model.control) {
    const { hamiltonian } = optimalitySystem(model);
    const kept = omitted.includes("cost")
      ? sub(hamiltonian, discounted(model.control, model.control.integrand))
      : hamiltonian;
    const off = new Map(
      omitted.includes("controls") ? model.control.controls.map(({ name, off }) => [name, num(off)]) : [],
    );
    return substitute(neg(slope(kept, reference.state)), off);
  }
  const entry = applicationOf(quantity);
  const isEntry = entry?.kind === "jacobian" || entry?.kind === "jacobianAt";
  return isEntry && omitted.every((each) => each === "totals") ? jacobianEntry(model, entry, slope) : undefined;
}

function holdsWithout(model: DerivedModel, claim: Claim, omitted: Omission[]): boolean {
  if (omitted.includes("transmission")) return holdsWithoutTransmission(model, claim);
  if (claim.kind !== "formula" || (omitted.includes("totals") && totalsInRates(model).length === 0)) return false;
  const slopes: Slope[] = omitted.includes("totals")
    ? [false, true].map((canonical) => (e, state) => slopeAtHeldTotals(model, e, state, canonical))
    : [(e, state) => differentiate(e, state)];
  return slopes.some((slope) => {
    const quantity = derivativeWithout(model, claim.quantity, omitted, slope);
    return quantity !== undefined && holdsAsFormula(model, { ...claim, quantity });
  });
}

function holdsWithoutTransmission(model: DerivedModel, claim: Claim): boolean {
  if (claim.kind !== "formula" && claim.kind !== "statement") return false;
  if (topicOf(model, claim) !== "stability" || !namesEquilibrium(model, [claimSubject(claim)], "diseaseFree"))
    return false;
  const { rates, factors } = transmissionOf(model);
  if (rates.length === 0) return false;
  const set = [...claim.set, ...rates.map((name) => ({ name, value: ZERO }))];
  if (claim.kind === "statement")
    return guarded(() => judgeStatement(scopeOf(model), { ...claim, set })).verdict === "reproduced";
  // A formula that holds transmission has not left it out, whatever else is wrong with it.
  const named = namesIn(inline(model, claim.formula));
  return !factors.some((name) => named.has(name)) && holdsAsFormula(model, { ...claim, set });
}

export function simplifications({ modelOf, others }: ExplanationContext): Assessment[] {
  let open = others;
  return OMISSIONS.flatMap((omitted) => {
    const mended = open.filter((claim) => valueIn(attempt(() => holdsWithout(modelOf(claim), claim, omitted))));
    // Any stability statement holds without transmission, so only a formula is evidence for that.
    const formula = mended.find(({ kind }) => kind === "formula");
    if (!formula) return [];
    open = open.filter((claim) => !mended.includes(claim));
    const rates = omitted.includes("transmission") ? transmissionOf(modelOf(formula)).rates : [];
    const totals = omitted.includes("totals") ? totalsInRates(modelOf(formula)) : [];
    const cause: Cause = { name: "simplification", omitted, rates, totals };
    return [{ hypothesis: { cause, free: Math.log10(OMISSIONS.length) }, revised: [], mended }];
  });
}
