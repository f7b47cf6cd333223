// One seeded trial of the explanation search: a planted slip, or a paper with nothing to find.
import { allPrinted, explain, printer, quantitiesOf, valuesOf } from "./papers.mjs";
import { CONTROLS, SLIPS } from "./slips.mjs";
import { TEXTBOOK } from "./textbook.mjs";

export const textbookSources = (api) =>
  Object.entries(TEXTBOOK).map(([name, source]) => ({ ...source, model: api.modelFromYaml(source.yaml, name) }));

function paperOf(api, source, seed) {
  const random = api.seededRandom(seed);
  const model = api.derive(allPrinted(source.model));
  const quantities = quantitiesOf(api, model, random);
  return { api, source, model, quantities, random, print: printer(random), truth: valuesOf(api, model, quantities) };
}

/** Undefined where the slip does not apply to the model, or makes no claim differ and is no convention. */
export function plantedTrial(api, source, kind, seed) {
  const paper = paperOf(api, source, seed);
  const { model, quantities, print } = paper;
  const slip = SLIPS[kind](paper);
  if (!slip || slip.values?.some((value) => !value)) return undefined;
  const printed = slip.printed ?? slip.values.map((value, i) => print(quantities[i], value));
  const { differing, hasConvention, explanations } = explain(api, model, quantities, printed);
  if (differing === 0)
    return slip.mayBeConvention && hasConvention ? { outcome: "convention", explanations } : undefined;
  const [first] = explanations;
  const outcome = !first ? "none" : slip.isRight(first) ? "first" : slip.isEquivalent?.(first) ? "equivalent" : "wrong";
  return { outcome, explanations, truth: slip.truth, quantities, printed };
}

export function controlTrial(api, source, kind, seed) {
  const paper = paperOf(api, source, seed);
  const printed = CONTROLS[kind](paper).map((value, i) => paper.print(paper.quantities[i], value));
  return explain(api, paper.model, paper.quantities, printed).explanations;
}
