/** A model made ready for work on its equilibria: compiled, with its structure, and with stand-ins for its blanks. */

import type { Compiled } from "../../algebra/compile.ts";
import { evaluate } from "../../algebra/evaluate.ts";
import type { Expr } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { namesIn } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { inWords, NotApplicable, type Prose } from "../../network/outcome.ts";
import { compileRates, compileSystem, lacking } from "../../network/system.ts";
import { initialName, type Population, populationOf } from "./population.ts";
import { type Structure, structureOf } from "./structure.ts";
import { arbitraryValue } from "./terms.ts";

export interface Setting extends Population {
  model: DerivedModel;
  structure: Structure;
  /** The number of states. */
  size: number;
  /** The model's values. Stand-ins for the blanks guide the algebra and test it; no result may hold them. */
  p: Float64Array;
  /** Blank parameters, and blank initial values by their `initialName`. */
  blanks: ReadonlySet<string>;
  rates(x: Float64Array, p: Float64Array): Float64Array;
  /** The gains and losses of each state, all counted as positive. */
  flows(x: Float64Array, p: Float64Array): Float64Array;
  /** Row-major, over all states. The next call overwrites it. */
  jacobian(x: Float64Array, p: Float64Array): Float64Array;
  lookUp(p: Float64Array, x?: Float64Array): (name: string) => number;
}

/** Each `attempt` after the first spreads the stand-ins more widely. */
export function settingOf(model: DerivedModel, attempt = 0): Setting {
  const structure = structureOf(model);
  requireAutonomous(model, structure);
  const { states } = model;
  const names = model.parameters.map(({ name }) => name);
  const standIn = (name: string): number =>
    attempt === 0 ? arbitraryValue(name) : 10 ** (15 * arbitraryValue(`${name}.${attempt}`) - 3.5);
  const p = Float64Array.from(model.parameters, ({ name, value }) => (Number.isNaN(value) ? standIn(name) : value));
  const slots = new Map([...names, ...states].map((name, i) => [name, i]));
  const lookUp: Setting["lookUp"] = (values, x) => (name) => {
    const slot = slots.get(name);
    if (slot === undefined) return standIn(name);
    return slot < names.length ? values[slot] : (x?.[slot - names.length] ?? Number.NaN);
  };
  const given = states.map((_, i) => model.initial[0]?.values[i] ?? null);
  const blanks = new Set([
    ...model.parameters.filter(({ value }) => Number.isNaN(value)).map(({ name }) => name),
    ...states.filter((_, i) => !given[i]).map(initialName),
  ]);

  const system = structure.rates === model.rates ? compileSystem(model) : compileRates(structure.rates, states, names);
  const matrix = new Float64Array(states.length ** 2);
  const vector = (write: Compiled) => (x: Float64Array, values: Float64Array) => {
    const out = new Float64Array(states.length);
    write(0, x, values, out);
    return out;
  };
  return {
    ...populationOf(model, structure, lookUp(p, new Float64Array(states.length).fill(1))),
    model,
    structure,
    size: states.length,
    p,
    blanks,
    lookUp,
    rates: vector(system.rates),
    flows: vector(system.magnitudes as Compiled),
    jacobian: (x, values) => {
      system.jacobian(0, x, values, matrix);
      return matrix;
    },
  };
}

function requireAutonomous(model: DerivedModel, structure: Structure): void {
  if (structure.timeDependent) {
    throw new NotApplicable(
      "The equations depend on `t`, so the model has no equilibria and no next-generation matrix. " +
        "An R0 from averaged rates can fall on the wrong side of 1, so none is given.",
    );
  }
  if (model.schedule.length > 0) {
    throw new NotApplicable(
      `The schedule changes the model at \`t\` = \`${toText(model.schedule[0].at)}\`, so no one set of equilibria ` +
        "and no one R0 describes it. To study one phase, give its values and leave the schedule out.",
    );
  }
}

export function requireInfected({ structure }: Setting): void {
  if (structure.infected.length > 0) return;
  throw new NotApplicable(
    "No state grows by contact with others, so none is taken as infected. " +
      'If this is an epidemic model, give "infected" and "newInfections" in model.yaml.',
  );
}

/** The state without infection that the search for the disease-free state sets out from. */
export const startState = (setting: Setting, p: Float64Array): Float64Array =>
  Float64Array.from(setting.start, (e) => evaluate(e, setting.lookUp(p)));

/** The blank inputs that the expressions hold; a blank initial value goes by the name of its state. */
export function blanksIn({ blanks, model }: Setting, exprs: readonly Expr[]): string[] {
  const held = [...blanks].filter((name) => exprs.some((e) => namesIn(e).has(name)));
  return held.map((name) => model.states.find((state) => initialName(state) === name) ?? name);
}

export function requireKnown(setting: Setting, exprs: readonly Expr[]): void {
  const missing = blanksIn(setting, exprs);
  if (missing.length > 0) throw noValueFor(setting.model, missing);
}

export const noValueFor = ({ states }: DerivedModel, missing: string[]): NotApplicable =>
  lacking(missing.every((name) => states.includes(name)) ? "initial value" : "value", missing);

/** States for a sentence; a long list is cut. */
export const listed = ({ model }: Setting, states: readonly number[]): Prose =>
  inWords(states.map((i) => model.states[i]));

/** `p` with a stand-in for each blank, so that a blank that a result does not depend on cannot spoil it. */
export const withStandIns = (setting: Setting, p: Float64Array): Float64Array =>
  setting.blanks.size === 0 ? p : p.map((value, k) => (Number.isNaN(value) ? setting.p[k] : value));
