/** Results in the terms of the original spelling, and the ways in which they can depart from what is known. */
import type { Results } from "../../pipeline/index.ts";

type State = Record<string, number>;

/** What is known of a model by other means. A key that is absent is not checked. */
export interface Truth {
  R0?: number | null;
  /** The R0 above counts new infections in another way than our default, so the claims decide. */
  otherConvention?: boolean;
  /** Null beside an R0 means a family of disease-free states, of which any may be given. */
  diseaseFree?: State | null;
  endemicCount?: number;
  /** A state may leave out the classes that nothing reads. */
  endemic?: { state: State; stable: boolean }[];
  /** Not even a note is due. */
  noFindings?: boolean;
}

/** A planted fault: the claims that must not pass, and the kind of finding that must be made. */
export interface Slip {
  description: string;
  claims: string[];
  finding: string | null;
}

/** How a respelled model relates to its original: the new name of each old one, and the factor on the states. */
export interface Correspondence {
  names: Record<string, string>;
  scale: number;
}

/** All that a respelling must leave as it was. */
export interface Invariants {
  R0: number | null;
  infected: string[] | null;
  diseaseFree: State | null;
  endemic: { state: State; stable: boolean }[];
  /** Such as `balance.I.R error`, with the names sorted. */
  findings: string[];
  verdicts: Record<string, string>;
  explanations: string[];
  /** The analyses that failed, as opposed to those that do not apply. */
  failed: string[];
}

/** Known values come from another solver, and ours are written to ten digits. */
const RELATIVE_TOLERANCE = 1e-5;
/** A class this small beside the largest is empty. */
const EMPTY_SHARE = 1e-9;

/** A finding's id with its names sorted, since their order may follow the order of the states. */
export function sortedId(id: string, rename = (name: string): string => name): string {
  const [kind, ...names] = id.split(".");
  return [kind, ...names.map(rename).sort()].join(".");
}

export function invariantsOf(results: Results, { names, scale }: Correspondence): Invariants {
  const originals = new Map(Object.entries(names).map(([before, after]) => [after, before]));
  const back = (name: string): string => originals.get(name) ?? name;
  const stateOf = (state: State): State =>
    Object.fromEntries(Object.entries(state).map(([name, value]) => [back(name), value / scale]));
  return {
    R0: results.R0,
    infected: results.nextGeneration?.infected.map(back).sort() ?? null,
    diseaseFree: results.diseaseFree && stateOf(results.diseaseFree.state),
    endemic: results.endemic.map(({ state, stable }) => ({ state: stateOf(state), stable })),
    findings: results.findings.map(({ id, severity }) => `${sortedId(id, back)} ${severity}`).sort(),
    verdicts: Object.fromEntries(results.claims.map(({ id, verdict }) => [sortedId(id, back), verdict])),
    explanations: results.explanations.map(({ cause }) => cause),
    failed: Object.entries(results.notComputed).flatMap(([key, { kind }]) => (kind === "failed" ? [key] : [])),
  };
}

const sameNumber = (a: number | null, b: number | null, floor = EMPTY_SHARE): boolean =>
  a === null || b === null ? a === b : Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.abs(b) + floor;

function sameState(found: State | null, wanted: State | null): boolean {
  if (!found || !wanted) return found === wanted;
  const floor = EMPTY_SHARE * Math.max(...Object.values(wanted).map(Math.abs));
  return Object.entries(wanted).every(([name, value]) => sameNumber(found[name], value, floor));
}

const show = (value: unknown): string =>
  JSON.stringify(value, (_, item: unknown) => (typeof item === "number" ? Number(item.toPrecision(6)) : item));
const unless = (holds: boolean, what: string, found: unknown, wanted: unknown): string[] =>
  holds ? [] : [`${what} ${show(found)}, not ${show(wanted)}`];

const missingEquilibria = (found: Invariants["endemic"], wanted: Invariants["endemic"]): string[] =>
  wanted
    .filter(({ state, stable }) => !found.some((each) => each.stable === stable && sameState(each.state, state)))
    .map(({ state, stable }) => `no ${stable ? "stable" : "unstable"} endemic state ${show(state)}`);

/** What is wrong with the results of a correct paper; empty if nothing is. */
export function departuresFromTruth(found: Invariants, truth: Truth): string[] {
  const { R0 = found.R0, diseaseFree = found.diseaseFree, endemicCount = found.endemic.length } = truth;
  const sameThreshold = found.R0 !== null && R0 !== null && found.R0 > 1 === R0 > 1;
  const anyDiseaseFree = diseaseFree === null && R0 !== null;
  return [
    ...unless(truth.otherConvention ? sameThreshold : sameNumber(found.R0, R0), "R0", found.R0, R0),
    ...unless(
      anyDiseaseFree || sameState(found.diseaseFree, diseaseFree),
      "disease-free",
      found.diseaseFree,
      diseaseFree,
    ),
    ...unless(found.endemic.length === endemicCount, "endemic count", found.endemic.length, endemicCount),
    ...missingEquilibria(found.endemic, truth.endemic ?? []),
    ...Object.entries(found.verdicts).flatMap(([id, verdict]) => (verdict === "reproduced" ? [] : `${id} ${verdict}`)),
    ...found.findings.filter((label) => truth.noFindings || label.endsWith(" error")),
    ...found.explanations.map((cause) => `explanation ${cause}`),
    ...found.failed.map((key) => `${key} failed`),
  ];
}

/** What a respelling changed; empty if nothing. */
export function departuresFromOriginal(found: Invariants, original: Invariants): string[] {
  const equal = (key: "infected" | "findings"): string[] =>
    unless(show(found[key]) === show(original[key]), key, found[key], original[key]);
  const ids = Object.keys({ ...original.verdicts, ...found.verdicts });
  return [
    ...unless(sameNumber(found.R0, original.R0), "R0", found.R0, original.R0),
    ...equal("infected"),
    ...unless(
      sameState(found.diseaseFree, original.diseaseFree),
      "disease-free",
      found.diseaseFree,
      original.diseaseFree,
    ),
    ...unless(
      found.endemic.length === original.endemic.length,
      "endemic count",
      found.endemic.length,
      original.endemic.length,
    ),
    ...missingEquilibria(found.endemic, original.endemic),
    ...equal("findings"),
    ...ids.flatMap((id) =>
      unless(found.verdicts[id] === original.verdicts[id], id, found.verdicts[id], original.verdicts[id]),
    ),
  ].map((departure) => `changed: ${departure}`);
}

/** The parts of a slip that were missed. The id of a table stands for its cells, of which one must not pass. */
export function missedParts(found: Invariants, slip: Slip): string[] {
  const missedClaims = slip.claims.flatMap((id) => {
    const wanted = sortedId(id);
    const verdicts = Object.entries(found.verdicts).flatMap(([each, verdict]) =>
      each === wanted || each.startsWith(`${wanted}.`) ? verdict : [],
    );
    if (verdicts.length === 0) return `there is no claim ${id}`;
    return verdicts.every((verdict) => verdict === "reproduced" || verdict === "close") ? `${id} passes` : [];
  });
  const isMade = found.findings.some((label) => label.split(/[.@ ]/)[0] === slip.finding);
  return slip.finding === null || isMade ? missedClaims : [...missedClaims, `no ${slip.finding} finding`];
}
