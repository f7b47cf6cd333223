/** Exact derivatives of a weighted sum of expressions in all their names at once, by one backward pass over the trees. */
import { differentiate } from "../../algebra/differentiate.ts";
import { evaluate } from "../../algebra/evaluate.ts";
import { type Expr, num, sym } from "../../algebra/expr.ts";
import { children, mapChildren, memoised, namesIn } from "../../algebra/tree.ts";

/** Names that do not occur are left out of the result. */
export function gradient(
  weighted: readonly (readonly [Expr, number])[],
  lookUp: (name: string) => number,
): Map<string, number> {
  const order: Expr[] = [];
  const value = memoised<number>((e, recurse) => {
    const parts = children(e).map(recurse);
    order.push(e);
    if (e.kind === "add") return parts.reduce((a, b) => a + b, 0);
    if (e.kind === "mul") return parts.reduce((a, b) => a * b, 1);
    return e.kind === "pow" ? parts[0] ** parts[1] : evaluate(e, lookUp);
  });
  const weights = new Map<Expr, number>();
  const credit = (e: Expr, weight: number): void => {
    if (weight !== 0 && namesIn(e).size > 0) weights.set(e, (weights.get(e) ?? 0) + weight);
  };
  for (const [e, weight] of weighted) {
    value(e);
    credit(e, weight);
  }
  const result = new Map<string, number>();
  for (const e of order.reverse()) {
    const weight = weights.get(e);
    if (!weight) continue;
    if (e.kind === "name") result.set(e.name, (result.get(e.name) ?? 0) + weight);
    const parts = children(e).map(value);
    for (const [k, child] of children(e).entries()) credit(child, weight * slope(e, parts, k));
  }
  return result;
}

/** The derivative of a node in its k-th child, given the children's values. */
function slope(e: Expr, parts: readonly number[], k: number): number {
  if (e.kind === "add") return 1;
  if (e.kind === "mul") return parts.reduce((all, part, j) => (j === k ? all : all * part), 1);
  if (e.kind === "pow") {
    const [base, exponent] = parts;
    return k === 0 ? exponent * base ** (exponent - 1) : base === 0 ? 0 : base ** exponent * Math.log(base);
  }
  const local = mapChildren(e, (_, j) => (j === k ? sym("x") : num(parts[j])));
  return evaluate(differentiate(local, "x"), () => parts[k]);
}
