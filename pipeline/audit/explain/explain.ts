/** Why claims differ: every family of causes is tried, and the few that the digits bear out are kept. */

import type { ClaimSet } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { derive } from "../../network/derived-model.ts";
import { NO_SERVICES, type Services } from "../../network/outcome.ts";
import { inputsKey } from "../audit.ts";
import type { ClaimResult } from "../types.ts";
import { explanationOf } from "./account.ts";
import { type Assessment, assess, type Hypothesis, isRepaired, scoreOf } from "./hypothesis.ts";
import { isConclusive, otherInputs } from "./inputs.ts";
import { differing, type Inquiry, inquiryOf, verdictAt } from "./inquiry.ts";
import { formulaSlips, powersOfR0 } from "./r0.ts";
import { baselines, otherRuns, unsettledRuns } from "./readings.ts";
import { roundedInputs } from "./rounding.ts";
import { perHead } from "./scale.ts";
import { simplifications } from "./simplifications.ts";
import type { Explanation } from "./types.ts";
import { digitSlips, tableSlips } from "./typos.ts";

type Family = (inquiry: Inquiry) => Hypothesis[];

/** Causes that leave the inputs alone. Of two that do equally well, the earlier one comes first. */
const OF_RESULTS: Family[] = [baselines, powersOfR0, perHead, otherRuns, unsettledRuns, formulaSlips, digitSlips];
const OF_INPUTS: Family[] = [tableSlips, roundedInputs];

/** A rival within this many digits of the best is shown as an alternative. */
const RIVAL_DIGITS = 1.2;
const MOST_ALTERNATIVES = 2;

export function explainClaims(
  given: DerivedModel,
  claims: ClaimSet,
  results: readonly ClaimResult[],
  services: Services = NO_SERVICES,
): Explanation[] {
  const { reading } =
    results.find((result) => result.reading && result.verdict === "differs") ??
    results.find((result) => result.reading) ??
    {};
  const paper = reading ? derive(given, reading) : given;
  const inquiry = inquiryOf(paper, claims, results, services);
  if (differing(inquiry.probes).length + inquiry.others.length === 0) return [];
  const essence = claims.map((claim) => ({ ...claim, note: undefined, conclusion: undefined }));
  return services.memo(`explanations ${JSON.stringify(essence)} ${inputsKey(paper)}`, () => search(inquiry, results));
}

function search(inquiry: Inquiry, results: readonly ClaimResult[]): Explanation[] {
  const hasNumbers = differing(inquiry.probes).length > 0;
  inquiry.services.progress("trying slips, conventions and other readings");
  const candidates = assessAll(inquiry, hasNumbers ? [...OF_RESULTS, ...OF_INPUTS] : [powersOfR0, perHead]);
  const isSettled = candidates.some((each) => each.hypothesis.cause !== "rounding" && isConclusive(inquiry, each));
  if (hasNumbers && !isSettled) candidates.push(...otherInputs(inquiry));

  const explained = new Set<string>();
  const chosen = choose(inquiry, candidates, explained);
  const explanations = chosen.map(({ assessment, role }) => explanationOf(inquiry, assessment, role, results));
  const first = chosen[0]?.assessment;
  if (first?.hypothesis.changes && !first.hypothesis.reread) {
    const next = inquiryAfter(inquiry, first);
    const revised = new Map(explanations[0].recomputed.map(({ id, verdict }) => [id, verdict]));
    const standing = results.map((result) => ({ ...result, verdict: revised.get(result.id) ?? result.verdict }));
    const further = differing(next.probes).length > 0 ? choose(next, assessAll(next, OF_RESULTS), explained) : [];
    explanations.push(
      ...further
        .filter(({ role }) => role === "main")
        .map(({ assessment }) => explanationOf(next, assessment, "builds", standing)),
    );
  }
  const open = { ...inquiry, others: inquiry.others.filter(({ id }) => !explained.has(id)) };
  return [
    ...explanations,
    ...simplifications(open).map((assessment) => explanationOf(inquiry, assessment, "main", results)),
  ];
}

const assessAll = (inquiry: Inquiry, families: Family[]): Assessment[] =>
  families.flatMap((family) => family(inquiry).flatMap((hypothesis) => assess(inquiry, hypothesis) ?? []));

const repairedBy = ({ revised, mended }: Assessment): string[] => [
  ...revised.filter(isRepaired).map(({ probe }) => probe.claim.id),
  ...mended.map(({ id }) => id),
];

/** The best candidate and its rivals, then the best for what is left, and so on. Adds the claims taken to `explained`. */
function choose(
  inquiry: Inquiry,
  candidates: Assessment[],
  explained: Set<string>,
): { assessment: Assessment; role: Explanation["role"] }[] {
  const chosen: ReturnType<typeof choose> = [];
  for (;;) {
    // Two sets of inputs cannot both be the paper's.
    const hasInputs = chosen.some(({ assessment }) => !assessment.hypothesis.reread);
    const ranked = candidates
      .filter(({ hypothesis }) => hypothesis.reread || !hasInputs)
      .map((assessment) => ({ assessment, ...scoreOf(inquiry, assessment, explained) }))
      .filter(({ convincing }) => convincing)
      .sort((a, b) => Math.round(100 * (b.net - a.net)));
    if (ranked.length === 0) return chosen;
    const [{ assessment: best, net }] = ranked;
    const taken = repairedBy(best);
    const distinct = ranked.filter(
      ({ assessment }, i) =>
        ranked.findIndex((other) => isSameCause(other.assessment.hypothesis, assessment.hypothesis)) === i,
    );
    const rivals = distinct
      .slice(1)
      .filter(
        (other) => other.net >= net - RIVAL_DIGITS && taken.every((id) => repairedBy(other.assessment).includes(id)),
      );
    chosen.push(
      { assessment: best, role: "main" },
      ...rivals.slice(0, MOST_ALTERNATIVES).map(({ assessment }) => ({ assessment, role: "alternative" as const })),
    );
    for (const id of taken) explained.add(id);
  }
}

const isSameCause = (a: Hypothesis, b: Hypothesis): boolean =>
  a.changes && b.changes && Object.keys(a.changes).length > 0
    ? JSON.stringify(Object.entries(a.changes).sort()) === JSON.stringify(Object.entries(b.changes).sort())
    : a.cause === b.cause;

function inquiryAfter(inquiry: Inquiry, { hypothesis, revised }: Assessment): Inquiry {
  const probes = inquiry.probes.map((probe) => {
    const moved = revised.find((each) => each.probe === probe);
    return moved ? { ...probe, value: moved.value, verdict: verdictAt(moved.value, probe.claim) } : probe;
  });
  return { ...inquiry, probes, others: [], given: hypothesis.changes ?? {} };
}
