/** The totals that a model conserves, whether they are populations or not. */

import type { DerivedModel } from "../../network/derived-model.ts";
import { networkOf } from "../../network/network.ts";
import { faceOf } from "./face.ts";
import { diseaseFreeAnalysisOf } from "./without-infection.ts";

/** The weights of each sum of states that never changes: a closed population has one, of ones. */
export function conservedTotals(model: DerivedModel, p: Float64Array): Float64Array[] {
  const { closed, core } = networkOf(model);
  const populations = closed.map(({ members }) => Float64Array.from(model.states, (_, i) => +members.includes(i)));
  const others = faceOf(diseaseFreeAnalysisOf(model).setting, core, p)
    .laws.map(({ weights }) =>
      Float64Array.from(
        model.states,
        (_, i) => Math.abs(weights[core.indexOf(i)] ?? 0) * +weights.every((w) => w >= 0),
      ),
    )
    .filter(
      (weights) => weights.some(Boolean) && !populations.some((ones) => ones.some((one, i) => one && weights[i])),
    );
  return [...populations, ...others];
}
