/** What the analysis of bifurcations returns. All of it is plain data. */
import type { Prose } from "../../network/outcome.ts";

export interface Bifurcation {
  kind: "transcritical" | "fold" | "hopf";
  parameter: string;
  value: number;
  /** R0 at that value; null for a model without one. */
  R0: number | null;
  state: Record<string, number>;
  /** The diagram's vertical coordinate. */
  level: number;
  /** At a Hopf point, the period of the oscillation that is born. */
  period?: number;
}

export interface BranchPoint {
  value: number;
  level: number;
  stable: boolean;
  /** Set at a bifurcation point, where the stability changes. */
  critical?: boolean;
}

export interface Branch {
  /** `other` is an equilibrium of a system in which no state is infected. */
  kind: "disease-free" | "endemic" | "other";
  /** In order along the branch, bifurcation points included. */
  points: BranchPoint[];
}

export interface Threshold {
  parameter: string;
  current: number;
  /** The nearest value that alone brings R0 to 1; null where none in the parameter's valid range does. */
  value: number | null;
}

export interface ContourAxis {
  parameter: string;
  current: number;
  values: number[];
  log: boolean;
}

export interface BifurcationAnalysis {
  parameter: string;
  /** Null while the parameter is blank. */
  current: number | null;
  from: number;
  to: number;
  /** Whether the range spans decades and is best drawn on a log scale. */
  log: boolean;
  /** The states whose sum is a point's `level`. */
  shown: string[];
  /** By rising value. results.json lists them as `bifurcations`. */
  points: Bifurcation[];
  branches: Branch[];
  /** The side on which endemic equilibria leave R0 = 1; null where it is not crossed or none leave it. */
  direction: "forward" | "backward" | null;
  /** The smallest R0 with an endemic equilibrium, when that is below 1: the disease dies out only under it. */
  eradication: { R0: number; value: number } | null;
  thresholds: Threshold[];
  /** `R0[j][i]` is at `x.values[i]` and `y.values[j]`. */
  contour: { x: ContourAxis; y: ContourAxis; R0: (number | null)[][] } | null;
  notes: Prose[];
}
