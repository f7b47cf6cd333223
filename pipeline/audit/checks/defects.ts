/** What the checks find, as data. `report/findings/` puts it into words. */
import type { Expr } from "../../algebra/expr.ts";
import type { Unit } from "../../model/value-text/unit.ts";

export interface NegativeState {
  kind: "negative";
  state: string;
  /** The state's rate where the state is zero. */
  boundary: Expr;
  /** The states, controls and time that `boundary` mentions. */
  point: [name: string, value: number][];
  /** Absent where a parameter is blank; the rate is then negative whatever its value. */
  rate?: number;
}

export type Mismatch =
  /** `to` gains what no state loses. `lost` is what `from` loses in its place. */
  | { fault: "unpaid"; from: string; to: string; gained: Expr; lost?: Expr }
  /** Both gain the term, which `from` should lose. */
  | { fault: "sign"; from: string; to?: string; gained: Expr }
  /** No state gains what `from` loses. `to` is the class that seems to be meant. */
  | { fault: "lost"; from: string; to: string; lost: Expr }
  /** The loss does not depend on `from`, and `other` loses the same where it is given. */
  | { fault: "misplaced"; from: string; other?: string; lost: Expr };

export type Imbalance = Mismatch & {
  kind: "balance";
  /** The population of its states, and the sum of its rates. */
  members: string[];
  total: Expr;
  /** The state or parameter whose name or description it rests on. It is then a note. */
  restsOn?: string;
};

export interface BaselineGap {
  kind: "baseline";
  off: [control: string, value: number][];
  /** Where the controlled system is the base system. A value is absent if it depends on a blank parameter. */
  neutral?: [control: string, value?: number][];
  /** The controlled rate less the base rate. */
  gaps: { state: string; gap: Expr }[];
}

/** Parameters that share a printed unit, and the unit that the equations need instead. */
export interface UnitConflict {
  kind: "units";
  names: string[];
  printed: Unit;
  needed: Unit;
  timeWord?: string;
  /** For rates that lack a "per head": R0 as given, and with the rates divided by the disease-free population. */
  reproduction?: { heads: number; asGiven: number; perHead: number };
}

/** A printed value outside a control's bounds, or above all that its population can hold. */
export interface BrokenBound {
  kind: "bound";
  claim: string;
  value: number;
  bound:
    | { control: string; min: number; max: number }
    | { members: string[]; first: number; inflow: Expr; limit: number };
}

export type Defect = (
  | NegativeState
  | Imbalance
  | BaselineGap
  | UnitConflict
  | BrokenBound
  | { kind: "unused"; names: string[] }
) & {
  /** Stable from run to run, such as `negative.L`. */
  id: string;
  severity: "error" | "note";
  /** Whether only the controlled system has it. */
  controlled?: boolean;
  variant?: string;
  /** How many more of its kind are not listed. */
  unlisted?: number;
};
