/** An expression over results, as a function of the inputs. Each result is solved when first asked for, and once. */

import type { Expr } from "../../algebra/expr.ts";
import { COMPARISONS, functionRule } from "../../algebra/functions.ts";
import { magnitudeOf } from "../../algebra/identity.ts";
import { children, memoised } from "../../algebra/tree.ts";
import { CLAIM_FUNCTIONS, CURVE_FUNCTIONS, referenceOf } from "../../model/claims/references.ts";
import { initialState, variantModel } from "../../model/values.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NotApplicable } from "../../network/outcome.ts";
import { curveMeasure, isCheapest, scenarioMeasure, variantScope } from "./curves.ts";
import {
  coefficientAt,
  eigenvalueAt,
  endemicIndexAt,
  equilibriumValue,
  indicesAt,
  isMostSensitive,
  propertyAt,
  r0At,
} from "./equilibria.ts";
import { type Measure, parameterIndex } from "./scope.ts";
import { slowMeasure } from "./slow-analyses.ts";
import { unfold } from "./unfold.ts";

/** Two sides within this share of their terms' sizes are a tie, which rounding could decide either way. */
const TIE = 1e-9;
/** What is left of a sum that cancels, as a share of its terms' sizes; also of an index that is zero. */
const CANCELLED = 1e-13;
const COMPARING = new Set(COMPARISONS.values());

export function measureOf(model: DerivedModel, quantity: Expr): Measure {
  const build = memoised<Measure>((e, part) => {
    if (e.kind === "num") return () => e.value;
    if (e.kind === "name") return nameMeasure(model, e.name);
    if (e.kind === "call") return callMeasure(model, e, part);
    if (e.kind === "pow") {
      const [base, exponent] = [part(e.base), part(e.exponent)];
      return (scope) => base(scope) ** exponent(scope);
    }
    const parts = children(e).map(part);
    if (e.kind === "add") return (scope) => parts.reduce((all, term) => all + term(scope), 0);
    return (scope) => parts.reduce((all, factor) => all * factor(scope), 1);
  });
  return build(unfold(model, quantity));
}

function callMeasure(model: DerivedModel, e: Expr & { kind: "call" }, part: (e: Expr) => Measure): Measure {
  const names = e.args.map((arg) => (arg.kind === "name" ? arg.name : ""));
  if (CURVE_FUNCTIONS.has(e.fn))
    return curveMeasure(
      model,
      e.fn,
      e.args[0],
      e.args.slice(1).map((arg) => measureOf(model, arg)),
    );
  if (e.fn === "cheapest") return (scope) => +isCheapest(scope, names[0]);
  if (e.fn === "mostSensitive") return (scope) => +isMostSensitive(scope, names);
  const args = e.args.map(part);
  if (CLAIM_FUNCTIONS.has(e.fn)) {
    const [at, what] = e.fn.split(".") as ["diseaseFree" | "endemic", string];
    return (scope) => {
      const [k, ...roots] = args.map((arg) => arg(scope));
      return what === "eigenvalue" ? eigenvalueAt(scope, at, k) : coefficientAt(scope, at, k, roots);
    };
  }
  // Lazily, so that `endemic.exists and endemic.stable` never asks about an equilibrium that is not there.
  if (e.fn === "and") return (scope) => +args.every((arg) => arg(scope) !== 0);
  if (e.fn === "or") return (scope) => +args.some((arg) => arg(scope) !== 0);
  const { apply } = functionRule(e.fn);
  if (!COMPARING.has(e.fn)) return (scope) => apply(...args.map((arg) => arg(scope)));
  const isStrict = apply(0, 0) === 0;
  const sizes = e.args.map((arg) => part(magnitudeOf(arg)));
  return (scope) => {
    const [a, b] = [args[0](scope), args[1](scope)];
    if (Number.isNaN(a + b)) throw new NotApplicable("one side of the comparison has no value");
    const gap = Math.abs(a - b) / Math.max(sizes[0](scope), sizes[1](scope));
    if (isStrict && gap > CANCELLED && gap <= TIE) throw new NotApplicable("the two sides are too near to tell apart");
    return apply(a, gap <= TIE && Number.isFinite(a + b) ? a : b);
  };
}

function nameMeasure(model: DerivedModel, name: string): Measure {
  const reference = referenceOf(model, name);
  const stateIndex = (state: string): number => model.states.indexOf(state);
  switch (reference?.kind) {
    case "parameter": {
      const index = parameterIndex(model, name);
      return (scope) => scope.p[index];
    }
    case "R0":
      return r0At;
    case "sensitivity": {
      const index = parameterIndex(model, reference.parameter);
      return (scope) => (Math.abs(indicesAt(scope)[index]) < CANCELLED ? 0 : indicesAt(scope)[index]);
    }
    case "endemicIndex":
      return (scope) => endemicIndexAt(scope, reference.state, reference.parameter);
    case "equilibrium": {
      const index = stateIndex(reference.name);
      return (scope) => equilibriumValue(scope, reference.at, index);
    }
    case "property":
      return (scope) => propertyAt(scope, reference.at, reference.property);
    case "initial":
      return (scope) => initialState(scope.model, scope.start, scope.p)[stateIndex(reference.state)];
    case "scenario":
      return scenarioMeasure(reference.scenario, reference.result);
    case "variant": {
      const inner = measureOf(variantModel(model, reference.variant), { kind: "name", name: reference.name });
      return (scope) => inner(variantScope(scope, reference.variant));
    }
    case "bifurcation":
    case "threshold":
    case "uncertainty":
    case "prcc":
    case "sobol":
    case "sobolTotal":
      return slowMeasure(reference);
    default:
      return (scope) => scope.point?.get(name) ?? Number.NaN;
  }
}
