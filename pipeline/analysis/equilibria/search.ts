/** All the equilibria that can be found: by scans from each equilibrium, and by Newton's method from many starts. */
import { eigenvalues } from "../../numerics/eigen.ts";
import { seededRandom } from "../../numerics/random.ts";
import type { Prose } from "../outcome.ts";
import { baselineAt } from "./baseline.ts";
import { whyNoneIsEndemic } from "./burnout.ts";
import { closure, faceJacobian, faceOf, positiveStates } from "./face.ts";
import { relax } from "./relax.ts";
import { scanFrom, scanThrough } from "./scan.ts";
import type { Setting } from "./setting.ts";
import { type Conditions, isSteady, newton } from "./steady.ts";

export interface Search {
  /** Every equilibrium found, disease-free ones too. */
  states: Float64Array[];
  conditions: Conditions;
  /** Why the equations leave no room for an endemic equilibrium, if they do not. */
  ruledOut?: Prose;
  /** Whether every scan reached its end. */
  scanned: boolean;
  starts: number;
  /** Whether some combination of strains was not tried. */
  cutShort: boolean;
  /** Whether an equilibrium is one of a continuum. */
  continuum: boolean;
}

/** Equilibria that agree in every state to this relative distance are one. */
export const SAME_STATE = 1e-6;
const STARTS_PER_FACE = 24;
/** The work of a scan or a start grows as the cube of the states, so larger models get fewer; this is for 20 states. */
const FULL_EFFORT_SIZE = 20;
const [MAX_SCANS, MAX_FACES] = [48, 16];
/** An eigenvalue below this share of the largest marks an equilibrium that is not isolated. */
const SINGULAR = 1e-13;
/** A singular equilibrium with a state below this share of the largest is one on the boundary, blurred by rounding. */
const TRACE = 1e-7;

export const sameState = (a: Float64Array, b: Float64Array): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= SAME_STATE * Math.max(value, b[i]));

/** The groups that may be present or absent: each strain, and each uninfected state that only it can replenish. */
export function optionalGroups({ structure }: Setting): { strains: number[][]; others: number[][] } {
  const { core, infected, gains, strains } = structure;
  const others = core.filter((i) => {
    const own = gains.filter(({ term }) => term.state === i);
    return !infected.includes(i) && own.length > 0 && own.every(({ term }) => term.needs.includes(i));
  });
  return { strains: strains.map(({ members }) => members), others: others.map((i) => [i]) };
}

/** A quick search leaves out the random starts, unless a scan failed. */
export function searchEquilibria(setting: Setting, p: Float64Array, effort: "quick" | "thorough"): Search {
  const { core, infected } = setting.structure;
  const baseline = baselineAt(setting, p);
  const conditions: Conditions = { p, reference: () => baseline.state };
  const settled = baseline.kind !== "imported" && baseline.kind !== "unsettled";
  const states = settled ? [baseline.state] : [];
  const search: Search = {
    states,
    conditions,
    scanned: settled,
    starts: 0,
    cutShort: false,
    continuum: false,
  };
  const ruledOut = whyNoneIsEndemic(setting, p, baseline.start);
  if (ruledOut) return { ...search, ruledOut };

  const { strains, others } = optionalGroups(setting);
  const share = Math.min(1, (FULL_EFFORT_SIZE / core.length) ** 1.5);
  const record = (x: Float64Array | null): boolean => {
    if (!x || states.some((known) => sameState(known, x))) return false;
    const face = `${positiveStates(x)}`;
    if (infected.some((i) => x[i] > 0) && isSingular(setting, p, x)) {
      // At R0 = 1 exactly, rounding scatters false equilibria beside the disease-free one.
      if (infected.some((i) => x[i] > 0 && x[i] < TRACE * Math.max(...x))) return false;
      search.continuum = true;
      if (states.some((known) => `${positiveStates(known)}` === face)) return false;
    }
    states.push(x);
    return true;
  };
  let [next, scans] = [0, Math.ceil(MAX_SCANS * share)];
  const scanOnward = (): void => {
    for (; next < states.length; next++) {
      const base = states[next];
      for (const group of [...strains, ...others].filter((each) => each.every((i) => base[i] === 0))) {
        // An infection has nothing to invade where no host is left.
        if (strains.includes(group) && next > 0 && isEmptyOfHosts(setting, base)) continue;
        search.cutShort ||= scans-- <= 0;
        if (search.cutShort) return;
        const { found, finished } = scanFrom(setting, conditions, base, group);
        found.forEach(record);
        search.scanned &&= finished;
      }
    }
  };
  for (const group of settled ? others.filter(([i]) => baseline.state[i] > 0).slice(0, MAX_FACES * share) : []) {
    const without = baselineAt(setting, p, group);
    if (without.kind === "equilibrium") record(without.state);
  }
  scanOnward();
  if (effort === "quick" && search.scanned && strains.length > 0 && exhaustible(setting).length === 0) return search;

  const adopt = (x: Float64Array | null): void => {
    if (!x || !record(x)) return;
    const present = strains.find((group) => group.every((i) => x[i] > 0));
    if (present && scans-- > 0) scanThrough(setting, conditions, x, present).found.forEach(record);
    scanOnward();
  };
  const scale = Math.max(...baseline.state) || 1;
  const everything = faceOf(setting, closure(setting, p, [...positiveStates(baseline.start), ...infected]), p);
  const outbreak = new Float64Array(setting.size);
  for (const i of everything.members) outbreak[i] = baseline.state[i] || 1e-3 * scale;
  const settles = everything.members.length > 0 ? relax(setting, everything, conditions, outbreak) : null;
  if (settles && (!settled || infected.some((i) => settles[i] > 0)) && isSteady(setting, p, settles)) adopt(settles);

  const random = seededRandom(1);
  const { faces, all } = candidateFaces(setting, p, [...strains, ...others], positiveStates(baseline.start));
  search.cutShort ||= !all;
  for (const members of faces) {
    for (let k = 0; k < Math.ceil(STARTS_PER_FACE * share * (effort === "quick" ? 0.25 : 1)); k++, search.starts++) {
      const level = 10 ** (1 - 7 * random() ** 2);
      const size = (i: number): number => (baseline.state[i] || scale * level) * 10 ** (0.5 - 2.5 * random());
      const guess = outbreak.map((_, i) => (members.includes(i) ? size(i) : 0));
      adopt(newton(setting, faceOf(setting, members, p), conditions, guess));
    }
  }
  return search;
}

const isEmptyOfHosts = ({ structure }: Setting, x: Float64Array): boolean =>
  (structure.susceptible.length > 0 ? structure.susceptible : structure.core).every((i) => x[i] === 0);

/** A susceptible class with no gain at all is empty at an equilibrium with infection, as in the SI model. */
const exhaustible = ({ structure }: Setting): number[] =>
  structure.susceptible.filter((i) => structure.terms[i].every((term) => term.coefficient < 0));

/** The faces that each choice of the optional groups spans; for many groups, only the face with all of them. */
function candidateFaces(
  setting: Setting,
  p: Float64Array,
  groups: number[][],
  present: number[],
): { faces: number[][]; all: boolean } {
  const { infected } = setting.structure;
  const exhausted = exhaustible(setting);
  const fixed = present.filter((i) => !groups.some((group) => group.includes(i)) && !exhausted.includes(i));
  const all = 2 ** groups.length <= MAX_FACES;
  const choices = all
    ? Array.from({ length: 2 ** groups.length }, (_, bits) => groups.filter((_, k) => (bits >> k) % 2 === 1))
    : [groups];
  const faces = choices
    .map((chosen) => closure(setting, p, [...fixed, ...chosen.flat()]))
    .filter((members) => (infected.length > 0 ? members.some((i) => infected.includes(i)) : members.length > 0));
  return { faces: [...new Map(faces.map((members) => [`${members}`, members])).values()], all };
}

function isSingular(setting: Setting, p: Float64Array, x: Float64Array): boolean {
  const face = faceOf(setting, positiveStates(x), p);
  if (face.members.length > FULL_EFFORT_SIZE) return false;
  const matrix = faceJacobian(setting, face, x, p);
  if (!matrix.every(Number.isFinite)) return false;
  const sizes = eigenvalues(matrix, face.members.length).map(({ re, im }) => Math.hypot(re, im));
  return Math.min(...sizes) <= SINGULAR * Math.max(...sizes);
}
