/** Looking up a model's control scenarios. */
import type { Model, Scenario } from "../../model/types.ts";
import { NotApplicable } from "../outcome.ts";
import { controlProblem } from "./pontryagin.ts";

export function scenarioNamed(model: Model, name: string): Scenario {
  const scenario = controlProblem(model).scenarios.find((each) => each.name === name);
  if (!scenario) throw new NotApplicable(`there is no control scenario "${name}"`);
  return scenario;
}

/** Scenarios with the same key are one problem. */
export const scenarioKey = ({ controls }: Scenario): string => JSON.stringify(controls.toSorted());

/** Without those that repeat an earlier one, as `all` does in a model with one control. */
export function distinctScenarios(model: Model): Scenario[] {
  const { scenarios } = controlProblem(model);
  const keys = scenarios.map(scenarioKey);
  return scenarios.filter((_, i) => keys.indexOf(keys[i]) === i);
}
