/** How the audit's sections name claims, one at a time and in groups. */

import { groupedBy } from "../../../algebra/maps.ts";
import type { Explanation } from "../../../audit/explain/types.ts";
import type { ClaimResult } from "../../../audit/types.ts";
import { formatNumber, superscript } from "../../../figures/numbers.ts";
import { capitalised } from "../../../network/outcome.ts";
import { counted, type Inline, prose, series } from "../../inline.ts";

/** One item of the summary's list of what does not hold. */
export interface SummaryItem {
  text: Inline;
  conclusion: boolean;
}

/** Claims that an item spells out; the claim tables have the rest. */
export const EXAMPLES = 3;

/** With every digit that the paper prints. */
export const printedNumber = ({ printed }: ClaimResult): string =>
  printed.replace(/^-/, "−").replace(/e([-+]?\d+)$/i, (_, power) => ` × 10${superscript(Number(power))}`);

/** One digit more than is printed, so that a difference in the last one shows. */
export function ourNumber({ printed }: ClaimResult, value: ClaimResult["computed"]): string {
  const digits = printed.replace(/e.*|\D/gi, "").replace(/^0+/, "").length;
  return typeof value === "number" ? formatNumber(value, Math.min(8, Math.max(5, digits + 1))) : "none";
}

export const place = ({ where }: ClaimResult): string => (where ? ` (${where})` : "");

export function places(claims: readonly ClaimResult[]): Inline {
  const all = [...new Set(claims.map(({ where }) => where).filter(Boolean))];
  return all.length > 0 ? [" (", all.slice(0, 5).join("; "), all.length > 5 ? "; and others" : "", ")"] : "";
}

export const contrast = (claim: ClaimResult): string =>
  `printed as ${printedNumber(claim)}, and the printed inputs give ${ourNumber(claim, claim.computed)}`;

export const againstOurs = (claim: ClaimResult): Inline => [
  prose(claim.label),
  `, ${printedNumber(claim)} against ${ourNumber(claim, claim.computed)}`,
];

export const faultOf = ({ label, fault }: ClaimResult, subject = capitalised(label)): Inline =>
  fault ? prose(`${subject} ${fault}.`) : null;

/** What the claims of one entry are about. */
export function entryName(claims: readonly ClaimResult[]): Inline {
  const [{ family }] = claims;
  if (family && claims.length > 1 && claims.every((claim) => claim.family === family)) return family;
  return claims.length > 3
    ? [prose(claims[0].label), ` and ${claims.length - 1} like it`]
    : series(claims.map(({ label }) => prose(label)));
}

export const claimGroups = (claims: readonly ClaimResult[], key: (claim: ClaimResult) => string): ClaimResult[][] => [
  ...groupedBy(claims, key).values(),
];

export const tally = ({ claims, breaks, leaves }: Explanation): string =>
  `It repairs ${counted(claims.length, "claim")}, breaks ${breaks.length || "none"} and leaves ${leaves.length || "none"}.`;

/** The explanation whose inputs every claim is shown under. */
export const inferredInputs = (explanations: readonly Explanation[]): Explanation | undefined =>
  explanations.find(({ kind, role }) => kind === "inputs" && role === "main");
