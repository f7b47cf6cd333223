/** What each control does: the flows that it raises or lowers. */

import { differentiate } from "../../algebra/differentiate.ts";
import { evaluate } from "../../algebra/evaluate.ts";
import { dependsOn } from "../../algebra/tree.ts";
import type { Control } from "../../model/types.ts";
import { withConstantControls } from "../../network/controlled.ts";
import { derivedPart } from "../../network/derived-model.ts";
import { flowsOf } from "../../network/flows/flows.ts";
import { samplePoints } from "../../network/sample-points.ts";
import { type FlowRole, rolesOf } from "./roles.ts";

export interface ControlEffects {
  control: Control;
  effects: { flow: FlowRole; raises: boolean }[];
}

export const controlEffectsOf = derivedPart((model): ControlEffects[] => {
  if (!model.control) return [];
  const [roles, controlled] = [rolesOf(model), withConstantControls(model)];
  return model.control.controls.map((control): ControlEffects => {
    const effects = flowsOf(controlled).flatMap((flow) => {
      if (!dependsOn(flow.rate, control.name)) return [];
      const slope = differentiate(flow.rate, control.name);
      const signs = Array.from(
        samplePoints(model, [flow.rate], { atOwnValues: true }),
        (point) => Math.sign(evaluate(slope, point)) || 0,
      );
      const raises = signs.reduce((all, sign) => all + sign, 0) > 0;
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
});

export const describeEffect = ({ flow, raises }: ControlEffects["effects"][number]): string =>
  `${raises ? "increases" : "reduces"} ${flow}`;

export const describeEffects = ({ effects }: ControlEffects): string =>
  effects.map(describeEffect).join(" and ") || "changes no flow";
