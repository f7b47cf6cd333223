/** The part of a claim's result that has to be computed. */

import { NotApplicable } from "../../network/outcome.ts";
import { ComputationError } from "../../numerics/failure.ts";
import type { JudgedClaim } from "../types.ts";

export type Judgement = Pick<JudgedClaim, "verdict" | "facts"> &
  Partial<Pick<JudgedClaim, "computed" | "assumed" | "mark" | "counterexample" | "conclusion">>;

/** Our own trouble is never the paper's fault: it makes a claim uncheckable. */
export function guarded(judge: () => Judgement): Judgement {
  try {
    return judge();
  } catch (error) {
    if (error instanceof NotApplicable)
      return {
        verdict: "uncheckable",
        facts: [{ kind: "notApplicable", reason: error.message }],
        assumed: error.missing,
      };
    if (!(error instanceof ComputationError)) throw error;
    return { verdict: "uncheckable", facts: [{ kind: "failed", reason: error.message }] };
  }
}
