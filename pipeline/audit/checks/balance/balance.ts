/** Flows that lose or create individuals. */
import { sum } from "../../../algebra/expr.ts";
import { groupedBy } from "../../../algebra/maps.ts";
import { termsToExpr } from "../../../algebra/terms/terms.ts";
import type { Control } from "../../../model/types.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import type { Network } from "../../../network/network.ts";
import type { Defect } from "../defects.ts";
import { suspectGains } from "./gains.ts";
import { suspectLosses } from "./losses.ts";
import { type OpenFlows, openFlowsOf, type Suspect } from "./open-flows.ts";

/** `drained` holds the states that can turn negative. */
export function imbalances(model: DerivedModel, controls: Control[], drained: string[]): Defect[] {
  const open = openFlowsOf(model);
  if (countsPairs(open)) return [];
  const names = controls.map(({ name }) => name);
  const negative = drained.map((state) => model.states.indexOf(state));
  const suspects = [...suspectGains(open), ...suspectLosses(open, names, negative)];
  // Both ends of a flow may show its slip, which is told once.
  const surestFirst = suspects.toSorted((a, b) => +b.isSure - +a.isSure);
  return [...groupedBy(surestFirst, (each) => `${statesOf(each).sort()}`).values()].map(([first]) =>
    defectOf(first, open),
  );
}

/** A pair approximation divides by a class whose losses are counts of pairs, and those need not add up. */
const countsPairs = ({ equations, moves }: Network): boolean =>
  moves.some(
    ({ from, terms }) =>
      !equations.needsOf(terms[0]).includes(from) &&
      equations.terms.flat().some(({ kernel }) => kernel.some((f) => f.key === equations.states[from] && f.power < 0)),
  );

function statesOf({ fault, from, to, partners = [] }: Suspect): number[] {
  const targets = to === undefined || fault === "misplaced" ? [] : [to, ...partners];
  return [...new Set([from, ...targets.sort((a, b) => a - b)])];
}

function defectOf(suspect: Suspect, { model, kin }: OpenFlows): Defect {
  const names = (states: number[]): string[] => states.map((i) => model.states[i]);
  const states = statesOf(suspect);
  const [gained, lost] = [suspect.gained, suspect.lost].map((terms) =>
    terms?.length ? termsToExpr(terms) : undefined,
  );
  const members = [...new Set(states.flatMap(kin.of))].sort((a, b) => a - b);
  return {
    id: `balance.${names(states).join(".")}`,
    kind: "balance",
    severity: suspect.isSure ? "error" : "note",
    fault: suspect.fault,
    from: model.states[suspect.from],
    to: model.states[suspect.to ?? -1],
    gained,
    lost,
    members: names(members),
    total: sum(members.map((i) => model.rates[i])),
    restsOn: suspect.restsOn,
  };
}
