/** Parameters that the table declares and no equation uses: often the sign of a term lost in print or in copying. */

import { namesReached } from "../../model/build/definitions.ts";
import { namesUsed } from "../../model/usage.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { inWords } from "../../network/outcome.ts";
import type { Finding } from "../types.ts";

export function unusedFindings(model: DerivedModel): Finding[] {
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
  const unused = rows.filter((name) => !used.has(name) && !feedsRow.has(name));
  if (unused.length === 0) return [];
  const [noun, verb, it] = unused.length > 1 ? ["parameters", "are", "them"] : ["parameter", "is", "it"];
  return [
    {
      id: "unused",
      kind: "unused",
      severity: "note",
      summary: `The ${noun} ${inWords(unused)} ${verb} declared but never used.`,
      evidence: `No equation, definition, initial value or control problem mentions ${it}, so no result depends on ${it}. A term may be missing.`,
    },
  ];
}
