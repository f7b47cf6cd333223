/** What a claim leaves unsaid and its quantity implies. */
import { call, type Expr, sym } from "../../algebra/expr.ts";
import { children, namesIn, nodesWhere, substitute } from "../../algebra/tree.ts";
import type { Model } from "../types.ts";
import { CURVE_FUNCTIONS, controlNames, type Reference, referenceOf } from "./references.ts";
import type { EquilibriumKind } from "./types.ts";

export const referencesIn = (model: Model, e: Expr): Reference[] =>
  [...namesIn(e)].flatMap((name) => referenceOf(model, name) ?? []);

export const functionsIn = (e: Expr): string[] =>
  nodesWhere(e, (node) => node.kind === "call").map((node) => (node.kind === "call" ? node.fn : ""));

const SYMBOLIC: Reference["kind"][] = [
  "state",
  "costate",
  "time",
  "hamiltonian",
  "rate",
  "controlled",
  "costateRate",
  "law",
  "stationarity",
];

/** The first part that has no one value for given inputs, such as a bare state. */
export function freePart(model: Model, e: Expr): string | undefined {
  if (e.kind === "name") {
    const definition = model.definitions.get(e.name);
    const isFree = definition
      ? freePart(model, definition)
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
  const heads = [...namesIn(quantity), ...functionsIn(quantity)].map((name) => name.split(".")[0]);
  if (heads.includes("endemic")) return "endemic";
  return heads.some((head) => ["diseaseFree", "R0", "computed", "sensitivity"].includes(head))
    ? "diseaseFree"
    : undefined;
}

/** In a formula for a value at an equilibrium, a bare state stands for its value there. */
export function atEquilibrium(model: Model, formula: Expr, at: EquilibriumKind | undefined): Expr {
  if (!at) return formula;
  const varying = [...namesIn(formula)].filter(
    (name) => (model.states.includes(name) || model.definitions.has(name)) && freePart(model, sym(name)),
  );
  return substitute(formula, new Map(varying.map((name) => [name, sym(`${at}.${name}`)])));
}

/** Whether the expressions treat a control as a constant: they name one, and are not about the optimality system. */
export function holdsControlsConstant(model: Model, exprs: Expr[]): boolean {
  const whole = call("and", ...exprs);
  const optimality = [
    "costate",
    "hamiltonian",
    "controlled",
    "costateRate",
    "law",
    "stationarity",
    "scenario",
    "series",
  ];
  return (
    controlNames(model).some((name) => namesIn(whole).has(name)) &&
    !functionsIn(whole).includes("cheapest") &&
    !referencesIn(model, whole).some(({ kind }) => optimality.includes(kind))
  );
}
