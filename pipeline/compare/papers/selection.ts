/** Which pairs of many papers are compared, and which of those get a report. Both grow linearly with the papers. */

import { groupedBy } from "../../algebra/maps.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { diseasesOf } from "./diseases.ts";
import { outlineOf } from "./outline.ts";

export interface ChosenPair {
  /** Positions in the list of papers; `a` is the smaller. */
  a: number;
  b: number;
  /** A disease that both name. */
  disease: string | undefined;
  report: boolean;
}

/** Up to this many papers, every pair is compared; past it, each paper with its nearest. */
export const EVERY_PAIR_UP_TO = 6;

/** More reports than this would not be read. `epiaudit compare` gives any other. */
export const MOST_REPORTS = 10;

/** How many flows a model has of each role, and of each role and form. */
function traitsOf(model: DerivedModel): Map<string, number> {
  const traits = outlineOf(model).flows.flatMap(({ role, form }) => [role, `${role} ${form}`]);
  return new Map([...groupedBy(traits, (trait) => trait)].map(([trait, all]) => [trait, all.length]));
}

/** The Jaccard distance: 0 for the same traits, 1 for nothing in common. */
function distance(x: Map<string, number>, y: Map<string, number>): number {
  let [shared, all] = [0, 0];
  for (const trait of new Set([...x.keys(), ...y.keys()])) {
    shared += Math.min(x.get(trait) ?? 0, y.get(trait) ?? 0);
    all += Math.max(x.get(trait) ?? 0, y.get(trait) ?? 0);
  }
  return all === 0 ? 0 : 1 - shared / all;
}

/** A report goes to a paper and its nearest on the same disease, and to two papers that are each other's nearest. */
export function choosePairs(models: readonly DerivedModel[]): ChosenPair[] {
  const [traits, diseases] = [models.map(traitsOf), models.map(diseasesOf)];
  const all = models
    .flatMap((_, b) => models.slice(0, b).map((_, a) => ({ a, b })))
    .map(({ a, b }) => ({
      a,
      b,
      disease: diseases[a].find((d) => diseases[b].includes(d)),
      distance: distance(traits[a], traits[b]),
    }))
    .sort((x, y) => x.distance - y.distance);
  const nearestAmong = (pairs: typeof all) => models.map((_, i) => pairs.find(({ a, b }) => a === i || b === i));
  const nearest = nearestAmong(all);
  const sameDisease = nearestAmong(all.filter(({ disease }) => disease));

  const reported = new Set([
    ...all.filter((pair) => sameDisease[pair.a] === pair || sameDisease[pair.b] === pair),
    ...all.filter((pair) => nearest[pair.a] === pair && nearest[pair.b] === pair),
  ]);
  const reports = [...reported].slice(0, MOST_REPORTS);
  const others = all.filter(
    (pair) => models.length <= EVERY_PAIR_UP_TO || nearest[pair.a] === pair || nearest[pair.b] === pair,
  );
  return [...new Set([...reports, ...others])].map((pair) => ({
    a: pair.a,
    b: pair.b,
    disease: pair.disease,
    report: reports.includes(pair),
  }));
}
