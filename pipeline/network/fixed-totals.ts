/**
 * A model in which a total that never changes, such as N = S + I + R, is a constant. Its solutions are the same, and
 * its Jacobian and costates are the ones that most papers print.
 */

import { type Expr, sum, sym, termsOf } from "../algebra/expr.ts";
import { isIdenticallyZero } from "../algebra/simplify.ts";
import type { Parameter } from "../model/types.ts";
import { initialState, inline, inlineDefinitions } from "../model/values.ts";
import { type DerivedModel, derive, derivedPart } from "./derived-model.ts";
import { networkOf } from "./network.ts";
import { sumOver } from "./state-space.ts";

export interface FixedTotals {
  model: DerivedModel;
  /** The definitions that are held constant. */
  names: string[];
}

export const withFixedTotals = derivedPart(fixTotals);

function fixTotals(model: DerivedModel): FixedTotals | undefined {
  const totals = [...model.definitions.keys()].flatMap((name) => {
    const members = termsOf(inline(model, sym(name))).map((e) =>
      e.kind === "name" ? model.states.indexOf(e.name) : -1,
    );
    return members.length > 1 && !members.includes(-1) && isConstant(model, members) ? [{ name, members }] : [];
  });
  if (totals.length === 0) return undefined;
  const constants = totals.map(({ name, members }): Parameter => {
    const value = sumOver(initialState(model), members);
    const status = Number.isNaN(value) ? "missing" : model.initial[0].status;
    return { name: `${name}_constant`, value, text: String(value), status, location: { file: model.name } };
  });
  // The name stays a definition, so that `endemic.N` keeps its meaning.
  const fixed = <System extends Pick<DerivedModel, "definitions" | "equations">>(
    system: System,
  ): System & { rates: Expr[] } => {
    const definitions = new Map(system.definitions);
    for (const [k, { name }] of totals.entries()) definitions.set(name, sym(constants[k].name));
    return { ...system, definitions, rates: system.equations.map((e) => inlineDefinitions(definitions, e)) };
  };
  const control = model.control && fixed(model.control);
  return {
    names: totals.map(({ name }) => name),
    model: derive(
      {
        ...fixed(model),
        parameters: [...model.parameters, ...constants],
        control: control && { ...control, integrand: inlineDefinitions(control.definitions, control.objective) },
        newInfections: undefined,
      },
      model.reading,
    ),
  };
}

function isConstant(model: DerivedModel, members: number[]): boolean {
  const isPopulation = networkOf(model).closed.some(
    (each) => each.members.length === members.length && each.members.every((i) => members.includes(i)),
  );
  const controlled = model.control?.rates;
  return isPopulation && (!controlled || isIdenticallyZero(sum(members.map((i) => controlled[i]))));
}
