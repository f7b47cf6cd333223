/** Claims that differ with no cause found: all such numbers in one item, and the rest entry by entry. */

import type { ClaimResult } from "../../../audit/types.ts";
import { counted, type Inline, joined, maths, prose, series, strong } from "../../inline.ts";
import { againstOurs, claimGroups, EXAMPLES, entryName, faultOf, place, places } from "./wording.ts";

/** In characters: a longer difference between formulas is left to the claim table. */
const SHORT_FAULT = 165;

function gapOf({ printed, computed }: ClaimResult): number {
  const gap = Math.abs(Math.log(Math.abs(Number(printed) / Number(computed))));
  return Number.isFinite(gap) ? gap : 0;
}

const widestFirst = (claims: ClaimResult[]): ClaimResult[] => claims.toSorted((a, b) => gapOf(b) - gapOf(a));

export function unexplainedNumbers(claims: ClaimResult[]): Inline {
  const isMany = claims.length > EXAMPLES;
  // One from each entry, so that a table does not supply every example.
  const examples = isMany
    ? widestFirst(claimGroups(claims, ({ group }) => group).map((entry) => widestFirst(entry)[0]))
    : claims;
  return [
    strong(
      counted(claims.length, "number differs", "numbers differ"),
      " with no explanation found",
      places(claims),
      ".",
    ),
    isMany ? " The widest gaps: " : " Printed against computed: ",
    joined(examples.slice(0, EXAMPLES).map(againstOurs), "; "),
    ".",
  ];
}

function failedProof(claims: ClaimResult[]): Inline {
  const faults = claims.map(({ kind, fault }) =>
    kind === "formula" ? "does not have the printed derivative" : prose(fault ?? ""),
  );
  const closing = new Set([...claims.map(({ remedy }) => remedy), ...claims.map(({ theorem }) => theorem)]);
  return [
    strong("The Lyapunov function does not do what is claimed", place(claims[0]), "."),
    [" It ", series(faults), "."],
    [...closing].map((sentence) => (sentence ? [" ", prose(sentence)] : null)),
  ];
}

function falseStatements(claims: ClaimResult[]): Inline {
  const told = (claim: ClaimResult): Inline => [
    strong("“", prose(claim.label), "” does not hold", place(claim), "."),
    " ",
    prose(claim.evidence),
  ];
  return joined(claims.slice(0, EXAMPLES).map(told), " ");
}

function wrongFormulas(claims: ClaimResult[], entry: ClaimResult[]): Inline {
  const length = ({ fault }: ClaimResult): number => fault?.length ?? Infinity;
  const brief = claims.filter((claim) => length(claim) <= SHORT_FAULT).sort((a, b) => length(a) - length(b));
  const share =
    claims.length === entry.length
      ? "Every formula differs"
      : `${claims.length} of ${entry.length} formulas ${claims.length === 1 ? "differs" : "differ"}`;
  const lead =
    entry.length === 1 ? ["The printed ", prose(claims[0].label), " differs"] : [`${share} in `, entryName(entry)];
  const faults = brief.slice(0, EXAMPLES).map((claim) => [" ", faultOf(claim, entry.length === 1 ? "It" : undefined)]);
  const ours = claims.find(({ computed }) => typeof computed === "string" && computed.length <= SHORT_FAULT / 2);
  const instead = ours
    ? [" For the ", prose(ours.label), " the model gives ", maths(String(ours.computed)), "."]
    : null;
  return [strong(lead, place(claims[0]), "."), faults.length > 0 ? faults : instead];
}

/** `claims` are those of `entry` that differ. */
export function unexplainedEntry(claims: ClaimResult[], entry: ClaimResult[]): Inline {
  const [{ kind, note }] = claims;
  const isProof = entry.some((claim) => claim.kind === "lyapunov");
  const text = isProof
    ? failedProof(claims)
    : kind === "statement"
      ? falseStatements(claims)
      : wrongFormulas(claims, entry);
  return note ? [text, " ", prose(note)] : text;
}
