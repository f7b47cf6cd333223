/** The part of a claim's result that has to be computed. */
import { NotApplicable } from "../../network/outcome.ts";
import { ComputationError } from "../../numerics/failure.ts";
import type { ClaimResult } from "../types.ts";
import { sentence } from "./words.ts";

export type Judgement = Pick<ClaimResult, "verdict" | "evidence"> &
  Partial<
    Pick<
      ClaimResult,
      "computed" | "assumed" | "mark" | "counterexample" | "failure" | "fault" | "remedy" | "convention" | "conclusion"
    >
  >;

/** Our own trouble is never the paper's fault: it makes a claim uncheckable. */
export function guarded(judge: () => Judgement): Judgement {
  try {
    return judge();
  } catch (error) {
    if (error instanceof NotApplicable)
      return { verdict: "uncheckable", evidence: sentence(error.message), assumed: error.missing };
    if (!(error instanceof ComputationError)) throw error;
    return { verdict: "uncheckable", evidence: `Our computation failed: ${error.message}`, failure: error.message };
  }
}
