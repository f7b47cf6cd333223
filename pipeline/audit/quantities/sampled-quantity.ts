/** A claim quantity as a function of the parameters, for the uncertainty analysis. */

import { readExpression } from "../../model/claims/expression.ts";
import { freePart } from "../../model/claims/meaning.ts";
import { InputError } from "../../model/errors.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { measureOf } from "./measure.ts";
import { scopeOf } from "./scope.ts";

export function quantityFunction(model: DerivedModel, text: string): (p: Float64Array) => number {
  const location = { file: `${model.name}/model.yaml` };
  const quantity = readExpression(text, { model, abbreviations: new Map() }, location, true);
  const free = freePart(model, quantity);
  if (free)
    throw new InputError(location, `"${free}" has no single value to sample`, `write endemic.${free} or peak(${free})`);
  const measure = measureOf(model, quantity);
  const search = { globalSearches: Infinity };
  return (p) => measure({ ...scopeOf(model, p), search });
}
