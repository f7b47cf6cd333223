/** What each control strategy of a paper achieves, as shares, so that papers on other scales can be compared. */
import { num, sub, ZERO } from "../../algebra/expr.ts";
import { substitute } from "../../algebra/tree.ts";
import { scenarioTrajectory, totalAlong } from "../../analysis/control/path.ts";
import type { ScenarioResult } from "../../analysis/control/types.ts";
import { attempt, valueIn } from "../../network/outcome.ts";
import type { Paper } from "./measures.ts";

/** Each share is against the scenario `none`, and null where it has no meaning. */
export interface StrategyShares {
  scenario: string;
  converged: boolean;
  burdenAverted: number | null;
  infectionsAverted: number | null;
  objectiveGain: number | null;
  /** The gain in the objective over the model without controls, where that is not the scenario `none`. */
  gainOverBaseModel: number | null;
}

const known = new WeakMap<Paper, StrategyShares[]>();

export function strategiesOf(paper: Paper): StrategyShares[] {
  const strategies = known.get(paper) ?? sharesOf(paper);
  known.set(paper, strategies);
  return strategies;
}

function sharesOf({ model, results }: Paper): StrategyShares[] {
  const analysis = valueIn(results.control);
  const [none, ...scenarios] = analysis?.scenarios ?? [];
  if (!model.control || !analysis || !none) return [];
  const { controls, integrand, sense } = model.control;

  // The burden is the part of the objective that the states add, with the controls off: `I + L`, not the cost of effort.
  const uncontrolled = substitute(integrand, new Map(controls.map(({ name, off }) => [name, num(off)])));
  const burden = sub(uncontrolled, substitute(uncontrolled, new Map(model.states.map((state) => [state, ZERO]))));
  const burdenOf = (scenario: ScenarioResult): number =>
    valueIn(attempt(() => totalAlong(model, scenarioTrajectory(model, scenario), burden))) ?? Number.NaN;
  const baseline = sense === "minimize" ? burdenOf(none) : Number.NaN;
  const strategies = valueIn(analysis.costEffectiveness)?.strategies ?? [];
  const finite = (share: number): number | null => (Number.isFinite(share) ? share : null);

  return scenarios
    .filter(({ J }) => J !== null)
    .map((scenario) => {
      const counted = strategies.find((strategy) => strategy.scenario === scenario.name);
      return {
        scenario: scenario.name,
        converged: scenario.converged,
        burdenAverted: baseline > 0 ? finite(1 - burdenOf(scenario) / baseline) : null,
        infectionsAverted: counted ? finite(counted.averted / (counted.averted + counted.infections)) : null,
        objectiveGain: scenario.gain.none,
        gainOverBaseModel: scenario.gain.neutral,
      };
    });
}
