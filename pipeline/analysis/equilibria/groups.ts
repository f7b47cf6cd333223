/** The groups of states that may be present or absent at an equilibrium, and the faces that they span. */
import { faceWith } from "./face.ts";
import type { SteadyProblem } from "./steady-problem.ts";

/** With more choices of groups than this, only the face with all of them is tried. */
const MAX_FACES = 16;

/** Each strain, and each uninfected group that only it can replenish, such as a predator or an immune response. */
export const optionalGroups = ({ network }: SteadyProblem): { strains: number[][]; others: number[][] } => ({
  strains: network.strains.map(({ members }) => members),
  others: network.residents.map(({ members }) => members),
});

/** A susceptible class with no gain at all is empty at an equilibrium with infection, as in the SI model. */
export const exhaustible = ({ network }: SteadyProblem): number[] =>
  network.susceptible.filter((i) => !network.transfers.some(({ to }) => to === i));

/** The faces with infection that each choice of the groups spans, beside the other states that are `present`. */
export function candidateFaces(
  setting: SteadyProblem,
  p: Float64Array,
  present: number[],
): { faces: number[][]; all: boolean } {
  const { infected } = setting.network;
  const { strains, others } = optionalGroups(setting);
  const groups = [...strains, ...others];
  const optional = new Set([...groups.flat(), ...exhaustible(setting)]);
  const fixed = present.filter((i) => !optional.has(i));
  const all = 2 ** groups.length <= MAX_FACES;
  const choices = all
    ? Array.from({ length: 2 ** groups.length }, (_, bits) => groups.filter((_, k) => (bits >> k) % 2 === 1))
    : [groups];
  const faces = choices
    .map((chosen) => faceWith(setting, p, fixed, chosen.flat()))
    .filter((members) => (infected.length > 0 ? members.some((i) => infected.includes(i)) : members.length > 0));
  return { faces: [...new Map(faces.map((members) => [`${members}`, members])).values()], all };
}
