/** Writes out what needs only differentiation: definitions, Jacobians, rates and Pontryagin's conditions. */

import { differentiate } from "../../algebra/differentiate.ts";
import { div, type Expr, mul, ONE, sum, sym, ZERO } from "../../algebra/expr.ts";
import { mapChildren, namesIn, substitute } from "../../algebra/tree.ts";
import { optimalitySystem } from "../../analysis/control/pontryagin.ts";
import { symbolicDiseaseFree } from "../../analysis/equilibria/disease-free.ts";
import { symbolicR0 } from "../../analysis/reproduction/reproduction.ts";
import { functionsIn } from "../../model/claims/meaning.ts";
import { CLAIM_FUNCTIONS, CURVE_FUNCTIONS, controlNames, referenceOf } from "../../model/claims/references.ts";
import { inline, inlineControlled } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { parameterIndex } from "./scope.ts";

const placedAt = (model: DerivedModel, e: Expr, at: string): Expr =>
  substitute(e, new Map(model.states.map((state) => [state, sym(`${at}.${state}`)])));

/** What remains is over inputs, free variables and results that have to be solved for. */
export function unfold(model: DerivedModel, e: Expr): Expr {
  if (e.kind === "name") return unfoldName(model, e, e.name);
  if (e.kind === "call" && (CURVE_FUNCTIONS.has(e.fn) || e.fn === "cheapest")) return e;
  const inner = mapChildren(e, (child) => unfold(model, child));
  if (inner.kind !== "call") return inner;
  const [first, second] = inner.args;
  const opaque =
    inner.fn === "dt" || inner.fn === "diff" ? functionsIn(first).find((fn) => CLAIM_FUNCTIONS.has(fn)) : undefined;
  if (opaque) throw new NotApplicable(`there is no derivative of ${opaque}`);
  if (inner.fn === "dt") {
    return sum([
      ...model.states.map((state, i) => mul(differentiate(first, state), model.rates[i])),
      differentiate(first, "t"),
    ]);
  }
  if (inner.fn === "diff" && second.kind === "name") return totalDerivative(model, first, second.name);
  if (!inner.fn.endsWith("jacobian")) return inner;
  return jacobianEntry(model, inner, differentiate);
}

/** The entry that a `jacobian` call names, at its equilibrium if it has one. `derive` takes the derivative of a rate. */
export function jacobianEntry(
  model: DerivedModel,
  { fn, args }: Expr & { kind: "call" },
  derive: (rate: Expr, state: string) => Expr,
): Expr {
  const [row, column] = args.map((arg) =>
    arg.kind === "num" ? arg.value - 1 : model.states.indexOf([...namesIn(arg)][0]),
  );
  const entry = derive(model.rates[row], model.states[column]);
  return fn === "jacobian" ? entry : placedAt(model, entry, fn.split(".")[0]);
}

function unfoldName(model: DerivedModel, e: Expr, name: string): Expr {
  const reference = referenceOf(model, name);
  switch (reference?.kind) {
    case "definition":
      return inline(model, e);
    case "equilibrium":
      return placedAt(model, inline(model, sym(reference.name)), reference.at);
    case "rate":
      return model.rates[model.states.indexOf(reference.state)];
    case "controlled":
      return model.control?.rates[model.states.indexOf(reference.state)] ?? e;
    case "hamiltonian":
      return optimalitySystem(model).hamiltonian;
    case "costateRate":
      return optimalitySystem(model).costateRates[model.states.indexOf(reference.state)];
    case "stationarity":
      return optimalitySystem(model).stationarity[controlNames(model).indexOf(reference.control)];
    case "law": {
      const law = optimalitySystem(model).laws[controlNames(model).indexOf(reference.control)];
      if (!law) throw new NotApplicable(`the law for \`${reference.control}\` has no closed form`);
      return law;
    }
    default:
      return e;
  }
}

/** A printed formula about the controlled system means the definitions as they stand there. */
export const unfoldControlled = (model: DerivedModel, e: Expr): Expr => unfold(model, inlineControlled(model, e));

/** The chain rule through results, whose own derivatives follow from their exact sensitivity indices. */
function totalDerivative(model: DerivedModel, e: Expr, by: string): Expr {
  if (referenceOf(model, by)?.kind !== "parameter") return differentiate(e, by);
  const slopeOf = (name: string): Expr => {
    const reference = referenceOf(model, name);
    const throughIndex = (index: string): Expr => div(mul(sym(index), sym(name)), sym(by));
    if (name === by) return ONE;
    if (reference?.kind === "R0") {
      // At zero the index is zero, whatever the derivative.
      const r0 = model.parameters[parameterIndex(model, by)].value === 0 ? symbolicR0(model) : null;
      return r0 && namesIn(r0).has(by) ? differentiate(r0, by) : throughIndex(`sensitivity.${by}`);
    }
    if (reference?.kind === "equilibrium" && reference.at === "endemic")
      return throughIndex(`sensitivity.${reference.name}.${by}`);
    const formula = reference?.kind === "equilibrium" && symbolicDiseaseFree(model)?.get(reference.name);
    if (formula) return differentiate(formula, by);
    if (name.includes(".")) throw new NotApplicable(`there is no derivative of ${name}`);
    return ZERO;
  };
  return sum([...namesIn(e)].map((name) => mul(differentiate(e, name), slopeOf(name))));
}
