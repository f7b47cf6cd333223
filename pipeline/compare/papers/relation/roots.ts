/** The ways in which one equation can be solved for one of its unknowns. */

import { differentiate } from "../../../algebra/differentiate.ts";
import { evaluate } from "../../../algebra/evaluate.ts";
import {
  call,
  div,
  type Expr,
  factorsOf,
  isZero,
  MINUS_ONE,
  neg,
  ONE,
  pow,
  product,
  sub,
  sum,
  ZERO,
} from "../../../algebra/expr.ts";
import { evidentSign, factored } from "../../../algebra/simplify.ts";
import { children, dependsOn, namesIn, nodesWhere, substitute } from "../../../algebra/tree.ts";

/** The value of a duration whose rate is 0. The tree's own rules turn `1/INFINITE` into 0. */
export const INFINITE: Expr = pow(ZERO, MINUS_ONE);

export interface Root {
  unknown: string;
  value: Expr;
}

/** Undoes `e = target` step by step, where the unknown stands in one place only. */
function isolated(e: Expr, unknown: string, target: Expr): Expr | undefined {
  if (e.kind === "name") return target;
  const [inner, ...more] = children(e).filter((child) => dependsOn(child, unknown));
  if (more.length > 0) return undefined;
  const others = children(e).filter((child) => child !== inner);
  if (e.kind === "add") return isolated(inner, unknown, sub(target, sum(others)));
  if (e.kind === "mul") return isolated(inner, unknown, div(target, product(others)));
  if (e.kind === "pow" && inner === e.base) return isolated(inner, unknown, pow(target, div(ONE, e.exponent)));
  if (e.kind === "pow") return isolated(inner, unknown, div(call("ln", target), call("ln", e.base)));
  if (e.kind !== "call") return undefined;
  if (e.fn === "sqrt") return isolated(inner, unknown, product([target, target]));
  if (e.fn === "exp") return isolated(inner, unknown, call("ln", factored(target)));
  return e.fn === "ln" || e.fn === "log" ? isolated(inner, unknown, call("exp", target)) : undefined;
}

function solvedLinear(e: Expr, unknown: string): Expr | undefined {
  const slope = factored(differentiate(e, unknown));
  if (isZero(slope) || dependsOn(slope, unknown)) return undefined;
  return neg(div(substitute(e, new Map([[unknown, ZERO]])), slope));
}

/**
 * One root for each factor of `equation`, which must be factored already; they may hold other unknowns.
 * `all` is false if a factor was too hard to solve.
 */
export function rootsOf(equation: Expr, isUnknown: (name: string) => boolean): { roots: Root[]; all: boolean } {
  const [roots, limits]: Root[][] = [[], []];
  let all = true;
  for (const factor of factorsOf(equation)) {
    const power = factor.kind === "pow" && factor.exponent.kind === "num" ? factor.exponent.value : 1;
    const base = factor.kind === "pow" && factor.exponent.kind === "num" ? factor.base : factor;
    const unknowns = [...namesIn(base)].filter(isUnknown);
    if (power < 0 || unknowns.length === 0) {
      if (base.kind === "name" && unknowns.length > 0) limits.push({ unknown: base.name, value: INFINITE });
      continue;
    }
    const root =
      firstRoot(unknowns, (u) => solvedLinear(base, u)) ?? firstRoot(unknowns, (u) => isolated(base, u, ZERO));
    if (root) roots.push(root);
    else all = false;
  }
  // An infinite value makes a quotient vanish only if it is not in the numerator too.
  const numerator = product(factorsOf(equation).filter((f) => f.kind !== "pow" || f.base.kind !== "name"));
  return { roots: [...roots, ...limits.filter(({ unknown }) => !dependsOn(numerator, unknown))], all };
}

/** Whether an equation such as `u + v + k = 0` could hold only with a negative unknown. */
export function needsNegative(equation: Expr, unknowns: string[]): boolean {
  const rest = evaluate(equation, (name) => (unknowns.includes(name) ? 0 : 1));
  const isSum = nodesWhere(equation, (node) => node.kind === "call" || node.kind === "pow").length === 0;
  return isSum && rest !== 0 && evidentSign(equation) !== null;
}

function firstRoot(unknowns: string[], solve: (unknown: string) => Expr | undefined): Root | undefined {
  for (const unknown of unknowns) {
    const value = solve(unknown);
    if (value) return { unknown, value: factored(value) };
  }
  return undefined;
}
