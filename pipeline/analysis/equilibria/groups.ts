/** The groups of states that may be present or absent at an equilibrium, and the faces that they span. */
import { stronglyConnected } from "../../numerics/eigen.ts";
import { faceWith } from "./face.ts";
import type { Setting } from "./setting.ts";
import type { Structure } from "./structure.ts";

/** With more choices of groups than this, only the face with all of them is tried. */
const MAX_FACES = 16;

const groupsByStructure = new WeakMap<Structure, { strains: number[][]; others: number[][] }>();

/** Each strain, and each uninfected group that only it can replenish, such as a predator or an immune response. */
export function optionalGroups({ structure, size }: Setting): { strains: number[][]; others: number[][] } {
  const known = groupsByStructure.get(structure);
  if (known) return known;
  const { core, infected, susceptible, terms, strains } = structure;
  const gains = terms.map((own, i) =>
    core.includes(i) && !infected.includes(i) ? own.filter((t) => t.coefficient > 0) : [],
  );
  const needed = gains.map((own) => new Set(own.flatMap((term) => term.needs)));
  const others = stronglyConnected(size, (from, to) => needed[to].has(from)).filter((group) => {
    const own = group.flatMap((i) => gains[i]);
    // The susceptible and the vaccinated of a closed population feed each other, but do not reproduce.
    const onlyExchanges = group.length > 1 && group.some((i) => susceptible.includes(i));
    return own.length > 0 && !onlyExchanges && own.every((term) => term.needs.some((i) => group.includes(i)));
  });
  const groups = { strains: strains.map(({ members }) => members), others };
  groupsByStructure.set(structure, groups);
  return groups;
}

/** A susceptible class with no gain at all is empty at an equilibrium with infection, as in the SI model. */
export const exhaustible = ({ structure }: Setting): number[] =>
  structure.susceptible.filter((i) => structure.terms[i].every((term) => term.coefficient < 0));

/** The faces with infection that each choice of the groups spans, beside the other states that are `present`. */
export function candidateFaces(
  setting: Setting,
  p: Float64Array,
  present: number[],
): { faces: number[][]; all: boolean } {
  const { infected } = setting.structure;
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
