/** Rough optima from several starts, and which of them are distinct. */
import { attempt, valueIn } from "../../network/outcome.ts";
import { lowerHamiltonian } from "./discrete/hamiltonian-scan.ts";
import type { Optimised } from "./discrete/optimise.ts";
import { type DiscreteProblem, withEffort } from "./discrete/problem.ts";
import {
  type Attempt,
  attemptFrom,
  type Found,
  IDLE_START,
  INFEASIBLE,
  type Start,
  settle,
  startsOf,
} from "./search.ts";

/** Rough optima whose J differ by less than this share are one optimum. */
const SAME_OPTIMUM = 2e-4;
/** The share of the effort for each start after the first. A model too large for that is solved from one start. */
const FURTHER_START = 0.1;

export const sameOptimum = (a: Optimised, b: Optimised): boolean =>
  Math.abs(a.J - b.J) <= SAME_OPTIMUM * Math.max(a.scale, b.scale);

export interface Multistart {
  starts: number;
  /** Distinct local optima, best first. */
  optima: Found[];
  /** J by iteration towards the best, from idle controls if they lead there, as the sweep's does. */
  history: number[];
  /** What to report if there is none. */
  fallback: Attempt;
}

/** The best of each cluster, best first. A search that did not finish counts only if nothing beats it. */
function distinct(found: Found[]): Found[] {
  const kept = found.filter(({ plan }) => plan.violation <= INFEASIBLE);
  const candidates = kept.length > 0 ? kept : found;
  const clusters: Found[] = [];
  // The earliest start stands for its cluster, so that rounding cannot change which is reported.
  for (const each of [...candidates.filter(({ plan }) => plan.met), ...candidates]) {
    if (!clusters.some(({ plan }) => sameOptimum(plan, each.plan))) clusters.push(each);
  }
  return clusters.sort((a, b) => a.plan.J - b.plan.J).filter(({ plan }, place) => place === 0 || plan.met);
}

export function multistart(problem: DiscreteProblem): Multistart {
  const [first, ...others] = startsOf(problem);
  const whole = withEffort(problem, 1);
  const attempts = [attemptFrom(whole, first)];
  const affordable = problem.effort.left - whole.effort.left < withEffort(problem, FURTHER_START).effort.left;
  const tryFrom = (start: Start): number => attempts.push(attemptFrom(withEffort(problem, FURTHER_START), start));
  const found = (): Found[] => attempts.filter((each) => each.kind === "optimum");
  if (affordable || !found()[0]?.plan.met) others.forEach(tryFrom);
  const lower = affordable && found().length > 0 && lowerHamiltonian(distinct(found())[0].plan);
  if (lower) tryFrom(lower);

  // A coarse mesh can part one optimum into several, so rivals are compared again on finer ones.
  const settled = (rival: Found): Found => ({
    ...rival,
    plan: valueIn(attempt(() => settle(withEffort(problem, FURTHER_START), rival.plan).plan)) ?? rival.plan,
  });
  const rough = distinct(found());
  const optima = rough.length > 1 ? distinct(rough.map(settled)) : rough;
  const [nearest] = attempts
    .filter((each) => each.kind === "infeasible")
    .sort((a, b) => a.plan.violation - b.plan.violation);
  const feasible = !nearest || optima.some(({ plan }) => plan.violation <= INFEASIBLE);
  const idle = attempts[IDLE_START];
  const shown = idle?.kind === "optimum" && sameOptimum(idle.plan, optima[0].plan) ? idle : optima[0];
  return {
    starts: attempts.length,
    history: shown?.history ?? [],
    optima: feasible ? optima : [],
    fallback: nearest ?? attempts[0],
  };
}
