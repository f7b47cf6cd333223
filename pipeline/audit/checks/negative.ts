/**
 * States that can turn negative. The non-negative states are invariant exactly when no rate is negative where its own
 * state is zero (Nagumo's condition), so one such point is a proof.
 */

import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, ZERO } from "../../algebra/expr.ts";
import { agree, sidesAt } from "../../algebra/identity.ts";
import { over, type Term, termsToExpr } from "../../algebra/terms/terms.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import type { Control } from "../../model/types.ts";
import { parameterVector } from "../../model/values.ts";
import { boundaryPoints } from "../../network/boundary.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { holdsBack } from "../../network/flows/netting.ts";
import { wholesOf } from "../../network/kinship.ts";
import { networkOf } from "../../network/network.ts";
import { type FreePoint, lookUpIn } from "../../network/sampling.ts";
import { isFeasible } from "../../network/state-space.ts";
import { arbitraryValue } from "../../network/typical-values.ts";
import type { Defect, NegativeState } from "./defects.ts";

/** `span` is the time over which the system runs. */
export function negativeStates(model: DerivedModel, controls: Control[], span?: number): (Defect & NegativeState)[] {
  const { states, terms, needsOf, driversOf, expander } = networkOf(model).equations;
  const p = parameterVector(model);
  const kernels = terms.flat().flatMap(({ kernel }) => kernel);
  const mayBeNegative = ({ weight, constants, kernel }: Term): boolean =>
    weight < 0 || [...constants, ...kernel].some((f) => f.base.kind !== "name" && !expander.summands(f));
  // A bracket such as `1 - N/K` has no meaning past the capacity at which it turns negative.
  const isBrake = (term: Term, lead: Term): boolean =>
    term.weight < 0 &&
    lead.weight > 0 &&
    holdsBack(term, lead) &&
    lead.constants.length + lead.kernel.length > 0 &&
    driversOf(over(term, lead)).length > 0;

  return states.flatMap((state, i) => {
    const all = terms[i].filter((term) => !needsOf(term).includes(i));
    const unbraked = all.filter((term) => !all.some((lead) => isBrake(term, lead)));
    // The system is not defined where a divisor is zero, and a whole is never smaller than its classes.
    const isDivisor = (): boolean => kernels.some(({ key, power }) => key === state && power < 0);
    if (!unbraked.some(mayBeNegative) || isDivisor() || wholesOf(model).includes(i)) return [];
    const boundary = substitute(model.rates[i], new Map([[state, ZERO]]));
    const isWitness = (point: FreePoint): boolean => {
      const at = lookUpIn(model, p, point);
      const x = Float64Array.from(states, at);
      return [boundary, termsToExpr(unbraked)].every((rate) => isNegative(rate, all, at)) && isFeasible(model, p, x);
    };
    for (const point of boundaryPoints(model, i, controls, span)) {
      if (!isWitness(point)) continue;
      const rate = evaluate(boundary, lookUpIn(model, p, point));
      const shown = [...point].filter(([name]) => namesIn(boundary).has(name));
      const evidence = { state, boundary, point: shown, ...(!Number.isNaN(rate) && { rate }) };
      return [{ id: `negative.${state}`, kind: "negative", severity: "error", ...evidence } as const];
    }
    return [];
  });
}

/** Where a parameter is blank, every term that acts at the point must be a loss. */
function isNegative(rate: Expr, terms: Term[], at: (name: string) => number): boolean {
  const filled = (name: string): number => (Number.isNaN(at(name)) ? arbitraryValue(name) : at(name));
  const { left, size } = sidesAt(rate, ZERO, filled);
  if (!(left < 0 && Number.isFinite(left)) || agree(left, 0, undefined, size)) return false;
  return !Number.isNaN(evaluate(rate, at)) || terms.every((term) => evaluate(termsToExpr([term]), filled) <= 0);
}
