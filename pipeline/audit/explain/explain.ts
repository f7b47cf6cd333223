/** Why claims differ: every family of causes is tried, and the few that the digits bear out are kept. */

import type { ClaimSet } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { NO_SERVICES, type Services } from "../../network/outcome.ts";
import { inputsKey } from "../audit.ts";
import type { JudgedClaim } from "../types.ts";
import { differing, type ExplanationContext, explanationContext, verdictAt } from "./context.ts";
import { withEffects } from "./effects.ts";
import { type Assessment, assess, type Hypothesis, isBroken, isRepaired, scoreOf } from "./hypothesis.ts";
import { isConclusive, otherInputs } from "./inputs.ts";
import { formulaSlips, powersOfR0 } from "./r0.ts";
import { roundedInputs } from "./rounding.ts";
import { baselines, otherRuns, unsettledRuns } from "./runs.ts";
import { scaleErrors } from "./scale.ts";
import { simplifications } from "./simplifications.ts";
import type { FoundCause } from "./types.ts";
import { digitSlips, tableSlips } from "./typos.ts";

type Family = (context: ExplanationContext) => Hypothesis[];

/** Causes that leave the inputs alone. Of two that do equally well, the earlier one comes first. */
const OF_RESULTS: Family[] = [baselines, powersOfR0, scaleErrors, otherRuns, unsettledRuns, formulaSlips, digitSlips];
const OF_INPUTS: Family[] = [tableSlips, roundedInputs];

/** A rival within this many digits of the best is shown as an alternative. */
const RIVAL_DIGITS = 1.2;
const MOST_ALTERNATIVES = 2;

/** `readings` is the paper under each reading that the audit used, its own first. */
export function explainClaims(
  readings: readonly DerivedModel[],
  claims: ClaimSet,
  results: readonly JudgedClaim[],
  services: Services = NO_SERVICES,
): FoundCause[] {
  const context = explanationContext(readings, claims, results, services);
  if (differing(context.targets).length + context.others.length === 0) return [];
  const essence = claims.map((claim) => ({ ...claim, note: undefined, conclusion: undefined }));
  return services.memo(`explanations ${JSON.stringify(essence)} ${inputsKey(context.paper)}`, () =>
    search(context, results),
  );
}

function search(context: ExplanationContext, results: readonly JudgedClaim[]): FoundCause[] {
  const hasNumbers = differing(context.targets).length > 0;
  context.services.progress("trying slips, scales and other runs");
  const candidates = assessAll(context, hasNumbers ? [...OF_RESULTS, ...OF_INPUTS] : [powersOfR0, scaleErrors]);
  const isSettled = candidates.some((each) => each.hypothesis.cause.name !== "rounding" && isConclusive(context, each));
  if (hasNumbers && !isSettled) candidates.push(...otherInputs(context));

  const explained = new Set<string>();
  const chosen = choose(context, candidates, explained);
  const explanations = chosen.map(({ assessment, role }) => withEffects(context, assessment, role, results));
  const first = chosen[0]?.assessment;
  if (first?.hypothesis.changes && !first.hypothesis.reread) {
    const next = contextAfter(context, first);
    const revised = new Map(explanations[0].recomputed.map(({ id, verdict }) => [id, verdict]));
    const standing = results.map((result) => ({ ...result, verdict: revised.get(result.id) ?? result.verdict }));
    const following = differing(next.targets).length > 0 ? choose(next, assessAll(next, OF_RESULTS), explained) : [];
    for (const { assessment, role } of following)
      if (role === "main") explanations.push(withEffects(next, assessment, "builds", standing));
  }
  const open = { ...context, others: context.others.filter(({ id }) => !explained.has(id)) };
  const omissions = simplifications(open).map((assessment) => withEffects(context, assessment, "main", results));
  return [...explanations, ...omissions];
}

const assessAll = (context: ExplanationContext, families: Family[]): Assessment[] =>
  families.flatMap((family) => family(context).flatMap((hypothesis) => assess(context, hypothesis) ?? []));

const repairedBy = ({ revised, mended }: Assessment): string[] => [
  ...revised.filter(isRepaired).map(({ target }) => target.claim.id),
  ...mended.map(({ id }) => id),
];

/** The best candidate and its rivals, then the best for what is left, and so on. Adds the claims taken to `explained`. */
function choose(
  context: ExplanationContext,
  candidates: Assessment[],
  explained: Set<string>,
): { assessment: Assessment; role: FoundCause["role"] }[] {
  const chosen: ReturnType<typeof choose> = [];
  for (;;) {
    // Two sets of inputs cannot both be the paper's.
    const hasInputs = chosen.some(({ assessment }) => !assessment.hypothesis.reread);
    const ranked = candidates
      .filter(({ hypothesis }) => hypothesis.reread || !hasInputs)
      .map((assessment) => ({ assessment, ...scoreOf(context, assessment, explained) }))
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
    : a.cause.name === b.cause.name;

/** A claim that only differs under the new inputs is no fault of the paper's, and is left out. */
function contextAfter(context: ExplanationContext, { hypothesis, revised }: Assessment): ExplanationContext {
  const targets = context.targets.flatMap((target) => {
    const moved = revised.find((each) => each.target === target);
    if (moved && isBroken(moved)) return [];
    return moved ? { ...target, value: moved.value, verdict: verdictAt(moved.value, target.claim) } : target;
  });
  return { ...context, targets, others: [], given: hypothesis.changes ?? {} };
}
