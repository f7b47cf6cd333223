/** A model as labelled flows between compartments, births and deaths, for diagrams and comparisons. */
import type { Expr } from "../../algebra/expr.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { cancelDenominators } from "../../algebra/terms/denominators.ts";
import { collected, divides, factorsKey } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import { inlineDefinitions } from "../../model/values.ts";
import { sharedPart } from "../derived-model.ts";
import { createLabeller } from "./labels.ts";
import { type NetTransfer, netTransfers } from "./netting.ts";
import { transfersOf } from "./transfers.ts";

/**
 * - `transition`: between states, driven by its source alone or by no state.
 * - `contact`: between states, driven by another state, as infection is.
 * - `birth`: from outside, constant or in proportion to a population that includes the state.
 * - `production`: from outside, driven by other states that lose nothing by it: shedding, or a count of cases.
 * - `death`: to outside, driven by its source alone.
 * - `removal`: to outside, driven by another state or by none.
 */
export type FlowKind = "transition" | "contact" | "birth" | "production" | "death" | "removal";

/** There is one flow for each source, target and kind. The gains less the losses of a state give its rate back. */
export interface Flow {
  from: string | null;
  to: string | null;
  kind: FlowKind;
  /** Over states, parameters and `t`. */
  rate: Expr;
  /** The same rate, which may use the model's definitions. */
  label: Expr;
  /** The states that the rate grows with, in state order. Those that are only in a denominator are not drivers. */
  drivers: string[];
}

function driversOf({ terms, brakes }: NetTransfer, states: readonly string[]): number[] {
  const lead = terms[0].kernel;
  // The rate also grows with whatever weakens a brake, as with I in `1 - exp(-k*I)`.
  const easing = brakes.flatMap(({ kernel }) =>
    kernel.filter((factor) => factor.power < 0 && !divides([factor], lead)),
  );
  const names = [...lead.filter(({ power }) => power > 0), ...easing].flatMap(({ base }) => [...namesIn(base)]);
  return [...new Set(names)].map((name) => states.indexOf(name)).filter((i) => i >= 0);
}

type Driven = NetTransfer & { drivers: number[] };

function kindOf({ from, to, terms, drivers }: Driven, all: readonly Driven[]): FlowKind {
  const byOthers = drivers.some((state) => state !== (from ?? to));
  if (to === null) return byOthers || drivers.length === 0 ? "removal" : "death";
  if (from !== null) return byOthers ? "contact" : "transition";
  const breedsAlike = (own: Driven): boolean =>
    own.from === null &&
    own.to === to &&
    `${own.drivers}` === `${to}` &&
    factorsKey(own.terms[0].constants) === factorsKey(terms[0].constants);
  return byOthers && !all.some(breedsAlike) ? "production" : "birth";
}

export const flowsOf = sharedPart((model): Flow[] => {
  const { states, definitions } = model;
  const { equations, transfers } = transfersOf(model);
  const { expander } = equations;
  const labelFor = createLabeller(model, expander);
  const driven = netTransfers(transfers, states).map((each) => ({ ...each, drivers: driversOf(each, states) }));
  const parts = driven.map((each) => ({ ...each, kind: kindOf(each, driven) }));
  // State by state: what it gains from outside, what it passes on, what it loses to outside.
  const order = ({ from, to }: NetTransfer): number =>
    (from ?? to ?? 0) * (states.length + 2) + (from === null ? 0 : 1 + (to ?? states.length));
  parts.sort((a, b) => order(a) - order(b));

  return [...groupedBy(parts, ({ from, to, kind }) => `${from} ${to} ${kind}`).values()].flatMap((alike): Flow[] => {
    const all = collected(alike.flatMap(({ terms, brakes }) => [...terms, ...brakes]));
    const terms = cancelDenominators(all, expander.summands);
    if (terms.length === 0) return [];
    const [from, to] = [alike[0].from, alike[0].to].map((end) => (end === null ? null : states[end]));
    const label = labelFor(
      terms,
      [to, from].filter((state) => state !== null),
    );
    const drivers = states.filter((_, i) => alike.some((part) => part.drivers.includes(i)));
    return [{ from, to, kind: alike[0].kind, rate: inlineDefinitions(definitions, label), label, drivers }];
  });
});
