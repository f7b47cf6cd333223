/** Which of the closed sets that can grow are infections, and which are hosts, predators or awareness. */

import { effectOn, GROWTHS, type Group, type GrowthContext, growingGroups, withTransients } from "./groups.ts";
import { ESTABLISHED, groupsOverlap, infectionsAmong, startingSize } from "./look-alikes.ts";

export interface Contagions {
  /** The infections. A strain that another one gives rise to comes after it. */
  strains: Group[];
  /** The groups that spread by contact or conversion and are taken for something else. */
  ignored: Group[];
}

/** The `absent` states are taken as zero. */
export function findContagions(read: GrowthContext, absent: readonly number[] = []): Contagions {
  const growing = growingGroups(read, absent);
  const first = growing.filter(({ growth }) => growth !== "births");
  const best = GROWTHS.find((growth) => first.some((group) => group.growth === growth));
  const strains = infectionsAmong(
    read,
    first.filter(({ growth }) => growth === best),
  );
  const invasion = best === "transfer" ? undefined : replacementAmong(read, growing, absent);
  if (
    invasion &&
    strains.every((strain) => [...invasion.strains, ...invasion.ignored].some((group) => groupsOverlap(group, strain)))
  )
    return invasion;
  const seen = [...first];
  // A resistant strain that arises from the first is closed only once that one is absent.
  for (let count = 0; best === "transfer" && strains.length > count; ) {
    count = strains.length;
    const later = growingGroups(
      read,
      withTransients(read, [...absent, ...strains.flatMap(({ members }) => members)]),
    ).filter(
      ({ growth, members }) => growth === "transfer" && !seen.some((group) => `${group.members}` === `${members}`),
    );
    seen.push(...later);
    strains.push(...infectionsAmong(read, [...strains, ...later]).filter((group) => later.includes(group)));
  }
  const spreads = ({ growth }: Group): boolean => growth === "transfer" || growth === "conversion";
  return {
    strains,
    ignored: seen.filter((group) => spreads(group) && !strains.some((strain) => groupsOverlap(strain, group))),
  };
}

/**
 * A symbiont such as Wolbachia passes only from parent to young, so its carriers and the others are two populations
 * that breed and crowd each other. The carriers are those that start rare.
 */
function replacementAmong(read: GrowthContext, groups: Group[], absent: readonly number[]): Contagions | undefined {
  const breeds = ({ members, gains }: Group): boolean =>
    gains.some(({ terms }) => read.equations.driversOf(terms[0]).every((i) => members.includes(i)));
  for (const carriers of groups.filter(breeds)) {
    const rival = growingGroups(read, [...absent, ...carriers.members]).find(
      (other) =>
        breeds(other) &&
        startingSize(read, other) >= ESTABLISHED * startingSize(read, carriers) &&
        effectOn(read, carriers.members, other.members) < 0 &&
        (effectOn(read, other.members, carriers.members) < 0 || !groups.some((group) => groupsOverlap(group, other))),
    );
    if (rival) return { strains: [carriers], ignored: groups.filter((group) => groupsOverlap(group, rival)) };
  }
  return undefined;
}
