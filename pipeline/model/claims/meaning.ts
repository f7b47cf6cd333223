/** What a claim leaves unsaid and its quantity implies. */

import { call, type Expr, sym } from "../../algebra/expr.ts";
import { COMPARISONS } from "../../algebra/functions.ts";
import { children, mapChildren, namesIn, nodesWhere, substitute } from "../../algebra/tree.ts";
import type { Model } from "../types.ts";
import { inline, variantModel } from "../values.ts";
import { CLAIM_FUNCTIONS, CURVE_FUNCTIONS, controlNames, type Reference, referenceOf } from "./references.ts";
import type { Claim, EquilibriumKind } from "./types.ts";

export const referencesIn = (model: Model, e: Expr): Reference[] =>
  [...namesIn(e)].flatMap((name) => referenceOf(model, name) ?? []);

export const functionsIn = (e: Expr): string[] =>
  nodesWhere(e, (node) => node.kind === "call").map((node) => (node.kind === "call" ? node.fn : ""));

export const refersTo = (model: Model, exprs: readonly Expr[], kinds: readonly Reference["kind"][]): boolean =>
  exprs.some((e) => referencesIn(model, e).some(({ kind }) => kinds.includes(kind)));

/** What stands before the dot in each name and function: `endemic` for `endemic.I`. */
const headsIn = (e: Expr): string[] => [...namesIn(e), ...functionsIn(e)].map((name) => name.split(".")[0]);

export const isAboutEndemic = (e: Expr): boolean => headsIn(e).includes("endemic");
export const isAboutEquilibria = (e: Expr): boolean => isAboutEndemic(e) || isAboutDiseaseFree(e);

/** The property that a name such as `endemic.stable` stands for. */
export function propertyOf(model: Model, e: Expr): (Reference & { kind: "property" }) | undefined {
  const reference = e.kind === "name" ? referenceOf(model, e.name) : undefined;
  return reference?.kind === "property" ? reference : undefined;
}

const TEST_FUNCTIONS = ["and", "or", "not", "xor", ...COMPARISONS.values(), "mostSensitive", "cheapest"];

/** Whether it is true or false, and not a quantity. */
export function isCondition(model: Model, e: Expr): boolean {
  if (e.kind === "call") return TEST_FUNCTIONS.includes(e.fn);
  const reference = e.kind === "name" ? referenceOf(model, e.name) : undefined;
  if (reference?.kind === "variant") return isCondition(variantModel(model, reference.variant), sym(reference.name));
  if (reference?.kind === "property") return reference.property !== "eigenvalue" && reference.property !== "count";
  return reference?.kind === "bifurcation" && (reference.result === "forward" || reference.result === "backward");
}

/** Whether it rests on derivatives by the states. */
export const usesJacobian = (model: Model, e: Expr): boolean =>
  functionsIn(e).some((fn) => fn === "jacobian" || fn === "diff" || fn.includes(".")) ||
  referencesIn(model, e).some(
    (each) => each.kind === "costateRate" || (each.kind === "property" && each.property === "eigenvalue"),
  );

/** Pontryagin's conditions. */
export const OPTIMALITY: Reference["kind"][] = ["hamiltonian", "costateRate", "law", "stationarity", "controlled"];

/** Results of the uncertainty analysis. */
export const SAMPLED: Reference["kind"][] = ["prcc", "sobol", "sobolTotal", "uncertainty"];

const SYMBOLIC: Reference["kind"][] = ["state", "costate", "time", "rate", ...OPTIMALITY];

/** The first part that has no one value for given inputs, such as a bare state. */
export function freePart(model: Model, e: Expr): string | undefined {
  if (e.kind === "name") {
    const isFree = model.definitions.has(e.name)
      ? [...namesIn(inline(model, e))].some((name) => name === "t" || model.states.includes(name))
      : SYMBOLIC.includes(referenceOf(model, e.name)?.kind ?? "parameter");
    return isFree ? e.name : undefined;
  }
  if (e.kind === "call" && (e.fn === "jacobian" || e.fn === "dt")) return e.fn;
  if (e.kind === "call" && (e.fn === "cheapest" || e.fn.endsWith(".jacobian"))) return undefined;
  const parts = e.kind === "call" && CURVE_FUNCTIONS.has(e.fn) ? e.args.slice(1) : children(e);
  return parts.map((part) => freePart(model, part)).find(Boolean);
}

/** The equilibrium that a quantity is about, unless it is a function of the states. */
export function equilibriumOf(model: Model, quantity: Expr): EquilibriumKind | undefined {
  if (freePart(model, quantity)) return undefined;
  if (isAboutEndemic(quantity)) return "endemic";
  return headsIn(quantity).some((head) => ["diseaseFree", "R0", "computed", "sensitivity"].includes(head))
    ? "diseaseFree"
    : undefined;
}

/** In a formula for a value at an equilibrium, a bare state stands for its value there. */
export function atEquilibrium(model: Model, formula: Expr, at: EquilibriumKind | undefined): Expr {
  if (!at) return formula;
  if (formula.kind === "name") {
    const varies =
      (model.states.includes(formula.name) || model.definitions.has(formula.name)) && freePart(model, formula);
    return varies ? sym(`${at}.${formula.name}`) : formula;
  }
  if (formula.kind === "call" && formula.fn === "jacobian") return { ...formula, fn: `${at}.jacobian` };
  // In the arguments of the others a state is a variable or a curve.
  const isOpaque = formula.kind === "call" && CLAIM_FUNCTIONS.has(formula.fn) && !formula.fn.endsWith(".coefficient");
  return isOpaque ? formula : mapChildren(formula, (child) => atEquilibrium(model, child, at));
}

/** Whether the expressions treat a control as a constant: they name one, and are not about the optimality system. */
export function holdsControlsConstant(model: Model, exprs: Expr[]): boolean {
  const whole = call("and", ...exprs);
  const controls = controlNames(model);
  const isNamed =
    controls.some((name) => namesIn(inline(model, whole)).has(name)) ||
    referencesIn(model, whole).some((each) => "parameter" in each && controls.includes(each.parameter));
  return (
    isNamed &&
    !functionsIn(whole).includes("cheapest") &&
    !refersTo(model, exprs, ["costate", "scenario", "series", ...OPTIMALITY])
  );
}

/** In Pontryagin's conditions a star marks the optimal path and not an equilibrium. */
export function alongOptimum(model: Model, formula: Expr): Expr {
  const starred = referencesIn(model, formula).flatMap((each) =>
    each.kind === "equilibrium" && each.at === "endemic" ? [[`endemic.${each.name}`, sym(each.name)] as const] : [],
  );
  return substitute(formula, new Map(starred));
}

export const isAboutDiseaseFree = (e: Expr): boolean => headsIn(e).includes("diseaseFree");

/** Whether the claim says what R0 is. */
export const isR0 = (model: Model, claim: Claim): boolean =>
  (claim.kind === "number" || (claim.kind === "formula" && !claim.root)) &&
  claim.quantity.kind === "name" &&
  referenceOf(model, claim.quantity.name)?.kind === "R0";

type ExpressionKey = "quantity" | "formula" | "condition" | "candidate" | "premise" | "region";

/** Every expression of a claim. */
export function expressionsIn(claim: Claim): Expr[] {
  const { quantity, formula, condition, candidate, premise, region }: Partial<Record<ExpressionKey, Expr>> = claim;
  return [quantity, formula, condition, candidate, premise, region, ...claim.set.map(({ value }) => value)].filter(
    (e) => e !== undefined,
  );
}
