/** Words for control scenarios and their inputs. */

import { controlExpressions } from "../../analysis/control/inputs.ts";
import { controlProblem } from "../../analysis/control/pontryagin.ts";
import type { Solved } from "../../analysis/plots/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { capitalised, type Prose } from "../../network/outcome.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { provenance, sentences } from "../paper/provenance.ts";

/** A scenario's name for a reader. The default scenarios bear the names of their controls. */
export function scenarioName(model: DerivedModel, name: string): Prose {
  return controlProblem(model).controls.some((control) => control.name === name) ? `\`${name}\`` : name;
}

/** For a legend, with a warning if the curves are no optimum. */
export function scenarioLabel(model: DerivedModel, { name, status }: Solved): Prose {
  const written = scenarioName(model, name);
  const words =
    name === "none" ? "no control" : name === "all" ? "all controls" : written === name ? name : `with ${written}`;
  const label = capitalised(words);
  return status === "unconverged" || status === "infeasible" ? `${label} (${status})` : label;
}

export const settingsText = (values: Record<string, number>, digits = 5): Prose =>
  Object.entries(values)
    .map(([name, value]) => `\`${name} = ${roundTo(value, digits)}\``)
    .join(", ");

/** Which inputs of the control runs are not the paper's; empty when all are. */
export function controlProvenance(model: DerivedModel): Prose {
  const { start, assumed, horizon } = controlProblem(model);
  const settings = assumed.map((setting) =>
    setting === "start" ? `the start (“${start}”)` : `the horizon (${horizon})`,
  );
  return sentences(
    provenance(model, controlExpressions(model), [start]),
    settings.length > 0 && `We assumed ${settings.join(" and ")} of the control runs, which the paper does not print.`,
  );
}
