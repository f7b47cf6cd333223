/** The run that a curve in a claim belongs to. */

import { type Expr, sym } from "../../algebra/expr.ts";
import { namesIn, substitute } from "../../algebra/tree.ts";
import type { Model } from "../types.ts";
import { variantModel } from "../values.ts";
import { referenceOf } from "./references.ts";

interface ClaimedCurve {
  expr: Expr;
  scenario?: string;
  variant?: string;
}

export function curveOf(paper: Model, written: Expr): ClaimedCurve {
  const curve: ClaimedCurve = { expr: written };
  for (const name of namesIn(written)) {
    let reference = referenceOf(paper, name, true);
    if (reference?.kind === "variant") {
      curve.variant = reference.variant;
      reference = referenceOf(variantModel(paper, reference.variant), reference.name, true);
    }
    if (reference?.kind === "series") curve.scenario = reference.scenario;
    if (reference && "name" in reference) curve.expr = substitute(curve.expr, new Map([[name, sym(reference.name)]]));
  }
  return curve;
}
