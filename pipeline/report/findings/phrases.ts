/** Pieces of the findings' sentences. */
import type { Expr } from "../../algebra/expr.ts";
import { toText } from "../../algebra/print.ts";
import { simplify, symbolCount } from "../../algebra/simplify.ts";
import { treeSize } from "../../algebra/tree.ts";
import type { Defect } from "../../audit/checks/defects.ts";
import type { Prose } from "../../network/outcome.ts";

export interface Wording {
  summary: Prose;
  evidence: Prose;
}

/** A reader will not check a longer formula by hand. */
const READABLE_SYMBOLS = 40;
/** Nothing larger simplifies to a readable size. */
const SIMPLIFIED_NODES = 2000;

/** The formula in its shortest form, if that is short enough to show. */
export function readable(expr: Expr): Prose | undefined {
  if (treeSize(expr) > SIMPLIFIED_NODES) return undefined;
  const short = simplify(expr);
  return symbolCount(short) <= READABLE_SYMBOLS ? `\`${toText(short)}\`` : undefined;
}

export const inSystem = ({ controlled }: Defect): string => (controlled ? " in the controlled system" : "");
