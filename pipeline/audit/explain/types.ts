/** What the search for explanations returns. All of it is plain data, and report/explanations.ts words it. */
import type { Expr } from "../../algebra/expr.ts";
import type { Prose } from "../../network/outcome.ts";
import type { Slip } from "../claims/slips.ts";
import type { Verdict } from "../types.ts";

export interface ChangedInput {
  name: string;
  printed: number;
  value: number;
  /** Where the value is one over a whole number. */
  reciprocal?: number;
}

export type Misprint = "sign" | "point" | "swapped" | "doubled" | "wrong" | "missing";
export type Omission = "totals" | "cost" | "controls" | "transmission";

/** The size of the hosts or of the vectors at one state. */
export interface PopulationSize {
  of: "hosts" | "vectors";
  at: "diseaseFree" | "initial" | "endemic";
  size: number;
}

export type Cause =
  /** For `rounding`, `example` says that these are the largest changes in one of many sets that fit. */
  | { name: "values" | "decimal-point" | "swap" | "rounding"; inputs: ChangedInput[]; example?: boolean }
  /** `source` is the place of the paper's formula, or our formula. */
  | { name: "slip"; quantity: string; source: string | Expr; slip: Omit<Slip, "formula"> }
  | { name: "printed-formula"; quantity: string; where: string }
  | { name: "simplification"; omitted: Omission[]; rates: string[]; totals: Expr[] }
  /** `isConvention` says that a split into F and V, or a cycle of infections, has this power as its R0. */
  | { name: "square"; power: 2 | 0.5; isConvention: boolean }
  | { name: "per-head"; scaled: "percentages"; population?: PopulationSize }
  | { name: "per-head"; scaled: "shares"; population: PopulationSize }
  | { name: "per-head"; scaled: "R0" | "transmission"; perHead: boolean; population: PopulationSize; rates: string[] }
  | { name: "baseline"; inputs: ChangedInput[]; outOfBounds: boolean }
  /** `start` is absent where the paper has only one. */
  | { name: "finite-time" | "horizon"; time: number; start?: string }
  | { name: "start"; start: string }
  | { name: "variant"; variant: string; reason: string }
  | { name: "digits"; printed: number; original: number; misprint: Misprint };

/** Each kind of explanation, with the causes that it covers. */
export const CAUSES = {
  inputs: ["values", "decimal-point", "swap", "rounding"],
  formula: ["slip", "printed-formula", "simplification"],
  convention: ["square", "per-head"],
  reading: ["baseline", "finite-time", "horizon", "start", "variant"],
  typo: ["digits"],
} satisfies Record<string, Cause["name"][]>;

/** A product of parameters that the claims fix, although they do not fix its factors. */
export interface FixedProduct {
  product: Expr;
  value: number;
}

/** What the claims leave open about changed inputs: all but some products, or else the parameters that could stand in. */
export type Identifiability = { products: FixedProduct[] } | { rivals: string[] };

export interface FoundCause {
  cause: Cause;
  identifiability?: Identifiability;
  /** `main`, an `alternative` that accounts for the same claims about as well, or one that `builds` on the first's inputs. */
  role: "main" | "alternative" | "builds";
  /** Other inputs under which the claims hold; empty where the cause is not an input. */
  changes: Record<string, number>;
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

/** A found cause as the results hold it. */
export interface Explanation extends Omit<FoundCause, "cause" | "identifiability"> {
  kind: keyof typeof CAUSES;
  cause: Cause["name"];
  summary: Prose;
}
