/** What each parameter is for, read from the flows that it stands in and from how it stands in them. */

import type { Expr } from "../../algebra/expr.ts";
import { byKernel, type Term, termKey } from "../../algebra/terms/terms.ts";
import { dependsOn, namesIn } from "../../algebra/tree.ts";
import type { Parameter } from "../../model/types.ts";
import { type DerivedModel, derivedPart } from "../../network/derived-model.ts";
import { type Flow, flowsOf } from "../../network/flows/flows.ts";
import { blocksOf } from "../../network/flows/pairing.ts";
import { transfersOf } from "../../network/flows/transfers.ts";
import { type FlowRole, rolesOf } from "./roles.ts";

/** The role of a rate constant in each kind of flow. One that stands in several takes the first of them. */
export const RATES = {
  "natural death": "natural death rate",
  infection: "transmission rate",
  recruitment: "recruitment rate",
  onset: "rate of onset",
  "recovery or removal": "recovery or removal rate",
  isolation: "isolation rate",
  "change of stage": "rate of changing stage",
  "death of cases": "disease death rate",
  "loss of immunity": "rate of losing immunity",
  vaccination: "vaccination rate",
  relapse: "relapse rate",
  movement: "movement rate",
  shedding: "shedding rate",
  decay: "decay rate",
  counting: "reporting rate",
  other: "other rate",
} as const satisfies Record<FlowRole, string>;

const OTHER_ROLES = [
  "reduction of transmission",
  "share of recruits",
  "share of cases",
  "saturation constant",
  "exponent",
  "population size",
  "forcing in time",
  "constant of the control problem",
  "weight in the objective",
] as const;

export type ParameterRole = (typeof RATES)[FlowRole] | (typeof OTHER_ROLES)[number];
export const PARAMETER_ROLES: readonly ParameterRole[] = [...Object.values(RATES), ...OTHER_ROLES];

export interface ParameterUse {
  parameter: Parameter;
  role: ParameterRole;
  /** It stands only in denominators, as a duration does for its rate. */
  inverse: boolean;
  flows: Flow[];
  /** Keys of the terms that it multiplies. */
  terms: Set<string>;
}

/** `scale` multiplies a flow; `complement` is the p of `1 - p`; the others are inside a factor that varies. */
type Position = "scale" | "inverse" | "complement" | "saturation constant" | "exponent" | "forcing in time";

interface Sighting {
  flow: Flow;
  position: Position;
  term: string;
}

function positionsIn(term: Term, lead: Term): [string, Position][] {
  const constants = term.constants.flatMap(({ key, base, power }) => {
    const reduces = !lead.constants.some((factor) => factor.key === key);
    const position = power < 0 && base.kind === "name" ? "inverse" : reduces ? "complement" : "scale";
    return [...namesIn(base)].map((name): [string, Position] => [name, position]);
  });
  const inside = term.kernel.flatMap(({ base }) => {
    const position = dependsOn(base, "t")
      ? "forcing in time"
      : base.kind === "pow"
        ? "exponent"
        : "saturation constant";
    return [...namesIn(base)].map((name): [string, Position] => [name, position]);
  });
  return [...constants, ...inside];
}

function sightingsIn(model: DerivedModel): Map<string, Sighting[]> {
  const { expander } = transfersOf(model).equations;
  const sightings = new Map(model.parameters.map(({ name }): [string, Sighting[]] => [name, []]));
  const isForced = ({ kernel }: Term): boolean => kernel.some(({ base }) => dependsOn(base, "t"));
  flowsOf(model).forEach((flow, i) => {
    const terms = expander.expand(flow.rate);
    const steady = terms.filter((term) => !isForced(term));
    const steadyNames = new Set(steady.flatMap((term) => positionsIn(term, term).map(([name]) => name)));
    for (const block of [...byKernel(terms).values()].flatMap(blocksOf)) {
      for (const term of block) {
        for (const [name, found] of positionsIn(term, block[0])) {
          const position = steady.length > 0 && !steadyNames.has(name) ? "forcing in time" : found;
          sightings.get(name)?.push({ flow, position, term: `${i} ${termKey(term)}` });
        }
      }
    }
  });
  return sightings;
}

function roleFrom(all: Sighting[], roleOf: (flow: Flow) => FlowRole): ParameterRole {
  // With `beta = R0*gamma`, gamma stands in the infection too, but it is the rate of the flow that it alone sets.
  const linear = all.filter(({ flow }) => flow.kind === "transition" || flow.kind === "death");
  const sightings = linear.length > 0 ? linear : all;
  const positions = new Set(sightings.map(({ position }) => position));
  const flowRoles = new Set(sightings.map(({ flow }) => roleOf(flow)));
  if (positions.has("complement")) {
    if (flowRoles.has("recruitment")) return "share of recruits";
    return flowRoles.has("infection") && !positions.has("scale") ? "reduction of transmission" : "share of cases";
  }
  const inner = (["saturation constant", "exponent", "forcing in time"] as const).find((each) => positions.has(each));
  if (inner && !positions.has("scale")) return inner;
  const [, role] = Object.entries(RATES).find(([flowRole]) => flowRoles.has(flowRole as FlowRole)) ?? [];
  const perHead = positions.has("inverse") && (role === "transmission rate" || role === "recruitment rate");
  return perHead ? "population size" : (role ?? RATES.other);
}

/** In the model's order. Parameters of the starts alone, and unused ones, have no role. */
export const parameterUses = derivedPart((model): ParameterUse[] => {
  const sightings = sightingsIn(model);
  const { control } = model;
  return model.parameters.flatMap((parameter): ParameterUse[] => {
    const seen = sightings.get(parameter.name) ?? [];
    const where = { flows: [...new Set(seen.map(({ flow }) => flow))], terms: new Set(seen.map(({ term }) => term)) };
    if (seen.length > 0) {
      const role = roleFrom(seen, rolesOf(model).ofFlow);
      const inverse = role !== "population size" && seen.every(({ position }) => position === "inverse");
      return [{ parameter, role, inverse, ...where }];
    }
    const isIn = (exprs: (Expr | undefined)[]): boolean => exprs.some((e) => e && dependsOn(e, parameter.name));
    const role = isIn(control?.rates ?? []) ? "constant of the control problem" : "weight in the objective";
    return isIn([...(control?.rates ?? []), control?.integrand, control?.terminal])
      ? [{ parameter, role, inverse: false, ...where }]
      : [];
  });
});
