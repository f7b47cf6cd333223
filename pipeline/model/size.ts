/** Sizes in characters. A limit on a count alone lets one long text be copied until memory runs out. */
import type { Expr } from "../algebra/expr.ts";
import { children, memoised } from "../algebra/tree.ts";

/** The text in checked YAML, with one more for each value. */
export function charactersIn(data: unknown): number {
  if (typeof data === "string") return data.length + 1;
  if (typeof data !== "object" || data === null) return 1;
  const parts = data instanceof Map ? [...data] : Object.values(data);
  return parts.reduce((total: number, part) => total + charactersIn(part), 0);
}

/** A lower bound on the length of these expressions as text, where what they share is written each time. */
export function writtenLength(exprs: Iterable<Expr>): number {
  const lengthOf = memoised<number>((e, recurse) =>
    e.kind === "name"
      ? e.name.length
      : Math.max(
          1,
          children(e).reduce((total, child) => total + recurse(child), 0),
        ),
  );
  return [...exprs].reduce((total, e) => total + lengthOf(e), 0);
}
