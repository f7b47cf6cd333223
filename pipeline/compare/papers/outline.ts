/** A model with the role of each of its parts, as plain data for a report. */
import type { Model } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Flow, flowsOf } from "../../network/flows/flows.ts";
import { type ControlEffects, controlEffectsOf } from "./control-effects.ts";
import { type Form, formOf } from "./forms.ts";
import { type ParameterUse, parameterUses } from "./parameter-roles.ts";
import { type FlowRole, rolesOf, type StateRole } from "./roles.ts";

export interface Outline extends Omit<Model, "variants"> {
  roles: Map<string, StateRole>;
  flows: (Flow & { role: FlowRole; form: Form })[];
  uses: ParameterUse[];
  controlEffects: ControlEffects[];
}

export function outlineOf(model: DerivedModel): Outline {
  const { derivation: _parts, variants: _variants, ...plain } = model;
  const { states, ofFlow } = rolesOf(model);
  const flows = flowsOf(model).map((flow) => ({ ...flow, role: ofFlow(flow), form: formOf(model, flow.rate) }));
  return { ...plain, roles: states, flows, uses: parameterUses(model), controlEffects: controlEffectsOf(model) };
}
