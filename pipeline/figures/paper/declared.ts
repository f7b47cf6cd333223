/** The heading of a declared figure, and the variants that it shows. */

import type { Plot } from "../../analysis/plots/types.ts";
import type { FigureDeclaration } from "../../model/types.ts";
import { variantModel } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable, type Prose } from "../../network/outcome.ts";
import type { Heading } from "../figure.ts";

export function headingFor({ figure, title, kind }: FigureDeclaration, otherwise: Prose, caption: Prose): Heading {
  return { id: figure === undefined ? kind : `figure-${figure}-${kind}`, title: title ?? otherwise, caption, figure };
}

export interface Case<Data> {
  model: DerivedModel;
  /** Absent for the model itself. */
  variant?: string;
  /** The title of its panel; absent when the figure shows the model alone. */
  title?: Prose;
  data: Data;
}

export const variantTitle = (name: string): Prose => (name === "default" ? "The model as given" : `Variant ${name}`);

/** Throws the reason, if the figure's numbers could not be computed. */
export function casesOf<Data>(
  model: DerivedModel,
  { declaration, cases }: Plot<FigureDeclaration["kind"], Data>,
): Case<Data>[] {
  if (!cases.ok) throw new NotApplicable(cases.reason);
  return cases.value.map(({ variant, data }) => ({
    model: variantModel(model, variant ?? "default"),
    variant,
    title: declaration.variants?.length ? variantTitle(variant ?? "default") : undefined,
    data,
  }));
}
