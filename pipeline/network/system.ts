/** A model's equations as functions of numbers. Each part is compiled when first used, and once. */

import { type Compiled, compile, type Layout } from "../algebra/compile.ts";
import { differentiate } from "../algebra/differentiate.ts";
import { type Expr, isZero, ZERO } from "../algebra/expr.ts";
import { magnitudeOf } from "../algebra/identity.ts";
import { once } from "../algebra/maps.ts";
import { dependsOn, namesIn } from "../algebra/tree.ts";
import type { Model } from "../model/types.ts";
import { inline } from "../model/values.ts";
import { sparsityOf } from "../numerics/ode/sparse-lu.ts";
import type { OdeSystem } from "../numerics/ode/types.ts";
import { sharedPart } from "./derived-model.ts";
import { NotApplicable } from "./outcome.ts";

export interface System extends OdeSystem {
  readonly parameters: readonly string[];
  readonly equations: readonly Expr[];
  readonly rates: Compiled;
  readonly jacobian: Compiled;
  readonly symbolicJacobian: Expr[][];
}

/** Above this many entries, only those of the Jacobian that are not 0 are compiled. */
const DENSE_ENTRIES = 400;

function compileMatrix(entries: Expr[], layout: Layout): Compiled {
  if (entries.length <= DENSE_ENTRIES) return compile(entries, layout);
  const places = Int32Array.from([...entries.keys()].filter((place) => !isZero(entries[place])));
  const values = new Float64Array(places.length);
  const nonzero = compile(
    Array.from(places, (place) => entries[place]),
    layout,
  );
  return (t, x, p, out) => {
    nonzero(t, x, p, values);
    out.fill(0, 0, entries.length);
    for (let i = 0; i < places.length; i++) out[places[i]] = values[i];
  };
}

function buildSystem(equations: readonly Expr[], layout: Layout): System {
  const { states, parameters } = layout;
  const symbolicJacobian = once(() =>
    equations.map((rate) => states.map((state) => (dependsOn(rate, state) ? differentiate(rate, state) : ZERO))),
  );
  const jacobian = once(() => compileMatrix(symbolicJacobian().flat(), layout));
  const pattern = once(() => Uint8Array.from(symbolicJacobian().flat(), (entry) => (isZero(entry) ? 0 : 1)));
  const magnitudes = once(() => compile(equations.map(magnitudeOf), layout));
  const timeIsDeclared = states.includes("t") || parameters.includes("t");
  return {
    size: states.length,
    states,
    parameters,
    equations,
    autonomous: timeIsDeclared || !equations.some((rate) => dependsOn(rate, "t")),
    rates: compile(equations, layout),
    jacobian: (t, x, p, out) => jacobian()(t, x, p, out),
    magnitudes: (t, x, p, out) => magnitudes()(t, x, p, out),
    sparsity: once(() => sparsityOf(states.length, pattern())),
    get symbolicJacobian() {
      return symbolicJacobian();
    },
  };
}

/** Any list of rates, definitions inlined, as a system. */
export const compileRates = (
  rates: readonly Expr[],
  states: readonly string[],
  parameters: readonly string[],
): System => buildSystem(rates, { states, parameters });

export const parameterNames = (model: Model): string[] => model.parameters.map(({ name }) => name);

export const compileSystem = sharedPart((model) => compileRates(model.rates, model.states, parameterNames(model)));

/** The reason for stopping when inputs are blank, such as "no value is given for `beta`". */
export const lacking = (what: string, names: string[]): NotApplicable =>
  new NotApplicable(`no ${what} is given for ${names.map((name) => `\`${name}\``).join(", ")}`, names);

/** Throws NotApplicable if the expressions use a parameter that is blank, in `p` or else in the model. */
export function requireValues(model: Model, exprs: readonly Expr[], p?: Float64Array): void {
  const blank = model.parameters.filter(({ value }, i) => Number.isNaN(p ? p[i] : value));
  if (blank.length === 0) return;
  const used = exprs.map((expr) => namesIn(inline(model, expr)));
  const missing = blank.map(({ name }) => name).filter((name) => used.some((names) => names.has(name)));
  if (missing.length > 0) throw lacking("value", missing);
}
