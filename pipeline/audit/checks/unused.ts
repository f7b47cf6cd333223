/** Parameters that the table declares and no equation uses: often the sign of a term lost in print or in copying. */

import { namesReached } from "../../model/build/definitions.ts";
import { namesUsed } from "../../model/usage.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Defect } from "./defects.ts";

export function unusedParameters(model: DerivedModel): Defect[] {
  // A definition is an output in its own right; a derived row of the table is not.
  const derived = new Set(model.derived.map(({ name }) => name));
  const outputs = [...model.definitions].filter(([name]) => !derived.has(name)).map(([, expr]) => expr);
  const readings = [model, ...model.variants.map((variant) => variant.model)];
  const used = new Set([
    ...namesReached(outputs, model.definitions),
    ...readings.flatMap((each) => [...namesUsed(each)]),
  ]);
  const rows = [...model.parameters, ...model.derived].map(({ name }) => name);
  const feedsRow = namesReached(
    [...derived].flatMap((name) => model.definitions.get(name) ?? []),
    model.definitions,
  );
  const names = rows.filter((name) => !used.has(name) && !feedsRow.has(name));
  return names.length > 0 ? [{ id: "unused", kind: "unused", severity: "note", names }] : [];
}
