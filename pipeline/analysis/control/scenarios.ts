/** Looking up a model's control scenarios. */

import type { Scenario } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { controlProblem } from "./pontryagin.ts";

export function scenarioNamed(model: DerivedModel, name: string): Scenario {
  const scenario = controlProblem(model).scenarios.find((each) => each.name === name);
  if (!scenario) throw new NotApplicable(`there is no control scenario "${name}"`);
  return scenario;
}

/** Scenarios with the same key are one problem. */
export const scenarioKey = ({ controls }: Scenario): string => JSON.stringify(controls.toSorted());

/** Without those that repeat an earlier one, as `all` does in a model with one control. */
export function distinctScenarios(model: DerivedModel): Scenario[] {
  const { scenarios } = controlProblem(model);
  const keys = scenarios.map(scenarioKey);
  return scenarios.filter((_, i) => keys.indexOf(keys[i]) === i);
}
