/** Transmission rates that are given per unit of time but multiply two head counts, and what that does to R0. */

import { ifTractable } from "../../../algebra/simplify.ts";
import { diseaseFreeState } from "../../../analysis/equilibria/disease-free.ts";
import { r0Function } from "../../../analysis/reproduction/reproduction.ts";
import { parameterVector } from "../../../model/values.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import { attempt, inWords, valueIn } from "../../../network/outcome.ts";
import type { Finding } from "../../types.ts";
import { ledgerOf } from "../balance/ledger.ts";
import { populationsOf } from "../balance/populations.ts";
import { figure, systemsOf } from "../system.ts";

/** No known disease has an R0 above this, and few that are modelled have one below its reciprocal. */
const LARGEST_PLAUSIBLE_R0 = 100;

/** Undefined where there is no R0, or where these parameters do not change it. */
export function perHeadFinding(model: DerivedModel, names: string[], timeWord = "unit of time"): Finding | undefined {
  const numbers = valueIn(attempt(() => reproductionPerHead(model, names)));
  if (!numbers) return undefined;
  const { heads, asGiven, perHead } = numbers;
  const isMisread =
    asGiven > LARGEST_PLAUSIBLE_R0 && perHead < LARGEST_PLAUSIBLE_R0 && perHead > 1 / LARGEST_PLAUSIBLE_R0;
  const [verb, multiply, them] = names.length > 1 ? ["are", "multiply", "them"] : ["is", "multiplies", "it"];
  const effect = isMisread
    ? ` That makes \`R0 = ${figure(asGiven, 5)}\`; per head of the disease-free population it is ${figure(perHead, 3)}.`
    : "";
  const reading = isMisread
    ? `Dividing ${them} by the disease-free population, \`${figure(heads, 5)}\`, gives \`R0 = ${figure(perHead, 5)}\`.`
    : `As the values stand \`R0 = ${figure(asGiven, 5)}\`, so it may be only the label that is wrong.`;
  return {
    id: `units.${names[0]}`,
    kind: "units",
    severity: isMisread ? "error" : "note",
    summary: `${inWords(names)} ${verb} given per ${timeWord} but ${multiply} head counts.${effect}`,
    evidence: `A rate that multiplies two head counts must be per head per ${timeWord}, or be divided by the population. ${reading}`,
  };
}

function reproductionPerHead(
  model: DerivedModel,
  names: string[],
): { heads: number; asGiven: number; perHead: number } | undefined {
  const p = parameterVector(model);
  const state = diseaseFreeState(model, p);
  if (!state || hasSeveralPopulations(model, state)) return undefined;
  const heads = state.reduce((all, value) => all + value, 0);
  const r0 = r0Function(model);
  const asGiven = r0(p);
  const perHead = r0(p.map((value, i) => (names.includes(model.parameters[i].name) ? value / heads : value)));
  return Number.isFinite(asGiven) && Number.isFinite(perHead) && perHead !== asGiven
    ? { heads, asGiven, perHead }
    : undefined;
}

/** With hosts and vectors there is no one population to divide by. */
function hasSeveralPopulations(model: DerivedModel, diseaseFree: Float64Array): boolean {
  const ledger = ifTractable(() => ledgerOf(systemsOf(model)[0]));
  const present = model.states.filter((_, i) => diseaseFree[i] > 0);
  if (!ledger || present.length === 0) return true;
  const population = populationsOf(model, ledger).of(present[0]);
  return !present.every((state) => population.includes(state));
}
