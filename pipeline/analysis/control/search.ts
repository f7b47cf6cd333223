/** The search for an optimum by the direct method: starts on a coarse mesh, the test of feasibility, and refinement. */

import { ComputationError } from "../../numerics/failure.ts";
import { seededRandom } from "../../numerics/random.ts";
import { clamp } from "../../numerics/scalars.ts";
import { meshForControls } from "./discrete/bends.ts";
import { firstMesh, meshForStates, split } from "./discrete/mesh.ts";
import { meritOf, type Optimised, optimiseOnMesh, type Target } from "./discrete/optimise.ts";
import type { Method } from "./discrete/passes.ts";
import { freshPlan, onMesh, type Plan, unpriced } from "./discrete/plan.ts";
import { type DiscreteProblem, MAX_INTERVALS, type Mesh } from "./discrete/problem.ts";
import type { Aim } from "./discrete/transcription.ts";

export interface Accuracy extends Target {
  /** The relative error of one step in the states. */
  step: number;
  /** The most that h^2 u'' may be, over the control's size. */
  bend: number;
  /** The shortest interval around a switch, as a share of the horizon. */
  resolution: number;
}

const ANY = Number.POSITIVE_INFINITY;
/** Enough to tell local optima apart and, after one halving, for J to 1e-5. */
export const ROUGH: Accuracy = {
  step: 1e-3,
  bend: ANY,
  resolution: 2e-3,
  gap: 2e-6,
  residual: ANY,
  violation: 1e-4,
  evaluations: 300,
};
/** Controls to five digits and switching times to six. */
export const FINE: Accuracy = {
  step: 2e-6,
  bend: 0.02,
  resolution: 1e-6,
  gap: 1e-10,
  residual: 1e-7,
  violation: 1e-6,
  evaluations: 400,
};

/** What is asked on the way to the final mesh when there is a path limit. */
const ALONG_LIMIT = { violation: 1e-4, residual: 1e-4, resolution: 1e-4 };

const MAX_REFINEMENTS = 10;
const MAX_REMESHES = 20;
/** A least breach above this share of a limit is no error of the coarse mesh. */
export const INFEASIBLE = 1e-3;
/** The least breach is trusted once no step promises to cut its square by this share. */
const FEASIBILITY: Target = { gap: 1e-4, residual: ANY, violation: ANY, evaluations: 400 };
const SEED = 20_240_229;
const RANDOM_PIECES = 5;

export type Start = (control: number, t: number) => number;

/** A control's value at `share` of its range. */
const levelOf = ({ controls }: DiscreteProblem, j: number, share: number): number =>
  controls[j].min + share * (controls[j].max - controls[j].min);

export const idleStart =
  ({ controls }: DiscreteProblem): Start =>
  (j) =>
    clamp(controls[j].off, controls[j].min, controls[j].max);

/** The first of `startsOf` are constant in time, and the last of those is idle. */
export const CONSTANT_STARTS = 3;
export const IDLE_START = 2;

/** Full strength, half strength, idle, least (where that is not idle), three quarters, early, late, and seeded random steps. */
export function startsOf(problem: DiscreteProblem): Start[] {
  const random = seededRandom(SEED);
  const steps = problem.controls.map(() => Array.from({ length: RANDOM_PIECES }, random));
  return [
    (j) => levelOf(problem, j, 1),
    (j) => levelOf(problem, j, 0.5),
    idleStart(problem),
    ...(problem.active.some((j) => problem.controls[j].off > problem.controls[j].min)
      ? [(j: number) => levelOf(problem, j, 0)]
      : []),
    (j) => levelOf(problem, j, 0.75),
    (j, t) => levelOf(problem, j, t < problem.horizon / 2 ? 1 : 0),
    (j, t) => levelOf(problem, j, t < problem.horizon / 2 ? 0 : 1),
    (j, t) => levelOf(problem, j, steps[j][Math.floor((RANDOM_PIECES * t) / problem.horizon)]),
  ];
}

/** The start as a plan on a mesh that suits it. */
export function planFrom(problem: DiscreteProblem, start: Start): Plan {
  const plan = freshPlan(problem, firstMesh(problem), start);
  return onMesh(problem, plan, meshForStates(problem, plan, ROUGH.step));
}

/** Optimises on another mesh, which is refined whenever the controls outgrow it. */
export function reoptimise(
  problem: DiscreteProblem,
  from: Plan,
  mesh: Mesh,
  target: Target,
  method: Method = "direct",
  aim: Aim = "optimum",
): Optimised {
  let plan = onMesh(problem, from, mesh);
  let history: number[] = [];
  for (let remeshed = 0; ; remeshed++) {
    // The last round takes no step, so that its J is from a mesh that suits the controls.
    const found = optimiseOnMesh(
      problem,
      plan,
      method,
      remeshed < MAX_REMESHES ? target : { ...target, evaluations: 0 },
      aim,
    );
    const { lastTrusted, J } = found;
    history = [...history, ...found.history];
    if (Number.isNaN(J)) {
      if (remeshed > 0) throw new ComputationError("the objective or its gradient is not finite along the solution");
      plan = onMesh(problem, plan, meshForStates(problem, plan, ROUGH.step));
    } else if (lastTrusted) {
      // The step that strained the mesh may have gained by the mesh's errors alone, and so may those before it.
      const finer = meshForStates(problem, found, ROUGH.step);
      const rivals = [found.controls, lastTrusted, onMesh(problem, from, found.mesh).controls].map((controls) => {
        const rival = onMesh(problem, { ...found, controls }, finer);
        return { rival, merit: meritOf(problem, rival, aim) };
      });
      plan = rivals.reduce((best, each) => (each.merit < best.merit || Number.isNaN(best.merit) ? each : best)).rival;
      history.splice(-2);
    } else return { ...found, history };
  }
}

export const halved = ({ mesh }: Plan): Mesh => split(mesh, () => 2);

/** Refines the mesh where the controls bend or switch, and optimises again, until they are resolved. */
export function resolveControls(
  problem: DiscreteProblem,
  from: Optimised,
  accuracy: Accuracy,
  method: Method,
): Optimised {
  const limited = from.grid.q > 0;
  // Multipliers take many rounds to settle, which would be wasted on meshes that are about to be refined.
  const interim = limited
    ? { ...accuracy, ...ALONG_LIMIT, resolution: Math.max(accuracy.resolution, ALONG_LIMIT.resolution) }
    : accuracy;
  let plan = from;
  for (let round = 0; round < MAX_REFINEMENTS && problem.effort.left > 0; round++) {
    const finer = meshForControls(problem, plan, interim);
    if (finer.times.length === plan.mesh.times.length || finer.times.length > MAX_INTERVALS / 4) break;
    plan = reoptimise(problem, plan, finer, interim, method);
  }
  return limited && plan !== from && accuracy !== ROUGH ? reoptimise(problem, plan, plan.mesh, accuracy, method) : plan;
}

/** The direct method's optimum on a mesh that suits both its states and its controls. */
export function refine(problem: DiscreteProblem, from: Optimised, accuracy: Accuracy): Optimised {
  const mesh = meshForStates(problem, from, accuracy.step);
  const done = accuracy === ROUGH && mesh.times.length === from.mesh.times.length;
  return resolveControls(problem, done ? from : reoptimise(problem, from, mesh, accuracy), accuracy, "direct");
}

/** `history` is J by iteration on the first mesh. */
export type Found = { kind: "optimum"; plan: Optimised; history: number[] };
export type Attempt = Found | { kind: "infeasible"; plan: Optimised } | { kind: "failed"; reason: string };

/** A rough local optimum from one start, or the controls that break the limits least. */
export function attemptFrom(problem: DiscreteProblem, start: Start): Attempt {
  try {
    let plan = planFrom(problem, start);
    if (problem.constrained) {
      let nearest = reoptimise(problem, plan, plan.mesh, FEASIBILITY, "direct", "feasibility");
      if (nearest.violation > INFEASIBLE) {
        // A coarse control may be all that stands in the way.
        const finer = onMesh(problem, unpriced(nearest), halved(nearest));
        const mesh = meshForStates(problem, finer, FINE.step);
        nearest = reoptimise(problem, finer, mesh, FEASIBILITY, "direct", "feasibility");
        if (nearest.violation > INFEASIBLE && nearest.met) return { kind: "infeasible", plan: nearest };
      }
      plan = unpriced(nearest);
    }
    const first = reoptimise(problem, plan, plan.mesh, ROUGH);
    return { kind: "optimum", plan: refine(problem, first, ROUGH), history: first.history };
  } catch (error) {
    if (error instanceof ComputationError) return { kind: "failed", reason: error.message };
    throw error;
  }
}

/** Halving cuts the error of J about sixteenfold, so after a change this small it is within 1e-5. */
const SETTLED_CHANGE = 5e-5;
const MAX_HALVINGS = 5;
const CLOSE: Accuracy = { ...ROUGH, gap: 3e-7, violation: 1e-5, resolution: 3e-4 };

/** Halves the mesh of a rough optimum until J has settled. */
export function settle(problem: DiscreteProblem, rough: Optimised): { plan: Optimised; settled: boolean } {
  let plan = rough;
  for (let halvings = 0; halvings < MAX_HALVINGS && problem.effort.left > 0; halvings++) {
    const before = plan.J;
    plan = reoptimise(problem, plan, halved(plan), CLOSE);
    if (Math.abs(plan.J - before) <= SETTLED_CHANGE * plan.scale) return { plan, settled: true };
  }
  return { plan, settled: false };
}
