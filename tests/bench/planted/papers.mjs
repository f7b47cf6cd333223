// Made-up papers: a model, and a list of numbers "printed" from it. `api` is api.mjs.
export const pick = (random, items) => items[Math.floor(random() * items.length)];
export const between = (random, min, max) => min + (max - min) * random();
export const shuffled = (random, items) =>
  items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);

/** The value of each quantity under the default reading, or null. */
export function valuesOf(api, model, quantities, extra = {}) {
  const entries = quantities.map((quantity, i) => ({ id: `c${i}`, quantity, printed: "1", ...extra }));
  const claims = api.claimsFromYaml(JSON.stringify(entries), model);
  return api.auditClaims(model, claims, api.NO_SERVICES, [model]).map(({ computed }) => computed);
}

/** What such papers print: R0, some indices, the endemic state and a few values off a run. */
export function quantitiesOf(api, model, random) {
  const usable = (quantities) => {
    const values = valuesOf(api, model, quantities);
    return quantities.filter((_, i) => Math.abs(values[i] ?? 0) > 1e-4);
  };
  const { infected } = api.infectionStructure(model);
  const state = pick(random, infected);
  const prefix = model.control?.controls.some(({ off }) => off !== 0) ? "control.none." : "";
  const runs = [`peak(${prefix}${state})`, `final(${prefix}${state})`, `at(${prefix}${model.states[0]}, 10)`];
  const indices = usable(model.parameters.map(({ name }) => `sensitivity.${name}`));
  return [
    "R0",
    ...shuffled(random, indices).slice(0, 3 + Math.floor(6 * random())),
    ...usable(model.states.map((name) => `endemic.${name}`)).slice(0, 5),
    ...usable(runs),
  ];
}

/** Four to six digits, as papers print them; an index has three or four decimals. */
export function printer(random) {
  const digits = pick(random, [4, 5, 6]);
  return (quantity, value) =>
    quantity.startsWith("sensitivity")
      ? value.toFixed(Math.min(4, digits - 1))
      : value.toPrecision(digits).replace("e+", "e");
}

/** The verdicts and explanations for printed numbers. */
export function explain(api, model, quantities, printed) {
  const entries = quantities.map((quantity, i) => ({ id: `c${i}`, quantity, printed: printed[i] }));
  const claims = api.claimsFromYaml(JSON.stringify(entries), model);
  const readings = api.readingsOf(model, claims);
  const results = api.auditClaims(model, claims, api.NO_SERVICES, readings);
  return {
    differing: results.filter(({ verdict }) => verdict === "differs").length,
    hasConvention: results.some(({ reading }) => reading),
    explanations: api.explanationsOf(api.explainClaims(readings, claims, results)),
  };
}

/** A paper's model with every input taken as printed, so that all its numbers can be checked. */
export const allPrinted = (model) => ({
  ...model,
  until: model.until ?? model.control?.horizon ?? 200,
  parameters: model.parameters.map((parameter) => ({ ...parameter, status: "printed" })),
  initial: model.initial.map((set) => ({ ...set, status: "printed" })),
  control: model.control && { ...model.control, assumed: [] },
});
