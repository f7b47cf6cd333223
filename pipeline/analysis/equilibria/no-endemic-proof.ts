/** Patterns of signs that prove that every outbreak ends, as it does in a closed SIR model. */
import { agree } from "../../algebra/identity.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { factorsKey } from "../../algebra/terms/terms.ts";
import type { Prose } from "../../network/outcome.ts";
import { type ActiveFlow, type SteadyProblem, statesInWords } from "./steady-problem.ts";

/** The reason why no equilibrium has any infected, or undefined where the signs do not show it. */
export function whyNoneIsEndemic(setting: SteadyProblem, p: Float64Array): Prose | undefined {
  const { core, infected, imports, strains } = setting.network;
  if (imports.length > 0 || strains.length === 0) return undefined;
  const flows = setting.activeFlows(p);
  if (flows.some(({ size }) => !(size > 0))) return undefined;
  const [entering, leaving] = (["to", "from"] as const).map((end) => groupedBy(flows, (flow) => `${flow[end]}`));
  const gains = (i: number): ActiveFlow[] => entering.get(`${i}`) ?? [];
  const losses = (i: number): ActiveFlow[] => leaving.get(`${i}`) ?? [];
  const sourcesOf = (list: readonly ActiveFlow[]): number[] =>
    list.flatMap(({ needs, terms }) =>
      needs.length === 1 && terms[0].kernel.filter(({ power }) => power > 0).length === 1 ? needs : [],
    );

  /** At an equilibrium where these flows are zero, so is every state that leads to one of them. */
  const endsInfection = (stopped: readonly ActiveFlow[]): boolean => {
    const empty = new Set(sourcesOf(stopped));
    for (const i of empty) {
      if (losses(i).every(({ needs }) => needs.includes(i)))
        for (const source of sourcesOf(gains(i))) empty.add(source);
    }
    // A pathogen in the water is gone with the hosts that shed it, unless it multiplies there.
    const isGone = (i: number): boolean =>
      empty.has(i) || gains(i).every(({ needs }) => needs.some((j) => empty.has(j)));
    return strains.every(({ members }) => members.some((i) => empty.has(i)) && members.every(isGone));
  };

  const sinks = core.filter((i) => !infected.includes(i) && gains(i).length > 0 && losses(i).length === 0);
  if (endsInfection(sinks.flatMap(gains))) {
    return `While anybody is infected ${statesInWords(setting, sinks)} can only grow, so every outbreak ends.`;
  }
  const leaks = leaksOf(setting, flows);
  return leaks && endsInfection(leaks)
    ? "Nothing replaces those whom the infection removes, so every outbreak ends."
    : undefined;
}

/** If the hosts' total can only fall, one flow for each way in which it does. */
function leaksOf({ homes, network }: SteadyProblem, flows: readonly ActiveFlow[]): ActiveFlow[] | undefined {
  const hosts = network.populations.flatMap(({ members }) => (members.some((i) => homes.includes(i)) ? members : []));
  const counts = (state: number | null): number =>
    +(state !== null && hosts.includes(state) && network.core.includes(state));
  const crossing = flows.filter(({ from, to }) => counts(from) !== counts(to));
  const unbalanced = [...groupedBy(crossing, ({ terms }) => factorsKey(terms[0].kernel)).values()].flatMap((alike) => {
    const [gained, lost] = (["to", "from"] as const).map((end) =>
      alike.reduce((all, flow) => all + counts(flow[end]) * flow.size, 0),
    );
    return agree(gained, lost) ? [] : [{ flow: alike[0], isLoss: lost > gained }];
  });
  return unbalanced.every(({ isLoss }) => isLoss) ? unbalanced.map(({ flow }) => flow) : undefined;
}
