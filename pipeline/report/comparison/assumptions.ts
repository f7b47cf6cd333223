/** What each model assumes, read from its flows. */

import { formOf } from "../../compare/papers/forms.ts";
import { parameterUses } from "../../compare/papers/parameter-roles.ts";
import { type FlowRole, rolesOf, type StateRole } from "../../compare/papers/roles.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { flowsOf } from "../../network/flows/flows.ts";
import { type Inline, series, symbols } from "../inline.ts";

/** A cell of a table holds no more names than this. */
const MOST_NAMED = 4;

export const ASSUMPTIONS = [
  "Compartments",
  "Incidence",
  "Spread by",
  "Latent stage",
  "Isolation",
  "Immunity",
  "Vaccination",
  "Births and deaths",
  "Values",
] as const;

export function assumptionsOf(model: DerivedModel): Record<(typeof ASSUMPTIONS)[number], Inline> {
  const roles = rolesOf(model);
  const flows = (role: FlowRole) => flowsOf(model).filter((flow) => roles.ofFlow(flow) === role);
  const has = (role: FlowRole): boolean => flows(role).length > 0;
  const inRole = (role: StateRole): string[] => model.states.filter((state) => roles.states.get(state) === role);
  const named = (states: string[]): Inline => (states.length > 0 ? symbols(states, MOST_NAMED) : "none");
  const infections = flows("infection");
  const sources = new Set(infections.map(({ from }) => from));
  const spreaders = model.states.filter(
    (state) => !sources.has(state) && infections.some(({ drivers }) => drivers.includes(state)),
  );

  const [removed, protectedStates] = [inRole("removed"), inRole("protected")];
  const returns = flows("recovery or removal").some(({ to }) => roles.states.get(to ?? "") === "susceptible");
  const wanes = flows("loss of immunity").some(({ from }) => removed.includes(from ?? ""));
  const immunity = wanes
    ? "wanes"
    : removed.some((state) => sources.has(state))
      ? "partial"
      : removed.length > 0
        ? "lasts"
        : returns
          ? "none"
          : "not modelled";
  const atEntry = flows("recruitment").some(({ to }) => [...removed, ...protectedStates].includes(to ?? ""));
  const vaccination = [atEntry && "on entry", has("vaccination") && "of susceptibles"].filter((way) => way !== false);

  const uses = parameterUses(model);
  const demography = [
    has("recruitment") && "recruitment",
    has("natural death") && "natural deaths",
    uses.some(({ role }) => role === "disease death rate") && "extra deaths of cases",
  ].filter((part) => part !== false);
  const printed = uses.filter(({ parameter }) => parameter.status === "printed").length;

  return {
    Compartments: model.states.length,
    Incidence: infections.length > 0 ? series([...new Set(infections.map(({ rate }) => formOf(model, rate)))]) : "none",
    "Spread by": named(spreaders),
    "Latent stage": named(inRole("latent")),
    Isolation: named(inRole("isolated")),
    Immunity: immunity,
    Vaccination: vaccination.length > 0 ? series(vaccination) : "none",
    "Births and deaths": demography.length > 0 ? series(demography) : "none",
    Values:
      printed === uses.length ? "all printed" : printed === 0 ? "none printed" : `${printed} of ${uses.length} printed`,
  };
}
