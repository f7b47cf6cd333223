import { call, type Expr } from "../../algebra/expr.ts";
import { mapChildren, memoised } from "../../algebra/tree.ts";

/** Every sum in absolute values: the size against which rounding is judged. */
export const magnitudeOf: (e: Expr) => Expr = memoised<Expr>((e, recurse) => {
  if (e.kind === "add" || e.kind === "mul") return mapChildren(e, recurse);
  const isRaised = e.kind === "pow" && e.exponent.kind === "num" && e.exponent.value > 0;
  return isRaised ? { ...e, base: recurse(e.base) } : call("abs", e);
});
