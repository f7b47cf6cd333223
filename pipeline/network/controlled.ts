/** The controlled system as a model of its own, so that it is read in the same way as any other. */
import type { Parameter } from "../model/types.ts";
import { type DerivedModel, derive, derivedPart } from "./derived-model.ts";

/** Its controls are parameters at their `off` values, with their bounds as ranges. Without controls it is the model. */
export const withConstantControls = derivedPart((model): DerivedModel => {
  if (!model.control) return model;
  const controls = model.control.controls.map(
    ({ name, off, min, max, description }): Parameter => ({
      name,
      value: off,
      text: String(off),
      status: "printed",
      description,
      distribution: { kind: "uniform", min, max },
      location: { file: model.name },
    }),
  );
  const { rates, equations, definitions } = model.control;
  const system = { rates, equations, definitions, parameters: [...model.parameters, ...controls] };
  return derive(
    { ...model, ...system, control: undefined, newInfections: undefined },
    { ...model.reading, formula: undefined },
  );
});
