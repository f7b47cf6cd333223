/** What each control does: the flows that it raises or lowers. */

import { differentiate } from "../../algebra/differentiate.ts";
import { dependsOn } from "../../algebra/tree.ts";
import type { Control } from "../../model/types.ts";
import { withConstantControls } from "../../network/controlled.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { flowsOf } from "../../network/flows/flows.ts";
import { valueAt } from "./relation/probe.ts";
import { type FlowRole, rolesOf } from "./roles.ts";

export interface Lever {
  control: Control;
  effects: { flow: FlowRole; raises: boolean }[];
}

/** Stands for every state and blank value; small, so that `1 - p - q` stays positive. Only signs are read from it. */
const TYPICAL = 0.1;

const known = new WeakMap<DerivedModel, Lever[]>();

export function leversOf(model: DerivedModel): Lever[] {
  const { control: problem, parameters } = model;
  if (!problem) return [];
  const held = known.get(model);
  if (held) return held;
  const values = new Map(parameters.filter(({ value }) => value > 0).map(({ name, value }) => [name, value]));
  const roles = rolesOf(model);
  const flows = flowsOf(withConstantControls(model));
  const levers = problem.controls.map((control): Lever => {
    const effects = flows.flatMap((flow) => {
      if (!dependsOn(flow.rate, control.name)) return [];
      const raises = valueAt(differentiate(flow.rate, control.name), (name) => values.get(name) ?? TYPICAL) > 0;
      const role = roles.ofFlow(flow);
      // Moving recruits from one class to another is one effect, not two.
      const target = roles.states.get(flow.to ?? "");
      if (role === "recruitment" && (target === "removed" || target === "protected"))
        return [{ flow: "vaccination" as const, raises }];
      return role === "counting" ? [] : [{ flow: role, raises }];
    });
    const vaccinates = effects.some(({ flow }) => flow === "vaccination");
    const distinct = new Map(effects.map((effect) => [`${effect.flow} ${effect.raises}`, effect]));
    return { control, effects: [...distinct.values()].filter(({ flow }) => !vaccinates || flow !== "recruitment") };
  });
  known.set(model, levers);
  return levers;
}

export const describeEffect = ({ flow, raises }: Lever["effects"][number]): string =>
  `${raises ? "increases" : "reduces"} ${flow}`;

export const describeEffects = ({ effects }: Lever): string =>
  effects.map(describeEffect).join(" and ") || "changes no flow";
