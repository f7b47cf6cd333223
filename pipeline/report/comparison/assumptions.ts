/** What each model assumes, read from its flows. */

import type { Outline } from "../../compare/papers/outline.ts";
import type { FlowRole, StateRole } from "../../compare/papers/roles.ts";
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

export function assumptionsOf(model: Outline): Record<(typeof ASSUMPTIONS)[number], Inline> {
  const { roles, uses } = model;
  const flows = (role: FlowRole) => model.flows.filter((flow) => flow.role === role);
  const has = (role: FlowRole): boolean => flows(role).length > 0;
  const inRole = (role: StateRole): string[] => model.states.filter((state) => roles.get(state) === role);
  const named = (states: string[]): Inline => (states.length > 0 ? symbols(states, MOST_NAMED) : "none");
  const infections = flows("infection");
  const sources = new Set(infections.map(({ from }) => from));
  const spreaders = model.states.filter(
    (state) => !sources.has(state) && infections.some(({ drivers }) => drivers.includes(state)),
  );

  const [removed, protectedStates] = [inRole("removed"), inRole("protected")];
  const returns = flows("recovery or removal").some(({ to }) => roles.get(to ?? "") === "susceptible");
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

  const demography = [
    has("recruitment") && "recruitment",
    has("natural death") && "natural deaths",
    uses.some(({ role }) => role === "disease death rate") && "extra deaths of cases",
  ].filter((part) => part !== false);
  const printed = uses.filter(({ parameter }) => parameter.status === "printed").length;

  return {
    Compartments: model.states.length,
    Incidence: infections.length > 0 ? series([...new Set(infections.map(({ form }) => form))]) : "none",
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
