/** What a reader must be told about a solution: reasons to doubt its J, and things worth knowing when J is sound. */

import type { Prose } from "../../network/outcome.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { lowerHamiltonian } from "./discrete/hamiltonian-scan.ts";
import type { Optimised } from "./discrete/optimise.ts";
import type { Checks, ScenarioSolution } from "./types.ts";
import { AGREEMENT } from "./verify.ts";

/** J is in doubt when a finer mesh, the ODE solver or the other method moves it by more than this share. */
const DOUBTFUL_J = 5e-5;
/** A J that has fallen to this share of its first value is 0, and has no digits to compare. */
const ALL_GONE = 1e-9;
/** Controls that are less certain than this share of their size are said to be. */
const DOUBTFUL_CONTROLS = 1e-3;

const rough = (value: number): string => value.toExponential(0);
const digits = (value: number): string => String(roundTo(value, 6));

interface Evidence {
  stationary: boolean;
  /** Whether the sweep's J is better than the direct method's. A worse one casts no doubt on it. */
  beaten: boolean;
  /** When the equations jump at a threshold, if they do. */
  jump: number | null;
}

export function doubtsAbout(
  { J, constraints }: ScenarioSolution,
  checks: Checks,
  best: Optimised,
  { stationary, beaten, jump }: Evidence,
): Prose[] {
  const { refinement, simulated, sweep, direct, disagreement } = checks;
  const doubts: Prose[] = [];
  if (!stationary) {
    const cause = best.grid.problem.effort.left <= 0 ? "reached its limit of effort" : "stalled";
    doubts.push(
      `the search ${cause} with an optimality residual of ${rough(best.residual)}, so \`J\` is only the best value found`,
    );
  }
  if (jump !== null) {
    doubts.push(
      `the equations jump at a threshold at t = ${digits(jump)}, which the costates do not allow for, so \`J\` is only the best value found`,
    );
  }
  if (stationary && lowerHamiltonian(best)) {
    doubts.push(
      "the Hamiltonian is not convex in the controls and is better at other values, so `J` is only the best value found",
    );
  }
  if (refinement.J > DOUBTFUL_J)
    doubts.push(`halving the mesh still changes \`J\` by ${rough(refinement.J)} of itself`);
  if (simulated === null) doubts.push("the ODE solver cannot follow the system under these controls");
  else if (
    Math.abs(simulated - (J ?? 0)) >
    DOUBTFUL_J * Math.max(best.scale, ALL_GONE * Math.abs(direct.history[0] ?? 0))
  ) {
    doubts.push(
      `the mesh gave \`J\` = ${digits(J ?? 0)} for these controls, and the ODE solver gives ${digits(simulated)}`,
    );
  }
  if (sweep.converged && beaten && (disagreement ?? 0) > DOUBTFUL_J) {
    doubts.push(
      `the two methods end at different values of \`J\`, ${digits(direct.J ?? 0)} and ${digits(sweep.J ?? 0)}`,
    );
  }
  for (const { text, excess, state } of constraints) {
    if (state === "broken") doubts.push(`the controls found break ${text} by ${digits(excess)}`);
  }
  return doubts;
}

export function remarksOn({ controls }: ScenarioSolution, checks: Checks, best: Optimised): Prose[] {
  const { refinement, sweep, disagreement, optima, starts } = checks;
  const remarks: Prose[] = [];
  if (optima.length > 1) {
    remarks.push(
      `${starts} starts led to ${optima.length} local optima, with \`J\` = ${optima.map(digits).join(", ")}; the best is reported, and a better one may exist`,
    );
  }
  if (disagreement === null || disagreement > AGREEMENT) {
    remarks.push("the sweep does not confirm `J` to five digits, so it rests on the direct method and the ODE solver");
  }
  if (!checks.unaided && sweep.J !== null && optima.length === 1) {
    remarks.push(
      "from idle controls the sweep did not reach this optimum, so it began from the direct method's rough solution",
    );
  }
  for (const { name, arcs } of controls) {
    const singular = arcs
      .filter(({ kind }) => kind === "singular")
      .map(({ from, to }) => `${roundTo(from, 3)} to ${roundTo(to, 3)}`);
    if (singular.length === 0) continue;
    remarks.push(
      `\`${name}\` is singular from about t = ${singular.join(" and ")}: there \`J\` hardly depends on it, so its values and these times are rough`,
    );
  }
  const uncertainty = Math.max(refinement.controls, best.residual);
  if (uncertainty > DOUBTFUL_CONTROLS && !controls.some(({ arcs }) => arcs.some(({ kind }) => kind === "singular"))) {
    remarks.push(`the controls are certain only to about ${rough(Math.min(1, uncertainty))} of their size`);
  }
  return remarks;
}
