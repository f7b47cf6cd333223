/** The values that a reader needs to check a verdict at one point. */
import { type Expr, sym } from "../../algebra/expr.ts";
import { COMPARISONS } from "../../algebra/functions.ts";
import { children, namesIn } from "../../algebra/tree.ts";
import { functionsIn, isCondition } from "../../model/claims/meaning.ts";
import { asSegment, CLAIM_FUNCTIONS, referenceOf } from "../../model/claims/references.ts";
import { attempt, type Prose, valueIn } from "../../network/outcome.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { eigenvalueAt, endemicAt, indicesAt } from "../quantities/equilibria.ts";
import { measureOf } from "../quantities/measure.ts";
import { parameterIndex, type Scope } from "../quantities/scope.ts";
import { unfold } from "../quantities/unfold.ts";
import { describeQuantity } from "./label.ts";
import { figure, listed, shown } from "./words.ts";

/** The inputs that reach the expressions, and the values of the states at an equilibrium that they name. */
export function pointOf(scope: Scope, exprs: Expr[]): Record<string, number> {
  const { model, p, point } = scope;
  const unfolded = exprs.map((e) => unfold(model, e));
  const names = new Set(unfolded.flatMap((e) => [...namesIn(e)]));
  const isPlain = (name: string): boolean => parameterIndex(model, name) >= 0 || (point?.has(name) ?? false);
  const solved =
    [...names].some((name) => !isPlain(name)) || unfolded.flatMap(functionsIn).some((fn) => CLAIM_FUNCTIONS.has(fn));
  const inRates = new Set(solved ? model.rates.flatMap((rate) => [...namesIn(rate)]) : []);
  const parameters = model.parameters.flatMap(({ name }, i) =>
    names.has(name) || inRates.has(name) ? [[name, p[i]] as const] : [],
  );
  const free = [...(point ?? [])].filter(([name]) => names.has(name));
  const states = [...names].filter(
    (name) => referenceOf(model, name)?.kind === "equilibrium" && name.startsWith("endemic"),
  );
  const values = states.flatMap(
    (name) => valueIn(attempt(() => [[name, measureOf(model, sym(name))(scope)] as const])) ?? [],
  );
  return Object.fromEntries([...parameters, ...free, ...values].map(([name, value]) => [name, roundTo(value, 8)]));
}

const LOGIC = new Set(["and", "or", "not", "xor", "min", "max", ...COMPARISONS.values()]);

/** The numbers and tests that a condition is built from. */
export const leavesOf = (e: Expr): Expr[] =>
  e.kind === "call" && LOGIC.has(e.fn)
    ? children(e).flatMap(leavesOf)
    : namesIn(e).size > 0 || e.kind === "call"
      ? [e]
      : [];

/** A side of a comparison that is longer than this is left to the counterexample. */
const SHORT_LABEL = 90;

export function witnessOf(scope: Scope, conditions: Expr[]): Prose {
  const facts = conditions.flatMap(leavesOf).map((leaf) => valueIn(attempt(() => factAbout(scope, leaf))));
  return listed([...new Set(facts)].filter((fact) => fact !== undefined));
}

function factAbout(scope: Scope, leaf: Expr): Prose | undefined {
  const { model } = scope;
  if (leaf.kind === "call" && leaf.fn === "mostSensitive") {
    const ranked = model.parameters.map(({ name }, i) => ({ name, index: indicesAt(scope)[i] }));
    const top = ranked.sort((a, b) => Math.abs(b.index) - Math.abs(a.index)).slice(0, leaf.args.length);
    return `the largest indices are those of ${listed(top.map(({ name, index }) => `${shown(name)} (${figure(index, 4)})`))}`;
  }
  if (leaf.kind === "call" && leaf.fn === "cheapest") {
    const costs = model.control?.scenarios.map(
      ({ name }) => `${figure(measureOf(model, sym(`control.${asSegment(name)}.J`))(scope))} for ${name}`,
    );
    return `\`J\` is ${listed(costs ?? [])}`;
  }
  const reference = leaf.kind === "name" ? referenceOf(model, leaf.name) : undefined;
  if (reference?.kind === "property" && reference.property !== "eigenvalue") {
    const count = `the number of endemic equilibria is ${endemicAt(scope).length}`;
    if (
      ["exists", "count"].includes(reference.property) ||
      (reference.at === "endemic" && endemicAt(scope).length === 0)
    )
      return count;
    const place = reference.at === "endemic" ? "endemic equilibrium" : "disease-free state";
    const largest = `the largest real part of an eigenvalue at the ${place} is ${figure(eigenvalueAt(scope, reference.at, 1), 4)}`;
    return reference.property === "stable" ? largest : `${largest}, ${count}`;
  }
  if (reference?.kind === "bifurcation" && isCondition(model, leaf))
    return `the bifurcation at \`R0 = 1\` is ${measureOf(model, sym("bifurcation.forward"))(scope) ? "forward" : "backward"}`;
  const label = describeQuantity(model, leaf);
  return label.length > SHORT_LABEL ? undefined : `${label} is ${figure(measureOf(model, leaf)(scope))}`;
}
