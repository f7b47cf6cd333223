/** A chosen cause as a reader gets it: what it repairs, breaks and leaves. */

import type { DerivedModel } from "../../network/derived-model.ts";
import { roundTo } from "../../numerics/scalars.ts";
import { judgeClaim } from "../audit.ts";
import { guarded } from "../claims/judgement.ts";
import { OUR_CONVENTION } from "../claims/optimality.ts";
import { type Scope, scopeOf } from "../quantities/scope.ts";
import { modelFor } from "../quantities/setting.ts";
import type { ClaimResult } from "../types.ts";
import { type Assessment, scoreOf } from "./hypothesis.ts";
import { whatIsFixed } from "./identifiability.ts";
import { type Changes, type Inquiry, vectorWith, verdictAt } from "./inquiry.ts";
import { CAUSES, type Explanation } from "./types.ts";

/** Under other inputs, every claim about the paper's own values is judged again in full, the uncheckable ones too. */
function underInputs({ paper, claims, services }: Inquiry, changes: Changes): Explanation["recomputed"] {
  const scopes = new Map<DerivedModel, Scope>();
  return claims.flatMap((claim) => {
    if (claim.kind !== "number" && (claim.kind !== "statement" || claim.general)) return [];
    const model = modelFor(paper, claim);
    const scope = scopes.get(model) ?? scopeOf(model, vectorWith(paper, model, changes), services);
    scopes.set(model, scope);
    const { verdict, computed } = guarded(() => judgeClaim(scope, claim, OUR_CONVENTION));
    return [{ id: claim.id, computed: typeof computed === "number" ? computed : null, verdict }];
  });
}

export function explanationOf(
  inquiry: Inquiry,
  assessment: Assessment,
  role: Explanation["role"],
  results: readonly ClaimResult[],
): Explanation {
  const { hypothesis, revised, mended } = assessment;
  const { cause, changes = {} } = hypothesis;
  const isInputs = hypothesis.changes !== undefined && !hypothesis.reread;
  const recomputed =
    isInputs && role === "main"
      ? underInputs(inquiry, changes)
      : [
          ...revised.map(({ probe, value }) => ({
            id: probe.claim.id,
            computed: Number.isFinite(value) ? value : null,
            verdict: verdictAt(value, probe.claim),
          })),
          ...mended.map(({ id }) => ({ id, computed: null, verdict: "reproduced" as const })),
        ];
  const before = new Map([
    ...results.map(({ id, verdict }) => [id, verdict] as const),
    ...inquiry.probes.map(({ claim, verdict }) => [claim.id, verdict] as const),
  ]);
  const after = new Map(recomputed.map(({ id, verdict }) => [id, verdict]));
  const where = (test: (was: string, is: string) => boolean): string[] =>
    [...before].filter(([id, was]) => test(was, after.get(id) ?? was)).map(([id]) => id);
  const { matched, free } = scoreOf(inquiry, assessment);
  const fixed =
    isInputs && role === "main" && cause !== "rounding" && cause !== "per-head"
      ? whatIsFixed(inquiry, changes)
      : undefined;
  const kinds = Object.keys(CAUSES) as Explanation["kind"][];
  return {
    kind: kinds.find((kind) => CAUSES[kind].some((each) => each === cause)) ?? "inputs",
    cause,
    role,
    changes: { ...inquiry.given, ...changes },
    summary: [hypothesis.summary, fixed].filter(Boolean).join(" "),
    claims: where(
      (was, is) =>
        (was === "differs" && (is === "reproduced" || is === "close")) || (was === "close" && is === "reproduced"),
    ),
    breaks: where((was, is) => was !== "differs" && is === "differs"),
    leaves: where((was, is) => was === "differs" && is !== "reproduced" && is !== "close"),
    digits: { matched: roundTo(matched, 2), free: roundTo(free, 2) },
    recomputed,
  };
}
