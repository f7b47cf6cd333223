/** What does not hold, one item for each cause, with those that touch a conclusion first. */

import type { PaperResults } from "../../../audit/results.ts";
import type { Finding } from "../../../audit/types.ts";
import { type Inline, prose, strong } from "../../inline.ts";
import { conclusionsIn, explained } from "./causes.ts";
import { unexplainedEntry, unexplainedNumbers } from "./unexplained.ts";
import type { SummaryItem } from "./wording.ts";
import { claimGroups } from "./wording.ts";

export const findingText = ({ summary, evidence, variant }: Finding): Inline => [
  strong(prose(summary)),
  " ",
  variant && !summary.includes(variant) ? `(Reading: ${variant}.) ` : null,
  prose(evidence),
];

export function problemsOf({ claims, explanations, findings }: PaperResults): SummaryItem[] {
  const byId = new Map(claims.map((claim) => [claim.id, claim]));
  const causes = explanations.flatMap((explanation, i) => {
    const next = explanations.findIndex(({ role }, k) => k > i && role === "main");
    const alternatives = explanations
      .slice(i + 1, next < 0 ? undefined : next)
      .filter(({ role }) => role === "alternative");
    const built = i === 0 ? explanations.filter(({ role }) => role === "builds") : [];
    return explanation.role === "main" ? explained(explanation, [...alternatives, ...built], byId) : [];
  });
  const taken = new Set(
    explanations.filter(({ role }) => role !== "alternative").flatMap((explanation) => explanation.claims),
  );
  const open = claims.filter(({ id, verdict }) => verdict === "differs" && !taken.has(id));
  const conclusions = open
    .filter(({ conclusion }) => conclusion)
    .map((claim) => ({ conclusion: true, text: conclusionsIn([claim]) }));
  const numbers = open.filter(({ kind, conclusion }) => kind === "number" && !conclusion);
  const entries = claimGroups(
    open.filter(({ kind, conclusion }) => kind !== "number" && !conclusion),
    ({ group }) => group,
  );
  const others = [
    ...(numbers.length > 0 ? [unexplainedNumbers(numbers)] : []),
    ...findings.filter(({ severity }) => severity === "error").map(findingText),
    ...entries.map((entry) =>
      unexplainedEntry(
        entry,
        claims.filter(({ group }) => group === entry[0].group),
      ),
    ),
  ];
  return [...conclusions, ...causes, ...others.map((text) => ({ conclusion: false, text }))];
}
