/**
 * A system as flows between compartments, births and deaths.
 *
 * Every rate is multiplied out and its terms are grouped by kernel (`S*I/N`). Within a kernel, what one state loses
 * and another gains is a transfer. The gains less the losses of a state always give its rate back.
 */

import type { Expr } from "../../algebra/expr.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { cancelDenominators } from "../../algebra/terms/denominators.ts";
import { createExpander, type Expander } from "../../algebra/terms/expander.ts";
import { byKernel, collected, divides, type Factor, minus, type Term } from "../../algebra/terms/terms.ts";
import { namesIn } from "../../algebra/tree.ts";
import { inlineDefinitions } from "../../model/values.ts";
import { sharedPart } from "../derived-model.ts";
import { populationBirths } from "./births.ts";
import { createLabeller } from "./labels.ts";
import { type NetTransfer, netTransfers } from "./netting.ts";
import { pairTerms, type Transfer } from "./pairing.ts";

/**
 * - `transition`: between states, driven by its source alone or by no state.
 * - `contact`: between states, driven by another state, as infection is.
 * - `birth`: from outside, constant or in proportion to a population that includes the state.
 * - `production`: from outside, driven by other states that lose nothing by it: shedding, or a count of cases.
 * - `death`: to outside, driven by its source alone.
 * - `removal`: to outside, driven by another state or by none.
 */
export type FlowKind = "transition" | "contact" | "birth" | "production" | "death" | "removal";

/** There is one flow for each source, target and kind. */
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

function driversOf({ terms, brakes }: NetTransfer, states: ReadonlySet<string>): string[] {
  const lead = terms[0].kernel;
  // The rate also grows with whatever weakens a brake, as with I in `1 - exp(-k*I)`.
  const easing = brakes.flatMap(({ kernel }) =>
    kernel.filter((factor) => factor.power < 0 && !divides([factor], lead)),
  );
  const factors = [...lead.filter(({ power }) => power > 0), ...easing];
  return factors.flatMap(({ base }) => [...namesIn(base)].filter((name) => states.has(name)));
}

function kindOf({ from, to }: Transfer, drivers: string[]): FlowKind {
  const byOthers = drivers.some((state) => state !== (from ?? to));
  if (from === null) return byOthers ? "production" : "birth";
  if (to === null) return byOthers || drivers.length === 0 ? "removal" : "death";
  return byOthers ? "contact" : "transition";
}

interface System {
  states: readonly string[];
  rates: readonly Expr[];
  equations: readonly Expr[];
  definitions: Map<string, Expr>;
  values: ReadonlyMap<string, number>;
}

type Part = Transfer & Pick<Flow, "kind" | "drivers">;

function partsOf({ states, rates, values }: System, expander: Expander): Part[] {
  const stateSet = new Set(states);
  const births: Part[] = [];
  const kernels = new Map<string, { kernel: Factor[]; byState: Map<string, Term[]> }>();
  states.forEach((state, i) => {
    const born = populationBirths(state, rates[i], stateSet, expander);
    const drivers = born.flatMap(({ kernel }) => kernel.filter(({ power }) => power > 0).map(({ key }) => key));
    if (born.length > 0) births.push({ from: null, to: state, terms: born, kind: "birth", drivers });
    for (const [key, terms] of byKernel(minus(expander.expand(rates[i]), born))) {
      const group = kernels.get(key) ?? { kernel: terms[0].kernel, byState: new Map() };
      kernels.set(key, group);
      group.byState.set(state, terms);
    }
  });

  const read = new Set(rates.flatMap((rate) => [...namesIn(rate)]));
  const hints = { values, deadEnds: new Set(states.filter((state) => !read.has(state))) };
  const transfers = [...kernels.values()].flatMap(({ kernel, byState }) => pairTerms(byState, kernel, hints));
  const others = netTransfers(transfers, stateSet).map((transfer): Part => {
    const { from, to, terms, brakes } = transfer;
    const drivers = driversOf(transfer, stateSet);
    return { from, to, terms: [...terms, ...brakes], kind: kindOf(transfer, drivers), drivers };
  });
  return [...births, ...others];
}

function decompose(system: System): Flow[] {
  const { states, equations, definitions } = system;
  const expander = createExpander(new Set([...states, "t"]));
  const labelFor = createLabeller(new Map(states.map((state, i) => [state, equations[i]])), definitions, expander);

  const flows: Flow[] = [];
  for (const parts of groupedBy(partsOf(system, expander), (p) => `${p.from ?? ""} ${p.to ?? ""} ${p.kind}`).values()) {
    const { from, to, kind } = parts[0];
    const terms = cancelDenominators(collected(parts.flatMap((part) => part.terms)), expander.summands);
    if (terms.length === 0) continue;
    const label = labelFor(
      terms,
      [to, from].filter((state) => state !== null),
    );
    const drivers = new Set(parts.flatMap((part) => part.drivers));
    const rate = inlineDefinitions(definitions, label);
    flows.push({ from, to, kind, rate, label, drivers: states.filter((state) => drivers.has(state)) });
  }

  // State by state: what it gains from outside, what it passes on, what it loses to outside.
  const place = (state: string | null): number => (state === null ? states.length : states.indexOf(state));
  const order = ({ from, to }: Flow): number => place(from ?? to) * (states.length + 2) + (from ? 1 + place(to) : 0);
  return flows.sort((a, b) => order(a) - order(b));
}

/** The flows of any system. Without `values`, a parameter that multiplies part of a loss is taken to be a share of it. */
export const flowsIn = (
  states: readonly string[],
  rates: readonly Expr[],
  values: ReadonlyMap<string, number> = new Map(),
): Flow[] => decompose({ states, rates, equations: rates, definitions: new Map(), values });

export const flowsOf = sharedPart((model) =>
  decompose({ ...model, values: new Map(model.parameters.map(({ name, value }) => [name, value])) }),
);
