/** The names and functions by which a claim refers to results. */
import { costateNames, declaredNames } from "../costates.ts";
import type { Model } from "../types.ts";
import type { EquilibriumKind } from "./types.ts";

const EQUILIBRIA = ["diseaseFree", "endemic"] as const;
const PROPERTIES = ["stable", "globallyStable", "eigenvalue", "exists", "count"] as const;
const SCENARIO_RESULTS = ["J", "gain", "cost", "infections", "averted", "ACER", "ICER"] as const;
const BIFURCATION_RESULTS = ["fold", "hopf", "transcritical", "forward", "backward", "R0"] as const;
const UNCERTAINTY_RESULTS = ["mean", "median", "sd", "probabilityAboveOne"] as const;
const BY_PARAMETER = ["sensitivity", "threshold", "prcc", "sobol", "sobolTotal"] as const;
const BY_STATE = ["initial", "rate"] as const;

export type Reference =
  | { kind: "parameter" | "state" | "definition" | "control" | "costate"; name: string }
  | { kind: "time" | "R0" | "hamiltonian" }
  | { kind: (typeof BY_PARAMETER)[number]; parameter: string }
  | { kind: (typeof BY_STATE)[number] | "controlled" | "costateRate"; state: string }
  | { kind: "law" | "stationarity"; control: string }
  | { kind: "endemicIndex"; state: string; parameter: string }
  | { kind: "equilibrium"; at: EquilibriumKind; name: string }
  | { kind: "property"; at: EquilibriumKind; property: (typeof PROPERTIES)[number] }
  | { kind: "scenario"; scenario: string; result: (typeof SCENARIO_RESULTS)[number] }
  | { kind: "series"; scenario: string; name: string }
  | { kind: "bifurcation"; result: (typeof BIFURCATION_RESULTS)[number] }
  | { kind: "uncertainty"; result: (typeof UNCERTAINTY_RESULTS)[number] }
  | { kind: "variant"; variant: string; name: string };

/** The times at which a control reaches or leaves a bound. */
export const SWITCH_FUNCTIONS = ["reachesMax", "leavesMax", "reachesMin", "leavesMin"];

/** Functions whose first argument is a curve in time. */
export const CURVE_FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map<
  string,
  readonly [number, number]
>([
  ["at", [2, 2]],
  ["final", [1, 1]],
  ["crossing", [2, 2]],
  ...["peak", "peakTime", "trough", "troughTime", "integral"].map((fn) => [fn, [1, 3]] as const),
  ...SWITCH_FUNCTIONS.map((fn) => [fn, [1, 1]] as const),
]);

export const CLAIM_FUNCTIONS: ReadonlyMap<string, readonly [number, number]> = new Map<
  string,
  readonly [number, number]
>([
  ...CURVE_FUNCTIONS,
  ["jacobian", [2, 2]],
  ["dt", [1, 1]],
  ["diff", [2, 2]],
  ["mostSensitive", [1, Infinity]],
  ["cheapest", [1, 1]],
  ...EQUILIBRIA.flatMap((at) => [
    [`${at}.jacobian`, [2, 2]] as const,
    [`${at}.coefficient`, [1, Infinity]] as const,
    [`${at}.eigenvalue`, [1, 1]] as const,
  ]),
]);

/** The computed R0 where the model declares an `R0` of its own. */
export const COMPUTED_R0 = "computed.R0";

/** A scenario's or variant's name as it stands in a dotted name. */
export const asSegment = (name: string): string => name.replace(/[^\p{L}\d_]|^(?=\d)/gu, "_");

const oneOf = <T extends string>(words: readonly T[], word: string): T | undefined => words.find((w) => w === word);

export const controlNames = (model: Model): string[] => model.control?.controls.map(({ name }) => name) ?? [];

const isSeries = (model: Model, name: string): boolean => model.states.includes(name) || model.definitions.has(name);

/** -1 for a name that is no parameter. */
export const parameterIndex = ({ parameters }: Model, name: string): number =>
  parameters.findIndex((each) => each.name === name);

const isParameter = (model: Model, name: string): boolean => parameterIndex(model, name) >= 0;
/** A control that is held constant is a parameter too. */
const isInput = (model: Model, name: string): boolean => isParameter(model, name) || controlNames(model).includes(name);

/** What a name means in this model. Within a curve, `control.both.J` is a state called J if there is one. */
export function referenceOf(model: Model, name: string, inCurve = false): Reference | undefined {
  const [head, member, ...rest] = name.split(".");
  if (member === undefined) return plainReference(model, name);
  if (name === COMPUTED_R0) return { kind: "R0" };
  if (head === "variant" && rest.length > 0) {
    const variant = model.variants.find((each) => asSegment(each.name) === member);
    const inner = variant && referenceOf(variant.model, rest.join("."), inCurve);
    return inner && { kind: "variant", variant: variant.name, name: rest.join(".") };
  }
  if (rest.length === 0) return memberReference(model, head, member);
  if (rest.length > 1) return undefined;
  if (head === "sensitivity" && model.states.includes(member) && isInput(model, rest[0])) {
    return { kind: "endemicIndex", state: member, parameter: rest[0] };
  }
  const scenario = head === "control" ? scenarioNamed(model, member) : undefined;
  if (scenario === undefined) return undefined;
  const result = oneOf(SCENARIO_RESULTS, rest[0]);
  const isCurve = isSeries(model, rest[0]) || controlNames(model).includes(rest[0]);
  if (isCurve && (inCurve || !result)) return { kind: "series", scenario, name: rest[0] };
  return result && { kind: "scenario", scenario, result };
}

export const scenarioNamed = (model: Model, segment: string): string | undefined =>
  model.control?.scenarios.find(({ name }) => asSegment(name) === segment)?.name;

function plainReference(model: Model, name: string): Reference | undefined {
  if (isParameter(model, name)) return { kind: "parameter", name };
  if (model.states.includes(name)) return { kind: "state", name };
  if (model.definitions.has(name)) return { kind: "definition", name };
  if (controlNames(model).includes(name)) return { kind: "control", name };
  if (name === "t") return { kind: "time" };
  if (name === "R0") return { kind: "R0" };
  if (!model.control) return undefined;
  if (name === "hamiltonian") return { kind: "hamiltonian" };
  return costateNames(model).includes(name) ? { kind: "costate", name } : undefined;
}

function memberReference(model: Model, head: string, member: string): Reference | undefined {
  const at = oneOf(EQUILIBRIA, head);
  if (at) {
    const property = oneOf(PROPERTIES, member);
    return isSeries(model, member)
      ? { kind: "equilibrium", at, name: member }
      : property && { kind: "property", at, property };
  }
  const byParameter = oneOf(BY_PARAMETER, head);
  if (byParameter) return isInput(model, member) ? { kind: byParameter, parameter: member } : undefined;
  if (head === "bifurcation") {
    const result = oneOf(BIFURCATION_RESULTS, member);
    return result && { kind: "bifurcation", result };
  }
  if (head === "uncertainty") {
    const result = oneOf(UNCERTAINTY_RESULTS, member);
    return result && { kind: "uncertainty", result };
  }
  if (head === "law" || head === "stationarity") {
    return controlNames(model).includes(member) ? { kind: head, control: member } : undefined;
  }
  const ofControl = head === "costate" ? "costateRate" : head === "controlled" ? head : undefined;
  const kind = oneOf(BY_STATE, head) ?? (model.control && ofControl);
  return kind && model.states.includes(member) ? { kind, state: member } : undefined;
}

/** The names that a mistyped one may have meant. */
export function knownNames(model: Model): string[] {
  const series = [...model.states, ...model.definitions.keys()];
  const under = (heads: readonly string[], members: readonly string[]): string[] =>
    heads.flatMap((head) => members.map((member) => `${head}.${member}`));
  const scenarios = model.control?.scenarios.map(({ name }) => `control.${asSegment(name)}`) ?? [];
  const ofControl = model.control && [
    "hamiltonian",
    ...costateNames(model),
    ...under(["costate", "controlled"], model.states),
    ...under(["law", "stationarity"], controlNames(model)),
    ...under(scenarios, [...SCENARIO_RESULTS, ...series, ...controlNames(model)]),
  ];
  return [
    "R0",
    ...declaredNames(model),
    ...under(EQUILIBRIA, [...series, ...PROPERTIES]),
    ...under(
      BY_PARAMETER,
      model.parameters.map(({ name }) => name),
    ),
    ...under(BY_STATE, model.states),
    ...under(["bifurcation"], BIFURCATION_RESULTS),
    ...under(["uncertainty"], UNCERTAINTY_RESULTS),
    ...(ofControl ?? []),
  ];
}
