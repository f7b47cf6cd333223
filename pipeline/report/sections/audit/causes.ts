/** Claims that differ for one cause, told once, and the conclusions that fall with them. */

import type { Explanation } from "../../../audit/explain/types.ts";
import type { ClaimResult } from "../../../audit/types.ts";
import { capitalised } from "../../../network/outcome.ts";
import { type Inline, joined, prose, series, strong } from "../../inline.ts";
import {
  claimGroups,
  contrast,
  EXAMPLES,
  entryName,
  faultOf,
  place,
  places,
  type SummaryItem,
  tally,
} from "./wording.ts";

export function conclusionsIn(claims: ClaimResult[], remark = ""): Inline {
  return claims
    .filter(({ conclusion }) => conclusion)
    .map((claim) => [
      strong("The conclusion “", prose(claim.label), "” does not follow", place(claim), "."),
      " ",
      claim.kind === "number" ? ["It is ", contrast(claim), "."] : prose(claim.evidence),
      `${remark} `,
    ]);
}

/** The lead and the first facts of an item about claims with one cause. */
function symptoms(claims: ClaimResult[]): Inline {
  const numbers = claims.filter(({ kind }) => kind === "number");
  const subjects = series(claimGroups(claims, ({ group }) => group).map(entryName), EXAMPLES);
  if (claims.length === 1) {
    const [claim] = claims;
    const lead = strong("The printed ", prose(claim.label), " differs", place(claim), ".");
    return [lead, " ", numbers.length > 0 ? ["It is ", contrast(claim), "."] : faultOf(claim, "It")];
  }
  const lead = strong(`${claims.length} claims differ for one likely cause`, places(claims), ".");
  if (numbers.length === 0)
    return [
      lead,
      " ",
      claims.length === 2
        ? joined(
            claims.map((claim) => faultOf(claim)),
            " ",
          )
        : ["They are in ", subjects, "."],
    ];
  const examples = numbers.slice(0, claims.length === 2 ? 2 : 1);
  return [lead, examples.map((claim) => [" ", prose(capitalised(claim.label)), " is ", contrast(claim), "."])];
}

export function explained(
  explanation: Explanation,
  related: Explanation[],
  byId: Map<string, ClaimResult>,
): SummaryItem[] {
  const claims = explanation.claims.flatMap((id) => byId.get(id) ?? []).filter(({ verdict }) => verdict === "differs");
  const rest = claims.filter(({ conclusion }) => !conclusion);
  const conclusion = rest.length < claims.length;
  const isCounted = explanation.cause !== "simplification";
  const cause: Inline = [
    strong("Candidate cause:"),
    " ",
    prose(explanation.summary),
    isCounted ? [" ", tally(explanation)] : null,
    related.map(({ role, summary }) => [
      role === "builds" ? " With those inputs one more cause fits. " : " An alternative fits about as well. ",
      prose(summary),
    ]),
  ];
  if (rest.length === 0) return [{ conclusion, text: [conclusionsIn(claims), cause] }];
  const link = isCounted ? " It holds if the candidate cause below is right." : " The cause below accounts for it.";
  return [...(conclusion ? [conclusionsIn(claims, link)] : []), [symptoms(rest), " ", cause]].map((text) => ({
    conclusion,
    text,
  }));
}
