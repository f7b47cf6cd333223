/** What the search for explanations returns. All of it is plain data. */
import type { Prose } from "../../network/outcome.ts";
import type { Verdict } from "../types.ts";

/** Each kind of explanation, with the causes that it covers. */
export const CAUSES = {
  inputs: ["values", "decimal-point", "swap", "rounding"],
  formula: ["slip", "printed-formula", "simplification"],
  convention: ["square", "split", "per-head"],
  reading: ["baseline", "finite-time", "horizon", "start", "variant"],
  typo: ["digits"],
} as const;
export type Cause = (typeof CAUSES)[keyof typeof CAUSES][number];

export interface Explanation {
  kind: keyof typeof CAUSES;
  cause: Cause;
  /** `main`, an `alternative` that accounts for the same claims about as well, or one that `builds` on the first's inputs. */
  role: "main" | "alternative" | "builds";
  /** Other inputs under which the claims hold; empty where the cause is not an input. */
  changes: Record<string, number>;
  summary: Prose;
  /** The claims that it repairs. */
  claims: string[];
  /** Claims that hold as printed and would not. */
  breaks: string[];
  /** Claims that still differ. */
  leaves: string[];
  /** Printed digits that it matches, and digits that it was free to choose. */
  digits: { matched: number; free: number };
  /** Each claim that it moves, judged again. */
  recomputed: { id: string; computed: number | null; verdict: Verdict }[];
}
