/** Which figures a report has: those that the model declares, and a default for what they leave out. */

import type { FigureDeclaration } from "../../model/types.ts";
import { variantModel } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import type { Heading } from "../figure.ts";

export type Declared<K extends FigureDeclaration["kind"]> = FigureDeclaration & { kind: K };

export function declaredOr<K extends FigureDeclaration["kind"]>(
  model: DerivedModel,
  kind: K,
  defaults: Declared<K>[],
): Declared<K>[] {
  const declared = model.figures.filter((figure): figure is Declared<K> => figure.kind === kind);
  return declared.length > 0 ? declared : defaults;
}

export function headingFor({ figure, title, kind }: FigureDeclaration, otherwise: Prose, caption: Prose): Heading {
  return { id: figure === undefined ? kind : `figure-${figure}-${kind}`, title: title ?? otherwise, caption, figure };
}

export interface Reading {
  model: DerivedModel;
  /** Absent for the model itself. */
  variant?: string;
  /** The title of its panel; absent when the figure shows the model alone. */
  title?: Prose;
}

export function readingsOf(model: DerivedModel, { variants }: FigureDeclaration): Reading[] {
  if (!variants || variants.length === 0) return [{ model }];
  return variants.map((name) =>
    name === "default"
      ? { model, title: "The model as given" }
      : { model: variantModel(model, name), variant: name, title: `Variant ${name}` },
  );
}
