/** What does not hold, one item for each cause, with those that touch a conclusion first. */
import type { PaperResults } from "../../../audit/results.ts";
import type { ClaimResult, Explanation, Finding } from "../../../audit/types.ts";
import { type Inline, joined, prose, series, strong } from "../../inline.ts";
import {
  capitalised,
  contrast,
  groupedBy,
  ourNumber,
  place,
  places,
  printedNumber,
  subjectOf,
  tally,
} from "./wording.ts";

export interface Problem {
  text: Inline;
  conclusion: boolean;
}

/** Claims that an item spells out; the claim tables have the rest. */
const EXAMPLES = 3;
/** In characters: a longer difference between formulas is left to the claim table. */
const SHORT_EVIDENCE = 170;

const withoutCounterexample = (evidence: string): string =>
  evidence.replace(/ ?At the counterexample it (gives|is) .*?\.(?= |$)/, "");

function conclusionsIn(claims: ClaimResult[], remark = ""): Inline {
  return claims
    .filter(({ conclusion }) => conclusion)
    .map((claim) => [
      strong("The conclusion “", prose(claim.label), "” does not follow", place(claim), "."),
      " ",
      claim.kind === "number" ? ["It is ", contrast(claim), "."] : prose(claim.evidence),
      `${remark} `,
    ]);
}

const describedBy = (claim: ClaimResult): Inline =>
  prose(withoutCounterexample(claim.evidence).replace(/^It /, `${capitalised(claim.label)} `));

/** The lead and the first facts of an item about claims with one cause. */
function symptoms(claims: ClaimResult[]): Inline {
  const numbers = claims.filter(({ kind }) => kind === "number");
  const subjects = series(groupedBy(claims, ({ group }) => group).map(subjectOf), EXAMPLES);
  if (claims.length === 1) {
    const [claim] = claims;
    const lead = strong("The printed ", prose(claim.label), " differs", place(claim), ".");
    return [
      lead,
      " ",
      numbers.length > 0 ? ["It is ", contrast(claim), "."] : prose(withoutCounterexample(claim.evidence)),
    ];
  }
  const lead = strong(`${claims.length} claims differ for one likely cause`, places(claims), ".");
  if (numbers.length === 0)
    return [lead, " ", claims.length === 2 ? joined(claims.map(describedBy), " ") : ["They are in ", subjects, "."]];
  const examples = numbers.slice(0, claims.length === 2 ? 2 : 1);
  return [lead, examples.map((claim) => [" ", prose(capitalised(claim.label)), " is ", contrast(claim), "."])];
}

function explained(explanation: Explanation, related: Explanation[], byId: Map<string, ClaimResult>): Problem[] {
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

function unexplainedNumbers(claims: ClaimResult[]): Problem {
  const gap = ({ printed, computed }: ClaimResult): number =>
    Math.abs(Math.log(Math.abs(Number(printed) / Number(computed)))) || 0;
  // The widest gap of each entry, so that one table does not supply every example.
  const widest = groupedBy(claims, ({ group }) => (claims.length > EXAMPLES ? group : String(claims.length))).flatMap(
    (group) => (claims.length > EXAMPLES ? group.toSorted((a, b) => gap(b) - gap(a)).slice(0, 1) : group),
  );
  const examples = widest.toSorted((a, b) => gap(b) - gap(a)).slice(0, EXAMPLES);
  return {
    conclusion: false,
    text: [
      strong(
        claims.length === 1 ? "1 number differs" : `${claims.length} numbers differ`,
        " with no explanation found",
        places(claims),
        ".",
      ),
      claims.length > EXAMPLES ? " The widest gaps: " : " Printed against computed: ",
      joined(
        examples.map((claim) => [
          prose(claim.label),
          `, ${printedNumber(claim)} against ${ourNumber(claim, claim.computed)}`,
        ]),
        "; ",
      ),
      ".",
    ],
  };
}

function unexplainedEntry(claims: ClaimResult[], entry: ClaimResult[]): Problem {
  const [first] = claims;
  const remark = first.note ? [" ", prose(first.note)] : null;

  if (entry.some(({ kind }) => kind === "lyapunov")) {
    // The verdict on the theorem closes each part's evidence, and is told once.
    const closing = / (The proof fails|This is about the proof|The theorem has).*$/;
    const parts = claims.map(({ kind, evidence }) =>
      kind === "formula"
        ? "The printed derivative is not the function's."
        : evidence
            .replace(closing, "")
            .replace(
              /^At the counterexample its time derivative is .*?, which is positive/,
              "It rises along some solutions",
            ),
    );
    if (claims.some(({ kind }) => kind === "formula")) parts.unshift(parts.pop() ?? "");
    const verdict = claims.map(({ evidence }) => closing.exec(evidence)?.[0]).find(Boolean) ?? "";
    return {
      conclusion: false,
      text: [
        strong("The Lyapunov function does not do what is claimed", place(first), "."),
        " ",
        prose(parts.join(" ") + verdict),
        remark,
      ],
    };
  }
  if (first.kind === "statement") {
    return {
      conclusion: false,
      text: joined(
        claims
          .slice(0, EXAMPLES)
          .map((claim) => [
            strong("“", prose(claim.label), "” does not hold", place(claim), "."),
            " ",
            prose(claim.evidence),
          ]),
        " ",
      ),
    };
  }
  const brief = claims
    .map((claim) => ({ claim, evidence: withoutCounterexample(claim.evidence) }))
    .filter(({ evidence }) => evidence !== "" && evidence.length <= SHORT_EVIDENCE)
    .sort((a, b) => a.evidence.length - b.evidence.length);
  const lead =
    entry.length === 1
      ? ["The printed ", prose(first.label), " differs"]
      : [
          claims.length === entry.length
            ? `Every formula differs in `
            : `${claims.length} of ${entry.length} formulas ${claims.length === 1 ? "differs" : "differ"} in `,
          subjectOf(entry),
        ];
  const details = brief
    .slice(0, EXAMPLES)
    .map(({ claim, evidence }) => [
      " ",
      prose(entry.length === 1 ? evidence : evidence.replace(/^It/, capitalised(claim.label))),
    ]);
  return { conclusion: false, text: [strong(lead, place(first), "."), details, remark] };
}

export const findingText = ({ summary, evidence, variant }: Finding): Inline => [
  strong(prose(summary)),
  " ",
  variant && !summary.includes(variant) ? `(Reading: ${variant}.) ` : null,
  prose(evidence),
];

export function problemsOf({ claims, explanations, findings }: PaperResults): Problem[] {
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
  const entries = groupedBy(
    open.filter(({ kind, conclusion }) => kind !== "number" && !conclusion),
    ({ group }) => group,
  );
  const errors = findings
    .filter(({ severity }) => severity === "error")
    .map((finding) => ({ conclusion: false, text: findingText(finding) }));
  return [
    ...conclusions,
    ...causes,
    ...(numbers.length > 0 ? [unexplainedNumbers(numbers)] : []),
    ...errors,
    ...entries.map((entry) =>
      unexplainedEntry(
        entry,
        claims.filter(({ group }) => group === entry[0].group),
      ),
    ),
  ];
}
