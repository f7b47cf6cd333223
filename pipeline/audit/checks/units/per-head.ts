/** Transmission rates that are given per unit of time but multiply two head counts, and what that does to R0. */

import { diseaseFreeState } from "../../../analysis/equilibria/disease-free.ts";
import { r0Function } from "../../../analysis/reproduction/reproduction.ts";
import { parameterVector } from "../../../model/values.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import { networkOf } from "../../../network/network.ts";
import { attempt, valueIn } from "../../../network/outcome.ts";
import { sumOver } from "../../../network/state-space.ts";
import type { UnitConflict } from "../defects.ts";

type PerHead = NonNullable<UnitConflict["reproduction"]>;

/** No known disease has an R0 above this, and few that are modelled have one below its reciprocal. */
const LARGEST_PLAUSIBLE_R0 = 100;

export const isMisread = ({ asGiven, perHead }: PerHead): boolean =>
  asGiven > LARGEST_PLAUSIBLE_R0 && perHead < LARGEST_PLAUSIBLE_R0 && perHead > 1 / LARGEST_PLAUSIBLE_R0;

/** Undefined where there is no R0, where these parameters do not change it, or with no one population to divide by. */
export function reproductionPerHead(model: DerivedModel, names: string[]): PerHead | undefined {
  const compute = (): PerHead | undefined => {
    const p = parameterVector(model);
    const state = diseaseFreeState(model, p);
    if (!state) return undefined;
    const sizes = networkOf(model).populations.map(({ members }) => sumOver(state, members));
    const [heads, ...others] = sizes.filter((size) => size > 0);
    if (!heads || others.length > 0) return undefined;
    const r0 = r0Function(model);
    const asGiven = r0(p);
    const perHead = r0(p.map((value, i) => (names.includes(model.parameters[i].name) ? value / heads : value)));
    return Number.isFinite(asGiven + perHead) && perHead !== asGiven ? { heads, asGiven, perHead } : undefined;
  };
  return valueIn(attempt(compute));
}
